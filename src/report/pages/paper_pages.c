/* The tables for a paper: table.md and the .tex files. */
#include "report/pages/pages.h"

#include <math.h>

#include "report/findings/notes.h"
#include "report/findings/prose.h"
#include "report/format/escape.h"
#include "report/format/wording.h"
#include "system/warning.h"

static void add_paragraph(const char *lead, const char *paragraph, Text *text)
{
    if (!paragraph)
        return;
    text_printf(text, "\n%s", lead);
    escape_markdown(text, paragraph);
    text_add_char(text, '\n');
}

static void add_markdown(const CaptionedTable *table, Text *text)
{
    add_paragraph("## ", table->title, text);
    add_paragraph("", table->caption, text);
    text_add_char(text, '\n');
    tabular_write_markdown(&table->tabular, text);
    const StringList notes = table_notes(table);
    FOR_EACH (const char *const, note, &notes)
        add_paragraph("", *note, text);
}

void markdown_write(const Findings *findings, const ReportTables *tables, Output *output)
{
    const ReportOptions *options = findings->options;
    Text text = {0};
    text_add(&text, "# ");
    escape_markdown(&text, options->title ? options->title : "Results");
    text_add_char(&text, '\n');
    add_paragraph("", options->caption, &text);
    const CaptionedTable runs = runs_with_bold(tables);
    add_markdown(&runs, &text);
    FOR_EACH (const NamedTable, other, &tables->others)
        add_markdown(&other->table, &text);
    const StringList notes = notes_in_order(findings);
    text_add(&text, notes.count ? "\n## Notes\n" : "");
    FOR_EACH (const char *const, note, &notes)
        add_paragraph("Note: ", *note, &text);
    add_paragraph("## ", "Conclusion", &text);
    add_paragraph("", prose_conclusion(findings), &text);
    output_file(output, "table.md", &text);
}

static void write_latex(const Findings *findings, const CaptionedTable *table, LatexForm form,
                        const char *name, const char *remedy, Output *output)
{
    form.notes = table_notes(table);
    Text text = {0};
    const double needed = tabular_write_latex(&table->tabular, &form, &text);
    const char *file = arena_printf(findings->arena, "%s.tex", name);
    output_file(output, file, &text);
    if (needed > form.width)
        warning("%s does not fit: it needs %.0f mm, and table_width is %.0f mm. Set table_width = "
                "%.0fmm if your page has the room%s.",
                file, ceil(needed / POINTS_PER_MM), form.width / POINTS_PER_MM,
                ceil(needed / POINTS_PER_MM), remedy);
}

/* The ratios give up their lesser columns before they are squeezed, and the rank before they are
 * cut into blocks. */
static CaptionedTable ratios_for_paper(const Findings *findings, CaptionedTable ratios,
                                       const LatexForm *form)
{
    unsigned spare = MOST_SPARE;
    while (spare > 1 && tabular_latex_fit(&ratios.tabular, form) != LATEX_ROOMY)
        ratios = report_ratios(findings, --spare);
    return tabular_latex_fit(&ratios.tabular, form) == LATEX_CUT ? report_ratios(findings, 0)
                                                                 : ratios;
}

void latex_tables_write(const Findings *findings, const ReportTables *tables, Output *output)
{
    const ReportOptions *options = findings->options;
    Arena *arena = findings->arena;
    const char *scope =
        arena_printf(arena, "%s on %s", words_count(arena, findings->study.methods, "method"),
                     words_count(arena, findings->study.table->instances.count, "instance"));
    LatexForm form = {.caption = options->caption ? options->caption
                                 : options->title ? arena_printf(arena, "%s: results of %s.",
                                                                 options->title, scope)
                                                  : arena_printf(arena, "Results of %s.", scope),
                      .users_caption = true,
                      .label = options->label,
                      .width = options->table_width > 0 ? options->table_width : TEXT_BLOCK_WIDTH,
                      .floats = options->floats,
                      .looks = &options->looks};
    /* Unless the caption is the user's, it says what the cells hold. */
    CaptionedTable runs = runs_with_bold(tables);
    form.key = runs.legend.items[0];
    if (!options->caption) {
        form.caption = arena_printf(arena, "%s %s", form.caption, form.key);
        runs.legend = (StringList){.items = runs.legend.items + 1, .count = runs.legend.count - 1};
    }
    write_latex(findings, &runs, form, "table",
                ", or else show less in each cell, as with cells = ni, nf", output);
    form.users_caption = false;
    form.key = NULL;
    FOR_EACH (const NamedTable, other, &tables->others) {
        if (other->prominence != SHOWN_EVERYWHERE)
            continue;
        const CaptionedTable table = other == tables->others.items
                                         ? ratios_for_paper(findings, other->table, &form)
                                         : other->table;
        form.caption = table.caption;
        form.label =
            options->label ? arena_printf(arena, "%s-%s", options->label, other->name) : NULL;
        write_latex(findings, &table, form, other->name, "", output);
    }
}
