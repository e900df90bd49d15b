/* The projection is x_i -> clip(x_i - t; lower_i, upper_i), with the least shift t >= 0 that brings
 * the sum to sum_max or less. */
#include "core/problem/feasible_set.h"

#include <float.h>
#include <string.h>

#include "core/base/number.h"
#include "core/vector/lanes.h"

/* After this many Newton steps only bisection is used, which ends within 64 more. */
enum { MOST_NEWTON_STEPS = 24 };

static ALWAYS_INLINE double clip(double value, double lower, double upper)
{
    const double raised = value < lower ? lower : value;
    return raised > upper ? upper : raised;
}

static bool is_uniform(const FeasibleSet *set)
{
    return !set->lower.each && !set->upper.each;
}

static bool has_bounds(const FeasibleSet *set)
{
    return !is_uniform(set) || isfinite(set->lower.all) || isfinite(set->upper.all);
}

bool feasible_set_check(const FeasibleSet *set, size_t n, const char *owner, Place place,
                        Error *error)
{
    for (size_t i = 0; i < (is_uniform(set) ? 1 : n); i++) {
        const double lower = bound_at(set->lower, i), upper = bound_at(set->upper, i);
        if (isnan(lower) || isnan(upper))
            return fail_input(error, place, "%s of %s is not a number for x[%zu], expected one",
                              isnan(lower) ? "lower" : "upper", owner, i + 1);
        if (lower > upper || lower == INFINITY || upper == -INFINITY)
            return fail_input(error, place,
                              "the set of %s is empty: x[%zu] must be at least %s and at most %s",
                              owner, i + 1, number_text(lower).text, number_text(upper).text);
    }
    if (isnan(set->sum_max))
        return fail_input(error, place, "sum_max of %s is not a number, expected one", owner);
    double least = 0;
    SUM_OVER(least, i, 0, n, bound_at(set->lower, i));
    if (least > set->sum_max || set->sum_max == -INFINITY)
        return fail_input(error, place,
                          "the set of %s is empty at n = %zu: the lower bounds add up to %s, and "
                          "sum_max is %s",
                          owner, n, number_text(least).text, number_text(set->sum_max).text);
    return true;
}

static VECTORISED bool within_bounds(const FeasibleSet *set, size_t n, const double *x)
{
    const double lower = set->lower.all, upper = set->upper.all;
    size_t within = 0;
    if (is_uniform(set))
        for (size_t i = 0; i < n; i++)
            within += (lower <= x[i]) & (x[i] <= upper);
    else
        for (size_t i = 0; i < n; i++)
            within += bound_at(set->lower, i) <= x[i] && x[i] <= bound_at(set->upper, i);
    return within == n;
}

static VECTORISED double sum_of(size_t n, const double *x)
{
    double sum;
    SUM_OVER(sum, i, 0, n, x[i]);
    return sum;
}

bool feasible_set_contains(const FeasibleSet *set, size_t n, const double *x)
{
    return (!has_bounds(set) || within_bounds(set, n, x)) &&
           (!isfinite(set->sum_max) || sum_of(n, x) <= set->sum_max);
}

/* Sums over the components of x, after they are shifted and clipped. */
typedef struct {
    double sum;
    double size; /* the sum of their magnitudes, to which the rounding error is proportional */
    double free; /* how many would fall with a larger shift, which is minus the slope of the sum */
} ShiftedSums;

static ALWAYS_INLINE ShiftedSums shifted_terms(double shifted, double lower, double upper)
{
    const double value = clip(shifted, lower, upper);
    return (ShiftedSums){value, fabs(value), (shifted > lower) & (shifted <= upper) ? 1 : 0};
}

/* The sum has the order of SUM_OVER, so that feasible_set_contains gets the same bits. */
static ALWAYS_INLINE ShiftedSums sums_within(Bound lower, Bound upper, size_t n, const double *x,
                                             double shift)
{
    double sum[LANES] = {0}, size[LANES] = {0}, free[LANES] = {0};
    size_t i = 0;
    for (; i + LANES <= n; i += LANES) {
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++) {
            const double low = bound_at(lower, i + k), high = bound_at(upper, i + k);
            sum[k] += shifted_terms(x[i + k] - shift, low, high).sum;
            size[k] += shifted_terms(x[i + k] - shift, low, high).size;
            free[k] += shifted_terms(x[i + k] - shift, low, high).free;
        }
    }
    ShiftedSums sums = {lanes_total(sum), lanes_total(size), lanes_total(free)};
    for (; i < n; i++) {
        const ShiftedSums term =
            shifted_terms(x[i] - shift, bound_at(lower, i), bound_at(upper, i));
        sums = (ShiftedSums){sums.sum + term.sum, sums.size + term.size, sums.free + term.free};
    }
    return sums;
}

/* Uniform bounds get a copy of the loop without branches, which vectorises. */
static VECTORISED ShiftedSums shifted_sums(const FeasibleSet *set, size_t n, const double *x,
                                           double shift)
{
    if (is_uniform(set))
        return sums_within((Bound){set->lower.all, NULL}, (Bound){set->upper.all, NULL}, n, x,
                           shift);
    return sums_within(set->lower, set->upper, n, x, shift);
}

static VECTORISED void shift_and_clip(const FeasibleSet *set, size_t n, double *x, double shift)
{
    const double lower = set->lower.all, upper = set->upper.all;
    if (is_uniform(set)) {
        INDEPENDENT
        for (size_t i = 0; i < n; i++)
            x[i] = clip(x[i] - shift, lower, upper);
    } else {
        for (size_t i = 0; i < n; i++)
            x[i] = clip(x[i] - shift, bound_at(set->lower, i), bound_at(set->upper, i));
    }
}

/* The double that has as many doubles between it and `low` as between it and `high`. Neither may be
 * negative. It is `low` if the two are neighbours. */
static double middle_double(double low, double high)
{
    uint64_t a, b;
    memcpy(&a, &low, sizeof a);
    memcpy(&b, &high, sizeof b);
    a += (b - a) / 2;
    memcpy(&low, &a, sizeof low);
    return low;
}

/* The sum is piecewise linear in the shift, so Newton's method is exact once it reaches the right
 * piece, which takes a few passes. It aims a rounding error below sum_max, so as to end inside. */
static double least_shift(const FeasibleSet *set, size_t n, const double *x)
{
    ShiftedSums at = shifted_sums(set, n, x, 0);
    if (at.sum <= set->sum_max || !isfinite(at.size))
        return 0;
    double shift = 0, too_small = 0, enough = INFINITY;
    for (int steps = 0;; steps++) {
        const double excess = at.sum - set->sum_max;
        const double margin = 2 * DBL_EPSILON * (at.size + at.free * shift);
        if (excess <= 0 && excess >= -2 * margin && isfinite(margin))
            return shift;
        if (excess > 0)
            too_small = shift;
        else
            enough = shift;
        shift += (excess + margin) / at.free;
        if (steps >= MOST_NEWTON_STEPS || !(too_small < shift && shift < enough))
            shift = middle_double(too_small, enough);
        if (shift == too_small)
            return enough;
        at = shifted_sums(set, n, x, shift);
    }
}

void feasible_set_project(const FeasibleSet *set, size_t n, double *x)
{
    const double shift = isfinite(set->sum_max) ? least_shift(set, n, x) : 0;
    if (shift > 0 || has_bounds(set))
        shift_and_clip(set, n, x, shift);
}
