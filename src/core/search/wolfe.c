/* The Wolfe rules, by bracketing and safeguarded interpolation. A trial gets f first, and the
 * gradient only if f has fallen enough. */
#include <math.h>

#include "core/search/bracket.h"
#include "core/search/interpolate.h"
#include "core/search/ranges.h"
#include "core/search/rules.h"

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
    {"delta", 0.01, NULL, "the decrease constant"},
    {"sigma", 0.1, NULL, "the curvature constant"},
    TRIAL_SETTINGS(FIRST_ONE, 50),
    {0},
};

static const Setting general_settings[] = {
    {"delta", 0.01, NULL, "the decrease constant"},
    {"sigma1", 0.1, NULL, "the bound on a slope that is still negative"},
    {"sigma2", 0.1, NULL, "the bound on a positive slope"},
    TRIAL_SETTINGS(FIRST_ONE, 50),
    {0},
};

static const Setting restricted_settings[] = {
    {"delta", 0.1, NULL, "the decrease constant"},
    {"sigma", 0.099, NULL, "the curvature constant, below delta"},
    TRIAL_SETTINGS(FIRST_ONE, 50),
    {0},
};

bool wolfe_validate(const Search *search, Place place, Error *error)
{
    const double *values = search->settings.values;
    return range_ordered("delta", values[DELTA], "sigma", values[SIGMA], 1, place, error) &&
           trials_validate(&values[FIRST], place, error);
}

static bool validate_general(const Search *search, Place place, Error *error)
{
    const double *values = search->settings.values;
    return range_ordered("delta", values[DELTA], "sigma1", values[SIGMA1], 1, place, error) &&
           range_closed("sigma2", values[SIGMA2], 0, INFINITY, place, error) &&
           trials_validate(&values[GENERAL_FIRST], place, error);
}

static bool validate_restricted(const Search *search, Place place, Error *error)
{
    const double *values = search->settings.values;
    return range_ordered("sigma", values[SIGMA], "delta", values[DELTA], 0.5, place, error) &&
           trials_validate(&values[FIRST], place, error);
}

/* A two-sided rule's definition is the place in its table of the bound on a positive slope. */
static const size_t STRONG = SIGMA, GENERAL = SIGMA2;

static Wolfe conditions(const Search *search, const Line *line)
{
    const size_t *sigma2 = search->rule->definition;
    const double *values = search->settings.values;
    return (Wolfe){line->origin.f, values[DELTA], values[SIGMA],
                   sigma2 ? values[*sigma2] : INFINITY};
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

const SearchRule rule_weak_wolfe = {
    .name = "weak-wolfe",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), phi'(a) >= sigma phi'(0)",
    .source = "Wolfe, 1969, SIAM Rev. 11",
    .settings = settings,
    .trial_settings = FIRST,
    .validate = wolfe_validate,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};

const SearchRule rule_strong_wolfe = {
    .name = "strong-wolfe",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), |phi'(a)| <= sigma |phi'(0)|",
    .source = "Wolfe, 1969, SIAM Rev. 11",
    .settings = settings,
    .trial_settings = FIRST,
    .validate = wolfe_validate,
    .definition = &STRONG,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};

const SearchRule rule_general_wolfe = {
    .name = "general-wolfe",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), sigma1 phi'(0) <= phi'(a) <= -sigma2 phi'(0)",
    .source = "as in Liu, Wang, 2011, J. Inequal. Appl. 2011:57",
    .settings = general_settings,
    .trial_settings = GENERAL_FIRST,
    .validate = validate_general,
    .definition = &GENERAL,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};

const SearchRule rule_restricted_wolfe = {
    .name = "restricted-wolfe",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), phi'(a) >= sigma phi'(0), sigma < delta",
    .source = "Hong, Mo, Wei, (2.4) and (2.5)",
    .settings = restricted_settings,
    .trial_settings = FIRST,
    .validate = validate_restricted,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};
