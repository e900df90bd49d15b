/* Ratios with their intervals, a row each. */
#ifndef REPORT_PLOTS_RANKING_H
#define REPORT_PLOTS_RANKING_H

#include "report/findings/findings.h"
#include "report/output/output.h"

/* An empty panel for them. The caller names the rows, and adds the series. */
Panel intervals_panel(const Findings *findings);

/* The top of a ranked table that has verdicts. */
void ranking_report(Findings *findings, Output *output);

#endif
