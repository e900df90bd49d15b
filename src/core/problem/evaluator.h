/* The counting evaluator: every method reaches its problem through one.
 *
 * Counts go by what is asked for. A gradient alone counts in NG only, even if the problem has to
 * compute f on the way to it. */
#ifndef CORE_PROBLEM_EVALUATOR_H
#define CORE_PROBLEM_EVALUATOR_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

#include "core/problem/problem.h"

typedef enum { HALT_NONE, HALT_EVALUATIONS, HALT_TIME, HALT_ORDERED } Halt;

typedef enum { ASK_VALUE = 1, ASK_GRADIENT = 2, ASK_BOTH = 3 } EvaluationRequest;

typedef struct {
    const Objective *objective;
    size_t limit;                             /* of nf + ng; 0 for none */
    const volatile sig_atomic_t *out_of_time; /* or NULL */
    size_t nf, ng;
    Halt halt; /* once set, every request is refused */
} Evaluator;

/* What has been computed at the point that was evaluated last. Starts as {0} at a new point. */
typedef struct {
    unsigned parts; /* the bits of an EvaluationRequest */
    double f;
} Computed;

/* Counts a request, or refuses it, uncounted, because a limit has been reached. */
static inline bool evaluator_count(Evaluator *evaluator, EvaluationRequest request)
{
    const size_t nf = evaluator->nf + (request & ASK_VALUE ? 1 : 0);
    const size_t ng = evaluator->ng + (request & ASK_GRADIENT ? 1 : 0);
    if (evaluator->halt)
        return false;
    if (evaluator->limit && nf + ng > evaluator->limit) {
        evaluator->halt = HALT_EVALUATIONS;
    } else if (evaluator->out_of_time && *evaluator->out_of_time) {
        evaluator->halt = HALT_TIME;
    } else {
        evaluator->nf = nf;
        evaluator->ng = ng;
    }
    return !evaluator->halt;
}

/* Computes whatever a counted request still lacks at x. */
void evaluator_compute(const Evaluator *evaluator, EvaluationRequest request, const double *x,
                       double *g, Computed *computed);

/* Counts and computes f, the gradient or both: one of f and g may be NULL. After a refusal they
 * are NaN, and the answer is false. For equations g is F, which counts in NF. */
bool evaluator_evaluate(Evaluator *evaluator, const double *x, double *f, double *g);

#endif
