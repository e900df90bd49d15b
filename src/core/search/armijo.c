/* Backtracking by a fixed factor, on values of f alone. */
#include "core/search/wolfe.h"

enum { DELTA, SHRINK, FIRST };

static const Setting settings[] = {
    [DELTA] = DELTA_SETTING(1e-4, 1),
    [SHRINK] = SHRINK_SETTING,
    [FIRST] = TRIAL_SETTINGS(FIRST_ONE, 500),
    {0},
};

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
    .provenance = PROVENANCE_SECOND_HAND,
    .settings = settings,
    .trial_settings = FIRST,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};
