/* The best values of each sweep, and their cost by cross-validation. */
#ifndef REPORT_TABLES_TUNINGS_H
#define REPORT_TABLES_TUNINGS_H

#include "report/findings/findings.h"
#include "report/format/tabular.h"
#include "report/output/output.h"

/* Where a parameter was swept: writes tuning.csv, and returns the table. */
CaptionedTable tunings_report(const Findings *findings, Output *output);

#endif
