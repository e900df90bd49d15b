/* The tables as text, Markdown and LaTeX. */
#ifndef REPORT_PAGES_DOCUMENTS_H
#define REPORT_PAGES_DOCUMENTS_H

#include "report/output/output.h"
#include "report/tables/report_tables.h"

/* table.txt, table.md, and the .tex files. */
void documents_write(const Findings *findings, const ReportTables *tables, Output *output);

/* What standard output gets. */
void documents_summarise(const Findings *findings, const ReportTables *tables, const char *folder,
                         Text *text);

/* The caption of the main table, where it has bold cells. */
const char *caption_with_bold(const Findings *findings, const CaptionedTable *runs);

#endif
