/* The latest pairs (s, y), and the product of their limited-memory BFGS matrix H with a vector. */
#ifndef CORE_SOLVE_SECANT_PAIRS_H
#define CORE_SOLVE_SECANT_PAIRS_H

#include "core/vector/storage.h"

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

/* A new pair, whose s and y the caller fills in; NULL if it lacks positive curvature. */
SecantPair *secant_pairs_add(SecantPairs *pairs, double sy, double yy);

/* d = -H g, and returns g.d. There must be a pair. */
double secant_pairs_direction(const SecantPairs *pairs, size_t n, const double *g, double *d);

#endif
