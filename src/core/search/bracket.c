#include "core/search/bracket.h"

#include <math.h>

#include "core/search/interpolate.h"

/* The share of the width that a trial keeps from each end. It is small, because a first trial is
 * often many times too long, and the model is then right to go most of the way back. */
static const double MARGIN = 0.01;
static const double LEAST_GROWTH = 2, MOST_GROWTH = 100;

/* The second is long, so that it is plain bisection on all but the wildest lines. */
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
