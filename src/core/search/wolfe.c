/* Backtracking, and the Wolfe rules by bracketing. A trial gets f first, and the
 * gradient only if f has fallen enough. */
#include "core/search/wolfe.h"

#include "core/search/bracket.h"
#include "core/search/interpolate.h"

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

double wolfe_search(const Wolfe *wolfe, Line *line, Trials trials)
{
    Bracket bracket = bracket_open(line);
    double step = trials.first;
    for (int i = 0; i < trials.most && !isnan(step) && !line_halted(line); i++) {
        LinePoint trial = {step, line_value(line, step), NAN};
        /* Where rounding alone may have failed the decrease test, f cannot tell on which side the
         * acceptable steps lie. The slope can. */
        if (decreases(line, wolfe->reference, wolfe->delta, trial) ||
            within_rounding(trial.f, line->origin.f + wolfe->delta * step * line->origin.slope))
            trial.slope = line_slope(line, step);
        if (wolfe_holds(wolfe, line, trial) && line_evaluate_at(line, step))
            return step;
        bracket_narrow(&bracket, trial, trial.slope < 0);
        step = bracket_next(&bracket);
    }
    return NAN;
}

enum { DELTA, SIGMA, FIRST };
enum { SIGMA1 = SIGMA, SIGMA2, GENERAL_FIRST };

static const Setting settings[] = {
    [DELTA] = DELTA_SETTING(0.01, 1),
    [SIGMA] = SIGMA_SETTING(0.1),
    [FIRST] = TRIAL_SETTINGS(FIRST_ONE, 50),
    {0},
};

static const Setting general_settings[] = {
    [DELTA] = DELTA_SETTING(0.01, 1),
    [SIGMA1] = SIGMA1_SETTING,
    [SIGMA2] = SIGMA2_SETTING,
    [GENERAL_FIRST] = TRIAL_SETTINGS(FIRST_ONE, 50),
    {0},
};

static const Setting restricted_settings[] = {
    [DELTA] = {.name = "delta",
               .default_value = 0.1,
               .help = "the decrease constant",
               .range = {RANGE_OPEN, 0, 0.5},
               .above = "sigma"},
    [SIGMA] = {.name = "sigma",
               .default_value = 0.099,
               .help = "the curvature constant, below delta",
               .range = {RANGE_OPEN, 0, 0.5}},
    [FIRST] = TRIAL_SETTINGS(FIRST_ONE, 50),
    {0},
};

static const Setting bisection_settings[] = {
    [DELTA] = DELTA_SETTING(0.01, 1),
    [SIGMA] = SIGMA_SETTING(0.1),
    [FIRST] = TRIAL_SETTINGS(FIRST_ONE, BISECTION_TRIALS),
    {0},
};

/* The rules differ in what bounds a positive slope: nothing, sigma, or a constant of its own. */
typedef enum { CURVATURE_WEAK, CURVATURE_STRONG, CURVATURE_GENERAL } Curvature;

static const Curvature weak = CURVATURE_WEAK, strong = CURVATURE_STRONG,
                       general = CURVATURE_GENERAL;

static Wolfe conditions(const Search *search, const Line *line)
{
    const Curvature curvature = *(const Curvature *)search->rule->definition;
    const double *values = search->settings.values;
    Wolfe wolfe = {line->origin.f, values[DELTA], values[SIGMA], INFINITY};
    if (curvature != CURVATURE_WEAK)
        wolfe.sigma2 = curvature == CURVATURE_STRONG ? values[SIGMA] : values[SIGMA2];
    return wolfe;
}

static double find(const Search *search, Line *line, void *state)
{
    (void)state;
    const Wolfe wolfe = conditions(search, line);
    return wolfe_search(&wolfe, line, trials_plan(search, line));
}

static bool holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    (void)state;
    const Wolfe wolfe = conditions(search, line);
    return wolfe_holds(&wolfe, line, point);
}

/* Doubles the step and then bisects, with no interpolation. */
static double find_by_bisection(const Search *search, Line *line, void *state)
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

const SearchRule rule_weak_wolfe = {
    .name = "weak-wolfe",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), phi'(a) >= sigma phi'(0)",
    .source = "Wolfe, 1969, SIAM Rev. 11",
    .provenance = PROVENANCE_SECOND_HAND,
    .settings = settings,
    .trial_settings = FIRST,
    .definition = &weak,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};

const SearchRule rule_strong_wolfe = {
    .name = "strong-wolfe",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), |phi'(a)| <= sigma |phi'(0)|",
    .source = "Wolfe, 1969, SIAM Rev. 11",
    .provenance = PROVENANCE_SECOND_HAND,
    .settings = settings,
    .trial_settings = FIRST,
    .definition = &strong,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};

const SearchRule rule_general_wolfe = {
    .name = "general-wolfe",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), sigma1 phi'(0) <= phi'(a) <= -sigma2 phi'(0)",
    .source = "as in Liu, Wang, 2011, J. Inequal. Appl. 2011:57",
    .provenance = PROVENANCE_PRIMARY,
    .settings = general_settings,
    .trial_settings = GENERAL_FIRST,
    .definition = &general,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};

const SearchRule rule_restricted_wolfe = {
    .name = "restricted-wolfe",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), phi'(a) >= sigma phi'(0), sigma < delta",
    .source = "Hong, Mo, Wei, (2.4) and (2.5)",
    .provenance = PROVENANCE_PRIMARY,
    .settings = restricted_settings,
    .trial_settings = FIRST,
    .definition = &weak,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};

const SearchRule rule_bisection_wolfe = {
    .name = "bisection-wolfe",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), phi'(a) >= sigma phi'(0)",
    .source = "Lewis, Overton, 2013, Math. Program. 141",
    .provenance = PROVENANCE_SECOND_HAND,
    .settings = bisection_settings,
    .trial_settings = FIRST,
    .definition = &weak,
    .find = find_by_bisection,
    .initial_step = trials_initial_step,
    .holds = holds,
};
