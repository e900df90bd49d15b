/* The tables of a comparison with a printed one. */
#ifndef REPORT_COMPARE_COMPARISON_TABLES_H
#define REPORT_COMPARE_COMPARISON_TABLES_H

#include "report/analysis/agreement.h"
#include "report/analysis/assessment.h"
#include "report/format/tabular.h"

typedef struct {
    Arena *arena;
    Pairing pairing;
    const StringList *methods;
    const Agreement *agreements;
    Study studies[SIDE_COUNT];
    const Assessment *assessments[SIDE_COUNT];
    double *printed_ratios; /* of each method, or NaN; NULL if none is known */
} Comparison;

Tabular comparison_cells(const Comparison *comparison);
/* How the cells that differ divide, or no rows if none was rerun. */
Tabular comparison_differences(const Comparison *comparison);
/* The cells that are printed as solved, have our counts, and are no solutions. */
Tabular comparison_false_solutions(const Comparison *comparison);
Tabular comparison_outcomes(const Comparison *comparison);
Tabular comparison_counts(const Comparison *comparison);
Tabular comparison_ratios(const Comparison *comparison);
Tabular comparison_best_shares(const Comparison *comparison);

/* The content of agreement.csv: the outcomes, counts and ratios, a row a method. */
void comparison_write_csv(const Comparison *comparison, Text *text);
/* The content of cells.csv: both sides and how they match, a row a cell. */
void comparison_write_cells(const Comparison *comparison, Text *text);

#endif
