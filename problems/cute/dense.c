/* The CUTE problems that take n^2 operations to evaluate. */
#include <string.h>

#include "common/common.h"

/* DECONVU: a trace t as the convolution of a signal s and a response c, both unknown.
 *   r_k = sum_{i=1..min(11,k)} s_i c_{k-i+1} - t_k,   k = 1..40
 * The variables are c_{-9} to c_40, then s_1 to s_11. The first ten do not affect f. */
enum { IDLE = 10, TRACE = 40, SIGNAL = 11 };

static const double trace[TRACE] = {
    0,      0,      0.0016, 0.0054, 0.0702,     0.1876, 0.332, 0.764, 0.932, 0.812,
    0.3464, 0.2064, 0.083,  0.034,  0.06179999, 1.2,    1.8,   2.4,   9,     2.4,
    1.801,  1.325,  0.0762, 0.2104, 0.268,      0.552,  0.996, 0.36,  0.24,  0.151,
    0.0248, 0.2432, 0.3602, 0.48,   1.8,        0.48,   0.36,  0.264, 0.006, 0.006};

static void deconvu_start(const Objective *objective, double *x)
{
    static const double signal[SIGNAL] = {0.01, 0.02, 0.4, 0.6, 0.8, 3, 0.8, 0.6, 0.44, 0.01, 0.01};
    fill(objective->n, x, 0);
    memcpy(x + IDLE + TRACE, signal, sizeof signal);
}

VECTORISED static double deconvu_value(const Objective *objective, const double *x)
{
    const double *c = x + IDLE, *s = c + TRACE;
    double *r = work_vector(objective, 0), f = 0;
    for (size_t k = 0; k < TRACE; k++)
        r[k] = -trace[k];
    for (size_t i = 0; i < SIGNAL; i++) {
        INDEPENDENT
        for (size_t k = i; k < TRACE; k++)
            r[k] += s[i] * c[k - i];
    }
    for (size_t k = 0; k < TRACE; k++)
        f += square(r[k]);
    return f;
}

VECTORISED static void deconvu_gradient(const Objective *objective, const double *x, double *g)
{
    const double *c = x + IDLE, *s = c + TRACE, *r = work_vector(objective, 0);
    fill(IDLE + TRACE, g, 0);
    for (size_t i = 0; i < SIGNAL; i++) {
        INDEPENDENT
        for (size_t k = i; k < TRACE; k++)
            g[IDLE + k - i] += 2 * r[k] * s[i];
        SUM_OVER(g[IDLE + TRACE + i], k, i, TRACE, 2 * r[k] * c[k - i]);
    }
}

const Problem cute_deconvu = {
    .name = "DECONVU",
    .title = "Deconvolution",
    .source = CUTE_SOURCE("Rasson (1996)"),
    .n = {.default_n = 61},
    .work_size = work_1_vector,
    .start = deconvu_start,
    .value = deconvu_value,
    .gradient = deconvu_gradient,
};

/* Quadratics in the Hilbert matrix, H_ij = 1/(i + j - 1):
 *   f = x'Hx/2 + D x'x,   D = 0 for HILBERTA and 5 for HILBERTB
 * H is dense, so the cost is O(n^2), but it has only 2n - 1 different entries to store. */
enum { GRADIENT, ENTRIES /* and the vector after it */ };

static bool hilbert_prepare(Objective *objective, Arena *arena)
{
    (void)arena;
    double *h = work_vector(objective, ENTRIES);
    for (size_t k = 0; k < 2 * objective->n - 1; k++)
        h[k] = 1 / (double)(k + 1);
    return true;
}

static void hilbert_start(const Objective *objective, double *x)
{
    fill(objective->n, x, -3);
}

VECTORISED static double hilbert_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    const double d = *(const double *)objective->problem->definition,
                 *h = work_vector(objective, ENTRIES);
    double *g = work_vector(objective, GRADIENT), twice;
    for (size_t i = 0; i < n; i++) {
        SUM_OVER(g[i], j, 0, n, h[i + j] * x[j]);
        g[i] += 2 * d * x[i];
    }
    SUM_OVER(twice, i, 0, n, x[i] * g[i]);
    return twice / 2;
}

static void hilbert_gradient(const Objective *objective, const double *x, double *g)
{
    (void)x;
    memcpy(g, work_vector(objective, GRADIENT), objective->n * sizeof *g);
}

#define HILBERT(D)                                                                    \
    .work_size = work_3_vectors, .prepare = hilbert_prepare, .minimum = minimum_zero, \
    .start = hilbert_start, .value = hilbert_value, .gradient = hilbert_gradient,     \
    .definition = &(const double)                                                     \
    {                                                                                 \
        D                                                                             \
    }

const Problem cute_hilberta = {
    .name = "HILBERTA",
    .title = "Hilbert quadratic",
    .source = CUTE_SOURCE("Schittkowski (1987)"),
    .n = {.default_n = 200, .least = 1},
    HILBERT(0),
};

const Problem cute_hilbertb = {
    .name = "HILBERTB",
    .title = "Hilbert quadratic, shifted",
    .source = CUTE_SOURCE("Buckley (1989)"),
    .n = {.default_n = 200, .least = 1},
    HILBERT(5),
};

/* MANCINO. With v_ij = sqrt(x_j^2 + i/j) and h(v) = v (sin^5 log v + cos^5 log v):
 *   r_i = 14 n x_i - (i - n/2)^3 + sum_{j != i} h(v_ij)
 * Each residual needs every variable, so the cost is O(n^2). */
enum { ROOTS, SINES, COSINES };

/* The sum of h(v_ij) over j < end, but not i. It leaves v and the sine and cosine of log v. */
static ALWAYS_INLINE double row_sum(const Objective *objective, const double *x, size_t i,
                                    size_t end)
{
    double *v = work_vector(objective, ROOTS), *s = work_vector(objective, SINES),
           *c = work_vector(objective, COSINES), sum;
    INDEPENDENT
    for (size_t j = 0; j < end; j++)
        v[j] = sqrt(square(x[j]) + ordinal(i) / ordinal(j));
    vector_log(end, v, s);
    vector_sincos(end, s, s, c);
    s[i] = c[i] = 0;
    SUM_IN_ORDER(sum, j, 0, end, v[j] * (fourth(s[j]) * s[j] + fourth(c[j]) * c[j]));
    return sum;
}

static double target(size_t n, size_t i)
{
    return cube(ordinal(i) - (double)n / 2);
}

/* CUTE's start sums h at x = 0 over j < i only: a slip in its file makes the other terms 0. */
static void mancino_start(const Objective *objective, double *x)
{
    const size_t n = objective->n;
    const double diagonal = 14 * (double)n;
    const double scale = -diagonal / (square(diagonal) - square(6 * (double)(n - 1)));
    fill(n, x, 0);
    for (size_t i = n; i-- > 0;)
        x[i] = scale * (row_sum(objective, x, i, i) + target(n, i));
}

/* g may be NULL. Row by row, so that no matrix is stored. */
VECTORISED static double mancino_both(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double *v = work_vector(objective, ROOTS), *s = work_vector(objective, SINES),
                 *c = work_vector(objective, COSINES), diagonal = 14 * (double)n;
    double f = 0;
    if (g)
        fill(n, g, 0);
    for (size_t i = 0; i < n; i++) {
        const double r = diagonal * x[i] - target(n, i) + row_sum(objective, x, i, n);
        f += square(r);
        if (!g)
            continue;
        INDEPENDENT
        for (size_t j = 0; j < n; j++) {
            const double slope =
                fourth(s[j]) * (s[j] + 5 * c[j]) + fourth(c[j]) * (c[j] - 5 * s[j]);
            g[j] += 2 * r * slope * x[j] / v[j];
        }
        g[i] += 2 * r * diagonal;
    }
    return f;
}

static double mancino_value(const Objective *objective, const double *x)
{
    return mancino_both(objective, x, NULL);
}

const Problem cute_mancino = {
    .name = "MANCINO",
    .title = "Mancino",
    .source = CUTE_SOURCE("Spedicato"),
    .n = {.default_n = 100, .least = 1},
    .work_size = work_3_vectors,
    .minimum = minimum_zero,
    .start = mancino_start,
    .value = mancino_value,
    .both = mancino_both,
};

/* SENSORS, the best angles for n sensors:
 *   f = -sum_i sum_j (sin x_i sin x_j sin(x_i - x_j))^2
 * With a = sin^2 x and b = sin x cos x, a term is (a_i b_j - a_j b_i)^2. By Lagrange's identity
 * f = -2 |a|^2 |e|^2, where e = b - t a is the part of b at right angles to a: a cost of O(n). */
enum { A, B };

typedef struct {
    double aa, ee, t;
} Projection;

static bool sensors_prepare(Objective *objective, Arena *arena)
{
    objective->data = arena_new(arena, Projection, 1);
    return true;
}

static void sensors_start(const Objective *objective, double *x)
{
    for (size_t i = 0; i < objective->n; i++)
        x[i] = ordinal(i) / (double)objective->n;
}

VECTORISED static double sensors_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    double *a = work_vector(objective, A), *b = work_vector(objective, B), aa, ab, ee;
    vector_sincos(n, x, a, b);
    INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        b[i] *= a[i];
        a[i] *= a[i];
    }
    SUM_IN_ORDER(aa, i, 0, n, square(a[i]));
    SUM_IN_ORDER(ab, i, 0, n, a[i] * b[i]);
    const double t = aa > 0 ? ab / aa : 0;
    SUM_IN_ORDER(ee, i, 0, n, square(b[i] - t * a[i]));
    *(Projection *)objective->data = (Projection){.aa = aa, .ee = ee, .t = t};
    return -2 * aa * ee;
}

/* a' = 2 b and b' = 1 - 2 a. */
VECTORISED static void sensors_gradient(const Objective *objective, const double *x, double *g)
{
    (void)x;
    const size_t n = objective->n;
    const double *a = work_vector(objective, A), *b = work_vector(objective, B);
    const Projection p = *(const Projection *)objective->data;
    INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        const double e = b[i] - p.t * a[i], e_slope = 1 - 2 * a[i] - 2 * p.t * b[i];
        g[i] = -4 * (2 * p.ee * a[i] * b[i] + p.aa * e * e_slope);
    }
}

const Problem cute_sensors = {
    .name = "SENSORS",
    .title = "Sensor placement",
    .source = CUTE_SOURCE("Zhang and Wang (1993)"),
    .n = {.default_n = 100, .least = 2},
    .work_size = work_2_vectors,
    .prepare = sensors_prepare,
    .start = sensors_start,
    .value = sensors_value,
    .gradient = sensors_gradient,
};
