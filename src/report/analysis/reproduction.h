/* Whether a printed table could have come from our method, under another program's rounding.
 * docs/reference/compare.md states the rule. */
#ifndef REPORT_ANALYSIS_REPRODUCTION_H
#define REPORT_ANALYSIS_REPRODUCTION_H

#include "report/analysis/agreement.h"
#include "report/analysis/assessment.h"

enum {
    MOST_MISPRINTS = 3,      /* a column is allowed one for every ten cells, up to this many */
    FEWEST_EXACT_CELLS = 10, /* with fewer, a column is never said to reproduce */
    RERUNS_FOR_RATIOS = 30,  /* of every cell, where the range of a ratio is wanted */
};

typedef enum { ANSWER_UNKNOWN, ANSWER_YES, ANSWER_NO } Answer;

/* A printed cell beside the range of our run and its reruns. */
typedef struct {
    CellMatch match;
    Measure measure;  /* of the cost: the one in the rules, or else a count that is printed */
    double printed;   /* the printed cost; NaN for a failure, or if no count is printed */
    double low, high; /* NaN without reruns, or if none of the runs has a cost */
    size_t reruns;
    Answer within;
} CellTest;

CellTest cell_test(const Rules *rules, const Run *printed, const Run *ours, const RunList *reruns);

/* Whether more reruns could change neither `within` nor `match`. */
bool cell_is_decided(const CellTest *test);

typedef struct {
    size_t cells, exact, outside, untested;
    size_t allowed; /* the most cells that chance and misprints can put outside */
    Answer reproduces;
} ColumnTest;

/* The verdict on a column whose first four counts are set, after at most `reruns` of a cell. */
void column_judge(ColumnTest *column, size_t reruns);

typedef struct {
    CellTest *cells;
    ColumnTest *columns; /* of each method */
} Reproduction;

Reproduction reproduction_make(Arena *arena, const Pairing *pairing, const Rules *rules,
                               size_t reruns);

/* For each method, the range that holds 99% of our ratios under rounding, counted as the paper
 * counts. Each is of the measure of its assessment. Returns NULL if some cell has too few reruns.
 */
Interval *ratio_ranges(Arena *arena, const Pairing *pairing, const Rules *rules,
                       const Assessment *assessments, size_t baseline, uint64_t seed);

#endif
