/* Each row's formula is the text of a [problem] section that gives the same F, but for the last
 * bits: most of a run is spent in sin, cos and log, so the code takes their quick forms. The names,
 * the default size and the start are ours, since papers differ in all three. */
#include "equations/equations.h"

#include "common/common.h"

enum { PART = 256 }; /* the components whose elementary functions are held at a time */

static size_t part_from(size_t first, size_t n)
{
    return n - first < PART ? n - first : PART;
}

/* Defines a residual from `part`, which sets F for `count` components from `first` on. */
#define RESIDUAL_IN_PARTS(name, part)                                                   \
    static VECTORISED void name(const Objective *objective, const double *x, double *F) \
    {                                                                                   \
        for (size_t first = 0, n = objective->n; first < n; first += PART)              \
            part(n, first, part_from(first, n), x + first, F + first);                  \
    }

/* In these, x and F point to component `first`. */

static ALWAYS_INLINE void exp_part(size_t n, size_t first, size_t count, const double *x, double *F)
{
    (void)n, (void)first;
    vector_exp(count, x, F);
    INDEPENDENT
    for (size_t i = 0; i < count; i++)
        F[i] -= 1;
}

static ALWAYS_INLINE void weighted_part(size_t n, size_t first, size_t count, const double *x,
                                        double *F)
{
    vector_exp(count, x, F);
    INDEPENDENT
    for (size_t i = 0; i < count; i++)
        F[i] = ordinal(first + i) / (double)n * F[i] - 1;
}

static ALWAYS_INLINE void sin_part(size_t n, size_t first, size_t count, const double *x, double *F)
{
    (void)n, (void)first;
    vector_quick_sin(count, x, F);
    INDEPENDENT
    for (size_t i = 0; i < count; i++)
        F[i] = 2 * x[i] - F[i];
}

/* F = factor x - sin |x - shift| */
static ALWAYS_INLINE void sine_of_distance(double factor, double shift, size_t count,
                                           const double *x, double *F)
{
    INDEPENDENT
    for (size_t i = 0; i < count; i++)
        F[i] = fabs(x[i] - shift);
    vector_quick_sin(count, F, F);
    INDEPENDENT
    for (size_t i = 0; i < count; i++)
        F[i] = factor * x[i] - F[i];
}

static ALWAYS_INLINE void sinabs_part(size_t n, size_t first, size_t count, const double *x,
                                      double *F)
{
    (void)n, (void)first;
    sine_of_distance(2, 0, count, x, F);
}

static ALWAYS_INLINE void sinshift_part(size_t n, size_t first, size_t count, const double *x,
                                        double *F)
{
    (void)n, (void)first;
    sine_of_distance(1, 1, count, x, F);
}

static ALWAYS_INLINE void logabs_part(size_t n, size_t first, size_t count, const double *x,
                                      double *F)
{
    (void)first;
    INDEPENDENT
    for (size_t i = 0; i < count; i++)
        F[i] = fabs(x[i]) + 1;
    vector_quick_log(count, F, F);
    INDEPENDENT
    for (size_t i = 0; i < count; i++)
        F[i] -= x[i] / (double)n;
}

static ALWAYS_INLINE void exptrig_part(size_t n, size_t first, size_t count, const double *x,
                                       double *F)
{
    (void)n, (void)first;
    double sines[PART], cosines[PART];
    vector_exp(count, x, F);
    vector_sincos(count, x, sines, cosines);
    INDEPENDENT
    for (size_t i = 0; i < count; i++)
        F[i] = square(F[i]) + 3 * sines[i] * cosines[i] - 1;
}

RESIDUAL_IN_PARTS(exp_residual, exp_part)
RESIDUAL_IN_PARTS(weighted_residual, weighted_part)
RESIDUAL_IN_PARTS(sin_residual, sin_part)
RESIDUAL_IN_PARTS(sinabs_residual, sinabs_part)
RESIDUAL_IN_PARTS(sinshift_residual, sinshift_part)
RESIDUAL_IN_PARTS(logabs_residual, logabs_part)
RESIDUAL_IN_PARTS(exptrig_residual, exptrig_part)

/* F_i = x_i - exp cos((x_(i-1) + x_i + x_(i+1)) / divisor). The divisor is `first_divisor` in row
 * 1, and in the others i if `by_row`, or else n + 1. */
static ALWAYS_INLINE void tridexp(size_t n, double first_divisor, bool by_row, const double *x,
                                  double *F)
{
    const double last_divisor = by_row ? (double)n : (double)n + 1;
    for (size_t first = 0; first < n; first += PART) {
        const size_t count = part_from(first, n), end = first + count;
        const size_t inner_first = first > 0 ? first : 1, inner_end = end < n ? end : n - 1;
        INDEPENDENT
        for (size_t i = inner_first; i < inner_end; i++)
            F[i] = (x[i - 1] + x[i] + x[i + 1]) / (by_row ? ordinal(i) : last_divisor);
        if (first == 0)
            F[0] = (x[0] + x[1]) / first_divisor;
        if (end == n)
            F[n - 1] = (x[n - 2] + x[n - 1]) / last_divisor;
        vector_quick_cos(count, F + first, F + first);
        vector_exp(count, F + first, F + first);
        INDEPENDENT
        for (size_t i = first; i < end; i++)
            F[i] = x[i] - F[i];
    }
}

static VECTORISED void tridexp_residual(const Objective *objective, const double *x, double *F)
{
    tridexp(objective->n, (double)objective->n + 1, false, x, F);
}

static VECTORISED void tridexp_2_residual(const Objective *objective, const double *x, double *F)
{
    tridexp(objective->n, 2, false, x, F);
}

static VECTORISED void tridexp_i_residual(const Objective *objective, const double *x, double *F)
{
    tridexp(objective->n, 2, true, x, F);
}

static VECTORISED void tridlin_residual(const Objective *objective, const double *x, double *F)
{
    const size_t last = objective->n - 1;
    F[0] = 2.5 * x[0] + x[1] - 1;
    INDEPENDENT
    for (size_t i = 1; i < last; i++)
        F[i] = x[i - 1] + 2.5 * x[i] + x[i + 1] - 1;
    F[last] = x[last - 1] + 2.5 * x[last] - 1;
}

static VECTORISED void bidiag_residual(const Objective *objective, const double *x, double *F)
{
    const size_t last = objective->n - 1;
    vector_quick_sin(objective->n, x, F);
    F[0] = 2 * x[0] + F[0] - 1;
    INDEPENDENT
    for (size_t i = 1; i < last; i++)
        F[i] = 2 * x[i - 1] + 2 * x[i] + F[i] - 1;
    F[last] = 2 * x[last] + F[last] - 1;
}

static VECTORISED void engval_residual(const Objective *objective, const double *x, double *F)
{
    const size_t last = objective->n - 1;
    F[0] = 4 * (x[0] * (square(x[0]) + square(x[1])) - 1);
    INDEPENDENT
    for (size_t i = 1; i < last; i++)
        F[i] = 4 * (x[i] * (square(x[i - 1]) + 2 * square(x[i]) + square(x[i + 1])) - 1);
    F[last] = 4 * x[last] * (square(x[last - 1]) + square(x[last]));
}

#define EQUATION(label, least_n, function)                                                 \
    .name = (label), .n = {.default_n = 1000, .least = (least_n)}, .start = start_at_ones, \
    .residual = (function)

#define NOT_NEGATIVE "lower = 0"
#define NEIGHBOURS "(if(i > 1, x[i-1], 0) + x[i] + if(i < n, x[i+1], 0))"

/* The programs in which each was seen; docs/reference/equations.md names them in full. */
#define JIAN "the program of Jian, Yin, Tang and Han (2022)"
#define MA "Ma's MTTCGPM program"
#define HAMISS "the program of Hamiss, Alshahrani and Syed"

const Problem equation_problems[] = {
    {EQUATION("EQ-EXP", 1, exp_residual), .title = "Exponential equations", .source = JIAN,
     .formula = "residual = exp(x[i]) - 1", .set = NOT_NEGATIVE},
    {EQUATION("EQ-EXP-WEIGHTED", 1, weighted_residual), .title = "Weighted exponential equations",
     .source = MA, .formula = "residual = i/n*exp(x[i]) - 1", .set = NOT_NEGATIVE},
    {EQUATION("EQ-SIN", 1, sin_residual), .title = "Sine equations", .source = HAMISS,
     .formula = "residual = 2*x[i] - sin(x[i])", .set = NOT_NEGATIVE},
    {EQUATION("EQ-SINABS", 1, sinabs_residual), .title = "Nonsmooth sine equations", .source = JIAN,
     .formula = "residual = 2*x[i] - sin(abs(x[i]))", .set = NOT_NEGATIVE},
    {EQUATION("EQ-SINSHIFT", 1, sinshift_residual), .title = "Shifted nonsmooth sine equations",
     .source = JIAN, .formula = "residual = x[i] - sin(abs(x[i] - 1))",
     .set = "lower = -1; sum_max = n"},
    {EQUATION("EQ-LOGABS", 1, logabs_residual), .title = "Logarithmic equations", .source = JIAN,
     .formula = "residual = log(abs(x[i]) + 1) - x[i]/n", .set = NOT_NEGATIVE},
    {EQUATION("EQ-EXPTRIG", 1, exptrig_residual),
     .title = "Exponential and trigonometric equations", .source = JIAN,
     .formula = "residual = exp(x[i])^2 + 3*sin(x[i])*cos(x[i]) - 1", .set = NOT_NEGATIVE},
    {EQUATION("EQ-TRIDEXP", 2, tridexp_residual), .title = "Tridiagonal exponential equations",
     .source = JIAN, .formula = "residual = x[i] - exp(cos(" NEIGHBOURS "/(n + 1)))",
     .set = NOT_NEGATIVE},
    {EQUATION("EQ-TRIDEXP-2", 2, tridexp_2_residual),
     .title = "Tridiagonal exponential equations, over 2 in row 1", .source = MA,
     .formula = "residual = x[i] - exp(cos(" NEIGHBOURS "/if(i == 1, 2, n + 1)))",
     .set = NOT_NEGATIVE},
    {EQUATION("EQ-TRIDEXP-I", 2, tridexp_i_residual),
     .title = "Tridiagonal exponential equations, over i", .source = JIAN,
     .formula = "residual = x[i] - exp(cos(" NEIGHBOURS "/max(i, 2)))", .set = NOT_NEGATIVE,
     .caution = "this F is not monotone, so the theory of projection methods does not cover it"},
    {EQUATION("EQ-TRIDLIN", 2, tridlin_residual), .title = "Tridiagonal linear equations",
     .source = MA,
     .formula = "residual = if(i > 1, x[i-1], 0) + 2.5*x[i] + if(i < n, x[i+1], 0) - 1"},
    {EQUATION("EQ-BIDIAG", 2, bidiag_residual), .title = "Bidiagonal sine equations",
     .source = JIAN,
     .formula = "residual = if(i > 1 and i < n, 2*x[i-1], 0) + 2*x[i] + sin(x[i]) - 1",
     .set = NOT_NEGATIVE,
     .caution = "this F is not monotone, so the theory of projection methods does not cover it"},
    {EQUATION("EQ-ENGVAL", 2, engval_residual), .title = "Engval's equations", .source = MA,
     .formula = "residual = 4*(x[i]*(if(i > 1, x[i-1]^2 + x[i]^2, 0) + "
                "if(i < n, x[i]^2 + x[i+1]^2, 0)) - (i < n))"},
    {0},
};
