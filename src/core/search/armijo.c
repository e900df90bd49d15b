/* Backtracking by a fixed factor, on values of f alone. */
#include <math.h>

#include "core/search/ranges.h"
#include "core/search/rules.h"

enum { DELTA, SHRINK, FIRST };

static const Setting settings[] = {
    {"delta", 1e-4, NULL, "the decrease constant"},
    {"shrink", 0.5, NULL, "the factor between one trial step and the next"},
    TRIAL_SETTINGS(FIRST_ONE, 500),
    {0},
};

static bool validate(const Search *search, Place place, Error *error)
{
    return range_open("delta", search->settings.values[DELTA], 0, 1, place, error) &&
           range_open("shrink", search->settings.values[SHRINK], 0, 1, place, error) &&
           trials_validate(&search->settings.values[FIRST], place, error) &&
           trials_check_use(&search->settings.values[FIRST], &settings[SHRINK],
                            search->settings.values[SHRINK], place, error);
}

double backtrack(Line *line, double reference, double delta, double shrink, Trials trials)
{
    double step = trials.first;
    for (int i = 0; i < trials.most && !line_halted(line); i++) {
        const LinePoint trial = {step, line_value(line, step), NAN};
        if (line_x_unchanged(line))
            break;
        if (decreases(line, reference, delta, trial) && line_evaluate_at(line, step))
            return step;
        step *= shrink;
    }
    return NAN;
}

static double find(const Search *search, Line *line, void *state)
{
    (void)state;
    const double *values = search->settings.values;
    return backtrack(line, line->origin.f, values[DELTA], values[SHRINK],
                     trials_plan(search, line));
}

static bool holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    (void)state;
    return decreases(line, line->origin.f, search->settings.values[DELTA], point);
}

const SearchRule rule_armijo = {
    .name = "armijo",
    .condition = "phi(a) <= phi(0) + delta a phi'(0)",
    .source = "Armijo, 1966, Pacific J. Math. 16",
    .settings = settings,
    .trial_settings = FIRST,
    .validate = validate,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};
