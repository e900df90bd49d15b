/* A step between two lines through the origin, found from values of f alone. */
#include <math.h>

#include "core/search/bracket.h"
#include "core/search/interpolate.h"
#include "core/search/wolfe.h"

enum { DELTA, FIRST };
enum { PATIENCE = 20 };

static const Setting settings[] = {
    [DELTA] = DELTA_SETTING(0.25, 0.5),
    [FIRST] = TRIAL_SETTINGS(FIRST_ONE, 50),
    {0},
};

static bool too_short(const Line *line, double delta, LinePoint point)
{
    return point.f < line->origin.f + (1 - delta) * point.step * line->origin.slope;
}

static bool holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    (void)state;
    const double delta = search->settings.values[DELTA];
    return decreases(line, line->origin.f, delta, point) && !too_short(line, delta, point);
}

/* A parabola's minimiser lies midway between the two lines, so it is the step to aim for. Once
 * both ends are trials, the parabola has missed twice, and halving is surer. */
static double next_trial(const Line *line, LinePoint trial, double low, double high)
{
    const double aim = quadratic_minimiser(line->origin, trial);
    if (isinf(high))
        return safeguarded(aim, 2 * low, 10 * low, 10 * low);
    if (low == 0)
        return safeguarded(aim, 0.1 * high, 0.9 * high, 0.1 * high);
    return 0.5 * (low + high);
}

static double find(const Search *search, Line *line, void *state)
{
    const Trials trials = trials_plan(search, line);
    Retreat retreat = {.origin = line->origin, .patience = PATIENCE};
    double step = trials.first, low = 0, high = INFINITY;
    for (int i = 0; i < trials.most && low < step && step < high && !line_halted(line); i++) {
        const LinePoint trial = {step, line_value(line, step), NAN};
        if (too_short(line, search->settings.values[DELTA], trial) || line_x_unchanged(line))
            low = step;
        else if (holds(search, line, trial, state) && line_evaluate_at(line, step))
            return step;
        else
            high = step;
        step = retreat_step(&retreat, low, high, next_trial(line, trial, low, high));
    }
    return NAN;
}

const SearchRule rule_goldstein = {
    .name = "goldstein",
    .condition = "(1 - delta) a phi'(0) <= phi(a) - phi(0) <= delta a phi'(0)",
    .source = "Goldstein, 1965, SIAM J. Control 3",
    .provenance = PROVENANCE_SECOND_HAND,
    .settings = settings,
    .trial_settings = FIRST,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};
