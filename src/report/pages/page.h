/* report.html: the whole report in one file that needs no other. */
#ifndef REPORT_PAGES_PAGE_H
#define REPORT_PAGES_PAGE_H

#include "report/output/output.h"
#include "report/tables/report_tables.h"

/* The page holds those of the output's pictures that have been drawn. */
void page_write(const Findings *findings, const ReportTables *tables, Output *output);

#endif
