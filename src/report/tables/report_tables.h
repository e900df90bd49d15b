/* The tables of a report, each with its caption. One that does not apply has no columns. */
#ifndef REPORT_TABLES_REPORT_TABLES_H
#define REPORT_TABLES_REPORT_TABLES_H

#include "report/findings/findings.h"
#include "report/tables/common_cells.h"

/* The main table has a row for each instance and a column for each method, from the main start. */
CaptionedTable tabulate_runs(const Findings *findings);

/* A row for each method. Its lesser columns are spare, to a degree from 1 to MOST_SPARE, and those
 * above `most_spare` are left out. */
enum { MOST_SPARE = 4 };
CaptionedTable tabulate_ratios(const Findings *findings, unsigned most_spare);
/* What each ratio rests on. */
CaptionedTable tabulate_sensitivity(const Findings *findings);
CaptionedTable tabulate_audit(const Findings *findings);
/* The verdicts on each direction under each search. */
CaptionedTable tabulate_searches(const Findings *findings);
/* The best values of each sweep, and their cost by cross-validation. */
CaptionedTable tabulate_tunings(const Findings *findings);

/* A row for each metric of an instance, and a column a method. */
CaptionedTable tabulate_metrics(const Findings *findings);

/* Failures by their reason, forced restarts and stalls. */
CaptionedTable tabulate_setbacks(const Findings *findings);

typedef enum {
    SHOWN_EVERYWHERE, /* on the screen and as NAME.tex too */
    SHOWN_IN_FILES,   /* in table.txt and table.md, and folded on the page */
} Prominence;

typedef struct {
    const char *name;
    Prominence prominence;
    CaptionedTable table;
} NamedTable;

typedef struct {
    CaptionedTable runs;
    const char *bold_legend; /* explains its bold cells where they show; NULL if it has none */
    LIST(NamedTable) others; /* those that apply, the ratios first */
} ReportTables;

ReportTables report_tables_make(const Findings *findings);

/* The first of the others, with all that it must say, and without its more spare columns. */
CaptionedTable report_ratios(const Findings *findings, unsigned most_spare);

/* The main table, for a format that has bold type. */
CaptionedTable runs_with_bold(const ReportTables *tables);

/* The legend and then the details. */
StringList table_notes(const CaptionedTable *table);

#endif
