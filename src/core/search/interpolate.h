/* Models of phi through two points, in either order. Each gives NaN where it has no answer. */
#ifndef CORE_SEARCH_INTERPOLATE_H
#define CORE_SEARCH_INTERPOLATE_H

#include "core/search/line.h"

/* The minimiser of the parabola with a's value and slope, and b's value. */
double quadratic_minimiser(LinePoint a, LinePoint b);
/* The local minimiser of the cubic with both values and both slopes. */
double cubic_minimiser(LinePoint a, LinePoint b);
/* Where the straight line through the two slopes is zero. */
double secant_zero(LinePoint a, LinePoint b);

/* Whether two values of f are too close for their difference to be more than rounding. */
bool within_rounding(double f, double other);
/* The least value that is so close to f. */
double least_within_rounding(double f);

/* The nearest step in [low, high], or `otherwise` in place of a NaN. */
static inline double safeguarded(double step, double low, double high, double otherwise)
{
    if (step != step)
        return otherwise;
    return step < low ? low : step > high ? high : step;
}

#endif
