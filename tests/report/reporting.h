/* A report in the folder "out" of a test's sandbox. */
#ifndef REPORT_REPORTING_H
#define REPORT_REPORTING_H

#include "analysis/runs.h"
#include "report/output/figure.h"
#include "report/report.h"

/* The gradient weight is 5. The report must succeed; returns the summary. */
const char *report_into(void **state, const RunTable *table, ReportOptions options);

const char *report_file(void **state, const char *name);
bool report_has(void **state, const char *name);

#define USUAL_FORM ((PlotForm){.width = TEXT_BLOCK_WIDTH, .kinds = {true, true, true}})

#endif
