/* Whether the verdicts survive a change of line search. */
#ifndef REPORT_TABLES_SEARCHES_H
#define REPORT_TABLES_SEARCHES_H

#include "report/findings/findings.h"
#include "report/format/tabular.h"
#include "report/output/output.h"

/* Where directions ran under several searches: adds a note, writes searches.csv and its plot, and
 * returns the table. */
CaptionedTable searches_report(Findings *findings, Output *output);

#endif
