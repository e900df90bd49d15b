/* Cells that several tables have. A number that is NaN shows as "-". */
#ifndef REPORT_TABLES_COMMON_CELLS_H
#define REPORT_TABLES_COMMON_CELLS_H

#include "report/analysis/assessment.h"
#include "report/format/tabular.h"

/* A web page sorts the cell by `key`, and last if that is NaN. */
void tabulate_keyed(Tabular *tabular, double key, const char *text);
void tabulate_ratio(Tabular *tabular, double ratio, int decimals);
void tabulate_range(Tabular *tabular, double low, double high);
void tabulate_share(Tabular *tabular, size_t part, size_t whole);

/* Three cells: the interval, the failures, and the verdict that is read from them. */
void tabulate_verdict(Tabular *tabular, const Assessment *s);
/* The sentences that explain those three cells. */
const char *verdict_legend(Arena *arena, double confidence);

#endif
