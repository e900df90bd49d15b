/* The findings in files for other programs. */
#ifndef REPORT_TABLES_EXPORTS_H
#define REPORT_TABLES_EXPORTS_H

#include "report/findings/findings.h"
#include "report/output/output.h"
#include "store/csv_writer.h"

/* ratios.csv, audit.csv if there was an audit, and the folder perprof. */
void exports_write(const Findings *findings, Output *output);

/* The figures that a verdict is read from. */
#define VERDICT_HEADINGS "verdict_low,verdict_high,confidence,reliability,fails_more,fails_less"
void export_verdict_figures(CsvWriter *csv, const Assessment *s);

#endif
