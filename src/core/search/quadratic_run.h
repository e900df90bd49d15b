/* How many steps in a row f has behaved as a quadratic does (Dai and Kou, 2013). */
#ifndef CORE_SEARCH_QUADRATIC_RUN_H
#define CORE_SEARCH_QUADRATIC_RUN_H

#include <math.h>

#include "core/search/line.h"

/* Starts as {0}. */
typedef struct {
    double Q, C; /* C is a running mean of |f|, in which the past decays by 0.7 */
    size_t q;    /* the length of the run, which a restart ends */
} QuadraticRun;

/* Call before each step, with the current f. The 0.7 is CG_DESCENT's Qdecay. */
static inline void quadratic_run_begin(QuadraticRun *run, double f, bool restarted)
{
    run->Q = 0.7 * run->Q + 1;
    run->C += (fabs(f) - run->C) / run->Q;
    if (restarted)
        run->q = 0;
}

/* Call after each step. On a quadratic the trapezium rule is exact: the change in f is t/2. The
 * 1e-12 is CG_DESCENT's qeps. */
static inline void quadratic_run_end(QuadraticRun *run, LinePoint from, LinePoint to,
                                     double accuracy)
{
    const double t = to.step * (from.slope + to.slope);
    const bool negligible = fabs(t) <= 1e-12 * (run->C < 1 ? run->C : 1);
    run->q = negligible || fabs(2 * (to.f - from.f) / t - 1) <= accuracy ? run->q + 1 : 0;
}

/* The run that CG_DESCENT 6 takes as proof of a quadratic: min(n, 6) steps, each to 1e-8. Its
 * parameters are qrestart and qrule. */
enum { QUADRATIC_STEPS = 6 };
#define QUADRATIC_ACCURACY 1e-8

#endif
