/* An interval that holds acceptable steps, and the choice of the next trial in or beyond it. These
 * safeguards and their constants are our own, and come from no paper. */
#ifndef CORE_SEARCH_BRACKET_H
#define CORE_SEARCH_BRACKET_H

#include "core/search/line.h"

/* A retreat is the way back from a first trial that is too long by many powers of ten. A search's
 * own steps shrink by a bounded factor, and would use up its trials on the way. */
typedef struct {
    LinePoint origin;
    int patience; /* too-long trials allowed before the step is cut by powers of 2^8 */
    int misses;   /* the too-long trials so far */
    int leaps;    /* the cuts so far */
} Retreat;

/* Called after each trial, with the ends of the interval and the step that the search would try
 * next. Returns that step, or a better one. */
double retreat_step(Retreat *retreat, double low, double high, double step);

enum { BISECTION_TRIALS = 100 }; /* the default limit on the trials of a bisection */

typedef struct {
    LinePoint low;    /* a step that is too short, with its negative slope */
    LinePoint high;   /* one that is too long, perhaps without a slope; at infinity until found */
    LinePoint behind; /* the low end before this one */
    double widths[2]; /* at the last trial, and at the one before */
    Retreat retreat;
} Bracket;

Bracket bracket_open(const Line *line);

/* Makes a trial the low end if it is too short, and else the high end. */
void bracket_narrow(Bracket *bracket, LinePoint trial, bool too_short);

/* A step strictly between the ends, or NaN if there is none. */
double bracket_next(Bracket *bracket);
/* The same by doubling and then halving, with no model. */
double bracket_bisect(Bracket *bracket);

#endif
