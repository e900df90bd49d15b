/* The passes over vectors that a solver makes. Sums have the order of core/vector/lanes.h, so every
 * kernel gives the bits of vector_dot, on every processor. No two arguments overlap, unless both
 * are only read. */
#ifndef CORE_VECTOR_KERNELS_H
#define CORE_VECTOR_KERNELS_H

#include <stdbool.h>
#include <stddef.h>

/* From this length on, a trial point is written past the cache, which could not hold it and would
 * first fetch what is about to be overwritten. The bits are those of the ordinary loops. */
enum { STREAMED_LENGTH = 1 << 22 };

double vector_dot(size_t n, const double *u, const double *v);

/* max |v_i|, or NaN if any v_i is. */
double vector_max_norm(size_t n, const double *v);
/* |v|, given vv = v.v. It makes passes of its own only if vv has overflowed or underflowed. */
double vector_two_norm(size_t n, const double *v, double vv);
/* Whether every |v_i| <= bound. The scan starts at *witness, and leaves there a component that
 * is beyond the bound: while a gradient shrinks slowly, the next answer then costs one comparison.
 */
bool vector_within(size_t n, const double *v, double bound, size_t *witness);
bool vectors_equal(size_t n, const double *u, const double *v);

/* out = x + step d */
void vector_step(size_t n, const double *x, double step, const double *d, double *out);
/* v = scale (v + a u), and returns w.v */
double vector_update(size_t n, double *v, double scale, double a, const double *u, const double *w);
/* The same for a v that is -g, but need not hold that yet. */
double vector_update_from(size_t n, double *v, const double *g, double scale, double a,
                          const double *u, const double *w);
/* s = step d and y = g - p */
void vector_secant_pair(size_t n, double step, const double *d, const double *g, const double *p,
                        double *s, double *y);

/* Inner products of a gradient g, the one before it p, the direction d and y = g - p. */
typedef struct {
    double gd, gg, gy, dy, yy, gp;
} Products;

enum { WANT_GY = 1, WANT_DY = 2, WANT_YY = 4, WANT_GP = 8 };

/* gd, gg and the wanted products in one pass. The others mean nothing. */
void vector_products(size_t n, const double *g, const double *p, const double *d, unsigned wanted,
                     Products *products);

/* d = -theta g + beta d + gamma (g - p), and unless `trial` is NULL, trial = x + step d.
 * With beta and gamma both 0, what d held does not matter. */
typedef struct {
    double theta, beta, gamma, step;
    const double *g, *p, *x;
    double *d, *trial;
} DirectionUpdate;

typedef struct {
    double gd, dd; /* of the new d */
} DirectionProducts;

DirectionProducts vector_next_direction(size_t n, const DirectionUpdate *update);

#endif
