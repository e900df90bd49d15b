/* The findings in files for other programs. */
#ifndef REPORT_TABLES_EXPORTS_H
#define REPORT_TABLES_EXPORTS_H

#include "report/findings/findings.h"
#include "report/output/output.h"

/* Writes ratios.csv and the folder perprof, and those of searches.csv, tuning.csv, audit.csv and
 * missing.csv that apply. */
void exports_write(const Findings *findings, Output *output);

#endif
