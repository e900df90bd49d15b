/* The CUTE problems in which the first or the last variable is in every term. */
#include "common/common.h"

/* ARWHEAD, whose Hessian is an arrowhead:
 *   f = sum_{i<n} (x_i^2 + x_n^2)^2 - 4 x_i + 3 */
VECTORISED static double arwhead_value(const Objective *objective, const double *x)
{
    const size_t last = objective->n - 1;
    const double head = square(x[last]);
    double f;
    SUM_OVER(f, i, 0, last, square(square(x[i]) + head) + (3 - 4 * x[i]));
    return f;
}

VECTORISED static double arwhead_both(const Objective *objective, const double *x, double *g)
{
    const size_t last = objective->n - 1;
    const double head = square(x[last]);
    double f, total;
    TWO_SUMS_OVER(f, total, i, 0, last, square(square(x[i]) + head) + (3 - 4 * x[i]),
                  square(x[i]) + head, g[i] = 4 * (square(x[i]) + head) * x[i] - 4);
    g[last] = 4 * total * x[last];
    return f;
}

const Problem cute_arwhead = {
    .name = "ARWHEAD",
    .title = "Arrowhead quartic",
    .source = CUTE_SOURCE("Conn, Gould, Lescrenier and Toint"),
    .n = {.default_n = 1000, .least = 2},
    .minimum = minimum_zero,
    .start = start_at_ones,
    .value = arwhead_value,
    .both = arwhead_both,
};

/* BDQRTIC, a quartic with a banded Hessian:
 *   f = sum_{i<=n-4} (3 - 4 x_i)^2 + q_i^2
 *   q_i = x_i^2 + 2 x_{i+1}^2 + 3 x_{i+2}^2 + 4 x_{i+3}^2 + 5 x_n^2 */
static ALWAYS_INLINE double band(const double *x)
{
    return square(x[0]) + 2 * square(x[1]) + 3 * square(x[2]) + 4 * square(x[3]);
}

VECTORISED static double bdqrtic_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    const double head = 5 * square(x[n - 1]);
    double *q = work_vector(objective, 0), f;
    SUM_OVER(f, i, 0, n - 4, square(3 - 4 * x[i]) + square(q[i] = band(x + i) + head));
    return f;
}

static ALWAYS_INLINE double band_slope(const double *x, const double *q, size_t i)
{
    return 4 * x[i] * (4 * before(q, i, 3) + 3 * before(q, i, 2) + 2 * before(q, i, 1) + q[i]);
}

VECTORISED static void bdqrtic_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double *q = work_vector(objective, 0);
    INDEPENDENT
    for (size_t i = 0; i < n - 4; i++)
        g[i] = band_slope(x, q, i) - 8 * (3 - 4 * x[i]);
    for (size_t i = n - 4; i < n - 1; i++)
        g[i] = band_slope(x, q, i);
    double total;
    SUM_OVER(total, i, 0, n - 4, q[i]);
    g[n - 1] = 20 * x[n - 1] * total;
}

const Problem cute_bdqrtic = {
    .name = "BDQRTIC",
    .title = "Banded quartic",
    .source = CUTE_SOURCE("Conn, Gould, Lescrenier and Toint"),
    .n = {.default_n = 1000, .least = 5},
    .work_size = work_1_vector,
    .start = start_at_ones,
    .value = bdqrtic_value,
    .gradient = bdqrtic_gradient,
};

/* EG2, an example from the LANCELOT manual, where n = 1000:
 *   f = sum_{i<n} sin(x_1 + x_i^2 - 1) + sin(x_n^2)/2 */
enum { EG2_SINES, EG2_COSINES };

/* Every sine can be -1 at once. */
static double eg2_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)m;
    return 0.5 - (double)n;
}

VECTORISED static double eg2_value(const Objective *objective, const double *x)
{
    const size_t last = objective->n - 1;
    double *sine = work_vector(objective, EG2_SINES), f;
    INDEPENDENT
    for (size_t i = 0; i < last; i++)
        sine[i] = x[0] - 1 + square(x[i]);
    sine[last] = square(x[last]);
    vector_sincos(last + 1, sine, sine, work_vector(objective, EG2_COSINES));
    SUM_IN_ORDER(f, i, 0, last, sine[i]);
    return f + 0.5 * sine[last];
}

VECTORISED static void eg2_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t last = objective->n - 1;
    const double *cosine = work_vector(objective, EG2_COSINES);
    INDEPENDENT
    for (size_t i = 0; i < last; i++)
        g[i] = 2 * x[i] * cosine[i];
    g[last] = x[last] * cosine[last];
    double total;
    SUM_IN_ORDER(total, i, 0, last, cosine[i]);
    g[0] += total;
}

const Problem cute_eg2 = {
    .name = "EG2",
    .title = "Sum of sines",
    .source = CUTE_SOURCE("Conn, Gould and Toint (1992)"),
    .n = {.default_n = 1000, .least = 2},
    .work_size = work_2_vectors,
    .minimum = eg2_minimum,
    .start = start_at_zeros,
    .value = eg2_value,
    .gradient = eg2_gradient,
};

/* LIARWHD:
 *   f = sum 4 (x_i^2 - x_1)^2 + (x_i - 1)^2 */
static void liarwhd_start(const Objective *objective, double *x)
{
    fill(objective->n, x, 4);
}

VECTORISED static double liarwhd_value(const Objective *objective, const double *x)
{
    const double head = x[0];
    double f;
    SUM_OVER(f, i, 0, objective->n, 4 * square(square(x[i]) - head) + square(x[i] - 1));
    return f;
}

VECTORISED static double liarwhd_both(const Objective *objective, const double *x, double *g)
{
    const double head = x[0];
    double f, total;
    TWO_SUMS_OVER(f, total, i, 0, objective->n, 4 * square(square(x[i]) - head) + square(x[i] - 1),
                  square(x[i]) - head, g[i] = 16 * (square(x[i]) - head) * x[i] + 2 * (x[i] - 1));
    g[0] -= 8 * total;
    return f;
}

const Problem cute_liarwhd = {
    .name = "LIARWHD",
    .title = "Li's arrowhead",
    .source = CUTE_SOURCE("Li"),
    .n = {.default_n = 5000, .least = 1},
    .minimum = minimum_zero,
    .start = liarwhd_start,
    .value = liarwhd_value,
    .both = liarwhd_both,
};

/* NONDIA, in which x_n does not affect f:
 *   f = (x_1 - 1)^2 + sum_{i<n} 100 (x_1 - x_i^2)^2 */
VECTORISED static double nondia_value(const Objective *objective, const double *x)
{
    const double head = x[0];
    double valleys;
    SUM_OVER(valleys, i, 0, objective->n - 1, square(head - square(x[i])));
    return square(head - 1) + 100 * valleys;
}

VECTORISED static double nondia_both(const Objective *objective, const double *x, double *g)
{
    const size_t last = objective->n - 1;
    const double head = x[0];
    double valleys, total;
    TWO_SUMS_OVER(valleys, total, i, 0, last, square(head - square(x[i])), head - square(x[i]),
                  g[i] = -400 * (head - square(x[i])) * x[i]);
    g[last] = 0;
    g[0] += 2 * (head - 1) + 200 * total;
    return square(head - 1) + 100 * valleys;
}

const Problem cute_nondia = {
    .name = "NONDIA",
    .title = "Shanno's non-diagonal Rosenbrock",
    .source = CUTE_SOURCE("Shanno (1978)"),
    .n = {.default_n = 5000, .least = 1},
    .minimum = minimum_zero,
    .start = start_at_minus_ones,
    .value = nondia_value,
    .both = nondia_both,
};

/* NONDQUAR, whose Hessian is singular at the solution:
 *   f = sum_{i<=n-2} (x_i + x_{i+1} + x_n)^4 + (x_1 - x_2)^2 + (x_{n-1} - x_n)^2 */
static void nondquar_start(const Objective *objective, double *x)
{
    repeat(objective->n, x, (const double[]){1, -1}, 2);
}

VECTORISED static double nondquar_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    const double tail = x[n - 1];
    double f;
    SUM_OVER(f, i, 0, n - 2, fourth(x[i] + x[i + 1] + tail));
    return f + square(x[0] - x[1]) + square(x[n - 2] - tail);
}

VECTORISED static void nondquar_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double tail = x[n - 1];
    double *cubes = work_vector(objective, 0), total;
    SUM_OVER(total, i, 0, n - 2, cubes[i] = cube(x[i] + x[i + 1] + tail));
    INDEPENDENT
    for (size_t i = 0; i < n - 1; i++)
        g[i] = 4 * (before(cubes, i, 1) + cubes[i]);
    g[n - 1] = 4 * total - 2 * (x[n - 2] - tail);
    g[n - 2] += 2 * (x[n - 2] - tail);
    g[0] += 2 * (x[0] - x[1]);
    g[1] -= 2 * (x[0] - x[1]);
}

const Problem cute_nondquar = {
    .name = "NONDQUAR",
    .title = "Non-diagonal quartic",
    .source = CUTE_SOURCE("Conn, Gould, Lescrenier and Toint"),
    .n = {.default_n = 1000, .least = 2},
    .work_size = work_1_vector,
    .minimum = minimum_zero,
    .start = nondquar_start,
    .value = nondquar_value,
    .gradient = nondquar_gradient,
};

/* SINQUAD, in the version that leaves its middle terms unsquared (SINQUAD2 is the corrected one):
 *   f = (x_1 - 1)^4 + sum_{1<i<n} (x_i^2 - x_1^2 + sin(x_i - x_n)) + (x_n^2 - x_1^2)^2 */
enum { SINQUAD_SINES, SINQUAD_COSINES };

static void sinquad_start(const Objective *objective, double *x)
{
    fill(objective->n, x, 0.1);
}

VECTORISED static double sinquad_value(const Objective *objective, const double *x)
{
    const size_t last = objective->n - 1;
    const double head = square(x[0]), tail = x[last];
    double *sine = work_vector(objective, SINQUAD_SINES), middle;
    INDEPENDENT
    for (size_t i = 0; i < last; i++)
        sine[i] = x[i] - tail;
    vector_sincos(last, sine, sine, work_vector(objective, SINQUAD_COSINES));
    SUM_IN_ORDER(middle, i, 1, last, square(x[i]) - head + sine[i]);
    return fourth(x[0] - 1) + middle + square(square(tail) - head);
}

VECTORISED static void sinquad_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t last = objective->n - 1;
    const double *cosine = work_vector(objective, SINQUAD_COSINES),
                 ends = square(x[last]) - square(x[0]);
    g[0] = 4 * cube(x[0] - 1) - 2 * x[0] * (double)(last - 1) - 4 * ends * x[0];
    INDEPENDENT
    for (size_t i = 1; i < last; i++)
        g[i] = 2 * x[i] + cosine[i];
    double total;
    SUM_IN_ORDER(total, i, 1, last, cosine[i]);
    g[last] = 4 * ends * x[last] - total;
}

const Problem cute_sinquad = {
    .name = "SINQUAD",
    .title = "Sines and squares",
    .source = CUTE_SOURCE("Gould"),
    .n = {.default_n = 500, .least = 2},
    .work_size = work_2_vectors,
    .start = sinquad_start,
    .value = sinquad_value,
    .gradient = sinquad_gradient,
};

/* TQUARTIC:
 *   f = (x_1 - 1)^2 + sum_{i>1} (x_1^2 - x_i^2)^2 */
static void tquartic_start(const Objective *objective, double *x)
{
    fill(objective->n, x, 0.1);
}

VECTORISED static double tquartic_value(const Objective *objective, const double *x)
{
    const double head = square(x[0]);
    double f;
    SUM_OVER(f, i, 1, objective->n, square(head - square(x[i])));
    return square(x[0] - 1) + f;
}

VECTORISED static double tquartic_both(const Objective *objective, const double *x, double *g)
{
    const double head = square(x[0]);
    double f, total;
    TWO_SUMS_OVER(f, total, i, 1, objective->n, square(head - square(x[i])), head - square(x[i]),
                  g[i] = -4 * (head - square(x[i])) * x[i]);
    g[0] = 2 * (x[0] - 1) + 4 * total * x[0];
    return square(x[0] - 1) + f;
}

const Problem cute_tquartic = {
    .name = "TQUARTIC",
    .title = "Toint's quartic",
    .source = CUTE_SOURCE("Toint"),
    .n = {.default_n = 5000, .least = 1},
    .minimum = minimum_zero,
    .start = tquartic_start,
    .value = tquartic_value,
    .both = tquartic_both,
};
