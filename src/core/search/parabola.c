/* Our own search for a direction whose natural step is known, as the step 1 of L-BFGS is. It takes
 * one value of f at twice that step, and tries the minimiser of the parabola through it. A step is
 * accepted under the Wolfe conditions, or the approximate ones of Hager and Zhang, SIAM J. Optim.
 * 16 (2005). Most searches thus cost two values and one gradient, and on a quadratic they are
 * exact. The constants without a source were chosen on the league's problems. */
#include <math.h>

#include "core/search/bracket.h"
#include "core/search/interpolate.h"
#include "core/search/wolfe.h"

enum { DELTA, SIGMA, EPSILON, TRIALS };

static const Setting settings[] = {
    [DELTA] = DELTA_SETTING(0.1, 0.5),
    [SIGMA] = SIGMA_SETTING(0.9),
    [EPSILON] = {.name = "epsilon",
                 .default_value = 1e-6,
                 .help = "how far f may rise, as a share of its running size C",
                 .range = {RANGE_CLOSED, 0, INFINITY}},
    [TRIALS] = TRIALS_SETTING(50),
    {0},
};

static const double PSI0 = 0.01; /* Hager and Zhang's: the first probe moves x by this share */
static const double DECAY = 0.7; /* their Delta, the weight of the past in C */

static const double PROBE = 2;              /* the probe over the natural step, which it brackets */
static const double VISIBLE_CHANGE = 1e-10; /* of |f|: a smaller one gives no parabola */
/* The first trial over the probe: the least, that after a value that is not finite, and that along
 * which f is not convex. */
static const double LEAST_SHARE = 0.05, NON_FINITE_SHARE = 0.1, CONCAVE_SHARE = 4;

typedef struct {
    double Q, C; /* C is a running mean of |f| */
} RunningSize;

/* Takes in the origin of a new line, and returns the highest f that a step may reach. */
static double ceiling_of(const Search *search, const Line *line, RunningSize *size)
{
    size->Q = 1 + DECAY * size->Q;
    size->C += (fabs(line->origin.f) - size->C) / size->Q;
    return line->origin.f + search->settings.values[EPSILON] * size->C;
}

static bool acceptable(const Search *search, const Line *line, double ceiling, LinePoint point)
{
    const double delta = search->settings.values[DELTA], slope = line->origin.slope;
    return point.slope >= search->settings.values[SIGMA] * slope &&
           (decreases(line, line->origin.f, delta, point) ||
            (point.f <= ceiling && point.slope <= (2 * delta - 1) * slope));
}

static double natural_step(const Line *line)
{
    return line->quasi_newton.dimension > 0 ? 1 : line->last.step;
}

static bool is_visible(const Line *line, double change)
{
    return change > VISIBLE_CHANGE * fabs(line->origin.f);
}

/* Nothing tells the first line's scale but the size of x, or else that of f. */
static double first_guess(const Line *line)
{
    const double x = line_largest_x(line), f = fabs(line->origin.f);
    const double step = x != 0 ? PSI0 * x / line_largest_d(line) : 2 * f / -line->origin.slope;
    return step > 0 && isfinite(step) ? step : 1;
}

static double first_trial(const Search *search, Line *line)
{
    const double given = search_first(search, line);
    if (!isnan(given))
        return given;
    const double guess = line->k > 0 ? natural_step(line) : first_guess(line);
    if (!is_visible(line, -guess * line->origin.slope))
        return guess;
    const double step = line->k > 0 ? PROBE * guess : guess;
    const LinePoint probe = {step, line_value(line, step), NAN};
    if (isnan(probe.f))
        return NON_FINITE_SHARE * step;
    const double minimiser = quadratic_minimiser(line->origin, probe);
    return isfinite(minimiser) ? fmax(minimiser, LEAST_SHARE * step) : CONCAVE_SHARE * step;
}

/* The new slope is not known yet, so the last line's stands in for it. */
static double initial_step(const Search *search, const Line *line)
{
    if (search->first)
        return search_first(search, line);
    return (is_visible(line, -line->last.step * line->last.slope) ? PROBE : 1) * natural_step(line);
}

/* The first trial is nearly always taken, so it asks for f and the gradient together. A later one
 * gets the gradient only if its f is low enough. */
static double find(const Search *search, Line *line, void *state)
{
    const double ceiling = ceiling_of(search, line, state);
    const int trials = (int)search->settings.values[TRIALS];
    Bracket bracket = bracket_open(line);
    double step = first_trial(search, line);
    for (int i = 0; i < trials && !isnan(step) && !line_halted(line); i++) {
        LinePoint trial =
            i == 0 ? line_point(line, step) : (LinePoint){step, line_value(line, step), NAN};
        const bool is_low = trial.f <= ceiling;
        if (i > 0 && is_low)
            trial.slope = line_slope(line, step);
        if (acceptable(search, line, ceiling, trial) && line_evaluate_at(line, step))
            return step;
        bracket_narrow(&bracket, trial, is_low && trial.slope < 0);
        step = bracket_next(&bracket);
    }
    return NAN;
}

static bool holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    return acceptable(search, line, ceiling_of(search, line, state), point);
}

const SearchRule rule_parabola_wolfe = {
    .name = "parabola-wolfe",
    .condition = "weak-wolfe, or phi(a) <= phi(0) + epsilon C, "
                 "sigma phi'(0) <= phi'(a) <= (2 delta - 1) phi'(0)",
    .source = "ours, with the conditions of Hager, Zhang, 2005, SIAM J. Optim. 16",
    .settings = settings,
    .own_first = true,
    .state_size = sizeof(RunningSize),
    .find = find,
    .initial_step = initial_step,
    .holds = holds,
};
