/* One search of approximate-wolfe-6, from its first trial on. Private to this folder. */
#ifndef CORE_SEARCH_APPROXIMATE6_INTERVAL_H
#define CORE_SEARCH_APPROXIMATE6_INTERVAL_H

#include "core/search/line.h"

/* The conditions on a step, which a run's searches hand on to each other. */
typedef struct {
    double delta, sigma;
    bool approximate; /* whether the approximate Wolfe conditions are on */
    double epsilon;   /* f may rise by epsilon |f|, */
    bool absolute;    /* or by epsilon itself */
    int enlargements; /* of epsilon */
    double tiny;      /* a value of f that is as good as 0 */
} StepTest;

bool step_passes(const StepTest *test, LinePoint origin, LinePoint point);

typedef struct {
    double step;
    bool interpolated; /* no other trial is ever accepted */
} TrialStep;

typedef enum { INTERVAL_ACCEPTED, INTERVAL_FAILED, INTERVAL_UNBOUNDED } IntervalEnd;

typedef struct {
    IntervalEnd end;
    LinePoint last;    /* the last trial */
    bool interpolated; /* whether it was */
    bool at_once;      /* the first trial was accepted */
} IntervalResult;

/* `cubics`: whether f changes enough for its values to be interpolated. `trials` bounds the
 * growths, the trials that narrow, and each run of retreats from a value that is not finite. */
IntervalResult interval_search(StepTest *test, Line *line, TrialStep first, bool cubics,
                               int trials);

#endif
