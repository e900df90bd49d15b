/* What every built-in problem is written with.
 *
 * The formula above a problem's code counts from 1, as its source does; the code counts
 * from 0. */
#ifndef COMMON_COMMON_H
#define COMMON_COMMON_H

#include <math.h>

#include "core/problem/problem.h"
#include "core/vector/elementary.h"
#include "core/vector/lanes.h"

#define MGH_SOURCE(number) "Moré, Garbow and Hillstrom (1981), problem " #number
#define CUTE_SOURCE(origin) "CUTE, from " origin

/* i + 1: the formula's index. AVX2 cannot convert 64-bit integers, but adding i to the bits of
 * 2^52 gives the double 2^52 + i. */
static ALWAYS_INLINE double ordinal(size_t i)
{
    const union {
        uint64_t bits;
        double value;
    } shifted = {.bits = 0x4330000000000000U + i};
    return shifted.value - (0x1p52 - 1);
}

static ALWAYS_INLINE double fourth(double x)
{
    return square(square(x));
}

/* SUM_OVER from left to right, which is CUTEst's order and so brings its rounding. The CUTE
 * problems whose terms call elementary functions use it, since beside those the slower sum costs
 * little. */
/* NOLINTBEGIN(bugprone-macro-parentheses): i is a name being declared. */
#define SUM_IN_ORDER(total, i, first, end, term)              \
    do {                                                      \
        double sum_ = 0;                                      \
        for (size_t i = (first), end_ = (end); i < end_; i++) \
            sum_ += (term);                                   \
        (total) = sum_;                                       \
    } while (0)

/* Two of SUM_OVER in one pass, after `statement` for each i. */
#define TWO_SUMS_OVER(total, other_total, i, first, end, term, other_term, statement) \
    do {                                                                              \
        double lane_[LANES] = {0}, other_lane_[LANES] = {0};                          \
        const size_t end_ = (end);                                                    \
        size_t block_ = (first);                                                      \
        for (; block_ + LANES <= end_; block_ += LANES) {                             \
            INDEPENDENT                                                               \
            for (size_t k_ = 0; k_ < LANES; k_++) {                                   \
                const size_t i = block_ + k_;                                         \
                lane_[k_] += (term);                                                  \
                other_lane_[k_] += (other_term);                                      \
                statement;                                                            \
            }                                                                         \
        }                                                                             \
        (total) = lanes_total(lane_);                                                 \
        (other_total) = lanes_total(other_lane_);                                     \
        for (size_t i = block_; i < end_; i++) {                                      \
            (total) += (term);                                                        \
            (other_total) += (other_term);                                            \
            statement;                                                                \
        }                                                                             \
    } while (0)
/* NOLINTEND(bugprone-macro-parentheses) */

/* The work space as vectors of length n with MARGIN zeros before and after each. Terms that fall
 * off either end of a band are thus zero, and a loop needs no special cases. */
enum { MARGIN = LANES };

static inline size_t whole_lanes(size_t n)
{
    return (n + LANES - 1) / LANES * LANES;
}

static inline size_t work_for_vectors(size_t count, size_t n)
{
    return MARGIN + count * (whole_lanes(n) + MARGIN);
}

static inline double *work_vector(const Objective *objective, size_t which)
{
    return objective->work + work_for_vectors(which, objective->n);
}

/* v[i - back], which may lie in the margin. */
static ALWAYS_INLINE double before(const double *v, size_t i, size_t back)
{
    return (v - back)[i];
}

/* For Problem.work_size. */
size_t work_1_number(size_t n, size_t m);
size_t work_1_vector(size_t n, size_t m);
size_t work_2_vectors(size_t n, size_t m);
size_t work_3_vectors(size_t n, size_t m);
size_t work_4_vectors(size_t n, size_t m);

/* For Problem.minimum. */
double minimum_zero(const Problem *problem, size_t n, size_t m);
double minimum_one(const Problem *problem, size_t n, size_t m);

/* A table of these ends with a row of zeros. */
typedef struct {
    size_t n;
    double f;
} KnownMinimum;

/* NaN if the table lacks n. */
double minimum_in_table(const KnownMinimum *table, size_t n);

/* For Problem.start. */
void start_at_zeros(const Objective *objective, double *x);
void start_at_halves(const Objective *objective, double *x);
void start_at_ones(const Objective *objective, double *x);
void start_at_minus_ones(const Objective *objective, double *x);
void start_at_twos(const Objective *objective, double *x);
void start_at_ordinals(const Objective *objective, double *x); /* x_i = i */
void start_on_grid(const Objective *objective, double *x);     /* x_i = i / (n + 1) */

void fill(size_t n, double *x, double value);
/* Fills x with copies of a pattern. */
void repeat(size_t n, double *x, const double *pattern, size_t length);

#endif
