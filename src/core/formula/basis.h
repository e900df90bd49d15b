/* The passes over memory that formulas need once they leave the span of g, p and d, or take a max
 * norm. A vector is given by its factors on the basis of core/formula/vectors.h, in which s has
 * been written as alpha d wherever it is that. */
#ifndef CORE_FORMULA_BASIS_H
#define CORE_FORMULA_BASIS_H

#include "core/formula/vectors.h"
#include "core/vector/diagonal.h"

typedef struct {
    size_t n;
    size_t count;                     /* no basis vector from this one on has a factor */
    const double *vectors[MAX_BASIS]; /* y is never in memory */
    Scaling scaling; /* applies to combinations, which are then of g, p, d and y alone */
} Basis;

/* The product of any basis vector u with a vector v that is in memory. */
double basis_product(const Basis *basis, size_t u, size_t v);
/* The product of two combinations. Each is formed first, so a difference keeps its digits. */
double basis_dot(const Basis *basis, const double *factors, const double *other_factors);
double basis_max_norm(const Basis *basis, const double *factors);
/* `out` may be one of the basis vectors. */
void basis_combine(const Basis *basis, const double *factors, double *out);

#endif
