#include "core/vector/diagonal.h"

#include <float.h>

#include "core/vector/lanes.h"
#include "core/vector/several.h"

/* Several sums in the order of core/vector/lanes.h. A pass is written once, for component i, and
 * adds its terms to lane k: first over the whole blocks, and then over the rest in lane 0. */
typedef double Sums[GROUP + 1][LANES];

/* This is not inlined, and gets a copy of the lanes, because gcc would otherwise keep some of them
 * in memory throughout the pass. */
static __attribute__((noinline)) void add_lanes(Sums sums, size_t count)
{
    for (size_t j = 0; j < count; j++)
        sums[j][0] = lanes_total(sums[j]);
}

static ALWAYS_INLINE void gather(Sums lanes, size_t count, Sums totals)
{
    UNROLLED
    for (size_t j = 0; j < count; j++) {
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++)
            totals[j][k] = lanes[j][k];
    }
    add_lanes(totals, count);
}

/* Calls component(arguments, i, sums, k) for each i < n, and leaves sum j in totals[j][0]. */
#define SUM_COMPONENTS(totals, count, n, component, ...)     \
    do {                                                     \
        Sums lanes_ = {{0}};                                 \
        const size_t whole_ = (n) - (n) % LANES;             \
        for (size_t i_ = 0; i_ < whole_; i_ += LANES) {      \
            INDEPENDENT                                      \
            for (size_t k_ = 0; k_ < LANES; k_++)            \
                component(__VA_ARGS__, i_ + k_, lanes_, k_); \
        }                                                    \
        gather(lanes_, count, totals);                       \
        for (size_t i_ = whole_; i_ < (n); i_++)             \
            component(__VA_ARGS__, i_, totals, 0);           \
    } while (0)

static ALWAYS_INLINE double changed(double b, DiagonalChange change, double s, double y)
{
    const double scaled = change.scale * b;
    const double next = scaled - change.drop * square(b * s) + change.add * (y * y);
    return ((next > 0) & (next <= DBL_MAX)) ? next : scaled;
}

/* The passes of a CG direction. */

static ALWAYS_INLINE void add_lengths(const double *b, const StepVectors *step, size_t i, Sums sums,
                                      size_t k)
{
    const double s = step->alpha * step->d[i], y = step->g[i] - step->p[i];
    sums[0][k] += y * y / b[i];
    sums[1][k] += s * s * b[i];
}

static VECTORISED PairLengths pair_lengths(size_t n, const double *b, StepVectors step)
{
    Sums totals;
    SUM_COMPONENTS(totals, 2, n, add_lengths, b, &step);
    return (PairLengths){totals[0][0], totals[1][0]};
}

PairLengths diagonal_pair_lengths(size_t n, const double *b, StepVectors step)
{
    return pair_lengths(n, b, step);
}

static ALWAYS_INLINE void add_products(double *b, DiagonalChange change, const StepVectors *step,
                                       size_t i, Sums sums, size_t k)
{
    const double g = step->g[i], p = step->p[i], d = step->d[i], y = g - p;
    const double next = b[i] = changed(b[i], change, step->alpha * d, y), h = 1 / next;
    sums[0][k] += h * g * g;
    sums[1][k] += h * p * p;
    sums[2][k] += h * g * p;
    sums[3][k] += h * g * y;
    sums[4][k] += h * y * y;
    sums[5][k] += next * d * d;
}

static VECTORISED ScaledProducts change_with_products(size_t n, double *b, DiagonalChange change,
                                                      StepVectors step)
{
    Sums totals;
    SUM_COMPONENTS(totals, 6, n, add_products, b, change, &step);
    return (ScaledProducts){totals[0][0], totals[1][0], totals[2][0],
                            totals[3][0], totals[4][0], totals[5][0]};
}

ScaledProducts diagonal_change(size_t n, double *b, DiagonalChange change, StepVectors step)
{
    return change_with_products(n, b, change, step);
}

/* A term whose factor is 0 is left out, since its vector may hold anything. */
static ALWAYS_INLINE void add_direction(const double *b, const DirectionUpdate *t, int terms,
                                        bool with_trial, size_t i, Sums sums, size_t k)
{
    const double g = t->g[i], h = 1 / b[i];
    double d = -t->theta * (h * g);
    if (terms >= 2)
        d += t->beta * t->d[i];
    if (terms == 3)
        d += t->gamma * (h * (g - t->p[i]));
    if (with_trial)
        t->trial[i] = t->x[i] + t->step * d;
    t->d[i] = d;
    sums[0][k] += g * d;
    sums[1][k] += d * d;
}

static ALWAYS_INLINE DirectionProducts direction_of_terms(size_t n, const double *b,
                                                          const DirectionUpdate *t, int terms)
{
    Sums totals;
    if (t->trial)
        SUM_COMPONENTS(totals, 2, n, add_direction, b, t, terms, true);
    else
        SUM_COMPONENTS(totals, 2, n, add_direction, b, t, terms, false);
    return (DirectionProducts){totals[0][0], totals[1][0]};
}

static VECTORISED DirectionProducts next_direction(size_t n, const double *b, DirectionUpdate t)
{
    if (t.gamma != 0)
        return direction_of_terms(n, b, &t, 3);
    return t.beta != 0 ? direction_of_terms(n, b, &t, 2) : direction_of_terms(n, b, &t, 1);
}

DirectionProducts diagonal_next_direction(size_t n, const double *b, const DirectionUpdate *update)
{
    return next_direction(n, b, *update);
}

/* The passes of L-BFGS. They take the newest GROUP pairs along, and leave any older ones to passes
 * of their own. Pointers and factors are copied to locals, which the stores cannot change. */

static size_t newest_group(PairVectors pairs)
{
    return pairs.count < GROUP ? pairs.count : GROUP;
}

static ALWAYS_INLINE void add_stored(const double *b, const StepVectors *step, size_t count,
                                     double *const *s, double *y, size_t i, Sums sums, size_t k)
{
    const double g = step->g[i], new_s = step->alpha * step->d[i], new_y = g - step->p[i];
    sums[0][k] += new_y * new_y / b[i];
    sums[1][k] += new_s * new_s * b[i];
    UNROLLED
    for (size_t j = 1; j < count; j++)
        sums[1 + j][k] += s[j][i] * g;
    s[0][i] = new_s;
    y[i] = new_y;
}

static ALWAYS_INLINE PairLengths store_in_group(size_t n, const double *b, StepVectors step,
                                                size_t count, PairVectors pairs, double *sg)
{
    double *s[GROUP], *const y = pairs.y[0];
    for (size_t j = 0; j < count; j++)
        s[j] = pairs.s[j];
    Sums totals;
    SUM_COMPONENTS(totals, 1 + count, n, add_stored, b, &step, count, s, y);
    for (size_t j = 1; j < count; j++)
        sg[j] = totals[1 + j][0];
    return (PairLengths){totals[0][0], totals[1][0]};
}

static VECTORISED PairLengths store_pair(size_t n, const double *b, StepVectors step,
                                         PairVectors pairs, double *sg)
{
    PairLengths lengths = {0};
    FOR_GROUP_OF(newest_group(pairs), lengths = store_in_group(n, b, step, SIZE, pairs, sg))
    return lengths;
}

PairLengths diagonal_store_pair(size_t n, const double *b, StepVectors step, PairVectors pairs,
                                double *sg)
{
    if (pairs.count > GROUP)
        vectors_dot(n, pairs.count - GROUP, pairs.s + GROUP, step.g, sg + GROUP);
    return store_pair(n, b, step, pairs, sg);
}

/* r = h (a[0] y[0] + a[1] y[1] + ... - from) */
typedef struct {
    DiagonalChange change;
    double a[GROUP];
    const double *from, *s, *y[GROUP];
    double *b, *r;
} MiddleGroup;

static ALWAYS_INLINE void add_middle(const MiddleGroup *t, size_t count, bool uses_h, size_t i,
                                     Sums sums, size_t k)
{
    const double newest = t->y[0][i], b = changed(t->b[i], t->change, t->s[i], newest);
    const double h = uses_h ? 1 / b : 1;
    double q = -t->from[i], y[GROUP];
    UNROLLED
    for (size_t j = 0; j < count; j++) {
        y[j] = t->y[j][i];
        q += t->a[j] * y[j];
    }
    sums[0][k] += h * (newest * newest);
    UNROLLED
    for (size_t j = 0; j < count; j++)
        sums[1 + j][k] += y[j] * (h * q);
    t->b[i] = b;
    t->r[i] = h * q;
}

static ALWAYS_INLINE double middle_in_group(size_t n, const MiddleGroup *t, size_t count,
                                            const MiddlePass *pass)
{
    Sums totals;
    if (pass->uses_h)
        SUM_COMPONENTS(totals, 1 + count, n, add_middle, t, count, true);
    else
        SUM_COMPONENTS(totals, 1 + count, n, add_middle, t, count, false);
    for (size_t j = 0; j < count; j++)
        pass->yr[j] = totals[1 + j][0];
    return totals[0][0];
}

static VECTORISED double middle(size_t n, const MiddleGroup *group, size_t count,
                                const MiddlePass *pass)
{
    const MiddleGroup t = *group;
    FOR_GROUP_OF(count, return middle_in_group(n, &t, SIZE, pass))
    return middle_in_group(n, &t, 0, pass);
}

double diagonal_middle_pass(size_t n, double *b, PairVectors pairs, const MiddlePass *pass)
{
    const size_t count = newest_group(pairs), older = pairs.count - count;
    MiddleGroup group = {
        .change = pass->change, .from = pass->g, .s = pairs.s[0], .y = {pairs.y[0]}, .r = pass->r};
    group.b = b;
    for (size_t j = 0; j < count; j++) {
        group.a[j] = pass->a[j];
        group.y[j] = pairs.y[j];
    }
    if (older > 0) { /* from = g - (the older pairs' terms) */
        const LinearCombination terms = {
            .count = older, .u = pairs.y + count, .a = pass->a + count};
        vectors_combine(n, terms, pass->g, pass->r);
        vector_next_direction(
            n, &(DirectionUpdate){.theta = -1, .beta = -1, .g = pass->g, .d = pass->r});
        group.from = pass->r;
    }
    const double yhy = middle(n, &group, count, pass);
    vectors_dot(n, older, pairs.y + count, pass->r, pass->yr + count);
    return yhy;
}
