/* How far a run has come: its counts, the stopping rules, and what the observer is told. */
#ifndef CORE_SOLVE_PROGRESS_H
#define CORE_SOLVE_PROGRESS_H

#include "core/problem/evaluator.h"
#include "core/solve/solve.h"

/* A point with its value and gradient, with gg = g.g. For equations g is F, and f is NaN. */
typedef struct {
    double f, gg;
    const double *x, *g;
    double ss;       /* the squared length of the step to it, for `stop` */
    bool infeasible; /* it lies outside the set of its equations, and so solves nothing */
} EvaluatedPoint;

typedef struct {
    const Task *task;
    Evaluator evaluator;
    Iterate iterate;    /* k, f and the last step are kept current; the rest only for an observer */
    double bound;       /* the bound on the gradient's norm, at the last point that was judged */
    double fixed_bound; /* the part of it that is the same at every point */
    double fprev, gnorm0; /* for the formulas; fprev is NaN at the start */
    size_t witness;       /* a component of the gradient that was beyond it */
    /* What counting = searches changes: ni is 1 once a search has given no step, and nf and ng are
     * the evaluations outside the searches that gave one. */
    struct {
        size_t ni, nf, ng;
    } outside;
    Status status; /* once the run has stopped */
} Progress;

void progress_reset(Progress *progress, const Task *task);

/* Keeps what the observer is to be told of the next step's direction, at a point with this g.g. */
static inline void progress_note_direction(Progress *progress, const NextDirection *next, double gg)
{
    Iterate *iterate = &progress->iterate;
    iterate->theta = next->by.theta;
    iterate->beta = next->by.beta;
    iterate->gamma = next->by.gamma;
    iterate->restarted = next->by.restart;
    iterate->descent = next->products.gd / gg;
}

/* Each takes in an iterate, and says whether the run goes on. */
bool progress_start(Progress *progress, EvaluatedPoint at);
bool progress_step(Progress *progress, EvaluatedPoint at);

double progress_norm(const Progress *progress, EvaluatedPoint at);
bool progress_solved(Progress *progress, EvaluatedPoint at);
/* The same for a point that would be the next iterate. */
bool progress_next_solved(Progress *progress, EvaluatedPoint at);

/* Stops the run with the status of the limit that halted the evaluator, or else with this one. */
void progress_fail(Progress *progress, Status status);

/* Returns the status and the counts; the rest is the caller's to fill in. */
Outcome progress_outcome(const Progress *progress);

#endif
