/* The passes over memory that a direction's formulas need once they leave the span of g, p and d,
 * or take a max norm. A vector is given by its factors on the basis of core/formula/vectors.h, in
 * which s has been written as alpha d wherever it is that. */
#ifndef CORE_SOLVE_BASIS_H
#define CORE_SOLVE_BASIS_H

#include "core/formula/vectors.h"
#include "core/solve/direction.h"

typedef struct {
    size_t n, older;
    const double *g, *p, *d, *s;
    /* What `prev` recalls in this iteration, and what it will in the next. */
    double *recalled[MAX_OLDER], *kept[MAX_OLDER];
} Basis;

/* Takes two vectors from the store for each older one. */
Basis basis_open(VectorStore *store, size_t older);
void basis_reset(Basis *basis);

/* Takes in a step. The functions below then speak of its vectors. */
void basis_advance(Basis *basis, const LastStep *step);

/* The product of any basis vector u with s or an older one v. */
double basis_product(const Basis *basis, size_t u, size_t v);
double basis_max_norm(const Basis *basis, const double *factors);
/* `out` may be d. */
void basis_combine(const Basis *basis, const double *factors, double *out);
/* Sets the older vector at this place for the next iteration; to 0 if a factor is not finite. */
void basis_keep(Basis *basis, size_t place, const double *factors);

#endif
