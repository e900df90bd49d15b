/* The way back from a first trial that is too long by many powers of ten. A search's own steps
 * shrink by a bounded factor, and would use up its trials on the way. */
#ifndef CORE_SEARCH_RETREAT_H
#define CORE_SEARCH_RETREAT_H

#include "core/search/line.h"

typedef struct {
    LinePoint origin;
    int patience; /* how many trials in a row may be too long before it steps in */
    int misses;   /* how many have been */
    int leaps;    /* how often it has stepped in */
} Retreat;

/* Called after each trial, with the ends of the interval and the step that the search would try
 * next. Returns that step, or a better one. */
double retreat_step(Retreat *retreat, double low, double high, double step);

#endif
