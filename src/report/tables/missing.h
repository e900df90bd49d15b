/* The runs that some methods have and others lack. */
#ifndef REPORT_TABLES_MISSING_H
#define REPORT_TABLES_MISSING_H

#include "report/findings/findings.h"
#include "report/output/output.h"

/* If there are any: names them in warnings and notes, and lists them all in missing.csv. */
void missing_report(Findings *findings, Output *output);

#endif
