/* report.html. */
#include "report/pages/pages.h"

#include <string.h>

#include "core/base/bounds.h"
#include "report/findings/notes.h"
#include "report/findings/prose.h"
#include "report/format/escape.h"
#include "system/embed.h"
#include "system/files.h"

/* A browser slows down past this many cells. With more methods than cards, the table serves. */
enum { MOST_CELLS = 50000, MOST_CARDS = 12 };

EMBED(page_style, "src/report/pages/page.css");
EMBED(page_script, "src/report/pages/page.js");

static void add_element(const char *tag, const char *class, const char *content, Text *text)
{
    if (class)
        text_printf(text, "<%s class=\"%s\">", tag, class);
    else
        text_printf(text, "<%s>", tag);
    escape_html(text, content);
    text_printf(text, "</%s>\n", tag);
}

static void add_head(const Findings *findings, Text *text)
{
    const char *title = findings->options->title ? findings->options->title : "Benchmark results";
    text_add(text, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                   "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                   "<link rel=\"icon\" href=\"data:,\">\n");
    add_element("title", NULL, title, text);
    text_printf(text, "<style>\n%s</style>\n</head>\n<body>\n<header>\n", page_style);
    add_element("h1", NULL, title, text);
    add_element("p", "caption", prose_scope(findings), text);
    text_add(text, "</header>\n<main>\n");
}

static void add_notes_of(const CaptionedTable *table, Text *text)
{
    const StringList notes = table_notes(table);
    FOR_EACH (const char *const, note, &notes)
        add_element("p", "caption", *note, text);
}

static void add_table(const CaptionedTable *table, const char *id, bool folded, Text *text)
{
    text_add(text, folded ? "<details>\n" : "");
    add_element(folded ? "summary" : "h3", NULL, table->title, text);
    add_element("p", NULL, table->caption, text);
    tabular_write_html(&table->tabular, id, SIZE_MAX, text);
    add_notes_of(table, text);
    text_add(text, folded ? "</details>\n" : "");
}

static void add_cards(const Findings *findings, Text *text)
{
    static const char *const classes[VERDICT_COUNT] = {[VERDICT_NONE] = "open",
                                                       [VERDICT_BETTER] = "good",
                                                       [VERDICT_WORSE] = "bad",
                                                       [VERDICT_INDISTINCT] = "open",
                                                       [VERDICT_TRADE_OFF] = "open"};
    text_add(text, "<ul class=\"cards\">\n");
    for (size_t method = 0; method < findings->study.methods; method++) {
        const Verdict verdict = findings->assessments[method].verdict;
        if (verdict == VERDICT_BASELINE)
            continue;
        text_printf(text, "<li class=\"%s\">\n", classes[verdict]);
        add_element("b", NULL, findings_label(findings, method), text);
        add_element("strong", NULL, prose_verdict(findings, method), text);
        add_element("span", NULL, prose_evidence(findings, method), text);
        text_add(text, "</li>\n");
    }
    text_add(text, "</ul>\n");
}

static void add_verdicts(const Findings *findings, const ReportTables *tables, Text *text)
{
    text_add(text, "<section id=\"verdicts\">\n<h2>Verdicts</h2>\n");
    if (findings->study.methods - 1 <= MOST_CARDS)
        add_cards(findings, text);
    FOR_EACH (const char *const, caution, &findings->cautions)
        add_element("p", "note", *caution, text);
    FOR_EACH (const NamedTable, other, &tables->others)
        add_table(&other->table, other->name, other->prominence == SHOWN_IN_FILES, text);
    if (findings->notes.count > 0) {
        text_add(text, "<h3>Further notes</h3>\n<ul>\n");
        FOR_EACH (const char *const, note, &findings->notes)
            add_element("li", NULL, *note, text);
        text_add(text, "</ul>\n");
    }
    text_add(text, "</section>\n");
}

static void add_base64(const Text *bytes, Text *text)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < bytes->length; at += 3) {
        const size_t left = bytes->length - at;
        unsigned group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (i < left ? (unsigned char)bytes->data[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            text_add_char(text, (char)(i <= left ? digits[group >> (18 - 6 * i) & 63] : '='));
    }
}

/* As an image, an SVG keeps its names to itself and can run nothing. */
static bool add_picture(Arena *arena, const char *folder, const Picture *picture, Text *text)
{
    Text svg = {0};
    Error absent;
    const bool drawn =
        file_read(arena_printf(arena, "%s/%s.svg" DRAFT_ENDING, folder, picture->stem),
                  MAX_DATA_BYTES, NOWHERE, &svg, &absent);
    if (drawn) {
        text_printf(text, "<figure>\n<img alt=\"%s\" src=\"data:image/svg+xml;base64,",
                    picture->stem);
        add_base64(&svg, text);
        text_add(text, "\">\n<figcaption>");
        escape_html(text, picture->caption);
        text_printf(text, " <code>%s</code></figcaption>\n</figure>\n", picture->stem);
    }
    text_free(&svg);
    return drawn;
}

/* Returns the profile that it shows, or NULL. */
static const Picture *add_conclusion(const Findings *findings, const Output *output, Text *text)
{
    const char *stem =
        arena_printf(findings->arena, "profile-%s", measures[findings->measure].name);
    const Picture *shown = NULL;
    text_add(text, "<section id=\"conclusion\">\n");
    add_element("p", "conclusion", prose_conclusion(findings), text);
    if (findings->options->reproduction) {
        add_element("p", "conclusion", findings->options->reproduction, text);
        text_add(text, "<p class=\"caption\">The evidence is in <code>comparison.md</code>.</p>\n");
    }
    FOR_EACH (const Picture, picture, &output->pictures)
        if (strcmp(picture->stem, stem) == 0 &&
            add_picture(findings->arena, output->folder, picture, text))
            shown = picture;
    text_add(text,
             "</section>\n<nav><a href=\"#verdicts\">Verdicts</a> <a href=\"#plots\">Plots</a> "
             "<a href=\"#table\">Runs</a> <a href=\"#setup\">Set-up</a></nav>\n");
    return shown;
}

static void add_plots(const Findings *findings, const Output *output, const Picture *shown,
                      Text *text)
{
    size_t drawn = 0;
    text_add(text, "<section id=\"plots\">\n<h2>Plots</h2>\n<div class=\"figures\">\n");
    FOR_EACH (const Picture, picture, &output->pictures)
        drawn += picture == shown || add_picture(findings->arena, output->folder, picture, text);
    text_add(text, "</div>\n");
    if (drawn < output->pictures.count)
        add_element(
            "p", "note",
            findings->options->plots
                ? "Plots are missing, since gnuplot is not installed or has failed. Their scripts "
                  "are in the folder."
                : "Plots were turned off. Their scripts are in the folder.",
            text);
    text_add(text, "</section>\n");
}

static void add_runs(const Findings *findings, const ReportTables *tables, Text *text)
{
    const CaptionedTable table = runs_with_bold(tables), *runs = &table;
    const size_t most_rows = 1 + MOST_CELLS / runs->tabular.columns.count;
    text_add(text, "<section id=\"table\">\n<h2>Runs</h2>\n");
    if (findings->options->caption)
        add_element("p", NULL, findings->options->caption, text);
    add_notes_of(runs, text);
    add_element("p", "caption",
                arena_printf(findings->arena, "Click a heading to sort by its column.%s",
                             findings->options->cells_in_columns
                                 ? ""
                                 : arena_printf(findings->arena, " A method's column sorts by %s.",
                                                measures[findings->measure].symbol)),
                text);
    if (tabular_rows(&runs->tabular) > most_rows)
        text_printf(
            text,
            "<p class=\"note\">These are the first %zu of %zu rows; table.txt has them all.</p>\n",
            most_rows, tabular_rows(&runs->tabular));
    text_add(text,
             "<p class=\"controls\" hidden>\n"
             "<input id=\"filter\" type=\"search\" placeholder=\"Filter, such as ROSE 1000\" "
             "aria-label=\"Filter the rows\">\n"
             "<label><input id=\"troubled\" type=\"checkbox\"> only failures and marks</label>\n"
             "<output id=\"shown\"></output>\n</p>\n");
    tabular_write_html(&runs->tabular, "runs", most_rows, text);
    text_add(text, "</section>\n");
}

static void add_detail(const char *term, const char *detail, Text *text)
{
    if (!detail)
        return;
    text_printf(text, "<dd><span>%s</span>", term);
    add_element("code", NULL, detail, text);
    text_add(text, "</dd>\n");
}

static void add_setup(const Findings *findings, Text *text)
{
    const Setup *setup = &findings->options->setup;
    text_add(text, "<section id=\"setup\">\n<h2>Experimental set-up</h2>\n<p id=\"paragraph\">");
    escape_html(text, prose_setup(findings));
    text_add(text, "</p>\n<p class=\"controls\" hidden>"
                   "<button id=\"copy\" type=\"button\">Copy this paragraph</button></p>\n");
    if (setup->methods.count > 0) {
        text_add(text, "<h3>The formulas and settings that ran</h3>\n<dl>\n");
        FOR_EACH (const MethodNote, note, &setup->methods) {
            add_element("dt", NULL, note->label, text);
            add_detail(note->search ? "direction" : "program", note->formula, text);
            add_detail("search", note->search, text);
            add_detail("restart", note->restart, text);
        }
        text_add(text, "</dl>\n");
    }
    if (setup->config && *setup->config) {
        text_add(text, "<details><summary>config.ini</summary><pre>");
        char *rest = arena_copy(findings->arena, setup->config);
        for (const char *line; (line = strsep(&rest, "\n"));) {
            escape_html(text, line);
            text_add(text, rest ? "\n" : "");
        }
        text_add(text, "</pre></details>\n");
    }
    text_add(text, "</section>\n");
}

void web_page_write(const Findings *findings, const ReportTables *tables, Output *output)
{
    Text text = {0};
    add_head(findings, &text);
    const Picture *first = add_conclusion(findings, output, &text);
    add_verdicts(findings, tables, &text);
    add_plots(findings, output, first, &text);
    add_runs(findings, tables, &text);
    add_setup(findings, &text);
    text_printf(&text, "</main>\n<script>\n%s</script>\n</body>\n</html>\n", page_script);
    output_file(output, "report.html", &text);
}
