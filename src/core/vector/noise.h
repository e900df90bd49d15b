/* Seeded errors the size of rounding, which stand for the arithmetic of some other program.
 *
 * An error is a function of the seed and of the value that it is put on. So, as in a real program,
 * one point always gives one f and one gradient. A zero stays 0, and an infinity stays infinite. */
#ifndef CORE_VECTOR_NOISE_H
#define CORE_VECTOR_NOISE_H

#include <stdint.h>

#include "core/vector/kernels.h"

typedef struct {
    uint64_t seed;
    double of_sums;       /* the greatest relative error in f and in an inner product */
    bool breaks_symmetry; /* whether equal components of a gradient get different errors */
} Noise;

/* Draws one program's arithmetic for a problem of n variables. */
Noise noise_make(uint64_t seed, size_t n);

/* A sum of n terms, such as f or an inner product, with its error. */
double noise_on_sum(const Noise *noise, double sum);
void noise_on_products(const Noise *noise, Products *products);

/* Changes each component by a relative error of at most DBL_EPSILON. */
void noise_on_gradient(const Noise *noise, size_t n, double *g);

#endif
