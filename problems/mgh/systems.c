/* The MGH problems that are systems of n nonlinear equations, as sums of squares. */
#include "common/band.h"

/* The trigonometric function (MGH 26):
 *   r_i = n - sum_j cos x_j + i (1 - cos x_i) - sin x_i
 * The versine 1 - cos x is taken as 2 sin^2(x/2), since n - sum cos x_j cancels badly. */
enum { SINES, VERSINES, TRIG_RESIDUALS };

static void trig_start(const Objective *objective, double *x)
{
    fill(objective->n, x, 1 / (double)objective->n);
}

VECTORISED static double trig_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    double *sine = work_vector(objective, SINES), *versine = work_vector(objective, VERSINES);
    double *r = work_vector(objective, TRIG_RESIDUALS);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        r[i] = x[i] / 2;
    vector_sincos(n, r, sine, versine);
    INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        const double half_sine = sine[i], half_cosine = versine[i];
        sine[i] = 2 * half_sine * half_cosine;
        versine[i] = 2 * square(half_sine);
    }
    double shared, f;
    SUM_OVER(shared, i, 0, n, versine[i]);
    SUM_OVER(f, i, 0, n, square(r[i] = shared + ordinal(i) * versine[i] - sine[i]));
    return f;
}

VECTORISED static void trig_gradient(const Objective *objective, const double *x, double *g)
{
    (void)x;
    const size_t n = objective->n;
    const double *sine = work_vector(objective, SINES), *r = work_vector(objective, TRIG_RESIDUALS);
    const double *versine = work_vector(objective, VERSINES);
    double total;
    SUM_OVER(total, i, 0, n, r[i]);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] = 2 * (total * sine[i] + r[i] * (ordinal(i) * sine[i] - (1 - versine[i])));
}

const Problem mgh_trig = {
    .name = "TRIG",
    .title = "Trigonometric",
    .source = MGH_SOURCE(26),
    .n = {.default_n = 100, .least = 1},
    .m = {.per_variable = 1},
    .work_size = work_3_vectors,
    .minimum = minimum_zero,
    .start = trig_start,
    .value = trig_value,
    .gradient = trig_gradient,
};

/* Brown's almost-linear function (MGH 27):
 *   r_i = x_i + sum_j x_j - (n + 1),  i < n;   r_n = x_1 x_2 ... x_n - 1
 * CUTE's BROWNAL multiplies only the first ten variables, whatever n. */
enum { ALMOST_RESIDUALS, PRODUCTS };

/* How many of the variables are in the product. */
static size_t factors(const Objective *objective)
{
    const size_t *limit = objective->problem->definition;
    return limit ? *limit : objective->n;
}

VECTORISED static double almost_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n, count = factors(objective);
    double *r = work_vector(objective, ALMOST_RESIDUALS),
           *leading = work_vector(objective, PRODUCTS);
    double product = 1;
    for (size_t i = 0; i < count; i++) {
        leading[i] = product;
        product *= x[i];
    }
    r[n - 1] = product - 1;

    double excess, f;
    SUM_OVER(excess, i, 0, n, x[i] - 1);
    SUM_OVER(f, i, 0, n - 1, square(r[i] = (x[i] - 1) + excess));
    return f + square(r[n - 1]);
}

VECTORISED static void almost_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double *r = work_vector(objective, ALMOST_RESIDUALS);
    const double *leading = work_vector(objective, PRODUCTS);
    double total;
    SUM_OVER(total, i, 0, n - 1, r[i]);
    INDEPENDENT
    for (size_t i = 0; i < n - 1; i++)
        g[i] = 2 * (total + r[i]);
    g[n - 1] = 2 * total;

    /* The product without x_i comes from its two sides, since x_i may be 0. */
    double trailing = 1;
    for (size_t i = factors(objective); i-- > 0;) {
        g[i] += 2 * r[n - 1] * (leading[i] * trailing);
        trailing *= x[i];
    }
}

#define ALMOST_LINEAR                                                               \
    .m = {.per_variable = 1}, .work_size = work_2_vectors, .minimum = minimum_zero, \
    .start = start_at_halves, .value = almost_value, .gradient = almost_gradient

const Problem mgh_almost = {
    .name = "ALMOST",
    .title = "Brown almost-linear",
    .source = MGH_SOURCE(27),
    .n = {.default_n = 10, .least = 1},
    ALMOST_LINEAR,
};

const Problem cute_brownal = {
    .name = "BROWNAL",
    .title = "Brown almost-linear, with a product of ten",
    .source = CUTE_SOURCE("Moré, Garbow and Hillstrom (1981)"),
    .n = {.default_n = 400, .least = 10},
    .definition = &(const size_t){10},
    ALMOST_LINEAR,
};

/* A boundary value problem, discretised in two ways. With h = 1/(n + 1), t_i = i h,
 * u_i = (x_i + t_i + 1)^3 and x_0 = x_{n+1} = 0:
 *   BV (MGH 28)  r_i = 2 x_i - x_{i-1} - x_{i+1} + h^2 u_i / 2
 *   IE (MGH 29)  r_i = x_i + h/2 [(1 - t_i) sum_{j<=i} t_j u_j + t_i sum_{j>i} (1 - t_j) u_j]
 * CUTE's MOREBV is BV, but for n > 2 a slip in its file makes r_n = x_{n-1} + h^2 u_n / 2. */
enum { GRID, BOUNDARY_RESIDUALS, CUBES };

static bool boundary_prepare(Objective *objective, Arena *arena)
{
    (void)arena;
    double *t = work_vector(objective, GRID);
    const double h = 1 / ordinal(objective->n);
    for (size_t i = 0; i < objective->n; i++)
        t[i] = ordinal(i) * h;
    return true;
}

static void boundary_start(const Objective *objective, double *x)
{
    const double *t = work_vector(objective, GRID);
    for (size_t i = 0; i < objective->n; i++)
        x[i] = t[i] * (t[i] - 1);
}

static ALWAYS_INLINE double bv_residual(double left, double x, double right, double t, double h)
{
    return 2 * x - left - right + h * h / 2 * cube(x + (t + 1));
}

static bool has_slip(const Objective *objective)
{
    return objective->problem->definition && objective->n > 2;
}

VECTORISED static double bv_value(const Objective *objective, const double *x)
{
    const size_t last = objective->n - 1;
    const double *t = work_vector(objective, GRID), h = t[0];
    double *r = work_vector(objective, BOUNDARY_RESIDUALS), inner;
    r[0] = bv_residual(0, x[0], last > 0 ? x[1] : 0, t[0], h);
    if (last == 0)
        return square(r[0]);
    SUM_OVER(inner, i, 1, last, square(r[i] = bv_residual(x[i - 1], x[i], x[i + 1], t[i], h)));
    r[last] = has_slip(objective) ? x[last - 1] + h * h / 2 * cube(x[last] + (t[last] + 1))
                                  : bv_residual(x[last - 1], x[last], 0, t[last], h);
    return square(r[0]) + inner + square(r[last]);
}

VECTORISED static void bv_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double *t = work_vector(objective, GRID), h = t[0];
    const double *r = work_vector(objective, BOUNDARY_RESIDUALS);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] =
            2 * (r[i] * (2 + 1.5 * h * h * square(x[i] + (t[i] + 1))) - before(r, i, 1) - r[i + 1]);
    if (has_slip(objective)) {
        /* The weight 2 of r_n belongs to x_{n-1} instead of x_n. */
        g[n - 2] += 4 * r[n - 1];
        g[n - 1] -= 4 * r[n - 1];
    }
}

/* IE's square bracket, with v for u, by two running sums. The map is symmetric. */
static void integrate(size_t n, const double *t, const double *v, double *out)
{
    double below = 0, above = 0;
    for (size_t i = 0; i < n; i++) {
        below += t[i] * v[i];
        out[i] = (1 - t[i]) * below;
    }
    for (size_t i = n; i-- > 0;) {
        out[i] += t[i] * above;
        above += (1 - t[i]) * v[i];
    }
}

VECTORISED static double ie_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    const double *t = work_vector(objective, GRID), h = t[0];
    double *r = work_vector(objective, BOUNDARY_RESIDUALS), *u = work_vector(objective, CUBES), f;
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        u[i] = cube(x[i] + (t[i] + 1));
    integrate(n, t, u, r);
    SUM_OVER(f, i, 0, n, square(r[i] = x[i] + h / 2 * r[i]));
    return f;
}

VECTORISED static void ie_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double *t = work_vector(objective, GRID), h = t[0];
    const double *r = work_vector(objective, BOUNDARY_RESIDUALS);
    integrate(n, t, r, g);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] = 2 * r[i] + 3 * h * square(x[i] + (t[i] + 1)) * g[i];
}

#define BOUNDARY                                                                    \
    .m = {.per_variable = 1}, .prepare = boundary_prepare, .minimum = minimum_zero, \
    .start = boundary_start

const Problem mgh_bv = {
    .name = "BV",
    .title = "Discrete boundary value",
    .source = MGH_SOURCE(28),
    .n = {.default_n = 10, .least = 1},
    .work_size = work_2_vectors,
    .value = bv_value,
    .gradient = bv_gradient,
    BOUNDARY,
};

const Problem mgh_ie = {
    .name = "IE",
    .title = "Discrete integral equation",
    .source = MGH_SOURCE(29),
    .n = {.default_n = 100, .least = 1},
    .work_size = work_3_vectors,
    .value = ie_value,
    .gradient = ie_gradient,
    BOUNDARY,
};

const Problem cute_morebv = {
    .name = "MOREBV",
    .title = "Discrete boundary value, last row altered",
    .source = CUTE_SOURCE("Moré, Garbow and Hillstrom (1981)"),
    .n = {.default_n = 1000, .least = 2},
    .work_size = work_2_vectors,
    .value = bv_value,
    .gradient = bv_gradient,
    .definition = &(const bool){true},
    BOUNDARY,
};

/* Broyden's tridiagonal function (MGH 30). With x_0 = x_{n+1} = 0:
 *   r_i = (3 - 2 x_i) x_i - x_{i-1} - 2 x_{i+1} + 1 */
static ALWAYS_INLINE double residual(double left, double x, double right)
{
    return (3 - 2 * x) * x - left - 2 * right + 1;
}

VECTORISED static double trid_value(const Objective *objective, const double *x)
{
    const size_t last = objective->n - 1;
    double *r = work_vector(objective, 0), inner;
    r[0] = residual(0, x[0], last > 0 ? x[1] : 0);
    if (last == 0)
        return square(r[0]);
    SUM_OVER(inner, i, 1, last, square(r[i] = residual(x[i - 1], x[i], x[i + 1])));
    r[last] = residual(x[last - 1], x[last], 0);
    return square(r[0]) + inner + square(r[last]);
}

VECTORISED static void trid_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double *r = work_vector(objective, 0);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] = 2 * ((3 - 4 * x[i]) * r[i] - 2 * before(r, i, 1) - r[i + 1]);
}

const Problem mgh_trid = {
    .name = "TRID",
    .title = "Broyden tridiagonal",
    .source = MGH_SOURCE(30),
    .n = {.default_n = 100, .least = 1},
    .m = {.per_variable = 1},
    .work_size = work_1_vector,
    .minimum = minimum_zero,
    .start = start_at_minus_ones,
    .value = trid_value,
    .gradient = trid_gradient,
};

/* Broyden's banded function (MGH 31). With j from i - 5 to i + 1, but not i, and within 1..n:
 *   r_i = x_i (2 + 5 x_i^2) + 1 - sum_j x_j (1 + x_j) */
enum { TERMS, BAND_RESIDUALS };

VECTORISED static double band_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n;
    double *term = work_vector(objective, TERMS), *r = work_vector(objective, BAND_RESIDUALS), f;
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        term[i] = x[i] * (1 + x[i]);
    SUM_OVER(
        f, i, 0, n,
        square(r[i] = x[i] * (2 + 5 * square(x[i])) + 1 - (five_before(term, i) + term[i + 1])));
    return f;
}

/* Off the diagonal the Jacobian is sign (1 + 2 x_j). */
VECTORISED static void signed_gradient(const Objective *objective, double sign, const double *x,
                                       double *g)
{
    const size_t n = objective->n;
    const double *r = work_vector(objective, BAND_RESIDUALS);
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] = 2 * ((2 + 15 * square(x[i])) * r[i] +
                    sign * (1 + 2 * x[i]) * (before(r, i, 1) + five_after(r, i)));
}

static void band_gradient(const Objective *objective, const double *x, double *g)
{
    signed_gradient(objective, -1, x, g);
}

static void miscoded_gradient(const Objective *objective, const double *x, double *g)
{
    signed_gradient(objective, 1, x, g);
}

const Problem mgh_band = {
    .name = "BAND",
    .title = "Broyden banded",
    .source = MGH_SOURCE(31),
    .n = {.default_n = 100, .least = 1},
    .m = {.per_variable = 1},
    .work_size = work_2_vectors,
    .minimum = minimum_zero,
    .start = start_at_minus_ones,
    .value = band_value,
    .gradient = band_gradient,
};

const Problem mgh_band_miscoded = {
    .name = "BAND-MISCODED",
    .title = "Broyden banded, with a wrong gradient",
    .source = "inferred from Table 1 of Hong, Mo, Wei",
    .caution =
        "it is BAND with a wrong gradient, kept only to regenerate the table of Hong, Mo and Wei",
    .n = {.default_n = 100, .least = 1},
    .m = {.per_variable = 1},
    .work_size = work_2_vectors,
    .minimum = minimum_zero,
    .start = start_at_minus_ones,
    .value = band_value,
    .gradient = miscoded_gradient,
};
