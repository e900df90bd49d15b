/* The CUTE problems that use the data of Toint (1978), and his Gaussian problem. */
#include <stdlib.h>

#include "common/chain.h"

/* The weights alpha_i that the problems of Toint (1978) share. */

enum { TOINT_VARIABLES = 50 };

static const double toint_alpha[TOINT_VARIABLES] = {
    1.25, 1.4, 2.4,  1.4, 1.75, 1.2,  2.25, 1.2, 1,   1.1,  1.5, 1.6,  1.25, 1.25, 1.2,  1.2,  1.4,
    0.5,  0.5, 1.25, 1.8, 0.75, 1.25, 1.4,  1.6, 2,   1,    1.6, 1.25, 2.75, 1.25, 1.25, 1.25, 3,
    1.5,  2,   1.25, 1.4, 1.8,  1.5,  2.2,  1.4, 1.5, 1.25, 2,   1.5,  1.25, 1.4,  0.6,  1.5};

/* Toint's chained Rosenbrock function, and a slip in writing it that became a problem of its own.
 * With w_i = 16 alpha_i^2, and sums over i > 1:
 *   CHNROSNB  f = sum w_i (x_{i-1} - x_i^2)^2 + (x_i - 1)^2
 *   ERRINROS  f = sum (x_{i-1} - w_i x_i^2)^2 + (x_i - 1)^2 */
static ALWAYS_INLINE Link chnrosnb_term(double outer, double inner, double a, double b)
{
    const double r = a - inner * square(b), slope = 2 * outer * r;
    return (Link){outer * square(r) + square(b - 1), slope, 2 * (b - 1) - 2 * inner * b * slope};
}

DEFINE_CHAIN(chnrosnb, 0, chnrosnb_term(16 * square(toint_alpha[i + 1]), 1, x[i], x[i + 1]))
DEFINE_CHAIN(errinros, 0, chnrosnb_term(1, 16 * square(toint_alpha[i + 1]), x[i], x[i + 1]))

const Problem cute_chnrosnb = {
    .name = "CHNROSNB",
    .title = "Chained Rosenbrock, weighted",
    .source = CUTE_SOURCE("Toint (1978)"),
    .n = {.default_n = 50, .least = 2, .most = TOINT_VARIABLES},
    .minimum = minimum_zero,
    .start = start_at_minus_ones,
    CHAIN_FUNCTIONS(chnrosnb),
};

const Problem cute_errinros = {
    .name = "ERRINROS",
    .title = "CHNROSNB with misplaced weights",
    .source = CUTE_SOURCE("Toint (1978)"),
    .n = {.default_n = 50, .least = 2, .most = TOINT_VARIABLES},
    .start = start_at_minus_ones,
    CHAIN_FUNCTIONS(errinros),
};

/* TOINTGOR, flows x on the 50 arcs of a network of 33 nodes. With t_k the balance at node k:
 *   f = sum alpha_i |x_i| log(1 + |x_i|) + sum beta_k t_k^2 (1 if t_k < 0, else log(1 + t_k)) */
enum { MOST_ARCS = 5 };

/* The balance is `offset` plus the flows on the arcs, which count from 1 and carry their sign. */
typedef struct {
    double beta, offset;
    int arcs[MOST_ARCS + 1];
} NetworkNode;

static const NetworkNode nodes[] = {
    {1, 5, {-31, 1}},
    {1.5, 5, {-1, 2, 3}},
    {1, 5, {-2, 4, 5}},
    {0.1, 2.5, {-4, 6, 7}},
    {1.5, 6, {-6, 8, 9}},
    {2, 6, {-8, 10, 11}},
    {1, 5, {-10, 12, 13}},
    {1.5, 6, {-12, 14, 15}},
    {3, 10, {-11, -13, -14, 16, 17}},
    {2, 6, {-16, 18, 19}},
    {1, 5, {-9, -18, 20}},
    {3, 9, {-5, -20, -21}},
    {0.1, 2, {-19, 22, 23, 24}},
    {1.5, 7, {-23, 25, 26}},
    {0.15, 2.5, {-7, -25, 27, 28}},
    {2, 6, {-28, 29, 30}},
    {1, 5, {-29, 31, 32}},
    {0.1, 2, {-32, 33, 34}},
    {3, 9, {-3, -33, 35}},
    {0.1, 2, {-35, 21, 36}},
    {1.2, 5, {-36, 37, 38}},
    {1, 5, {-30, -37, 39}},
    {0.1, 2.5, {-38, -39, 40}},
    {2, 5, {-40, 41, 42}},
    {1.2, 6, {-41, 43, 44, 50}},
    {3, 10, {-44, 45, 46, 47}},
    {1.5, 7, {-46, 48}},
    {3, 10, {-42, -45, -48, -50, 49}},
    {2, 6, {-26, -34, -43}},
    {1, 5, {-15, -17, -24, -47}},
    {1.2, 4, {-49}},
    {2, 4, {-22}},
    {1, 4, {-27}},
};

static double tointgor_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)n, (void)m;
    return 1373.90546067;
}

static double add_node(const NetworkNode *node, const double *x, double *g)
{
    double t = node->offset;
    for (const int *arc = node->arcs; *arc != 0; arc++)
        t += *arc > 0 ? x[*arc - 1] : -x[-*arc - 1];
    const double factor = t < 0 ? 1 : real_log(1 + t);
    const double slope = node->beta * t * (2 * factor + (t < 0 ? 0 : t / (1 + t)));
    for (const int *arc = node->arcs; *arc != 0; arc++)
        g[abs(*arc) - 1] += *arc > 0 ? slope : -slope;
    return node->beta * square(t) * factor;
}

static double tointgor_both(const Objective *objective, const double *x, double *g)
{
    (void)objective;
    double logs[TOINT_VARIABLES], f = 0;
    for (size_t i = 0; i < TOINT_VARIABLES; i++)
        logs[i] = 1 + fabs(x[i]);
    vector_log(TOINT_VARIABLES, logs, logs);
    for (size_t i = 0; i < TOINT_VARIABLES; i++) {
        const double flow = fabs(x[i]);
        f += toint_alpha[i] * flow * logs[i];
        g[i] = toint_alpha[i] * copysign(flow / (1 + flow) + logs[i], x[i]);
    }
    for (size_t k = 0; k < COUNT_OF(nodes); k++)
        f += add_node(&nodes[k], x, g);
    return f;
}

static double tointgor_value(const Objective *objective, const double *x)
{
    double unwanted[TOINT_VARIABLES];
    return tointgor_both(objective, x, unwanted);
}

const Problem cute_tointgor = {
    .name = "TOINTGOR",
    .title = "Toint's operations research problem",
    .source = CUTE_SOURCE("Toint (1978)"),
    .n = {.default_n = 50},
    .minimum = tointgor_minimum,
    .start = start_at_zeros,
    .value = tointgor_value,
    .both = tointgor_both,
};

/* TOINTGSS, Toint's Gaussian problem. For each (a, b, c) = (x_i, x_{i+1}, x_{i+2}):
 *   (10/(n - 2) + c^2) (2 - exp(-(a - b)^2 / (0.1 + c^2))) */
enum { BELLS, SLOPES_IN_A, SLOPES_IN_C };

static const double width = 0.1F; /* in single precision, as CUTE's file has it */

static double tointgss_minimum(const Problem *problem, size_t n, size_t m)
{
    (void)problem, (void)n, (void)m;
    return 10;
}

static void tointgss_start(const Objective *objective, double *x)
{
    fill(objective->n, x, 3);
}

VECTORISED static double tointgss_value(const Objective *objective, const double *x)
{
    const size_t terms = objective->n - 2;
    const double base = 10 / (double)terms;
    double *bell = work_vector(objective, BELLS), f;
    INDEPENDENT
    for (size_t i = 0; i < terms; i++)
        bell[i] = -square(x[i] - x[i + 1]) / (width + square(x[i + 2]));
    vector_exp(terms, bell, bell);
    SUM_IN_ORDER(f, i, 0, terms, (base + square(x[i + 2])) * (2 - bell[i]));
    return f;
}

VECTORISED static void tointgss_gradient(const Objective *objective, const double *x, double *g)
{
    const size_t n = objective->n;
    const double base = 10 / (double)(n - 2), *bell = work_vector(objective, BELLS);
    double *in_a = work_vector(objective, SLOPES_IN_A), *in_c = work_vector(objective, SLOPES_IN_C);
    INDEPENDENT
    for (size_t i = 0; i < n - 2; i++) {
        const double c = x[i + 2], ratio = (x[i] - x[i + 1]) / (width + square(c));
        in_a[i] = 2 * (base + square(c)) * bell[i] * ratio;
        in_c[i] = c * (2 * (2 - bell[i]) - in_a[i] * ratio);
    }
    INDEPENDENT
    for (size_t i = 0; i < n; i++)
        g[i] = before(in_c, i, 2) + (in_a[i] - before(in_a, i, 1));
}

const Problem cute_tointgss = {
    .name = "TOINTGSS",
    .title = "Toint's Gaussian",
    .source = CUTE_SOURCE("Toint (1983)"),
    .n = {.default_n = 10000, .least = 3},
    .work_size = work_3_vectors,
    .minimum = tointgss_minimum,
    .start = tointgss_start,
    .value = tointgss_value,
    .gradient = tointgss_gradient,
};
