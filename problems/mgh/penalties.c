/* The MGH problems in which one residual sums over all the variables, and the others are short. */
#include "common/common.h"

/* Penalty function I (MGH 23, and CUTE's PENALTY1):
 *   f = 1e-5 sum (x_i - 1)^2 + (sum x_i^2 - 1/4)^2 */
static double penalty1_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)m;
    static const KnownMinimum known[] = {{4, 2.249977501e-5}, {10, 7.087651467e-5}, {0}};
    return minimum_in_table(known, n);
}

VECTORISED static double penalty1_value(const Objective *objective, const double *x)
{
    double distance, length;
    SUM_OVER(distance, i, 0, objective->n, square(x[i] - 1));
    SUM_OVER(length, i, 0, objective->n, square(x[i]));
    objective->work[0] = length - 0.25;
    return 1e-5 * distance + square(length - 0.25);
}

VECTORISED static void penalty1_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double excess = objective->work[0];
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] = 2e-5 * (x[i] - 1) + 4 * excess * x[i];
}

#define PENALTY1                                                                      \
    .m = {.constant = 1, .per_variable = 1}, .work_size = work_1_number,              \
    .minimum = penalty1_minimum, .start = start_at_ordinals, .value = penalty1_value, \
    .gradient = penalty1_gradient

const Problem mgh_pen1 = {
    .name = "PEN1",
    .title = "Penalty I",
    .source = MGH_SOURCE(23),
    .n = {.default_n = 10, .least = 1},
    PENALTY1,
};

const Problem cute_penalty1 = {
    .name = "PENALTY1",
    .title = "Penalty I",
    .source = CUTE_SOURCE("Moré, Garbow and Hillstrom (1981)"),
    .n = {.default_n = 5000, .least = 1},
    PENALTY1,
};

/* Penalty function II (MGH 24, and CUTE's PENALTY2).
 * With e_i = exp(x_i/10) and y_i = exp(i/10) + exp((i-1)/10):
 *   f = (x_1 - 0.2)^2 + 1e-5 sum_{i>1} [(e_i + e_{i-1} - y_i)^2 + (e_i - exp(-1/10))^2]
 *       + (sum (n - i + 1) x_i^2 - 1)^2 */
enum { Y, E, PAIRS, LAST_RESIDUAL };

static const double exp_minus_tenth = 0.90483741803595957316;

static bool penalty2_prepare(Objective *objective, Arena *arena)
{
    (void)arena;
    double *y = work_vector(objective, Y);
    for (size_t i = 1; i < objective->n; i++)
        y[i] = real_exp(ordinal(i) / 10) + real_exp(ordinal(i - 1) / 10);
    return true;
}

static double penalty2_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)m;
    static const KnownMinimum known[] = {{4, 9.376293007e-6}, {10, 2.936605375e-4}, {0}};
    return minimum_in_table(known, n);
}

VECTORISED static double penalty2_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    const double *y = work_vector(objective, Y);
    double *e = work_vector(objective, E), *pair = work_vector(objective, PAIRS);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        e[i] = x[i] / 10;
    vector_exp(n, e, e);

    double small, weighted;
    SUM_IN_ORDER(small, i, 1, n,
                 square(pair[i] = e[i] + e[i - 1] - y[i]) + square(e[i] - exp_minus_tenth));
    SUM_IN_ORDER(weighted, i, 0, n, ordinal(n - 1 - i) * square(x[i]));
    *work_vector(objective, LAST_RESIDUAL) = weighted - 1;
    return square(x[0] - 0.2) + 1e-5 * small + square(weighted - 1);
}

VECTORISED static void penalty2_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double *e = work_vector(objective, E), *pair = work_vector(objective, PAIRS);
    const double last = *work_vector(objective, LAST_RESIDUAL);
    g[0] = 2 * (x[0] - 0.2) + 2e-6 * e[0] * pair[1] + 4 * last * ordinal(n - 1) * x[0];
    INDEPENDENT
    for (size_t i = 1; i < n; i++)
        g[i] = 2e-6 * e[i] * (pair[i] + pair[i + 1] + (e[i] - exp_minus_tenth)) +
               4 * last * ordinal(n - 1 - i) * x[i];
}

#define PENALTY2                                                                        \
    .m = {.per_variable = 2}, .work_size = work_4_vectors, .prepare = penalty2_prepare, \
    .minimum = penalty2_minimum, .start = start_at_halves, .value = penalty2_value,     \
    .gradient = penalty2_gradient

const Problem mgh_pen2 = {
    .name = "PEN2",
    .title = "Penalty II",
    .source = MGH_SOURCE(24),
    .n = {.default_n = 10, .least = 1},
    PENALTY2,
};

const Problem cute_penalty2 = {
    .name = "PENALTY2",
    .title = "Penalty II",
    .source = CUTE_SOURCE("Moré, Garbow and Hillstrom (1981)"),
    .n = {.default_n = 200, .least = 1},
    PENALTY2,
};

/* The variably dimensioned function (MGH 25, and CUTE's VARDIM). With s = sum i (x_i - 1):
 *   f = sum (x_i - 1)^2 + s^2 + s^4 */
static void vardim_start(const Objective *objective, double *x)
{
    for (size_t i = 0; i < objective->n; i++)
        x[i] = 1 - ordinal(i) / (double)objective->n;
}

VECTORISED static double vardim_value(const Objective *objective, const double *x)
{
    double distance, s;
    SUM_OVER(distance, i, 0, objective->n, square(x[i] - 1));
    SUM_OVER(s, i, 0, objective->n, ordinal(i) * (x[i] - 1));
    objective->work[0] = s;
    return distance + square(s) + fourth(s);
}

VECTORISED static void vardim_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double s = objective->work[0], slope = 2 * s + 4 * cube(s);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] = 2 * (x[i] - 1) + ordinal(i) * slope;
}

const Problem mgh_vardim = {
    .name = "VARDIM",
    .title = "Variably dimensioned",
    .source = MGH_SOURCE(25),
    .n = {.default_n = 10, .least = 1},
    .m = {.constant = 2, .per_variable = 1},
    .work_size = work_1_number,
    .minimum = minimum_zero,
    .start = vardim_start,
    .value = vardim_value,
    .gradient = vardim_gradient,
};
