/* Our runs beside a printed table: the files of `cgbench compare`. */
#ifndef REPORT_COMPARE_COMPARISON_H
#define REPORT_COMPARE_COMPARISON_H

#include <stdbool.h>

#include "core/base/text.h"
#include "import/printed_ratios.h"
#include "report/analysis/agreement.h"
#include "report/findings/report_options.h"
#include "store/table.h"

typedef struct {
    const RunTable *printed, *ours;
    Pairing pairing;
    size_t reruns;        /* the starts behind its stabilities */
    const char *untested; /* why some differing cells were not rerun, or NULL */
    PrintedRatios ratios;
    const char *path; /* of the printed table */
    StringList notes; /* on its names and its cells */
} ComparisonInput;

/* Checks the request, makes the folder, and writes comparison.txt, comparison.md, agreement.csv,
 * cells.csv and the scatter plot. `summary` gets the same text as the first. */
bool comparison_write(const ComparisonInput *input, const ReportOptions *options,
                      const char *folder, Text *summary, Error *error);

#endif
