/* Looks for a counterexample to a claim of sufficient descent, g.d <= -c |g|^2. */
#ifndef EXPERIMENT_EXPLAIN_DESCENT_CLAIM_H
#define EXPERIMENT_EXPLAIN_DESCENT_CLAIM_H

#include "experiment/explain/small_step.h"

/* The value of c, from a formula in the method's parameters and its search's. */
bool descent_constant(const Definition *formula, const Definitions *method_values,
                      const Search *search, double *c, Error *error);

typedef enum { CLAIM_NOT_REFUTED, CLAIM_REFUTED, CLAIM_NOT_TESTED } ClaimOutcome;

typedef struct {
    double c;
    ClaimOutcome outcome;
    const char *obstacle; /* why it was not tested, as a clause */
    size_t tried;         /* the steps that met the conditions */
    double ratio;   /* g.d / |g|^2: of the counterexample, or else the largest that was found */
    SmallStep step; /* the counterexample, in numbers of few digits */
    Coefficients by;
    double next[SMALL_N];
} ClaimTest;

/* Tries steps that the search accepts, along a d that met the claim itself. A counterexample
 * breaks the claim by far more than rounding can. */
ClaimTest descent_claim_test(Arena *arena, const Direction *direction, const Search *search,
                             double c, uint64_t seed);

#endif
