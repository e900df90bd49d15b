/* Our runs beside a printed table: the files of `cgbench compare`. */
#ifndef REPORT_COMPARE_COMPARISON_H
#define REPORT_COMPARE_COMPARISON_H

#include <stdbool.h>

#include "core/base/text.h"
#include "import/printed_ratios.h"
#include "report/analysis/agreement.h"
#include "report/analysis/study.h"
#include "report/findings/report_options.h"
#include "store/table.h"

typedef struct {
    const RunTable *printed, *ours;
    Pairing pairing;
    const char *untested; /* why some cells were not rerun, or NULL */
    PrintedRatios ratios;
    const char *path; /* of the printed table */
    StringList notes; /* on its names and its cells */
    bool ends_a_run;  /* the files go into the results folder, and only the conclusion is printed */
} ComparisonInput;

/* Finds what is wrong with the request, before any rerun is made. */
bool comparison_check(Arena *arena, const ComparisonInput *input, const ReportOptions *options,
                      Error *error);

/* How the comparison measures a run. */
Rules comparison_rules(const ReportOptions *options);

/* Whether the paper's ratios are of the same cells and baseline as ours. Each then gets a range
 * under rounding, for which every cell needs reruns. */
bool comparison_tests_ratios(const ComparisonInput *input, const ReportOptions *options);

/* Makes the folder, and writes comparison.txt, comparison.md, agreement.csv, cells.csv and the two
 * figures of a request that has been checked. `summary` gets the text for standard output, and
 * `verdict` its last sentences, in the arena of our runs. */
bool comparison_write(const ComparisonInput *input, const ReportOptions *options,
                      const char *folder, Text *summary, const char **verdict, Error *error);

/* Removes the comparison that ended an earlier run in this folder, if there is one. */
bool comparison_remove(const char *folder, Error *error);

#endif
