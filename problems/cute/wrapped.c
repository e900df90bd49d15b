/* The CUTE problems with scattered Hessians. */
#include <string.h>

#include "common/common.h"

/* Sums over indices that wrap around: term i has variable i, and for each of a few wraps the
 * variable (step i - back) mod n + 1. `count`, the number of wraps, should be a constant. */

typedef struct {
    size_t step, back;
} Wrap;

/* Lists the variables of each term in objective->data. False if memory is short. */
static inline bool wrapped_prepare(Objective *objective, Arena *arena, const Wrap *wraps,
                                   size_t count)
{
    const size_t n = objective->n;
    uint32_t *index = objective->data = arena_try_alloc(arena, n, count * sizeof *index);
    if (!index)
        return false;
    for (uint64_t i = 1; i <= n; i++) {
        for (size_t k = 0; k < count; k++)
            *index++ = (uint32_t)((wraps[k].step * i - wraps[k].back) % n);
    }
    return true;
}

/* out_i = the sum of v over the variables of term i. */
static ALWAYS_INLINE void wrapped_sums(const Objective *objective, size_t count, const double *v,
                                       double *out)
{
    const uint32_t *index = objective->data;
    for (size_t i = 0; i < objective->n; i++) {
        double sum = v[i];
        for (size_t k = 0; k < count; k++)
            sum += v[*index++];
        out[i] = sum;
    }
}

/* The transpose: out_j = the sum of v over the terms that have variable j. */
static ALWAYS_INLINE void wrapped_spread(const Objective *objective, size_t count, const double *v,
                                         double *out)
{
    const uint32_t *index = objective->data;
    memcpy(out, v, objective->n * sizeof *out);
    for (size_t i = 0; i < objective->n; i++) {
        const double share = v[i];
        for (size_t k = 0; k < count; k++)
            out[*index++] += share;
    }
}

/* Two non-convex functions, f = sum u_i^2 + 4 cos u_i with u_i = x_i + x_j + x_k:
 *   NONCVXUN  j = (2i - 1) mod n + 1,   k = (3i - 1) mod n + 1
 *   NONCVXU2  j = (3i - 2) mod n + 1,   k = (7i - 3) mod n + 1 */
enum { NONCVX_SUMS, SINES, NONCVX_COSINES };

enum { WRAPS = 2 };

static const Wrap noncvxun[WRAPS] = {{2, 1}, {3, 1}}, noncvxu2[WRAPS] = {{3, 2}, {7, 3}};

static bool noncvx_prepare(Objective *objective, Arena *arena)
{
    return wrapped_prepare(objective, arena, objective->problem->definition, WRAPS);
}

/* Equal variables put every term at the least value of u^2 + 4 cos u. */
static double noncvx_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)m;
    return 2.31680841978821 * (double)n;
}

VECTORISED static double noncvx_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    double *u = work_vector(objective, NONCVX_SUMS),
           *cosine = work_vector(objective, NONCVX_COSINES), f;
    wrapped_sums(objective, WRAPS, x, u);
    vector_sincos(n, u, work_vector(objective, SINES), cosine);
    SUM_IN_ORDER(f, i, 0, n, square(u[i]) + 4 * cosine[i]);
    return f;
}

VECTORISED static void noncvx_gradient(const Objective *objective, const double *x, double *g)
{
    (void)x;
    const size_t n = objective->n;
    const double *u = work_vector(objective, NONCVX_SUMS), *sine = work_vector(objective, SINES);
    double *slope = work_vector(objective, NONCVX_COSINES);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        slope[i] = 2 * u[i] - 4 * sine[i];
    wrapped_spread(objective, WRAPS, slope, g);
}

#define NONCVX(wraps)                                                                  \
    .work_size = work_3_vectors, .prepare = noncvx_prepare, .minimum = noncvx_minimum, \
    .start = start_at_ordinals, .value = noncvx_value, .gradient = noncvx_gradient,    \
    .definition = (wraps)

const Problem cute_noncvxun = {
    .name = "NONCVXUN",
    .title = "Non-convex, with wrapped indices",
    .source = CUTE_SOURCE("Gould"),
    .n = {.default_n = 500, .least = 1},
    NONCVX(noncvxun),
};

const Problem cute_noncvxu2 = {
    .name = "NONCVXU2",
    .title = "Non-convex, with other wrapped indices",
    .source = CUTE_SOURCE("Gould"),
    .n = {.default_n = 1000, .least = 1},
    NONCVX(noncvxu2),
};

/* Two sparse functions, with e(x) = sin x for SPARSINE and x^2/2 for SPARSQUR:
 *   f = sum i u_i^2 / 2,   u_i = the sum of e(x_j) over j = (k i - 1) mod n + 1
 *   for k = 1, 2, 3, 5, 7 and 11 */
enum { ELEMENTS, SPARSE_SUMS, SPARSE_COSINES };

static const Wrap wraps[] = {{2, 1}, {3, 1}, {5, 1}, {7, 1}, {11, 1}};

static bool sparse_prepare(Objective *objective, Arena *arena)
{
    return wrapped_prepare(objective, arena, wraps, COUNT_OF(wraps));
}

static ALWAYS_INLINE double combine_elements(const Objective *objective)
{
    double *u = work_vector(objective, SPARSE_SUMS), twice;
    wrapped_sums(objective, COUNT_OF(wraps), work_vector(objective, ELEMENTS), u);
    SUM_IN_ORDER(twice, i, 0, objective->n, ordinal(i) * square(u[i]));
    return twice / 2;
}

/* `slope` is e'(x). */
static ALWAYS_INLINE void chain_rule(const Objective *objective, const double *slope, double *g)
{
    const size_t n = objective->n;
    const double *u = work_vector(objective, SPARSE_SUMS);
    double *weighted = work_vector(objective, ELEMENTS);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        weighted[i] = ordinal(i) * u[i];
    wrapped_spread(objective, COUNT_OF(wraps), weighted, g);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] *= slope[i];
}

VECTORISED static double sparsine_value(const Objective *objective, const double *x)
{
    vector_sincos(objective->n, x, work_vector(objective, ELEMENTS),
                  work_vector(objective, SPARSE_COSINES));
    return combine_elements(objective);
}

VECTORISED static void sparsine_gradient(const Objective *objective, const double *x, double *g)
{
    (void)x;
    chain_rule(objective, work_vector(objective, SPARSE_COSINES), g);
}

VECTORISED static double sparsqur_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    double *e = work_vector(objective, ELEMENTS);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        e[i] = 0.5 * square(x[i]);
    return combine_elements(objective);
}

VECTORISED static void sparsqur_gradient(const Objective *objective, const double *x, double *g)
{
    chain_rule(objective, x, g);
}

const Problem cute_sparsine = {
    .name = "SPARSINE",
    .title = "Sparse sines",
    .source = CUTE_SOURCE("Gould"),
    .n = {.default_n = 1000, .least = 1},
    .work_size = work_3_vectors,
    .prepare = sparse_prepare,
    .minimum = minimum_zero,
    .start = start_at_halves,
    .value = sparsine_value,
    .gradient = sparsine_gradient,
};

const Problem cute_sparsqur = {
    .name = "SPARSQUR",
    .title = "Sparse quartic",
    .source = CUTE_SOURCE("Gould"),
    .n = {.default_n = 10000, .least = 1},
    .work_size = work_2_vectors,
    .prepare = sparse_prepare,
    .minimum = minimum_zero,
    .start = start_at_halves,
    .value = sparsqur_value,
    .gradient = sparsqur_gradient,
};
