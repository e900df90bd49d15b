/* Cells that several tables have. A number that is NaN shows as "-". */
#ifndef REPORT_TABLES_COMMON_CELLS_H
#define REPORT_TABLES_COMMON_CELLS_H

#include "report/findings/findings.h"
#include "report/format/tabular.h"

/* A web page sorts the cell by `key`, and last if that is NaN. */
void tabulate_keyed(Tabular *tabular, double key, const char *text);
/* A size of 0 is not known, and leaves the cell empty. */
void tabulate_size(Tabular *tabular, size_t size);
void tabulate_method(Tabular *tabular, const char *label);
void tabulate_ratio(Tabular *tabular, double ratio, int decimals);
void tabulate_range(Tabular *tabular, double low, double high);
void tabulate_share(Tabular *tabular, size_t part, size_t whole);

/* The two things that a verdict is read from, "2 (PRP+: 0)" and "1.03 (0.85 to 1.23)", with their
 * headings. `confidence` is NaN if there is no verdict. */
void tabulate_failures(Tabular *tabular, const Assessment *s, const char *baseline);
const char *failures_heading(const Study *study);
void tabulate_both_solve(Tabular *tabular, const Assessment *s);
const char *both_solve_heading(Arena *arena, double confidence);

void tabulate_verdict(Tabular *tabular, const Assessment *s);
/* The paragraph that says how a verdict is reached. */
extern const char verdict_rule[];

/* The paragraph that explains the mark * . */
const char *worse_minimum_legend(const Findings *findings);

#endif
