/* The way in for a solver that runs a loop of its own.
 *
 * It evaluates through an ExternalRun, which counts, and reports each step, which applies the
 * stopping rules. It leaves its answer in x. Nothing that it claims is believed: the
 * answer is evaluated afresh, uncounted, and that alone decides whether the run is solved. */
#ifndef CORE_SOLVE_EXTERNAL_H
#define CORE_SOLVE_EXTERNAL_H

#include "core/solve/progress.h"

struct ExternalRun {
    const Task *task;
    size_t n;
    Progress progress;
    double *x; /* the start on entry, and the answer on return */
    double *g;
    double *asked_x;        /* for the adapter of a solver in another process */
    double *best_x, best_f; /* of the start and the reported steps */
    double *last_x;         /* the iterate before, if `stop` needs it; else NULL */
    bool stopped;
};

Method external_method(ExternalSolver solver, uint64_t fingerprint);

/* f, the gradient or both: one of f and g may be NULL. Once the run has stopped or reached a
 * limit, it counts nothing, gives NaN and returns false. */
bool external_evaluate(ExternalRun *run, const double *x, double *f, double *g);

/* Evaluations without a step, beyond which no limit on steps would ever end the run. The part in n
 * leaves room for a solver that takes differences. */
static inline size_t external_most_idle(const ExternalRun *run)
{
    return 100000 + 10 * run->n;
}

/* Counts a step to x, where the solver has f and g. False means that it must return now. */
bool external_step(ExternalRun *run, const double *x, double f, const double *g);

#endif
