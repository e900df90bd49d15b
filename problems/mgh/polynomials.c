/* The MGH problems on polynomials. */
#include "common/common.h"

/* Watson's function (MGH 20): a polynomial p, with coefficients x, fitted to p' - p^2 = 1.
 *   r_i = p'(t_i) - p(t_i)^2 - 1,  t_i = i/29,  i = 1..29
 *   r_30 = x_1,   r_31 = x_2 - x_1^2 - 1 */
enum { POINTS = 29, MOST_VARIABLES = 31 };

typedef struct {
    double power[MOST_VARIABLES][POINTS]; /* t_i^j */
    double slope[MOST_VARIABLES][POINTS]; /* j t_i^(j-1) */
    double p[POINTS], r[POINTS];
} Watson;

static bool watson_prepare(Objective *objective, Arena *arena)
{
    Watson *w = objective->data = arena_new(arena, Watson, 1);
    fill(POINTS, w->power[0], 1);
    for (size_t j = 1; j < objective->n; j++) {
        for (size_t i = 0; i < POINTS; i++) {
            w->power[j][i] = w->power[j - 1][i] * (ordinal(i) / (double)POINTS);
            w->slope[j][i] = (double)j * w->power[j - 1][i];
        }
    }
    return true;
}

static double watson_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)m;
    static const KnownMinimum known[] = {
        {6, 2.287670054e-3}, {9, 1.399760138e-6}, {12, 4.72238110e-10}, {0}};
    return minimum_in_table(known, n);
}

VECTORISED static double watson_value(const Objective *objective, const double *x)
{
    Watson *w = objective->data;
    double p[POINTS] = {0}, slope[POINTS] = {0};
    for (size_t j = 0; j < objective->n; j++) {
        INDEPENDENT
        for (size_t i = 0; i < POINTS; i++) {
            p[i] += x[j] * w->power[j][i];
            slope[i] += x[j] * w->slope[j][i];
        }
    }
    double f;
    SUM_OVER(f, i, 0, POINTS, square(w->r[i] = slope[i] - square(w->p[i] = p[i]) - 1));
    return f + square(x[0]) + square(x[1] - square(x[0]) - 1);
}

VECTORISED static void watson_gradient(const Objective *objective, const double *x, double *g)
{
    const Watson *w = objective->data;
    for (size_t j = 0; j < objective->n; j++)
        SUM_OVER(g[j], i, 0, POINTS, 2 * w->r[i] * (w->slope[j][i] - 2 * w->p[i] * w->power[j][i]));
    const double last = x[1] - square(x[0]) - 1;
    g[0] += 2 * x[0] * (1 - 2 * last);
    g[1] += 2 * last;
}

const Problem mgh_watson = {
    .name = "WATSON",
    .title = "Watson",
    .source = MGH_SOURCE(20),
    .n = {.default_n = 6, .least = 2, .most = MOST_VARIABLES},
    .m = {.constant = POINTS + 2},
    .prepare = watson_prepare,
    .minimum = watson_minimum,
    .start = start_at_zeros,
    .value = watson_value,
    .gradient = watson_gradient,
};

/* Chebyquad (MGH 35). With T_i the Chebyshev polynomial of degree i, shifted to [0, 1]:
 *   r_i = (1/n) sum_j T_i(x_j) - the integral of T_i,  which is -1/(i^2 - 1) for even i, else 0
 * Each residual needs every variable, so the cost is O(nm). */
enum { VALUES, OLDER_VALUES, RESIDUALS };

static size_t chebyquad_work_size(size_t n, size_t m)
{
    return work_for_vectors(RESIDUALS, n) + m;
}

/* At n = 10 the paper gives 6.50395e-3, which is only a local minimum. */
static double chebyquad_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem;
    static const KnownMinimum known[] = {{8, 3.516873726e-3}, {9, 0}, {10, 4.772713696e-3}, {0}};
    if (m != n)
        return NAN;
    return n <= 7 ? 0 : minimum_in_table(known, n);
}

/* Takes p from one degree to the next, by the recurrence of both kinds of Chebyshev polynomial. */
static ALWAYS_INLINE double raise_degree(double x, double *p, double *older)
{
    const double current = *p;
    *p = 2 * (2 * x - 1) * current - *older;
    *older = current;
    return current;
}

VECTORISED static double chebyquad_value(const Objective *objective, const double *x)
{
    const size_t n = objective->n, m = objective->m;
    double *t = work_vector(objective, VALUES), *older = work_vector(objective, OLDER_VALUES);
    double *r = work_vector(objective, RESIDUALS), sum, f;
    for (size_t j = 0; j < n; j++) {
        older[j] = 1;
        t[j] = 2 * x[j] - 1;
    }
    for (size_t i = 0; i < m; i++) {
        SUM_OVER(sum, j, 0, n, raise_degree(x[j], &t[j], &older[j]));
        r[i] = sum / (double)n + (i % 2 == 1 ? 1 / (square(ordinal(i)) - 1) : 0);
    }
    SUM_OVER(f, i, 0, m, square(r[i]));
    return f;
}

/* T_i' = 2 i U_{i-1}, with U the polynomials of the second kind. */
VECTORISED static void chebyquad_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    double *u = work_vector(objective, VALUES), *older = work_vector(objective, OLDER_VALUES);
    const double *r = work_vector(objective, RESIDUALS);
    fill(n, older, 0);
    fill(n, u, 1);
    fill(n, g, 0);
    for (size_t i = 0; i < objective->m; i++) {
        const double weight = 4 * ordinal(i) * r[i] / (double)n;
        INDEPENDENT
        for (size_t j = 0; j < n; j++)
            g[j] += weight * raise_degree(x[j], &u[j], &older[j]);
    }
}

const Problem mgh_chebyquad = {
    .name = "CHEBYQUAD",
    .title = "Chebyquad",
    .source = MGH_SOURCE(35),
    .n = {.default_n = 8, .least = 1},
    .m = {.per_variable = 1, .adjustable = true},
    .work_size = chebyquad_work_size,
    .minimum = chebyquad_minimum,
    .start = start_on_grid,
    .value = chebyquad_value,
    .gradient = chebyquad_gradient,
};
