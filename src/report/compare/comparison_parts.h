/* A comparison with a printed table, and the tables, files and figures that are made of it. */
#ifndef REPORT_COMPARE_COMPARISON_PARTS_H
#define REPORT_COMPARE_COMPARISON_PARTS_H

#include <math.h>

#include "report/analysis/reproduction.h"
#include "report/format/tabular.h"
#include "report/output/figure.h"

typedef struct {
    Arena *arena;
    const char *path;     /* of the printed table */
    const char *untested; /* why some cells were not rerun, or NULL */
    Rules rules;
    Pairing pairing;
    size_t baseline;
    const StringList *methods;
    const size_t *styles; /* of each method, as in the plots of our runs' own report */
    const Agreement *agreements;
    Study studies[SIDE_COUNT];
    const Assessment *assessments[SIDE_COUNT];
    double *printed_ratios;       /* of each method, or NaN; NULL if none is known */
    const Interval *ratio_ranges; /* of each method, under rounding; or NULL */
    Reproduction reproduction;
} Comparison;

/* The paper's own ratio for a method, or NaN. */
static inline double comparison_printed_ratio(const Comparison *comparison, size_t method)
{
    return comparison->printed_ratios ? comparison->printed_ratios[method] : NAN;
}

/* What counts_text shows. Equations have no NG. */
static inline const char *counts_heading(const Comparison *comparison)
{
    return comparison->studies[SIDE_OURS].of_equations ? "NI/NF" : "NI/NF/NG";
}

/* "26/118/97", and how the run failed if it did: "6/76/46 (search)". */
const char *counts_text(const Comparison *comparison, const Run *run);

/* A table that has nothing to show has no rows. */
Tabular comparison_cells(const Comparison *comparison);
/* The cells that are printed as solved, have our counts, and are no solutions. */
Tabular comparison_false_solutions(const Comparison *comparison);
Tabular comparison_outcomes(const Comparison *comparison);
Tabular comparison_counts(const Comparison *comparison);
Tabular comparison_ratios(const Comparison *comparison);
Tabular comparison_best_shares(const Comparison *comparison);

Tabular comparison_outside(const Comparison *comparison);
Tabular comparison_ratio_ranges(const Comparison *comparison);
Tabular comparison_verdicts(const Comparison *comparison);

/* Two short paragraphs on how far the table reproduces. */
typedef struct {
    const char *evidence, *verdict;
} ComparisonConclusion;

ComparisonConclusion comparison_conclusion(const Comparison *comparison);

/* A figure that has nothing to show has no panels. */
Figure comparison_scatter(const Comparison *comparison);
Figure comparison_ranges(const Comparison *comparison);

/* The content of agreement.csv: the outcomes, counts and ratios, a row a method. */
void comparison_write_csv(const Comparison *comparison, Text *text);
/* The content of cells.csv: both sides and how they match, a row a cell. */
void comparison_write_cells(const Comparison *comparison, Text *text);

#endif
