/* Each row's formula is the text of a [problem] section that gives the same F, but for the last
 * bits: most of a run is spent in sin, cos and log, so the code takes their quick forms. The names,
 * the default size and the start are ours, since papers differ in all three. */
#include "equations/equations.h"

#include "common/common.h"

static void whole_residual(const Objective *objective, const double *x, double *F)
{
    for (size_t first = 0, n = objective->n; first < n; first += PART_ROWS)
        objective->problem->residual_part(n, x, first,
                                          n - first < PART_ROWS ? n : first + PART_ROWS, F);
}

/* The rows of a part that have a neighbour on both sides run from inner_first to inner_end. */
static ALWAYS_INLINE size_t inner_first(size_t first)
{
    return first > 0 ? first : 1;
}

static ALWAYS_INLINE size_t inner_end(size_t n, size_t end)
{
    return end < n ? end : n - 1;
}

static VECTORISED void exp_part(size_t n, const double *x, size_t first, size_t end, double *F)
{
    (void)n;
    vector_exp(end - first, x + first, F + first);
    INDEPENDENT
    for (size_t i = first; i < end; i++)
        F[i] -= 1;
}

static VECTORISED void weighted_part(size_t n, const double *x, size_t first, size_t end, double *F)
{
    vector_exp(end - first, x + first, F + first);
    INDEPENDENT
    for (size_t i = first; i < end; i++)
        F[i] = ordinal(i) / (double)n * F[i] - 1;
}

static VECTORISED void sin_part(size_t n, const double *x, size_t first, size_t end, double *F)
{
    (void)n;
    vector_quick_sin(end - first, x + first, F + first);
    INDEPENDENT
    for (size_t i = first; i < end; i++)
        F[i] = 2 * x[i] - F[i];
}

/* F = factor x - sin |x - shift| */
static ALWAYS_INLINE void sine_of_distance(double factor, double shift, const double *x,
                                           size_t first, size_t end, double *F)
{
    INDEPENDENT
    for (size_t i = first; i < end; i++)
        F[i] = fabs(x[i] - shift);
    vector_quick_sin(end - first, F + first, F + first);
    INDEPENDENT
    for (size_t i = first; i < end; i++)
        F[i] = factor * x[i] - F[i];
}

static VECTORISED void sinabs_part(size_t n, const double *x, size_t first, size_t end, double *F)
{
    (void)n;
    sine_of_distance(2, 0, x, first, end, F);
}

static VECTORISED void sinshift_part(size_t n, const double *x, size_t first, size_t end, double *F)
{
    (void)n;
    sine_of_distance(1, 1, x, first, end, F);
}

static VECTORISED void logabs_part(size_t n, const double *x, size_t first, size_t end, double *F)
{
    INDEPENDENT
    for (size_t i = first; i < end; i++)
        F[i] = fabs(x[i]) + 1;
    vector_quick_log(end - first, F + first, F + first);
    INDEPENDENT
    for (size_t i = first; i < end; i++)
        F[i] -= x[i] / (double)n;
}

static VECTORISED void exptrig_part(size_t n, const double *x, size_t first, size_t end, double *F)
{
    (void)n;
    double sines[PART_ROWS], cosines[PART_ROWS];
    vector_exp(end - first, x + first, F + first);
    vector_sincos(end - first, x + first, sines, cosines);
    INDEPENDENT
    for (size_t i = first; i < end; i++)
        F[i] = square(F[i]) + 3 * sines[i - first] * cosines[i - first] - 1;
}

/* F_i = x_i - exp cos((x_(i-1) + x_i + x_(i+1)) / divisor). The divisor is `first_divisor` in row
 * 1, and in the others i if `by_row`, or else n + 1. */
static ALWAYS_INLINE void tridexp(double first_divisor, bool by_row, size_t n, const double *x,
                                  size_t first, size_t end, double *F)
{
    const double last_divisor = by_row ? (double)n : (double)n + 1;
    const size_t last = n - 1, inner = inner_end(n, end);
    INDEPENDENT
    for (size_t i = inner_first(first); i < inner; i++)
        F[i] = (x[i - 1] + x[i] + x[i + 1]) / (by_row ? ordinal(i) : last_divisor);
    if (first == 0)
        F[0] = (x[0] + x[1]) / first_divisor;
    if (end == n)
        F[last] = (x[last - 1] + x[last]) / last_divisor;
    vector_quick_cos(end - first, F + first, F + first);
    vector_exp(end - first, F + first, F + first);
    INDEPENDENT
    for (size_t i = first; i < end; i++)
        F[i] = x[i] - F[i];
}

static VECTORISED void tridexp_part(size_t n, const double *x, size_t first, size_t end, double *F)
{
    tridexp((double)n + 1, false, n, x, first, end, F);
}

static VECTORISED void tridexp_2_part(size_t n, const double *x, size_t first, size_t end,
                                      double *F)
{
    tridexp(2, false, n, x, first, end, F);
}

static VECTORISED void tridexp_i_part(size_t n, const double *x, size_t first, size_t end,
                                      double *F)
{
    tridexp(2, true, n, x, first, end, F);
}

static VECTORISED void tridlin_part(size_t n, const double *x, size_t first, size_t end, double *F)
{
    const size_t last = n - 1, inner = inner_end(n, end);
    if (first == 0)
        F[0] = 2.5 * x[0] + x[1] - 1;
    INDEPENDENT
    for (size_t i = inner_first(first); i < inner; i++)
        F[i] = x[i - 1] + 2.5 * x[i] + x[i + 1] - 1;
    if (end == n)
        F[last] = x[last - 1] + 2.5 * x[last] - 1;
}

static VECTORISED void bidiag_part(size_t n, const double *x, size_t first, size_t end, double *F)
{
    const size_t last = n - 1, inner = inner_end(n, end);
    vector_quick_sin(end - first, x + first, F + first);
    if (first == 0)
        F[0] = 2 * x[0] + F[0] - 1;
    INDEPENDENT
    for (size_t i = inner_first(first); i < inner; i++)
        F[i] = 2 * x[i - 1] + 2 * x[i] + F[i] - 1;
    if (end == n)
        F[last] = 2 * x[last] + F[last] - 1;
}

static VECTORISED void engval_part(size_t n, const double *x, size_t first, size_t end, double *F)
{
    const size_t last = n - 1, inner = inner_end(n, end);
    if (first == 0)
        F[0] = 4 * (x[0] * (square(x[0]) + square(x[1])) - 1);
    INDEPENDENT
    for (size_t i = inner_first(first); i < inner; i++)
        F[i] = 4 * (x[i] * (square(x[i - 1]) + 2 * square(x[i]) + square(x[i + 1])) - 1);
    if (end == n)
        F[last] = 4 * x[last] * (square(x[last - 1]) + square(x[last]));
}

#define EQUATION(label, least_n, function)                                                 \
    .name = (label), .n = {.default_n = 1000, .least = (least_n)}, .start = start_at_ones, \
    .residual = whole_residual, .residual_part = (function)

#define NOT_NEGATIVE "lower = 0"
#define NEIGHBOURS "(if(i > 1, x[i-1], 0) + x[i] + if(i < n, x[i+1], 0))"

/* The programs in which each was seen; docs/reference/equations.md names them in full. */
#define JIAN "the program of Jian, Yin, Tang and Han (2022)"
#define MA "Ma's MTTCGPM program"
#define HAMISS "the program of Hamiss, Alshahrani and Syed"

const Problem equation_problems[] = {
    {EQUATION("EQ-EXP", 1, exp_part), .title = "Exponential equations", .source = JIAN,
     .formula = "residual = exp(x[i]) - 1", .set = NOT_NEGATIVE},
    {EQUATION("EQ-EXP-WEIGHTED", 1, weighted_part), .title = "Weighted exponential equations",
     .source = MA, .formula = "residual = i/n*exp(x[i]) - 1", .set = NOT_NEGATIVE},
    {EQUATION("EQ-SIN", 1, sin_part), .title = "Sine equations", .source = HAMISS,
     .formula = "residual = 2*x[i] - sin(x[i])", .set = NOT_NEGATIVE},
    {EQUATION("EQ-SINABS", 1, sinabs_part), .title = "Nonsmooth sine equations", .source = JIAN,
     .formula = "residual = 2*x[i] - sin(abs(x[i]))", .set = NOT_NEGATIVE},
    {EQUATION("EQ-SINSHIFT", 1, sinshift_part), .title = "Shifted nonsmooth sine equations",
     .source = JIAN, .formula = "residual = x[i] - sin(abs(x[i] - 1))",
     .set = "lower = -1; sum_max = n"},
    {EQUATION("EQ-LOGABS", 1, logabs_part), .title = "Logarithmic equations", .source = JIAN,
     .formula = "residual = log(abs(x[i]) + 1) - x[i]/n", .set = NOT_NEGATIVE},
    {EQUATION("EQ-EXPTRIG", 1, exptrig_part), .title = "Exponential and trigonometric equations",
     .source = JIAN, .formula = "residual = exp(x[i])^2 + 3*sin(x[i])*cos(x[i]) - 1",
     .set = NOT_NEGATIVE},
    {EQUATION("EQ-TRIDEXP", 2, tridexp_part), .title = "Tridiagonal exponential equations",
     .source = JIAN, .formula = "residual = x[i] - exp(cos(" NEIGHBOURS "/(n + 1)))",
     .set = NOT_NEGATIVE},
    {EQUATION("EQ-TRIDEXP-2", 2, tridexp_2_part),
     .title = "Tridiagonal exponential equations, over 2 in row 1", .source = MA,
     .formula = "residual = x[i] - exp(cos(" NEIGHBOURS "/if(i == 1, 2, n + 1)))",
     .set = NOT_NEGATIVE},
    {EQUATION("EQ-TRIDEXP-I", 2, tridexp_i_part),
     .title = "Tridiagonal exponential equations, over i", .source = JIAN,
     .formula = "residual = x[i] - exp(cos(" NEIGHBOURS "/max(i, 2)))", .set = NOT_NEGATIVE,
     .caution = "this F is not monotone, so the theory of projection methods does not cover it"},
    {EQUATION("EQ-TRIDLIN", 2, tridlin_part), .title = "Tridiagonal linear equations", .source = MA,
     .formula = "residual = if(i > 1, x[i-1], 0) + 2.5*x[i] + if(i < n, x[i+1], 0) - 1"},
    {EQUATION("EQ-BIDIAG", 2, bidiag_part), .title = "Bidiagonal sine equations", .source = JIAN,
     .formula = "residual = if(i > 1 and i < n, 2*x[i-1], 0) + 2*x[i] + sin(x[i]) - 1",
     .set = NOT_NEGATIVE,
     .caution = "this F is not monotone, so the theory of projection methods does not cover it"},
    {EQUATION("EQ-ENGVAL", 2, engval_part), .title = "Engval's equations", .source = MA,
     .formula = "residual = 4*(x[i]*(if(i > 1, x[i-1]^2 + x[i]^2, 0) + "
                "if(i < n, x[i]^2 + x[i+1]^2, 0)) - (i < n))"},
    {0},
};
