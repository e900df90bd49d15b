/* Passes over several vectors u[0], ..., u[count - 1]. They give the bits that one pass for each
 * would. */
#ifndef CORE_VECTOR_SEVERAL_H
#define CORE_VECTOR_SEVERAL_H

#include "core/vector/kernels.h"

/* products[j] = u[j].v */
void vectors_dot(size_t n, size_t count, double *const *u, const double *v, double *products);

/* a[0] u[0] + a[1] u[1] + ..., added in turn to 0, or to what d held. */
typedef struct {
    size_t count; /* at least 1 */
    double *const *u;
    const double *a;
    bool adds; /* to what d held */
} LinearCombination;

/* d = t */
DirectionProducts vectors_combine(size_t n, LinearCombination t, const double *g, double *d);

#endif
