/* The ratio against each parameter that the methods' labels vary. */
#ifndef REPORT_PLOTS_SWEEPS_H
#define REPORT_PLOTS_SWEEPS_H

#include "report/findings/findings.h"
#include "report/output/output.h"

/* Writes sweep-KEY.csv and the figure sweep-KEY for each such key. */
void sweeps_report(Findings *findings, Output *output);

#endif
