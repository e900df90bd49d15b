/* The findings and their tables, for each kind of reader. */
#ifndef REPORT_PAGES_PAGES_H
#define REPORT_PAGES_PAGES_H

#include "report/output/output.h"
#include "report/tables/report_tables.h"

/* What standard output gets. It ends with the conclusion and the path of the report, unless
 * `folder` is NULL because the report could not be written. */
void screen_write(const Findings *findings, const ReportTables *tables, const char *folder,
                  Text *text);

/* table.txt and table.md, with every table and note. */
void text_file_write(const Findings *findings, const ReportTables *tables, Output *output);
void markdown_write(const Findings *findings, const ReportTables *tables, Output *output);

/* table.tex, and a .tex file for each other prominent table. Warns of one that is too wide. */
void latex_tables_write(const Findings *findings, const ReportTables *tables, Output *output);

/* report.html: the whole report in one file that needs no other. It holds those of the output's
 * pictures that have been drawn. */
void web_page_write(const Findings *findings, const ReportTables *tables, Output *output);

#endif
