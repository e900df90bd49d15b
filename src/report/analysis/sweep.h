/* Sweeps: the methods that differ in one tag, such as HS2(rho=0.5) and HS2(rho=1). And tuning: the
 * best values of a sweep, and what they cost on the problems that did not choose them. */
#ifndef REPORT_ANALYSIS_SWEEP_H
#define REPORT_ANALYSIS_SWEEP_H

#include "report/analysis/assessment.h"

typedef struct {
    size_t method;
    const char *value;
    double position; /* the value, or its place among the sweep's words */
} SweepPoint;

/* Two or more methods that differ in the key alone. */
typedef struct {
    const char *label;       /* without the key: PRP(delta=0.01) */
    LIST(SweepPoint) points; /* by position */
} SweepLine;

typedef struct {
    const char *key;
    StringList words; /* the values in order of first mention; none if all are numbers */
    LIST(SweepLine) lines;
} Sweep;

typedef LIST(Sweep) SweepList;

/* A sweep for each key that varies. */
SweepList sweeps_find(Arena *arena, const RunTable *table);

/* The choice among methods that share a name and a search, and differ in other tags. */
typedef struct {
    size_t candidates;
    size_t best;     /* the method with the least score among them */
    size_t baseline; /* under the same search, if it ran so */
    Assessment of_best;
    /* Each problem is left out in turn, and run by the best on the others. */
    size_t folds, folds_with_best;
    Assessment held_out; /* of the left-out runs; needs at least two folds */
} Tuning;

typedef LIST(Tuning) Tunings;

Tunings tunings_find(Arena *arena, const Study *study, Measure measure, size_t baseline,
                     uint64_t seed);

#endif
