#include "core/search/bracket.h"

#include <float.h>
#include <math.h>

#include "core/search/interpolate.h"

enum { GRACE = 15 };         /* further misses allowed while the step is not plainly too long */
enum { MOST_DOUBLINGS = 8 }; /* of a leap's exponent */

/* Changes of f along the tangent, as multiples of |f|. */
static const double ABSURD_CHANGE = 1e6, VISIBLE_CHANGE = 1e-10;
static const double NARROW = 4; /* the retreat ends when high/low is below this */

static double step_for_change(const Retreat *retreat, double change)
{
    return change * fabs(retreat->origin.f / retreat->origin.slope);
}

/* Divides by 2^8, 2^16, 2^32 and so on, but stops short of the steps that f cannot tell apart. */
static double leap(const Retreat *retreat, double high)
{
    const int doublings = 3 + retreat->leaps;
    const int exponent = 1 << (doublings < MOST_DOUBLINGS ? doublings : MOST_DOUBLINGS);
    return fmax(ldexp(high, -exponent), fmax(step_for_change(retreat, VISIBLE_CHANGE), DBL_MIN));
}

double retreat_step(Retreat *retreat, double low, double high, double step)
{
    /* A leap goes too far as a rule, and is undone by bisecting the exponent. */
    if (low > 0)
        return retreat->leaps > 0 && high > NARROW * low ? sqrt(low) * sqrt(high) : step;
    const int overdue = ++retreat->misses - retreat->patience;
    if (overdue <= 0 || (overdue <= GRACE && step <= step_for_change(retreat, ABSURD_CHANGE)))
        return step;
    const double shorter = leap(retreat, high);
    if (!(shorter < step))
        return step;
    retreat->leaps++;
    return shorter;
}

/* The share of the width that a trial keeps from each end. It is small, because a first trial is
 * often many times too long, and the model is then right to go most of the way back. */
static const double MARGIN = 0.01;
static const double LEAST_GROWTH = 2, MOST_GROWTH = 100;

/* Too-long trials allowed before a retreat. Bisection is allowed many, so that it stays plain
 * bisection on all but the wildest lines. */
enum { PATIENCE = 20, BISECTION_PATIENCE = 60 };

Bracket bracket_open(const Line *line)
{
    return (Bracket){
        .low = line->origin,
        .high = {INFINITY, NAN, NAN},
        .behind = line->origin,
        .widths = {INFINITY, INFINITY},
        .retreat = {.origin = line->origin, .patience = PATIENCE},
    };
}

void bracket_narrow(Bracket *bracket, LinePoint trial, bool too_short)
{
    if (too_short) {
        bracket->behind = bracket->low;
        bracket->low = trial;
    } else {
        bracket->high = trial;
    }
}

/* The best model that the two points support. Slopes stay accurate long after differences of f
 * have drowned in rounding, and the cubic needs several digits of that difference. */
static double model_minimiser(LinePoint a, LinePoint b)
{
    if (isnan(b.slope))
        return quadratic_minimiser(a, b);
    if (fabs(b.f - a.f) > 1e-10 * fabs(a.f))
        return cubic_minimiser(a, b);
    return b.slope > a.slope ? secant_zero(a, b) : NAN;
}

static double extrapolate(const Bracket *bracket)
{
    const double low = bracket->low.step, farthest = MOST_GROWTH * low;
    const double aim = model_minimiser(bracket->behind, bracket->low);
    return aim >= low ? safeguarded(aim, LEAST_GROWTH * low, farthest, farthest) : farthest;
}

static double interpolate(Bracket *bracket)
{
    const double low = bracket->low.step, high = bracket->high.step, width = high - low;
    const bool slow = width > 0.66 * bracket->widths[1];
    bracket->widths[1] = bracket->widths[0];
    bracket->widths[0] = width;

    if (isnan(bracket->high.f)) /* an overflow may be many powers of ten away */
        return low + (low == 0 ? 0.1 : 0.5) * width;
    const double aim = slow ? NAN : model_minimiser(bracket->low, bracket->high);
    return safeguarded(aim, low + MARGIN * width, high - MARGIN * width, low + 0.5 * width);
}

double bracket_next(Bracket *bracket)
{
    const double low = bracket->low.step, high = bracket->high.step;
    double step = isinf(high) ? extrapolate(bracket) : interpolate(bracket);
    step = retreat_step(&bracket->retreat, low, high, step);
    if (!(low < step && step < high))
        step = 0.5 * (low + high);
    return low < step && step < high ? step : NAN;
}

double bracket_bisect(Bracket *bracket)
{
    const double low = bracket->low.step, high = bracket->high.step;
    bracket->retreat.patience = BISECTION_PATIENCE;
    const double step =
        retreat_step(&bracket->retreat, low, high, isinf(high) ? 2 * low : 0.5 * (low + high));
    return low < step && step < high ? step : NAN;
}
