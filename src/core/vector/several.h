/* Passes over several vectors u[0], ..., u[count - 1]. They give the bits that one pass for each
 * would. */
#ifndef CORE_VECTOR_SEVERAL_H
#define CORE_VECTOR_SEVERAL_H

#include "core/vector/kernels.h"

/* The most vectors in one pass: their sums, or their factors, fit in AVX2's registers. */
enum { GROUP = 6 };

/* Stands before a loop over a group, which must be unrolled for the loop around it to vectorise.
 * clang does that by itself, and would take the count for a factor. */
#ifdef __clang__
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll GROUP + 1")
#endif

/* Runs `statement` with SIZE a constant, so that loops up to it unroll. */
#define SIZE_CASE(constant, statement) \
    case constant: {                   \
        enum { SIZE = (constant) };    \
        statement;                     \
    } break;
#define FOR_GROUP_OF(count, statement) \
    switch (count) {                   \
        SIZE_CASE(1, statement)        \
        SIZE_CASE(2, statement)        \
        SIZE_CASE(3, statement)        \
        SIZE_CASE(4, statement)        \
        SIZE_CASE(5, statement)        \
        SIZE_CASE(GROUP, statement)    \
    }

/* products[j] = u[j].v */
void vectors_dot(size_t n, size_t count, double *const *u, const double *v, double *products);

/* kept d + a[0] u[0] + a[1] u[1] + ..., added in turn. If `kept` is 0, d may hold anything. */
typedef struct {
    size_t count;
    double *const *u;
    const double *a;
    double kept;
    /* Unless `trial` is NULL, it receives x + step d, of the new d. */
    const double *x;
    double step, *trial;
} LinearCombination;

/* d = t */
DirectionProducts vectors_combine(size_t n, LinearCombination t, const double *g, double *d);

#endif
