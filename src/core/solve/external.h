/* The way in for a solver that runs a loop of its own.
 *
 * It evaluates through an ExternalRun, which counts. It may report each step, which applies the
 * stopping rules; otherwise it stops by its own, within the limits on evaluations and time. It
 * leaves its answer in x. Nothing that it claims of that is believed: the answer is evaluated
 * afresh, uncounted, and that alone decides whether the run is solved. */
#ifndef CORE_SOLVE_EXTERNAL_H
#define CORE_SOLVE_EXTERNAL_H

#include "core/solve/progress.h"

struct ExternalRun {
    const Task *task;
    size_t n;
    Progress progress;
    double *x; /* the start on entry, and the answer on return */
    double *g;
    double *asked_x;            /* for the adapter of a solver in another process */
    double *best_x, best_f;     /* of the start and the reported steps */
    double *last_x;             /* the iterate before, if `stop` needs it; else NULL */
    double *lowest_x, lowest_f; /* of the points that it has evaluated before any step */
    double claimed_ni; /* its own count of iterations, used if it reports no step; or NaN */
    size_t idle;       /* evaluations since the last step */
    bool stopped;
};

Method external_method(ExternalSolver solver, uint64_t fingerprint);

/* f, the gradient or both: one of f and g may be NULL. Once the run has stopped or reached a
 * limit, it counts nothing, gives NaN and returns false. */
bool external_evaluate(ExternalRun *run, const double *x, double *f, double *g);

/* Notes a value that an adapter has computed without external_evaluate. */
void external_note_value(ExternalRun *run, const double *x, double f);

/* Call this before each evaluation. It says whether there have been so many without a step that no
 * limit on steps would ever end the run, and the solver must be stopped. */
bool external_is_stuck(ExternalRun *run);

/* Counts a step to x, where the solver has f and g. False means that it must return now. */
bool external_step(ExternalRun *run, const double *x, double f, const double *g);

#endif
