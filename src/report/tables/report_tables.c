#include "report/tables/report_tables.h"

#include "report/findings/notes.h"

/* A narrower screen gets the brief ratios. */
enum { NARROW_SCREEN = 100 };

static CaptionedTable announce_counting(const Findings *findings, CaptionedTable table)
{
    if (findings->options->setup.counts_searches)
        table.caption = arena_printf(findings->arena, "%s %s", table.caption, counting_sentence);
    else if (table_has_counting(findings->study.table, true))
        table.caption = arena_printf(findings->arena,
                                     "%s Counts may not be comparable: some runs have counting = "
                                     "searches, which leaves out evaluations, and others may not.",
                                     table.caption);
    return table;
}

/* A table may be printed without the notes, so its caption repeats this one. */
static CaptionedTable announce_searches(const Findings *findings, CaptionedTable table)
{
    if (findings_searches_differ(findings))
        table.caption = arena_printf(findings->arena, "%s The methods differ in their line search.",
                                     table.caption);
    return table;
}

static void add_table(const Findings *findings, ReportTables *tables, const char *name,
                      Prominence prominence, CaptionedTable table)
{
    if (table.tabular.columns.count > 0)
        list_push(findings->arena, &tables->others,
                  (NamedTable){name, prominence, announce_counting(findings, table)});
}

ReportTables report_tables_make(const Findings *findings)
{
    const ReportOptions *options = findings->options;
    const bool narrow = options->width && options->width < NARROW_SCREEN;
    ReportTables tables = {.runs = announce_counting(findings, tabulate_runs(findings)),
                           .ratios_on_screen =
                               announce_counting(findings, tabulate_ratios(findings, narrow))};
    add_table(findings, &tables, "ratios", SHOWN_EVERYWHERE,
              announce_searches(findings, tabulate_ratios(findings, false)));
    add_table(findings, &tables, "figures", SHOWN_EVERYWHERE, tabulate_metrics(findings));
    add_table(findings, &tables, "searches", SHOWN_EVERYWHERE, tabulate_searches(findings));
    add_table(findings, &tables, "tuning", SHOWN_EVERYWHERE, tabulate_tunings(findings));
    add_table(findings, &tables, "sensitivity", SHOWN_IN_FILES, tabulate_sensitivity(findings));
    add_table(findings, &tables, "setbacks", SHOWN_IN_FILES, tabulate_setbacks(findings));
    add_table(findings, &tables, "audit", SHOWN_EVERYWHERE, tabulate_audit(findings));
    return tables;
}
