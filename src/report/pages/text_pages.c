/* The report as plain text: on the screen, and in table.txt. */
#include "report/pages/pages.h"

#include "core/base/names.h"
#include "report/findings/notes.h"
#include "report/findings/prose.h"
#include "report/format/escape.h"

/* More cells than this are of no use on a screen. */
enum { MOST_CELLS_SHOWN = 20000, PARAGRAPH_WIDTH = 100 };

/* In a file, a method's numbers stay on one line with its verdict. */
enum { UNCUT_WIDTH = 200 };

/* The lines that --brief aims at, and those that notes may take on the screen, short of --full. */
enum { BRIEF_LINES = 30, BRIEF_NOTE_LINES = 4, USUAL_NOTE_LINES = 14 };

typedef struct {
    const Findings *findings;
    size_t width; /* of the terminal, or 0 */
    bool coloured, detailed;
    StringList said; /* a table repeats neither a note nor the legend of an earlier table */
    Text *text;
} TextPage;

static size_t paragraph_width(const TextPage *page)
{
    return page->width && page->width < PARAGRAPH_WIDTH ? page->width : PARAGRAPH_WIDTH;
}

static void add_paragraph(const TextPage *page, const char *lead, const char *paragraph)
{
    wrap_plain(page->text, lead, paragraph, paragraph_width(page));
}

static void add_bold_paragraph(const TextPage *page, const char *paragraph)
{
    text_add(page->text, page->coloured ? TERMINAL_BOLD : "");
    add_paragraph(page, "", paragraph);
    text_truncate(page->text, page->text->length - 1);
    text_add(page->text, page->coloured ? TERMINAL_PLAIN "\n" : "\n");
}

static void add_title(const TextPage *page)
{
    if (page->findings->options->title) {
        add_bold_paragraph(page, page->findings->options->title);
        text_add_char(page->text, '\n');
    }
}

static void add_unsaid(TextPage *page, const StringList *paragraphs)
{
    FOR_EACH (const char *const, paragraph, paragraphs) {
        const size_t before = page->said.count;
        strings_add_once(page->findings->arena, &page->said, *paragraph);
        if (page->said.count > before)
            add_paragraph(page, "", *paragraph);
    }
}

static void add_table(TextPage *page, const CaptionedTable *table, size_t width)
{
    if (table->caption) {
        add_paragraph(page, "", table->caption);
        text_add_char(page->text, '\n');
    }
    (page->coloured ? tabular_write_coloured : tabular_write_text)(&table->tabular, width,
                                                                   page->text);
    text_add_char(page->text, '\n');
    const size_t before = page->text->length;
    add_unsaid(page, &table->legend);
    if (page->detailed)
        add_unsaid(page, &table->details);
    text_add(page->text, page->text->length > before ? "\n" : "");
}

static void add_all_notes(const TextPage *page)
{
    const StringList notes = notes_in_order(page->findings);
    FOR_EACH (const char *const, note, &notes)
        add_paragraph(page, "Note: ", *note);
    text_add(page->text, notes.count ? "\n" : "");
}

static size_t count_lines(const char *text)
{
    size_t lines = 0;
    for (; *text; text++)
        lines += *text == '\n';
    return lines;
}

/* Adds the cautions that fit in so many lines, and returns their number. */
static size_t add_cautions(const TextPage *page, size_t most_lines)
{
    size_t shown = 0, lines = 0;
    FOR_EACH (const char *const, caution, &page->findings->cautions) {
        Text measured = {0};
        wrap_plain(&measured, "Note: ", *caution, PARAGRAPH_WIDTH);
        const size_t own = count_lines(text_string(&measured));
        text_free(&measured);
        if (lines + own > most_lines)
            continue;
        add_paragraph(page, "Note: ", *caution);
        lines += own;
        shown++;
    }
    return shown;
}

/* The few notes that could change a conclusion, a sentence on failures, and what is left out. */
static void add_chief_notes(const TextPage *page, size_t most_lines)
{
    const Findings *findings = page->findings;
    Arena *arena = findings->arena;
    const size_t before = page->text->length, shown = add_cautions(page, most_lines);
    const size_t weighty = findings->cautions.count - shown, more = weighty + findings->notes.count;
    StringList sentences = {0};
    if (prose_failures(findings))
        list_push(arena, &sentences, prose_failures(findings));
    if (more > 0)
        list_push(arena, &sentences,
                  arena_printf(
                      arena, "%zu %snote%s in the report%s.", more,
                      shown || sentences.count ? "more " : "", more == 1 ? " is" : "s are",
                      weighty == 0 ? ""
                      : more == 1
                          ? ", and it could change the conclusion"
                          : arena_printf(arena, ", and %zu could change the conclusion", weighty)));
    FOR_EACH (const char *const, sentence, &sentences)
        add_paragraph(page, "", *sentence);
    text_add(page->text, page->text->length > before ? "\n" : "");
}

static void add_runs(TextPage *page, const ReportTables *tables, const char *folder)
{
    const Findings *findings = page->findings;
    if (tables->runs.tabular.cells.count > MOST_CELLS_SHOWN && !page->detailed && folder) {
        add_paragraph(page, "",
                      arena_printf(findings->arena,
                                   "The table of runs is too large to show; it is in %s/table.txt.",
                                   folder));
        text_add_char(page->text, '\n');
        return;
    }
    const CaptionedTable runs = page->coloured ? runs_with_bold(tables) : tables->runs;
    add_table(page, &runs, page->width);
}

static void add_ending(const TextPage *page, size_t note_lines, const char *folder)
{
    if (page->detailed)
        add_all_notes(page);
    else
        add_chief_notes(page, note_lines);
    const StringList conclusion = prose_conclusion_sentences(page->findings);
    FOR_EACH (const char *const, sentence, &conclusion)
        add_bold_paragraph(page, *sentence);
    if (!folder)
        return;
    text_add(page->text, "Report: ");
    escape_plain(page->text, arena_printf(page->findings->arena, "%s%sreport.html", folder,
                                          name_ends_with(folder, "/") ? "" : "/"));
    text_add_char(page->text, '\n');
}

void screen_write(const Findings *findings, const ReportTables *tables, const char *folder,
                  Text *text)
{
    const ReportOptions *options = findings->options;
    const bool brief = options->verbosity == VERBOSITY_BRIEF;
    TextPage page = {.findings = findings,
                     .width = options->width,
                     .coloured = options->coloured,
                     .detailed = options->verbosity == VERBOSITY_FULL,
                     .said = notes_in_order(findings),
                     .text = text};
    const size_t start = text->length;
    const size_t uncut = page.width ? page.width : UNCUT_WIDTH;
    if (!brief) {
        add_title(&page);
        add_runs(&page, tables, folder);
    }
    /* The lesser tables come first, so that the ratios stay in view with the conclusion. */
    for (size_t i = 1; i < tables->others.count && !brief; i++)
        if (page.detailed || tables->others.items[i].prominence == SHOWN_EVERYWHERE)
            add_table(&page, &tables->others.items[i].table, uncut);
    if (page.detailed) {
        add_table(&page, &tables->others.items[0].table, uncut);
    } else if (findings->study.methods > 1) {
        const size_t width = brief ? paragraph_width(&page) : page.width ? page.width : PAGE_WIDTH;
        CaptionedTable ratios = tables->others.items[0].table;
        for (unsigned spare = MOST_SPARE; spare > 0 && tabular_text_width(&ratios.tabular) > width;)
            ratios = report_ratios(findings, --spare);
        add_table(&page, &ratios, width);
    }
    const size_t tables_end = text->length;
    size_t note_lines = brief ? BRIEF_NOTE_LINES : USUAL_NOTE_LINES;
    add_ending(&page, note_lines, folder);
    /* The summary gives up notes to stay within its lines, unless that cannot be enough. */
    const size_t lines = brief ? count_lines(text_string(text) + start) : 0;
    if (lines > BRIEF_LINES && lines <= BRIEF_LINES + note_lines) {
        do {
            text_truncate(text, tables_end);
            add_ending(&page, --note_lines, folder);
        } while (note_lines > 0 && count_lines(text_string(text) + start) > BRIEF_LINES);
    }
}

void text_file_write(const Findings *findings, const ReportTables *tables, Output *output)
{
    Text text = {0};
    TextPage page = {
        .findings = findings, .detailed = true, .said = notes_in_order(findings), .text = &text};
    add_title(&page);
    add_table(&page, &tables->runs, PAGE_WIDTH);
    FOR_EACH (const NamedTable, other, &tables->others)
        add_table(&page, &other->table, UNCUT_WIDTH);
    add_all_notes(&page);
    add_paragraph(&page, "", prose_conclusion(findings));
    output_file(output, "table.txt", &text);
}
