/* Random pairs of points seldom show that F is not monotone, since over many components the good
 * terms outweigh the bad. So at each sampled point the test takes the Jacobian J on a small
 * subspace by differences, finds the direction v there with the least v.Jv, and tries a pair along
 * it. The points repeat a short pattern of round numbers, so that a reader can check the pair. */
#include "models/equation_check.h"

#include <stdio.h>
#include <string.h>

#include "core/base/random.h"
#include "core/vector/kernels.h"
#include "core/vector/storage.h"

enum { PERIOD = 6 }; /* of the patterns, and so the dimension of the subspaces */
enum { SAMPLES = 48, POWER_STEPS = 200 };

/* A product counts as negative only beyond this share of the size of its terms. */
static const double ROUNDING = 1e-9;
static const double DIFFERENCE =
    1e-5; /* the step of a difference, relative to the sample's scale */

typedef struct {
    const Objective *objective;
    const FeasibleSet *set;
    size_t n, dimension;
    double *x, *fx, *y, *fy;
    double scale; /* of the current sample */
    MonotoneCheck *check;
} Sampler;

/* A subspace has a basis vector for each j below the dimension. In the periodic one it has ones at
 * j, j + PERIOD, ..., and in a window it has a single one at first + j. */
typedef struct {
    size_t first, end;
} Span;

static bool has_period(size_t n, const double *x, size_t period)
{
    for (size_t i = period; i < n; i++)
        if (x[i] != x[i - period])
            return false;
    return true;
}

/* As x0 is written in a config, where a list that ends with ... repeats. */
static void write_point(size_t n, const double *x, Text *text)
{
    size_t period = 1;
    while (period <= PERIOD && !has_period(n, x, period))
        period++;
    const size_t shown = n <= PERIOD ? n : period <= PERIOD ? period : PERIOD;
    for (size_t i = 0; i < shown; i++)
        text_printf(text, "%s%.10g", i ? ", " : "[", x[i]);
    if (shown == n)
        text_add_char(text, ']');
    else if (period <= PERIOD)
        text_add(text, ", ...], repeated");
    else
        text_printf(text, ", and %zu more]", n - shown);
}

static void write_other_point(size_t n, const double *x, const double *y, Text *text)
{
    size_t differences = 0;
    for (size_t i = 0; i < n; i++)
        differences += x[i] != y[i];
    if (n <= PERIOD || differences > PERIOD) {
        write_point(n, y, text);
        return;
    }
    text_add(text, "x, but with");
    for (size_t i = 0; i < n; i++)
        if (x[i] != y[i])
            text_printf(text, " y[%zu] = %.10g%s", i + 1, y[i], --differences ? "," : "");
}

static void record_pair(const Sampler *sampler, double product)
{
    MonotoneCheck *check = sampler->check;
    Text x = {0}, y = {0};
    write_point(sampler->n, sampler->x, &x);
    write_other_point(sampler->n, sampler->x, sampler->y, &y);
    snprintf(check->x, sizeof check->x, "%s", text_string(&x));
    snprintf(check->y, sizeof check->y, "%s", text_string(&y));
    check->product = product;
    check->refuted = true;
    text_free(&x);
    text_free(&y);
}

/* y = x + the combination of the span's basis with these factors. */
static void move(Sampler *sampler, Span span, const double factors[PERIOD])
{
    memcpy(sampler->y, sampler->x, sampler->n * sizeof *sampler->y);
    for (size_t i = span.first; i < span.end; i++)
        sampler->y[i] += factors[(i - span.first) % PERIOD];
}

/* Tests x against the projection of y. */
static void try_pair(Sampler *sampler)
{
    feasible_set_project(sampler->set, sampler->n, sampler->y);
    objective_evaluate(sampler->objective, sampler->y, sampler->fy);
    double product = 0, size = 0;
    for (size_t i = 0; i < sampler->n; i++) {
        const double step = sampler->x[i] - sampler->y[i];
        product += (sampler->fx[i] - sampler->fy[i]) * step;
        size += (fabs(sampler->fx[i]) + fabs(sampler->fy[i]) + fabs(sampler->x[i])) * fabs(step);
    }
    sampler->check->pairs += isfinite(size);
    if (product < -ROUNDING * size && !sampler->check->refuted)
        record_pair(sampler, product);
}

/* The symmetric part of V'JV for the span's basis V, times the step of the differences. Returns the
 * component of F that falls most as its own variable rises. */
static size_t take_jacobian(Sampler *sampler, Span span, double matrix[PERIOD][PERIOD])
{
    size_t worst = span.first;
    double least = INFINITY;
    for (size_t j = 0; j < sampler->dimension; j++) {
        double factors[PERIOD] = {0};
        factors[j] = DIFFERENCE * sampler->scale;
        move(sampler, span, factors);
        objective_evaluate(sampler->objective, sampler->y, sampler->fy);
        for (size_t i = span.first; i < span.end; i++) {
            const size_t row = (i - span.first) % PERIOD;
            const double change = sampler->fy[i] - sampler->fx[i];
            matrix[row][j] += change / 2;
            matrix[j][row] += change / 2;
            if (row == j && change < least) {
                least = change;
                worst = i;
            }
        }
    }
    return worst;
}

/* The eigenvector of the least eigenvalue, with a largest component of 1. It is the dominant one of
 * c I - matrix, for a c above all eigenvalues. */
static void least_eigenvector(size_t dimension, double matrix[PERIOD][PERIOD], double v[PERIOD])
{
    double c = 0;
    for (size_t i = 0; i < dimension; i++) {
        c += vector_max_norm(dimension, matrix[i]);
        v[i] = 1 / (1 + (double)(i * i));
    }
    for (int step = 0; step < POWER_STEPS; step++) {
        double next[PERIOD];
        for (size_t i = 0; i < dimension; i++)
            next[i] = 2 * c * v[i] - vector_dot(dimension, matrix[i], v);
        const double largest = vector_max_norm(dimension, next);
        for (size_t i = 0; i < dimension && largest > 0 && isfinite(largest); i++)
            v[i] = next[i] / largest;
    }
}

/* Tries a long step, a short one and a short one back, along the span's worst direction. Returns
 * what take_jacobian does. */
static size_t try_span(Sampler *sampler, Span span)
{
    static const double lengths[] = {0.5, 0.01, -0.01};
    double matrix[PERIOD][PERIOD] = {{0}}, v[PERIOD] = {0};
    const size_t worst = take_jacobian(sampler, span, matrix);
    least_eigenvector(sampler->dimension, matrix, v);
    for (size_t k = 0; k < COUNT_OF(lengths); k++) {
        double factors[PERIOD];
        for (size_t j = 0; j < PERIOD; j++)
            factors[j] = lengths[k] * sampler->scale * round(100 * v[j]) / 100;
        move(sampler, span, factors);
        try_pair(sampler);
    }
    return worst;
}

/* The window that has this component as near its middle as it can be. */
static Span window_at(const Sampler *sampler, size_t middle)
{
    const size_t latest = sampler->n - sampler->dimension;
    const size_t wanted = middle > PERIOD / 2 ? middle - PERIOD / 2 : 0;
    const size_t first = wanted < latest ? wanted : latest;
    return (Span){first, first + sampler->dimension};
}

/* The samples take turns at three scales, and at being constant or a pattern. A number below a
 * lower bound is reflected above it, or half of all samples would be the same corner. */
static void draw_sample(Sampler *sampler, size_t sample, Random *random)
{
    static const double scales[] = {1, 0.1, 10, 1};
    const size_t period = sample % 3 < 2 ? 1 : PERIOD;
    const Bound lower = sampler->set->lower, upper = sampler->set->upper;
    double pattern[PERIOD];
    sampler->scale = scales[sample % COUNT_OF(scales)];
    for (size_t j = 0; j < period; j++)
        pattern[j] = sampler->scale * round(random_between(random, -50, 50)) / 10;
    for (size_t i = 0; i < sampler->n; i++) {
        const double low = bound_at(lower, i), high = bound_at(upper, i), u = pattern[i % period];
        if (isfinite(low) && isfinite(high))
            sampler->x[i] = low + (high - low) * fabs(u) / (5 * sampler->scale);
        else
            sampler->x[i] = isfinite(low) ? low + fabs(u) : isfinite(high) ? high - fabs(u) : u;
    }
    feasible_set_project(sampler->set, sampler->n, sampler->x);
    objective_evaluate(sampler->objective, sampler->x, sampler->fx);
}

bool monotone_check(Arena *arena, const Objective *objective, const FeasibleSet *set,
                    MonotoneCheck *check)
{
    const size_t n = objective->n;
    VectorStore store = {.arena = arena, .n = n};
    Sampler sampler = {objective, set, n, n < PERIOD ? n : PERIOD, .check = check};
    double **const vectors[] = {&sampler.x, &sampler.fx, &sampler.y, &sampler.fy};
    for (size_t i = 0; i < COUNT_OF(vectors); i++)
        *vectors[i] = vector_new(&store);
    if (store.exhausted)
        return false;

    *check = (MonotoneCheck){0};
    Random random = {1};
    for (size_t sample = 0; sample < SAMPLES && !check->refuted; sample++) {
        draw_sample(&sampler, sample, &random);
        const size_t worst = try_span(&sampler, (Span){0, n});
        if (n > PERIOD) {
            /* The first and last rows are often special. */
            const size_t others[] = {0, n - 1, 0, random_below(&random, n)};
            try_span(&sampler, window_at(&sampler, worst));
            try_span(&sampler,
                     window_at(&sampler, others[random_below(&random, COUNT_OF(others))]));
        }
    }
    return true;
}

void monotone_check_describe(const MonotoneCheck *check, Text *text)
{
    if (check->refuted)
        text_printf(text,
                    "F is not monotone, so the theory of projection methods does not cover it.\n"
                    "    (F(x) - F(y))'(x - y) = %.4g at these two points of its set:\n"
                    "    x = %s\n    y = %s",
                    check->product, check->x, check->y);
    else if (check->pairs == 0)
        text_add(text, "F was not finite at any pair of points that was tried");
    else
        text_printf(text, "F is monotone on %zu sampled pairs of points, which is no proof",
                    check->pairs);
}

bool is_scalar_equation(const Objective *objective, const FeasibleSet *set, double *x0,
                        double *scratch)
{
    /* Points near the start, on both sides, at which no row is likely to vanish by chance. */
    static const double shifts[] = {0, 0.37, -0.59};
    const size_t n = objective->n;
    const double start = x0[0];
    if (n == 1 || !has_period(n, x0, 1) ||
        (set->lower.each && !has_period(n, set->lower.each, 1)) ||
        (set->upper.each && !has_period(n, set->upper.each, 1)))
        return false;
    for (size_t k = 0; k < COUNT_OF(shifts); k++) {
        for (size_t i = 0; i < n; i++)
            x0[i] = start + shifts[k];
        objective_evaluate(objective, x0, scratch);
        /* A shifted point may lie where F is not defined, and then says nothing. */
        if (!has_period(n, scratch, 1) && (k == 0 || !isnan(scratch[0])))
            return false;
    }
    return true;
}
