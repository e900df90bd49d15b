/* The CUTE problems that are made of one sum, with one variable in each term. */
#include "common/common.h"

/* Two diagonal quadratics, f = sum lambda_i x_i^2 / 2.
 *   DQDRTIC   f = sum_{i<=n-2} x_i^2 + 100 x_{i+1}^2 + 100 x_{i+2}^2
 *   TESTQUAD  floor(n/4) of the lambda_i are evenly spaced over each of [1, 10],
 *             [499995, 500005] and [999990, 1e6], and the rest over [1, 1e6] */
static bool dqdrtic_prepare(Objective *objective, Arena *arena)
{
    (void)arena;
    double *lambda = work_vector(objective, 0);
    for (size_t i = 0; i + 2 < objective->n; i++) {
        lambda[i] += 2;
        lambda[i + 1] += 200;
        lambda[i + 2] += 200;
    }
    return true;
}

static void dqdrtic_start(const Objective *objective, double *x)
{
    fill(objective->n, x, 3);
}

static void space_evenly(size_t count, double *lambda, double low, double high)
{
    const double step = count > 1 ? (high - low) / (double)(count - 1) : 0;
    for (size_t i = 0; i < count; i++)
        lambda[i] = low + (double)i * step;
}

static bool testquad_prepare(Objective *objective, Arena *arena)
{
    (void)arena;
    const size_t cluster = objective->n / 4;
    double *lambda = work_vector(objective, 0);
    space_evenly(cluster, lambda, 1, 10);
    space_evenly(cluster, lambda + cluster, 499995, 500005);
    space_evenly(cluster, lambda + 2 * cluster, 999990, 1e6);
    space_evenly(objective->n - 3 * cluster, lambda + 3 * cluster, 1, 1e6);
    return true;
}

VECTORISED static double diagonal_value(const Objective *objective, const double *x)
{
    const double *lambda = work_vector(objective, 0);
    double twice;
    SUM_OVER(twice, i, 0, objective->n, lambda[i] * square(x[i]));
    return twice / 2;
}

/* Returns twice the term. */
static ALWAYS_INLINE double diagonal_term(double lambda, double x, double *slope)
{
    *slope = lambda * x;
    return lambda * square(x);
}

VECTORISED static double diagonal_both(const Objective *objective, const double *x, double *g)
{
    const double *lambda = work_vector(objective, 0);
    double twice;
    SUM_OVER(twice, i, 0, objective->n, diagonal_term(lambda[i], x[i], &g[i]));
    return twice / 2;
}

const Problem cute_dqdrtic = {
    .name = "DQDRTIC",
    .title = "Diagonal quadratic",
    .source = CUTE_SOURCE("Toint (1983)"),
    .n = {.default_n = 1000, .least = 3},
    .work_size = work_1_vector,
    .prepare = dqdrtic_prepare,
    .minimum = minimum_zero,
    .start = dqdrtic_start,
    .value = diagonal_value,
    .both = diagonal_both,
};

const Problem cute_testquad = {
    .name = "TESTQUAD",
    .title = "Diagonal quadratic with clustered eigenvalues",
    .source = CUTE_SOURCE("Gould"),
    .n = {.default_n = 5000, .least = 1},
    .work_size = work_1_vector,
    .prepare = testquad_prepare,
    .minimum = minimum_zero,
    .start = start_at_ones,
    .value = diagonal_value,
    .both = diagonal_both,
};

/* POWER, Oren's power function:
 *   f = (sum i x_i^2)^2 */
VECTORISED static double power_value(const Objective *objective, const double *x)
{
    SUM_OVER(objective->work[0], i, 0, objective->n, ordinal(i) * square(x[i]));
    return square(objective->work[0]);
}

VECTORISED static void power_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double sum = objective->work[0];
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] = 4 * sum * (ordinal(i) * x[i]);
}

const Problem cute_power = {
    .name = "POWER",
    .title = "Oren's power function",
    .source = CUTE_SOURCE("Oren (1974)"),
    .n = {.default_n = 1000, .least = 1},
    .work_size = work_1_number,
    .minimum = minimum_zero,
    .start = start_at_ones,
    .value = power_value,
    .gradient = power_gradient,
};

/* QUARTC and DQRTIC, which are one function:
 *   f = sum (x_i - i)^4 */
VECTORISED static double quartc_value(const Objective *objective, const double *x)
{
    double f;
    SUM_OVER(f, i, 0, objective->n, fourth(x[i] - ordinal(i)));
    return f;
}

static ALWAYS_INLINE double quartc_term(double r, double *slope)
{
    *slope = 4 * cube(r);
    return fourth(r);
}

VECTORISED static double quartc_both(const Objective *objective, const double *x, double *g)
{
    double f;
    SUM_OVER(f, i, 0, objective->n, quartc_term(x[i] - ordinal(i), &g[i]));
    return f;
}

const Problem cute_quartc = {
    .name = "QUARTC",
    .title = "Diagonal quartic",
    .source = CUTE_SOURCE("Buckley (1989)"),
    .n = {.default_n = 5000, .least = 1},
    .minimum = minimum_zero,
    .start = start_at_twos,
    .value = quartc_value,
    .both = quartc_both,
};

const Problem cute_dqrtic = {
    .name = "DQRTIC",
    .title = "Diagonal quartic",
    .source = CUTE_SOURCE("Buckley (1989)"),
    .n = {.default_n = 5000, .least = 1},
    .minimum = minimum_zero,
    .start = start_at_twos,
    .value = quartc_value,
    .both = quartc_both,
};
