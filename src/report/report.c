#include "report/report.h"

#include <math.h>
#include <string.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "report/findings/notes.h"
#include "report/pages/pages.h"
#include "report/plots/plots.h"
#include "report/tables/exports.h"
#include "system/files.h"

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
    error_set(error, ERROR_INPUT, NOWHERE, "the baseline %s is not among the methods", wanted);
    if (!error_suggest_among(error, wanted, &table->methods))
        error_append(error, ", expected one such as %s", table->methods.items[0]);
    return false;
}

bool report_check(const RunTable *table, const ReportOptions *options, Error *error)
{
    size_t baseline = 0;
    return check(table, options, &baseline, error);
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
    Output output = {.arena = &arena,
                     .folder = folder,
                     .purpose = PURPOSE_REPORT,
                     .error = error,
                     .form = plot_form(options)};
    output.form.for_page = true;
    Findings findings = findings_make(&arena, table, options, baseline);
    notes_add(&findings);
    exports_write(&findings, &output);
    plot_searches(&findings, &output);
    plot_ranking(&findings, &output);
    plot_profiles(&findings, &output);
    plot_sweeps(&findings, &output);

    const ReportTables tables = report_tables_make(&findings);
    text_file_write(&findings, &tables, &output);
    markdown_write(&findings, &tables, &output);
    latex_tables_write(&findings, &tables, &output);
    const bool drawn = output_draw(&output, options->plots, options->jobs);
    web_page_write(&findings, &tables, &output);
    output_commit(&output);
    screen_write(&findings, &tables, output.failed ? NULL : folder, summary);
    arena_free(&arena);
    return drawn && !output.failed;
}

bool report_remove(const char *folder, Error *error)
{
    return file_set_commit(
        &(FileSet){.folder = folder, .purpose = PURPOSE_REPORT, .complete = true}, error);
}
