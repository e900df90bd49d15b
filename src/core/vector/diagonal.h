/* The passes of a method with a diagonal preconditioner h. What is stored is b = 1/h, the diagonal
 * that models the Hessian. Products with b or h are componentwise. */
#ifndef CORE_VECTOR_DIAGONAL_H
#define CORE_VECTOR_DIAGONAL_H

#include "core/vector/kernels.h"

/* How a preconditioner has changed the variables. A formula then speaks of sqrt(h) g,
 * sqrt(h) p and stretch d / sqrt(h), where g, p and d are the vectors in memory. */
typedef struct {
    const double *b; /* 1/h; NULL without a preconditioner */
    double stretch;
} Scaling;

/* A step s = alpha d, over which the gradient changes by y = g - p. */
typedef struct {
    double alpha;
    const double *d, *g, *p;
} StepVectors;

/* The lengths of a step's pair under the diagonal: y.(h y) and s.(b s). */
typedef struct {
    double yhy, sbs;
} PairLengths;

/* b becomes scale b - drop (b s)^2 + add y^2 where that is positive and finite, and else scale b.
 */
typedef struct {
    double scale, drop, add;
} DiagonalChange;

PairLengths diagonal_pair_lengths(size_t n, const double *b, StepVectors step);

/* Products of gradients taken with h, and d.d taken with b. */
typedef struct {
    double gg, pp, gp, gy, yy, dd;
} ScaledProducts;

/* Changes b, and takes the products under the new b. */
ScaledProducts diagonal_change(size_t n, double *b, DiagonalChange change, StepVectors step);

/* vector_next_direction with h g for g and h y for y. g.d and d.d are the plain products. */
DirectionProducts diagonal_next_direction(size_t n, const double *b, const DirectionUpdate *update);

/* The pairs of L-BFGS, newest first. */
typedef struct {
    size_t count;
    double *const *s, *const *y;
} PairVectors;

/* diagonal_pair_lengths, which also stores the step as pair 0 and sets sg[j] = s[j].g for j > 0. */
PairLengths diagonal_store_pair(size_t n, const double *b, StepVectors step, PairVectors pairs,
                                double *sg);

/* What lies between the two loops of L-BFGS. */
typedef struct {
    DiagonalChange change; /* by pair 0, whose vectors are read even if there are no pairs */
    bool uses_h;           /* if not, h is 1 below, although b is changed */
    const double *a, *g;
    double *r;  /* receives h (a[0] y[0] + a[1] y[1] + ... - g), under the new h */
    double *yr; /* receives each y[j].r */
} MiddlePass;

/* Changes b, and returns y.(h y) of pair 0 under the new h. */
double diagonal_middle_pass(size_t n, double *b, PairVectors pairs, const MiddlePass *pass);

#endif
