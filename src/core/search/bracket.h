/* An interval that holds acceptable steps, and the choice of the next trial in or beyond it. */
#ifndef CORE_SEARCH_BRACKET_H
#define CORE_SEARCH_BRACKET_H

#include "core/search/retreat.h"

enum { BISECTION_TRIALS = 100 }; /* the default limit */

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
