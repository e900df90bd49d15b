#include "report/pages/documents.h"

#include <string.h>

#include "core/base/text.h"
#include "report/format/escape.h"

/* More cells than this are of no use on a screen. */
enum { MOST_CELLS_SHOWN = 20000, PARAGRAPH_WIDTH = 100 };

/* In a file or a pipe, a method's numbers stay on one line with its verdict. */
enum { UNCUT_WIDTH = 200 };

static void add_paragraph(const char *lead, const char *paragraph, size_t width, Text *text)
{
    wrap_plain(text, lead, paragraph, width && width < PARAGRAPH_WIDTH ? width : PARAGRAPH_WIDTH);
}

static void add_title(const Findings *findings, size_t width, Text *text)
{
    if (findings->options->title) {
        add_paragraph("", findings->options->title, width, text);
        text_add_char(text, '\n');
    }
}

/* Plain text is read from the top, so a caption leaves out the sentences that were `said` above. */
static void add_table(const Findings *findings, const CaptionedTable *table, size_t width,
                      StringList *said, Text *text)
{
    const size_t before = said->count;
    for (const char *rest = table->caption; *rest;) {
        const char *stop = strstr(rest, ". ");
        const size_t length = stop ? (size_t)(stop - rest) + 1 : strlen(rest);
        strings_add_once(findings->arena, said,
                         arena_printf(findings->arena, "%.*s", (int)length, rest));
        rest += length + (stop != NULL);
    }
    const StringList fresh = {.items = said->items + before, .count = said->count - before};
    tabular_write_text(&table->tabular, width, text);
    text_add_char(text, '\n');
    add_paragraph("", strings_join(findings->arena, &fresh, " "), width, text);
    text_add_char(text, '\n');
}

static void add_notes(const Findings *findings, size_t width, Text *text)
{
    FOR_EACH (const char *const, note, &findings->notes)
        add_paragraph("Note: ", *note, width, text);
    if (findings->notes.count == 0)
        text_truncate(text, text->length - 1);
}

void documents_summarise(const Findings *findings, const ReportTables *tables, const char *folder,
                         Text *text)
{
    const size_t width = findings->options->width;
    StringList said = {0};
    add_title(findings, width, text);
    if (tables->runs.tabular.cells.count <= MOST_CELLS_SHOWN) {
        add_table(findings, &tables->runs, width, &said, text);
    } else {
        add_paragraph("",
                      arena_printf(findings->arena,
                                   "The table is too large to show; it is %s/table.txt.", folder),
                      width, text);
        text_add_char(text, '\n');
    }
    /* A single run has no ratio. */
    if (findings->study.methods > 1 || findings->study.cases.count > 1)
        add_table(findings, &tables->ratios_on_screen, width ? width : UNCUT_WIDTH, &said, text);
    for (size_t i = 1; i < tables->others.count; i++)
        if (tables->others.items[i].prominence == SHOWN_EVERYWHERE)
            add_table(findings, &tables->others.items[i].table, width, &said, text);
    add_notes(findings, width, text);
}

const char *caption_with_bold(const Findings *findings, const CaptionedTable *runs)
{
    if (findings->study.methods < 2 || !findings->study.has[findings->measure])
        return runs->caption;
    return arena_printf(findings->arena, "%s Bold: the best in %s.", runs->caption,
                        findings_cost(findings, findings->measure));
}

static void add_markdown(const CaptionedTable *table, Text *text)
{
    text_printf(text, "\n## %s\n\n", table->title);
    tabular_write_markdown(&table->tabular, text);
    text_add_char(text, '\n');
    escape_markdown(text, table->caption);
    text_add_char(text, '\n');
}

static void write_markdown(const Findings *findings, const ReportTables *tables, Text *text)
{
    CaptionedTable runs = tables->runs;
    runs.caption = caption_with_bold(findings, &runs);
    text_add(text, "# ");
    escape_markdown(text, findings->options->title ? findings->options->title : "Results");
    text_add_char(text, '\n');
    if (findings->options->caption) {
        text_add_char(text, '\n');
        escape_markdown(text, findings->options->caption);
        text_add_char(text, '\n');
    }
    add_markdown(&runs, text);
    FOR_EACH (const NamedTable, other, &tables->others)
        add_markdown(&other->table, text);
    text_add(text, findings->notes.count ? "\n## Notes\n" : "");
    FOR_EACH (const char *const, note, &findings->notes) {
        text_add(text, "\nNote: ");
        escape_markdown(text, *note);
        text_add_char(text, '\n');
    }
}

/* A caption of the user's own stands alone, and sends ours below the table. */
static void write_latex(const Findings *findings, const ReportTables *tables, Output *output)
{
    const ReportOptions *options = findings->options;
    Text text = {0};
    LatexWords words = {.caption = options->caption, .label = options->label};
    const char *legend = caption_with_bold(findings, &tables->runs);
    if (options->caption)
        words.legend = legend;
    else
        words.caption = arena_printf(findings->arena, "%s. %s",
                                     options->title ? options->title : "Numerical results", legend);
    tabular_write_latex(&tables->runs.tabular, words, &text);
    output_file(output, "table.tex", &text);

    FOR_EACH (const NamedTable, other, &tables->others) {
        if (other->prominence != SHOWN_EVERYWHERE)
            continue;
        words = (LatexWords){.caption = other->table.caption,
                             .label = options->label ? arena_printf(findings->arena, "%s-%s",
                                                                    options->label, other->name)
                                                     : NULL};
        tabular_write_latex(&other->table.tabular, words, &text);
        output_file(output, arena_printf(findings->arena, "%s.tex", other->name), &text);
    }
}

void documents_write(const Findings *findings, const ReportTables *tables, Output *output)
{
    Text text = {0};
    StringList said = {0};
    add_title(findings, 0, &text);
    add_table(findings, &tables->runs, 0, &said, &text);
    FOR_EACH (const NamedTable, other, &tables->others)
        add_table(findings, &other->table, UNCUT_WIDTH, &said, &text);
    add_notes(findings, 0, &text);
    output_file(output, "table.txt", &text);
    write_markdown(findings, tables, &text);
    output_file(output, "table.md", &text);
    write_latex(findings, tables, output);
}
