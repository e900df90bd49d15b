/* The CUTE problems whose terms each join three or more neighbouring variables. */
#include <string.h>

#include "common/band.h"

/* BRYBND, after Broyden's banded function. With j from i - 5 to i - 1 and within 1..n:
 *   r_i = 2 x_i + 5 x_i^3 - sum_j (x_j + x_j^2) - (x_{i+1} + x_{i+1}^2)   for i <= 5 and i >= n - 1
 *   r_i = 2 x_i + 5 x_i^2 - sum_j (x_j + x_j^3) - (x_{i+1} + x_{i+1}^2)   between them
 * Unlike MGH's BAND it has no constant, and its middle rows swap the square and the cube. */
/* The residuals of end rows and of middle rows are kept apart, each 0 in the other's rows. */
enum { QUADRATICS, CUBICS, END_ROWS, MIDDLE_ROWS };

static ALWAYS_INLINE double end_residual(const double *x, const double *quadratic, size_t i)
{
    return 2 * x[i] + 5 * cube(x[i]) - (five_before(quadratic, i) + quadratic[i + 1]);
}

VECTORISED static double brybnd_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    double *quadratic = work_vector(objective, QUADRATICS), *cubic = work_vector(objective, CUBICS);
    double *end = work_vector(objective, END_ROWS), *middle = work_vector(objective, MIDDLE_ROWS);
    INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        quadratic[i] = x[i] + square(x[i]);
        cubic[i] = x[i] + cube(x[i]);
    }
    double f;
    SUM_OVER(f, i, 5, n - 2,
             square(middle[i] =
                        2 * x[i] + 5 * square(x[i]) - (five_before(cubic, i) + quadratic[i + 1])));
    for (size_t i = 0; i < 5; i++)
        f += square(end[i] = end_residual(x, quadratic, i));
    for (size_t i = n - 2; i < n; i++)
        f += square(end[i] = end_residual(x, quadratic, i));
    return f;
}

VECTORISED static void brybnd_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double *end = work_vector(objective, END_ROWS),
                 *middle = work_vector(objective, MIDDLE_ROWS);
    INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        const double own = (2 + 15 * square(x[i])) * end[i] + (2 + 10 * x[i]) * middle[i];
        const double as_quadratic = before(end, i, 1) + before(middle, i, 1) + five_after(end, i);
        g[i] = 2 * (own - (1 + 2 * x[i]) * as_quadratic -
                    (1 + 3 * square(x[i])) * five_after(middle, i));
    }
}

const Problem cute_brybnd = {
    .name = "BRYBND",
    .title = "Broyden banded, altered",
    .source = CUTE_SOURCE("Moré, Garbow and Hillstrom (1981)"),
    .n = {.default_n = 1000, .least = 7},
    .work_size = work_4_vectors,
    .minimum = minimum_zero,
    .start = start_at_ones,
    .value = brybnd_value,
    .gradient = brybnd_gradient,
};

/* CRAGGLVY, the function of Cragg and Levy on blocks (a, b, c, d) that overlap by two:
 *   (exp a - b)^4 + 100 (b - c)^6 + (tan(c - d) + c - d)^4 + a^8 + (d - 1)^2 */
enum { EXPONENTIALS, TANGENTS };

typedef struct {
    double f;
    double a, b, c, d; /* its slopes */
} CragglvyTerm;

static double cragglvy_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)m;
    return n == 4 ? 0 : (double)NAN;
}

static void cragglvy_start(const Objective *objective, double *x)
{
    fill(objective->n, x, 2);
    x[0] = 1;
}

static ALWAYS_INLINE CragglvyTerm block(const double *x, const double *e, const double *t, size_t k)
{
    const double a = x[2 * k], b = x[2 * k + 1], c = x[2 * k + 2], d = x[2 * k + 3];
    const double u = e[k] - b, v = b - c, w = t[k] + (c - d);
    const double du = 4 * cube(u), dv = 600 * fourth(v) * v, dw = 4 * cube(w) * (2 + square(t[k]));
    return (CragglvyTerm){
        .f = fourth(u) + 100 * square(cube(v)) + fourth(w) + square(fourth(a)) + square(d - 1),
        .a = du * e[k] + 8 * fourth(a) * cube(a),
        .b = dv - du,
        .c = dw - dv,
        .d = 2 * (d - 1) - dw,
    };
}

VECTORISED static double cragglvy_value(const Objective *objective, const double *x)
{
    const size_t blocks = objective->n / 2 - 1;
    double *e = work_vector(objective, EXPONENTIALS), *t = work_vector(objective, TANGENTS), f;
    INDEPENDENT
    for (size_t k = 0; k < blocks; k++) {
        e[k] = x[2 * k];
        t[k] = x[2 * k + 2] - x[2 * k + 3];
    }
    vector_exp(blocks, e, e);
    vector_tan(blocks, t, t);
    SUM_IN_ORDER(f, k, 0, blocks, block(x, e, t, k).f);
    return f;
}

VECTORISED static void cragglvy_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t blocks = objective->n / 2 - 1;
    const double *e = work_vector(objective, EXPONENTIALS), *t = work_vector(objective, TANGENTS);
    g[0] = block(x, e, t, 0).a;
    g[1] = block(x, e, t, 0).b;
    INDEPENDENT
    for (size_t k = 1; k < blocks; k++) {
        g[2 * k] = block(x, e, t, k - 1).c + block(x, e, t, k).a;
        g[2 * k + 1] = block(x, e, t, k - 1).d + block(x, e, t, k).b;
    }
    g[2 * blocks] = block(x, e, t, blocks - 1).c;
    g[2 * blocks + 1] = block(x, e, t, blocks - 1).d;
}

const Problem cute_cragglvy = {
    .name = "CRAGGLVY",
    .title = "Chained Cragg and Levy",
    .source = CUTE_SOURCE("Toint (1983)"),
    .n = {.default_n = 2000, .least = 4, .multiple = 2},
    .work_size = work_2_vectors,
    .minimum = cragglvy_minimum,
    .start = cragglvy_start,
    .value = cragglvy_value,
    .gradient = cragglvy_gradient,
};

/* CURLY10, CURLY20 and CURLY30, for K = 10, 20 and 30:
 *   f = sum q_i (q_i (q_i^2 - 20) - 0.1),   q_i = x_i + ... + x_{min(i+K, n)} */
enum { WIDEST = 30 };

/* The work space. `padded` has WIDEST zeros on each side. */
typedef struct {
    double *q, *fives, *padded;
} CurlyWorkspace;

static size_t curly_work_size(size_t n, size_t m)
{
    (void)m;
    return work_for_vectors(3, n + 2 * (size_t)WIDEST);
}

static CurlyWorkspace work_of(const Objective *objective)
{
    const size_t length = objective->n + 2 * (size_t)WIDEST;
    return (CurlyWorkspace){
        .q = objective->work + work_for_vectors(0, length),
        .fives = objective->work + work_for_vectors(1, length),
        .padded = objective->work + work_for_vectors(2, length) + WIDEST,
    };
}

/* Any q comes from some x, so every term can be at the least value of the quartic. */
static double curly_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)m;
    return -100.316290241331 * (double)n;
}

static void curly_start(const Objective *objective, double *x)
{
    for (size_t i = 0; i < objective->n; i++)
        x[i] = ordinal(i) / ordinal(objective->n) * 0.0001;
}

static ALWAYS_INLINE double ten_after(const double *fives, size_t i)
{
    return fives[i] + fives[i + 5];
}

/* out_i = v_i + ... + v_{i+K}, from sums of five. A running sum would pile up rounding errors. */
VECTORISED static void sum_windows(const Objective *objective, const double *v, double *out)
{
    const size_t n = objective->n, width = *(const size_t *)objective->problem->definition;
    double *fives = work_of(objective).fives;
    INDEPENDENT
    for (size_t i = 0; i < n + width - 5; i++)
        fives[i] = five_after(v, i);
    /* NOLINTNEXTLINE(bugprone-branch-clone): clang-tidy does not look inside INDEPENDENT loops. */
    if (width == 10) {
        INDEPENDENT
        for (size_t i = 0; i < n; i++)
            out[i] = v[i] + ten_after(fives, i);
    } else if (width == 20) {
        INDEPENDENT
        for (size_t i = 0; i < n; i++)
            out[i] = v[i] + ten_after(fives, i) + ten_after(fives, i + 10);
    } else {
        INDEPENDENT
        for (size_t i = 0; i < n; i++)
            out[i] =
                v[i] + ten_after(fives, i) + ten_after(fives, i + 10) + ten_after(fives, i + 20);
    }
}

VECTORISED static double curly_value(const Objective *objective, const double *x)
{
    const CurlyWorkspace work = work_of(objective);
    const double *q = work.q;
    memcpy(work.padded, x, objective->n * sizeof *x);
    sum_windows(objective, work.padded, work.q);
    double f;
    SUM_OVER(f, i, 0, objective->n, q[i] * (q[i] * (square(q[i]) - 20) - 0.1));
    return f;
}

VECTORISED static void curly_gradient(const Objective *objective, const double *x, double *g)
{
    (void)x;
    const size_t n = objective->n, width = *(const size_t *)objective->problem->definition;
    const CurlyWorkspace work = work_of(objective);
    const double *q = work.q;
    double *slope = work.padded;
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        slope[i] = 2 * q[i] * (2 * square(q[i]) - 20) - 0.1;
    sum_windows(objective, slope - width, g);
}

#define CURLY(K)                                                                            \
    {                                                                                       \
        .name = "CURLY" #K, .title = "Banded, with negative curvature at the start",        \
        .source = CUTE_SOURCE("Gould"), .n = {.default_n = 1000, .least = (K)},             \
        .work_size = curly_work_size, .minimum = curly_minimum, .start = curly_start,       \
        .value = curly_value, .gradient = curly_gradient, .definition = &(const size_t){K}, \
    }

const Problem cute_curly10 = CURLY(10);
const Problem cute_curly20 = CURLY(20);
const Problem cute_curly30 = CURLY(30);

/* SCHMVETT, the function of Schmidt and Vetters. For each (a, b, c) = (x_i, x_{i+1}, x_{i+2}):
 *   -1/(1 + (a - b)^2) - sin((pi b + c)/2) - exp(-((a + c)/b - 2)^2) */
enum { SINES, COSINES, BELLS };

/* CUTE's file has 3.14159265, which its decoder rounds to six digits and to single precision. */
static const double short_pi = 3.14159F;

static double schmvett_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)m;
    return -3 * (double)(n - 2);
}

VECTORISED static double schmvett_value(const Objective *objective, const double *x)
{
    const size_t terms = objective->n - 2;
    double *sine = work_vector(objective, SINES), *bell = work_vector(objective, BELLS), f;
    INDEPENDENT
    for (size_t i = 0; i < terms; i++) {
        sine[i] = 0.5 * (short_pi * x[i + 1] + x[i + 2]);
        bell[i] = -square((x[i] + x[i + 2]) / x[i + 1] - 2);
    }
    vector_sincos(terms, sine, sine, work_vector(objective, COSINES));
    vector_exp(terms, bell, bell);
    SUM_IN_ORDER(f, i, 0, terms, 1 / (1 + square(x[i] - x[i + 1])) + sine[i] + bell[i]);
    return -f;
}

VECTORISED static void schmvett_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    /* Each term's slopes in a, b and c take the places of what it was made from. */
    double *in_a = work_vector(objective, SINES), *in_b = work_vector(objective, COSINES),
           *in_c = work_vector(objective, BELLS);
    INDEPENDENT
    for (size_t i = 0; i < n - 2; i++) {
        const double cosine = in_b[i], bell = in_c[i];
        const double gap = x[i] - x[i + 1], ratio = (x[i] + x[i + 2]) / x[i + 1];
        const double first = 2 * gap / square(1 + square(gap)), second = -0.5 * cosine;
        const double third = 2 * (ratio - 2) * bell / x[i + 1];
        in_a[i] = first + third;
        in_b[i] = short_pi * second - first - third * ratio;
        in_c[i] = second + third;
    }
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] = before(in_c, i, 2) + before(in_b, i, 1) + in_a[i];
}

const Problem cute_schmvett = {
    .name = "SCHMVETT",
    .title = "Schmidt and Vetters",
    .source = CUTE_SOURCE("Schmidt and Vetters (1970)"),
    .n = {.default_n = 10000, .least = 3},
    .work_size = work_3_vectors,
    .minimum = schmvett_minimum,
    .start = start_at_halves,
    .value = schmvett_value,
    .gradient = schmvett_gradient,
};

/* VAREIGVL, Auchmuty's variational eigenvalue problem. The variables are a vector v of length
 * p = n - 1, and then mu:
 *   f = |A v - mu v|^2 / 2 + (v'v)^(3/2) / (3/2)
 *   A_ij = sin(i j) exp(-(i - j)^2 / p^2)   for |i - j| <= 4 */
/* Work vector k <= HALF_WIDTH holds the entries A_{i,i+k}. */
enum { HALF_WIDTH = 4, VECTOR, RESIDUALS, VECTORS };

static size_t vareigvl_work_size(size_t n, size_t m)
{
    (void)m;
    return work_for_vectors(VECTORS, n);
}

static bool vareigvl_prepare(Objective *objective, Arena *arena)
{
    (void)arena;
    const size_t p = objective->n - 1;
    for (size_t k = 0; k <= HALF_WIDTH; k++) {
        const double decay = real_exp(-square((double)k / (double)p));
        double *a = work_vector(objective, k);
        for (size_t i = 0; i + k < p; i++)
            a[i] = real_sin(ordinal(i) * ordinal(i + k)) * decay;
    }
    return true;
}

static void vareigvl_start(const Objective *objective, double *x)
{
    fill(objective->n, x, 1);
    x[objective->n - 1] = 0;
}

/* out = (A - mu I) v, for a work vector v. */
static ALWAYS_INLINE void multiply(const Objective *objective, double mu, const double *v,
                                   double *out)
{
    const size_t p = objective->n - 1;
    const double *a = work_vector(objective, 0);
    INDEPENDENT
    for (size_t i = 0; i < p; i++)
        out[i] = (a[i] - mu) * v[i];
    for (size_t k = 1; k <= HALF_WIDTH; k++) {
        a = work_vector(objective, k);
        INDEPENDENT
        for (size_t i = 0; i < p; i++)
            out[i] += before(a, i, k) * before(v, i, k) + a[i] * v[i + k];
    }
}

VECTORISED static double vareigvl_value(const Objective *objective, const double *x)
{
    const size_t p = objective->n - 1;
    double *v = work_vector(objective, VECTOR), *r = work_vector(objective, RESIDUALS), rr, vv;
    memcpy(v, x, p * sizeof *x);
    multiply(objective, x[p], v, r);
    SUM_OVER(rr, i, 0, p, square(r[i]));
    SUM_OVER(vv, i, 0, p, square(v[i]));
    return rr / 2 + vv * sqrt(vv) / 1.5;
}

VECTORISED static void vareigvl_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t p = objective->n - 1;
    const double *r = work_vector(objective, RESIDUALS);
    double vv;
    SUM_OVER(vv, i, 0, p, square(x[i]));
    const double scale = 2 * sqrt(vv);
    multiply(objective, x[p], r, g);
    INDEPENDENT
    for (size_t i = 0; i < p; i++)
        g[i] += scale * x[i];
    SUM_OVER(g[p], i, 0, p, -r[i] * x[i]);
}

const Problem cute_vareigvl = {
    .name = "VAREIGVL",
    .title = "Variational eigenvalue",
    .source = CUTE_SOURCE("Moré"),
    .n = {.default_n = 5000, .least = 2 * HALF_WIDTH + 1},
    .work_size = vareigvl_work_size,
    .prepare = vareigvl_prepare,
    .minimum = minimum_zero,
    .start = vareigvl_start,
    .value = vareigvl_value,
    .gradient = vareigvl_gradient,
};
