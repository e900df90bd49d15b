/* The best values of a sweep, and what they cost on problems that did not choose them. */
#ifndef REPORT_ANALYSIS_TUNING_H
#define REPORT_ANALYSIS_TUNING_H

#include "report/analysis/assessment.h"

/* Of the methods that share a name and a search, and differ in other tags. */
typedef struct {
    size_t candidates;
    size_t best;     /* the method with the least score among them */
    size_t baseline; /* under the same search, if it ran so */
    Assessment of_best;
    /* Each problem is left out in turn, and run by the best on the others. */
    size_t folds, folds_with_best;
    Assessment held_out; /* of those runs, if there are two folds */
} Tuning;

typedef LIST(Tuning) Tunings;

Tunings tunings_find(Arena *arena, const Study *study, Measure measure, size_t baseline,
                     uint64_t seed);

#endif
