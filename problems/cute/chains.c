/* The CUTE problems whose terms each join two neighbouring variables. */
#include "common/chain.h"

/* Rosenbrock's function chained in three ways. With v_i = x_{i+1} - x_i^2, and sums over i < n:
 *   FLETCHCR  f = sum 100 v_i^2 + (x_i - 1)^2
 *   GENROSE   f = 1 + sum 100 v_i^2 + (x_{i+1} - 1)^2
 *   EXTROSNB  f = (x_1 - 1)^2 + sum 100 v_i^2 */
static ALWAYS_INLINE Link valley(double a, double b)
{
    const double v = b - a * a;
    return (Link){100 * square(v), -2 * a * (200 * v), 200 * v};
}

static ALWAYS_INLINE Link fletchcr(double a, double b)
{
    const Link v = valley(a, b);
    return (Link){v.f + square(a - 1), v.left + 2 * (a - 1), v.right};
}

static ALWAYS_INLINE Link genrose(double a, double b)
{
    const Link v = valley(a, b);
    return (Link){v.f + square(b - 1), v.left, v.right + 2 * (b - 1)};
}

DEFINE_CHAIN(fletchcr, 0, fletchcr(x[i], x[i + 1]))
DEFINE_CHAIN(genrose, 1, genrose(x[i], x[i + 1]))
DEFINE_ANCHORED_CHAIN(extrosnb, valley(x[i], x[i + 1]))

const Problem cute_fletchcr = {
    .name = "FLETCHCR",
    .title = "Chained Rosenbrock",
    .source = CUTE_SOURCE("Fletcher"),
    .n = {.default_n = 1000, .least = 2},
    .minimum = minimum_zero,
    .start = start_at_zeros,
    CHAIN_FUNCTIONS(fletchcr),
};

const Problem cute_genrose = {
    .name = "GENROSE",
    .title = "Generalised Rosenbrock",
    .source = CUTE_SOURCE("Nash (1984)"),
    .n = {.default_n = 500, .least = 2},
    .minimum = minimum_one,
    .start = start_on_grid,
    CHAIN_FUNCTIONS(genrose),
};

const Problem cute_extrosnb = {
    .name = "EXTROSNB",
    .title = "Extended Rosenbrock, not separable",
    .source = CUTE_SOURCE("Toint (1983)"),
    .n = {.default_n = 50, .least = 1},
    .minimum = minimum_zero,
    .start = start_at_minus_ones,
    CHAIN_FUNCTIONS(extrosnb),
};

/* COSINE:
 *   f = sum_{i<n} cos(x_i^2 - x_{i+1}/2) */
enum { COSINE_SINES, COSINE_COSINES };

static double cosine_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)m;
    return 1 - (double)n;
}

VECTORISED static double cosine_value(const Objective *objective, const double *x)
{
    const size_t terms = objective->n - 1;
    double *sine = work_vector(objective, COSINE_SINES),
           *cosine = work_vector(objective, COSINE_COSINES), f;
    INDEPENDENT
    for (size_t i = 0; i < terms; i++)
        sine[i] = square(x[i]) - 0.5 * x[i + 1];
    vector_sincos(terms, sine, sine, cosine);
    SUM_IN_ORDER(f, i, 0, terms, cosine[i]);
    return f;
}

VECTORISED static void cosine_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double *sine = work_vector(objective, COSINE_SINES);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] = 0.5 * before(sine, i, 1) - 2 * x[i] * sine[i];
}

const Problem cute_cosine = {
    .name = "COSINE",
    .title = "Chained cosine",
    .source = CUTE_SOURCE("Gould"),
    .n = {.default_n = 1000, .least = 2},
    .work_size = work_2_vectors,
    .minimum = cosine_minimum,
    .start = start_at_ones,
    .value = cosine_value,
    .gradient = cosine_gradient,
};

/* DIXON3DQ, a tridiagonal quadratic in which nothing ties x_1 to x_2:
 *   f = (x_1 - 1)^2 + sum_{1<i<n} (x_i - x_{i+1})^2 + (x_n - 1)^2 */
static ALWAYS_INLINE Link dixon3dq_term(double a, double b)
{
    return (Link){square(a - b), 2 * (a - b), -2 * (a - b)};
}

VECTORISED static double dixon3dq_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    double f;
    SUM_OVER(f, i, 1, n - 1, dixon3dq_term(x[i], x[i + 1]).f);
    return square(x[0] - 1) + f + square(x[n - 1] - 1);
}

VECTORISED static double dixon3dq_both(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    double f;
    g[0] = 2 * (x[0] - 1);
    CHAIN_BOTH(f, g + 1, n - 1, i, dixon3dq_term(x[i + 1], x[i + 2]));
    g[n - 1] += 2 * (x[n - 1] - 1);
    return square(x[0] - 1) + f + square(x[n - 1] - 1);
}

const Problem cute_dixon3dq = {
    .name = "DIXON3DQ",
    .title = "Dixon's tridiagonal quadratic",
    .source = CUTE_SOURCE("Buckley (1989)"),
    .n = {.default_n = 1000, .least = 2},
    .minimum = minimum_zero,
    .start = start_at_minus_ones,
    .value = dixon3dq_value,
    .both = dixon3dq_both,
};

/* EDENSCH:
 *   f = 16 + sum_{i<n} (x_i - 2)^4 + (x_i x_{i+1} - 2 x_{i+1})^2 + (x_{i+1} + 1)^2 */
static void edensch_start(const Objective *objective, double *x)
{
    fill(objective->n, x, 8);
}

static ALWAYS_INLINE Link edensch_term(double a, double b)
{
    const double u = a - 2, r = u * b;
    return (Link){fourth(u) + square(r) + square(b + 1), 4 * cube(u) + 2 * r * b,
                  2 * r * u + 2 * (b + 1)};
}

DEFINE_CHAIN(edensch, 16, edensch_term(x[i], x[i + 1]))

const Problem cute_edensch = {
    .name = "EDENSCH",
    .title = "Extended Dennis and Schnabel",
    .source = CUTE_SOURCE("Li"),
    .n = {.default_n = 5000, .least = 2},
    .start = edensch_start,
    CHAIN_FUNCTIONS(edensch),
};

/* ENGVAL1:
 *   f = sum_{i<n} (x_i^2 + x_{i+1}^2)^2 - 4 x_i + 3 */
static ALWAYS_INLINE Link engval1_term(double a, double b)
{
    const double q = a * a + b * b;
    return (Link){square(q) + (3 - 4 * a), 4 * q * a - 4, 4 * q * b};
}

DEFINE_CHAIN(engval1, 0, engval1_term(x[i], x[i + 1]))

const Problem cute_engval1 = {
    .name = "ENGVAL1",
    .title = "Chained Engvall",
    .source = CUTE_SOURCE("Toint (1983)"),
    .n = {.default_n = 10000, .least = 2},
    .start = start_at_twos,
    CHAIN_FUNCTIONS(engval1),
};

/* FLETCBV2, Fletcher's boundary value problem. With h = 1/(n + 1):
 *   f = (x_1^2 + sum_{i<n} (x_i - x_{i+1})^2 + x_n^2)/2 - x_n - h^2 sum (2 x_i + cos x_i) */
enum { FLETCBV2_SINES, FLETCBV2_COSINES };

static void fletcbv2_start(const Objective *objective, double *x)
{
    const double h = 1 / ordinal(objective->n);
    for (size_t i = 0; i < objective->n; i++)
        x[i] = ordinal(i) * h;
}

static ALWAYS_INLINE Link spring(double a, double b)
{
    return (Link){square(a - b) / 2, a - b, b - a};
}

VECTORISED static double fletcbv2_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    const double h = 1 / ordinal(n);
    double *cosine = work_vector(objective, FLETCBV2_COSINES), springs, load;
    vector_sincos(n, x, work_vector(objective, FLETCBV2_SINES), cosine);
    SUM_IN_ORDER(springs, i, 0, n - 1, spring(x[i], x[i + 1]).f);
    SUM_IN_ORDER(load, i, 0, n, 2 * x[i] + cosine[i]);
    return (square(x[0]) / 2 + springs - h * h * load) + (square(x[n - 1]) / 2 - x[n - 1]);
}

VECTORISED static void fletcbv2_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double h = 1 / ordinal(n), *sine = work_vector(objective, FLETCBV2_SINES);
    CHAIN_GRADIENT(g, n, i, spring(x[i], x[i + 1]));
    g[0] += x[0];
    g[n - 1] += x[n - 1] - 1;
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] += h * h * (sine[i] - 2);
}

const Problem cute_fletcbv2 = {
    .name = "FLETCBV2",
    .title = "Fletcher's boundary value problem",
    .source = CUTE_SOURCE("Fletcher"),
    .n = {.default_n = 1000, .least = 1},
    .work_size = work_2_vectors,
    .start = fletcbv2_start,
    .value = fletcbv2_value,
    .gradient = fletcbv2_gradient,
};

/* FREUROTH, the function of Freudenstein and Roth, chained. For each (a, b) = (x_i, x_{i+1}):
 *   (a - 13 + ((5 - b) b - 2) b)^2 + (a - 29 + ((b + 1) b - 14) b)^2 */
static double freuroth_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)m;
    return n == 2 ? 0 : (double)NAN;
}

static void freuroth_start(const Objective *objective, double *x)
{
    fill(objective->n, x, 0);
    x[0] = 0.5;
    x[1] = -2;
}

static ALWAYS_INLINE Link freuroth_term(double a, double b)
{
    const double r = a - 13 + ((5 - b) * b - 2) * b, s = a - 29 + ((b + 1) * b - 14) * b;
    return (Link){square(r) + square(s), 2 * (r + s),
                  2 * (r * ((10 - 3 * b) * b - 2) + s * ((3 * b + 2) * b - 14))};
}

DEFINE_CHAIN(freuroth, 0, freuroth_term(x[i], x[i + 1]))

const Problem cute_freuroth = {
    .name = "FREUROTH",
    .title = "Chained Freudenstein and Roth",
    .source = CUTE_SOURCE("Moré, Garbow and Hillstrom (1981)"),
    .n = {.default_n = 1000, .least = 2},
    .minimum = freuroth_minimum,
    .start = freuroth_start,
    CHAIN_FUNCTIONS(freuroth),
};

/* GENHUMPS, a bowl covered with humps:
 *   f = sum_{i<n} (sin(20 x_i) sin(20 x_{i+1}))^2 + 0.05 (x_i^2 + x_{i+1}^2) */
enum { GENHUMPS_SINES, GENHUMPS_COSINES };

static void genhumps_start(const Objective *objective, double *x)
{
    fill(objective->n, x, -506.2);
    x[0] = -506;
}

static ALWAYS_INLINE Link genhumps_term(const double *x, const double *sine, const double *cosine)
{
    const double hump = sine[0] * sine[1];
    return (Link){
        .f = square(hump) + 0.05 * (square(x[0]) + square(x[1])),
        .left = 40 * hump * cosine[0] * sine[1] + 0.1 * x[0],
        .right = 40 * hump * sine[0] * cosine[1] + 0.1 * x[1],
    };
}

VECTORISED static double genhumps_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    double *sine = work_vector(objective, GENHUMPS_SINES),
           *cosine = work_vector(objective, GENHUMPS_COSINES), f;
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        sine[i] = 20 * x[i];
    vector_sincos(n, sine, sine, cosine);
    SUM_IN_ORDER(f, i, 0, n - 1, genhumps_term(x + i, sine + i, cosine + i).f);
    return f;
}

VECTORISED static void genhumps_gradient(const Objective *objective, const double *x, double *g)
{
    const double *sine = work_vector(objective, GENHUMPS_SINES),
                 *cosine = work_vector(objective, GENHUMPS_COSINES);
    CHAIN_GRADIENT(g, objective->n, i, genhumps_term(x + i, sine + i, cosine + i));
}

const Problem cute_genhumps = {
    .name = "GENHUMPS",
    .title = "Generalised humps",
    .source = CUTE_SOURCE("Toint (1997)"),
    .n = {.default_n = 1000, .least = 2},
    .work_size = work_2_vectors,
    .minimum = minimum_zero,
    .start = genhumps_start,
    .value = genhumps_value,
    .gradient = genhumps_gradient,
};

/* TRIDIA, a tridiagonal quadratic:
 *   f = (x_1 - 1)^2 + sum_{i>1} i (2 x_i - x_{i-1})^2 */
static ALWAYS_INLINE Link tridia_term(double weight, double a, double b)
{
    const double r = 2 * b - a, weighted = weight * r;
    return (Link){weighted * r, -2 * weighted, 4 * weighted};
}

DEFINE_ANCHORED_CHAIN(tridia, tridia_term(ordinal(i + 1), x[i], x[i + 1]))

const Problem cute_tridia = {
    .name = "TRIDIA",
    .title = "Tridiagonal quadratic",
    .source = CUTE_SOURCE("Toint (1983)"),
    .n = {.default_n = 5000, .least = 1},
    .minimum = minimum_zero,
    .start = start_at_ones,
    CHAIN_FUNCTIONS(tridia),
};
