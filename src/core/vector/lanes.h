/* Loops that vectorise, and sums whose order is the same on every processor.
 *
 * CG turns a last-bit difference into a different table, so a sum runs in eight lanes, term i in
 * lane i mod 8, whatever the width of the machine's vectors. The lanes are added as a tree, and
 * then the terms left over, in turn. A sum of fewer than eight terms is thus the plain one. */
#ifndef CORE_VECTOR_LANES_H
#define CORE_VECTOR_LANES_H

#include <stddef.h>
#include <stdint.h> /* for __GLIBC__, which a header of the C library has to define first */

enum { LANES = 8 };

/* Compiles a static function for each vector width; the widest that the processor has runs. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(CGBENCH_PORTABLE)
#define VECTOR_DISPATCH 1
#else
#define VECTOR_DISPATCH 0
#endif

/* clang 14 exports the resolver of a static function, so the Makefile has it make names unique. */
#if VECTOR_DISPATCH
#define VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define VECTORISED
#endif

/* For what a VECTORISED function calls in its loops. */
#define ALWAYS_INLINE inline __attribute__((always_inline))

/* Stands before a loop whose iterations do not depend on each other. */
#define INDEPENDENT _Pragma("omp simd")

static ALWAYS_INLINE double lanes_total(const double lane[LANES])
{
    return ((lane[0] + lane[4]) + (lane[2] + lane[6])) +
           ((lane[1] + lane[5]) + (lane[3] + lane[7]));
}

/* total = the sum of `term` over first <= i < end. The term may also store, as into g[i], if no
 * other term reads or writes that place. */
/* NOLINTBEGIN(bugprone-macro-parentheses): i is a name being declared. */
#define SUM_OVER(total, i, first, end, term)              \
    do {                                                  \
        double lane_[LANES] = {0};                        \
        const size_t end_ = (end);                        \
        size_t block_ = (first);                          \
        for (; block_ + LANES <= end_; block_ += LANES) { \
            INDEPENDENT                                   \
            for (size_t k_ = 0; k_ < LANES; k_++) {       \
                const size_t i = block_ + k_;             \
                lane_[k_] += (term);                      \
            }                                             \
        }                                                 \
        double sum_ = lanes_total(lane_);                 \
        for (size_t i = block_; i < end_; i++)            \
            sum_ += (term);                               \
        (total) = sum_;                                   \
    } while (0)
/* NOLINTEND(bugprone-macro-parentheses) */

static ALWAYS_INLINE double square(double x)
{
    return x * x;
}

static ALWAYS_INLINE double cube(double x)
{
    return x * x * x;
}

#endif
