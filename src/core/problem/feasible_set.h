/* The closed convex set in which a solution of equations must lie: lower <= x <= upper, and
 * sum(x) <= sum_max. A bound that is infinite is no bound. */
#ifndef CORE_PROBLEM_FEASIBLE_SET_H
#define CORE_PROBLEM_FEASIBLE_SET_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#include "core/base/error.h"

typedef struct {
    double all;         /* the bound of every component */
    const double *each; /* unless NULL, a bound for each component, which replaces `all` */
} Bound;

static inline double bound_at(Bound bound, size_t i)
{
    return bound.each ? bound.each[i] : bound.all;
}

typedef struct {
    Bound lower, upper;
    double sum_max;
} FeasibleSet;

#define WHOLE_SPACE ((FeasibleSet){{-INFINITY, NULL}, {INFINITY, NULL}, INFINITY})

/* Refuses a set that is empty, or has a bound that is NaN. `owner` names the problem. */
bool feasible_set_check(const FeasibleSet *set, size_t n, const char *owner, Place place,
                        Error *error);

bool feasible_set_contains(const FeasibleSet *set, size_t n, const double *x);

/* Moves x to the nearest point of the set, in O(n) operations and with no memory of its own. The
 * set contains the result exactly. A NaN stays as it is. */
void feasible_set_project(const FeasibleSet *set, size_t n, double *x);

#endif
