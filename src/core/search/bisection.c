/* The weak Wolfe rule by doubling and bisection, with no interpolation. */
#include <math.h>

#include "core/search/bracket.h"
#include "core/search/rules.h"

enum { DELTA, SIGMA, FIRST };

static const Setting settings[] = {
    {"delta", 0.01, NULL, "the decrease constant"},
    {"sigma", 0.1, NULL, "the curvature constant"},
    TRIAL_SETTINGS(FIRST_ONE, BISECTION_TRIALS),
    {0},
};

static bool holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    (void)state;
    const double *values = search->settings.values;
    return wolfe_holds(&(Wolfe){line->origin.f, values[DELTA], values[SIGMA], INFINITY}, line,
                       point);
}

static double find(const Search *search, Line *line, void *state)
{
    const Trials trials = trials_plan(search, line);
    Bracket bracket = bracket_open(line);
    double step = trials.first;
    for (int i = 0; i < trials.most && !isnan(step) && !line_halted(line); i++) {
        LinePoint trial = {step, line_value(line, step), NAN};
        if (decreases(line, line->origin.f, search->settings.values[DELTA], trial))
            trial.slope = line_slope(line, step);
        if (holds(search, line, trial, state) && line_evaluate_at(line, step))
            return step;
        bracket_narrow(&bracket, trial, trial.slope < 0);
        step = bracket_bisect(&bracket);
    }
    return NAN;
}

const SearchRule rule_bisection_wolfe = {
    .name = "bisection-wolfe",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), phi'(a) >= sigma phi'(0)",
    .source = "Lewis, Overton, 2013, Math. Program. 141",
    .settings = settings,
    .trial_settings = FIRST,
    .validate = wolfe_validate,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};
