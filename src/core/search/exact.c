/* A local minimiser of phi, as a zero of its slope. */
#include <math.h>

#include "core/search/bracket.h"
#include "core/search/interpolate.h"
#include "core/search/trials.h"

enum { ACCURACY, SIGMA, FIRST };

static const Setting settings[] = {
    [ACCURACY] = {.name = "accuracy",
                  .default_value = 1e-10,
                  .help = "the share of phi'(0) that may be left",
                  .range = {RANGE_OPEN, 0, 1}},
    [SIGMA] = {.name = "sigma",
               .default_value = 0.1,
               .help = "the share that may be left where rounding keeps `accuracy` out of reach",
               .range = {RANGE_OPEN, 0, 1},
               .above = "accuracy"},
    [FIRST] = TRIAL_SETTINGS(FIRST_SLOPE, 200),
    {0},
};

static bool no_higher(const Line *line, LinePoint point)
{
    return point.f <= line->origin.f || within_rounding(point.f, line->origin.f);
}

static bool flat(const Line *line, LinePoint point, double share)
{
    return no_higher(line, point) && fabs(point.slope) <= -share * line->origin.slope;
}

static bool holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    (void)state;
    return flat(line, point, search->settings.values[SIGMA]);
}

/* The secant through the two latest trials converges fast where it can be trusted: inside the
 * bracket, and while each trial at least halves the slope. */
static double next_trial(Bracket *bracket, LinePoint before, LinePoint trial)
{
    const double aim = secant_zero(before, trial);
    const double high = isinf(bracket->high.step) ? 10 * trial.step : bracket->high.step;
    if (fabs(trial.slope) < 0.5 * fabs(before.slope) && bracket->low.step < aim && aim < high)
        return aim;
    return bracket_next(bracket);
}

static double find(const Search *search, Line *line, void *state)
{
    const double accuracy = search->settings.values[ACCURACY];
    const Trials trials = trials_plan(search, line);
    Bracket bracket = bracket_open(line);
    LinePoint before = line->origin, flattest = line->origin;
    double step = trials.first;

    for (int i = 0; i < trials.most && !line_halted(line); i++) {
        const LinePoint trial = line_point(line, step);
        if (flat(line, trial, accuracy) && line_evaluate_at(line, step))
            return step;
        if (no_higher(line, trial) && fabs(trial.slope) <= fabs(flattest.slope))
            flattest = trial;
        bracket_narrow(&bracket, trial, trial.slope < 0 && no_higher(line, trial));
        step = next_trial(&bracket, before, trial);
        before = trial;

        const bool pinned = bracket.high.step - bracket.low.step <= accuracy * bracket.low.step;
        if (pinned || isnan(step))
            return holds(search, line, flattest, state) && line_evaluate_at(line, flattest.step)
                       ? flattest.step
                       : NAN;
    }
    return NAN;
}

const SearchRule rule_exact = {
    .name = "exact",
    .condition = "phi(a) <= phi(0), |phi'(a)| <= accuracy |phi'(0)|, as far as rounding allows",
    .source = "Cauchy, 1847, C. R. Acad. Sci. Paris 25; Curry, 1944, Quart. Appl. Math. 2",
    .provenance = PROVENANCE_SECOND_HAND,
    .settings = settings,
    .trial_settings = FIRST,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};
