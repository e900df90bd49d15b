#include "report/tables/report_tables.h"

#include "report/findings/notes.h"

/* A table may be printed without the report's notes, so each says how its counts were made. */
static CaptionedTable with_counting(const Findings *findings, CaptionedTable table)
{
    if (findings->options->setup.counts_searches)
        table_legend(&table, "%s", counting_sentence);
    else if (table_has_counting(findings->study.table, true))
        table_legend(&table,
                     "The counts may not be comparable: some runs have counting = searches, "
                     "which leaves out evaluations, and others may not.");
    return table;
}

static void add_table(const Findings *findings, ReportTables *tables, const char *name,
                      Prominence prominence, CaptionedTable table)
{
    if (table.tabular.columns.count > 0)
        list_push(findings->arena, &tables->others,
                  (NamedTable){name, prominence, with_counting(findings, table)});
}

CaptionedTable report_ratios(const Findings *findings, unsigned most_spare)
{
    CaptionedTable ratios = with_counting(findings, tabulate_ratios(findings, most_spare));
    if (findings_searches_differ(findings))
        table_detail(&ratios, "%s", unequal_searches_sentence);
    return ratios;
}

ReportTables report_tables_make(const Findings *findings)
{
    ReportTables tables = {.runs = with_counting(findings, tabulate_runs(findings))};
    if (findings->study.methods > 1 && findings->study.has[findings->measure])
        tables.bold_legend = arena_printf(findings->arena, "Bold marks the least cost, in %s.",
                                          findings_cost(findings, findings->measure));
    list_push(findings->arena, &tables.others,
              (NamedTable){"ratios", SHOWN_EVERYWHERE, report_ratios(findings, MOST_SPARE)});
    add_table(findings, &tables, "figures", SHOWN_EVERYWHERE, tabulate_metrics(findings));
    add_table(findings, &tables, "searches", SHOWN_EVERYWHERE, tabulate_searches(findings));
    add_table(findings, &tables, "tuning", SHOWN_EVERYWHERE, tabulate_tunings(findings));
    add_table(findings, &tables, "sensitivity", SHOWN_IN_FILES, tabulate_sensitivity(findings));
    add_table(findings, &tables, "setbacks", SHOWN_IN_FILES, tabulate_setbacks(findings));
    add_table(findings, &tables, "audit", SHOWN_EVERYWHERE, tabulate_audit(findings));
    return tables;
}

CaptionedTable runs_with_bold(const ReportTables *tables)
{
    CaptionedTable runs = tables->runs;
    runs.legend = table_notes(&tables->runs);
    runs.details = (StringList){0};
    if (tables->bold_legend)
        table_legend(&runs, "%s", tables->bold_legend);
    return runs;
}

StringList table_notes(const CaptionedTable *table)
{
    StringList notes = {0};
    FOR_EACH (const char *const, paragraph, &table->legend)
        list_push(table->tabular.arena, &notes, *paragraph);
    FOR_EACH (const char *const, paragraph, &table->details)
        list_push(table->tabular.arena, &notes, *paragraph);
    return notes;
}
