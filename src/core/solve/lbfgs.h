/* The limited-memory BFGS direction, and the pairs (s, y) that define its matrix H. */
#ifndef CORE_SOLVE_LBFGS_H
#define CORE_SOLVE_LBFGS_H

#include "core/solve/direction.h"

/* d = -H g, where H comes from the last `pairs` steps that had positive curvature. */
Direction lbfgs_direction(size_t pairs);

typedef struct {
    double *s, *y;
    double sy;
    double a; /* the first loop's coefficient */
} SecantPair;

typedef struct {
    SecantPair *ring;
    size_t capacity, count, newest;
    double scale; /* of the initial matrix: sy/yy of the newest pair */
} SecantPairs;

/* Takes 2 capacity vectors from the store. */
SecantPairs secant_pairs_open(VectorStore *store, size_t capacity);

/* Returns a new pair, whose s and y the caller fills in, or NULL if the step lacks
 * positive curvature. */
SecantPair *secant_pairs_add(SecantPairs *pairs, double sy, double yy);

/* Sets d = -H g, and returns g.d. Without a pair, H is the identity. */
double secant_pairs_direction(const SecantPairs *pairs, size_t n, const double *g, double *d);

#endif
