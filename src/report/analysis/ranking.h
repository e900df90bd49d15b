/* The methods in order of merit. */
#ifndef REPORT_ANALYSIS_RANKING_H
#define REPORT_ANALYSIS_RANKING_H

#include "report/analysis/assessment.h"

typedef struct {
    /* The geometric mean over the cases of its cost over the least. A failure counts as
     * LEAST_FAILURE_FACTOR times the dearest success, and a worse minimum as that success. NaN if
     * it lacks the measure, or ran no case that some method solved. */
    double score;
    size_t firsts; /* the cases on which it is the cheapest, alone or not */
    size_t rank;   /* from 1, and shared by equals; 0 without a score */
} Standing;

typedef struct {
    Standing *standings; /* of each method */
    size_t *order;       /* the methods, the best first */
} Ranking;

/* The logarithms of the factors that a score is the mean of, on one case and among `count` methods.
 * NaN for one without a run or the measure, and for all if none solves the case. */
void case_scores(const Study *study, Measure measure, size_t case_, const size_t *methods,
                 size_t count, double *logs);

/* Ranks the methods by score, except that no method stands on the other side of the baseline from
 * its verdict. */
Ranking ranking_make(Arena *arena, const Study *study, Measure measure,
                     const Assessment *assessments, size_t baseline);

#endif
