#include "report/report.h"

#include <math.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "report/findings/notes.h"
#include "report/pages/documents.h"
#include "report/pages/page.h"
#include "report/plots/profiles.h"
#include "report/plots/ranking.h"
#include "report/plots/sweeps.h"
#include "report/tables/exports.h"
#include "report/tables/missing.h"
#include "report/tables/searches.h"
#include "report/tables/tunings.h"
#include "system/files.h"

/* A narrower screen gets the brief ratios. */
enum { NARROW_SCREEN = 100 };

/* Sources that share few instances make a table that is mostly gaps. */
#define MAX_CELLS (2 * MAX_RUNS)

static bool check(const RunTable *table, const ReportOptions *options, size_t *baseline,
                  Error *error)
{
    if (table->methods.count == 0)
        return fail_input(error, NOWHERE, "there are no runs to report, expected at least one");
    if (!(options->gradient_weight >= 0 && isfinite(options->gradient_weight)))
        return fail_input(error, NOWHERE, "the gradient weight is %g, expected 0 or more",
                          options->gradient_weight);
    const double cells = study_size(table);
    if (cells > (double)MAX_CELLS)
        return fail_input(error, NOWHERE,
                          "the sources share so little that their table has %.0f cells, expected "
                          "at most %zu",
                          cells, MAX_CELLS);
    const char *wanted = options->baseline;
    if (!wanted || table_has_method(table, wanted, baseline))
        return true;
    error_set(error, EXIT_BAD_INPUT, NOWHERE, "the baseline %s is not among the methods", wanted);
    if (!error_suggest_among(error, wanted, &table->methods))
        error_append(error, ", expected one such as %s", table->methods.items[0]);
    return false;
}

bool report_check(const RunTable *table, const ReportOptions *options, Error *error)
{
    size_t baseline = 0;
    return check(table, options, &baseline, error);
}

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

/* For a table that may be printed without the notes. */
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

bool report_write(const RunTable *table, const ReportOptions *options, const char *folder,
                  Text *summary, Error *error)
{
    size_t baseline = 0;
    if (table->runs.count == 0)
        return fail_input(error, NOWHERE, "there are no runs to report, expected at least one");
    if (!check(table, options, &baseline, error) || !folder_make(folder, error))
        return false;

    Arena arena = {0};
    Output output = {.arena = &arena, .folder = folder, .purpose = PURPOSE_REPORT, .error = error};
    Findings findings = findings_make(&arena, table, options, baseline);
    const CaptionedTable searches = searches_report(&findings, &output);
    notes_add(&findings);
    missing_report(&findings, &output);
    exports_write(&findings, &output);
    ranking_report(&findings, &output);
    profiles_report(&findings, &output);
    sweeps_report(&findings, &output);

    const bool narrow = options->width && options->width < NARROW_SCREEN;
    ReportTables tables = {.runs = announce_counting(&findings, tabulate_runs(&findings)),
                           .ratios_on_screen =
                               announce_counting(&findings, tabulate_ratios(&findings, narrow))};
    add_table(&findings, &tables, "ratios", SHOWN_EVERYWHERE,
              announce_searches(&findings, tabulate_ratios(&findings, false)));
    add_table(&findings, &tables, "figures", SHOWN_EVERYWHERE, tabulate_figures(&findings));
    add_table(&findings, &tables, "searches", SHOWN_EVERYWHERE, searches);
    add_table(&findings, &tables, "tuning", SHOWN_EVERYWHERE, tunings_report(&findings, &output));
    add_table(&findings, &tables, "sensitivity", SHOWN_IN_FILES, tabulate_sensitivity(&findings));
    add_table(&findings, &tables, "setbacks", SHOWN_IN_FILES, tabulate_setbacks(&findings));
    add_table(&findings, &tables, "audit", SHOWN_EVERYWHERE, tabulate_audit(&findings));
    documents_write(&findings, &tables, &output);
    documents_summarise(&findings, &tables, folder, summary);
    const bool drawn = output_draw(&output, options->plots, options->jobs);
    page_write(&findings, &tables, &output);
    output_commit(&output);
    arena_free(&arena);
    return drawn && !output.failed;
}

bool report_remove(const char *folder, Error *error)
{
    return file_set_commit(
        &(FileSet){.folder = folder, .purpose = PURPOSE_REPORT, .complete = true}, error);
}
