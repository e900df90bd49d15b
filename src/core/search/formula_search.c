/* A rule of formulas takes the steps of armijo, of the Wolfe rules or of bisection-wolfe, so that a
 * comparison with one of them shows the effect of the conditions alone. */
#include "core/search/formula_search.h"

#include <math.h>

#include "core/search/bracket.h"
#include "core/search/interpolate.h"

const char *const algorithm_words[] = {
    [ALGORITHM_INTERPOLATE] = "interpolate", [ALGORITHM_BISECT] = "bisect", NULL};

/* Returns NULL if the rule lacks the formula. */
static const LineFormula *formula_of(const Search *search, size_t key)
{
    return search->formulas->compiled[key];
}

/* The value of `algorithm`, or of `shrink` where there is no curvature condition. */
static double how_to_go_on(const Search *search)
{
    return search->settings.values[search->rule->trial_settings - 1];
}

void formula_search_default_trials(Search *search)
{
    size_t trials = 0;
    if (formula_of(search, RULE_CURVATURE) && how_to_go_on(search) == (double)ALGORITHM_BISECT &&
        settings_find(search->rule->settings, "trials", &trials))
        search->settings.values[trials] = BISECTION_TRIALS;
}

static double fixed_step(const Search *search, const Line *line)
{
    return line_formula_value(formula_of(search, RULE_STEP), &search->settings, line,
                              (LinePoint){NAN, NAN, NAN});
}

/* A condition that the rule lacks is met wherever f is finite. */
static bool meets(const Search *search, size_t key, const Line *line, LinePoint point)
{
    const LineFormula *formula = formula_of(search, key);
    return isfinite(point.f) &&
           (!formula || line_formula_value(formula, &search->settings, line, point) != 0);
}

/* Evaluates the slope first, if the condition needs it. */
static bool try_condition(const Search *search, size_t key, Line *line, LinePoint *trial,
                          bool *has_slope)
{
    const LineFormula *formula = formula_of(search, key);
    if (formula && formula->reads_slope && !*has_slope && isfinite(trial->f)) {
        trial->slope = line_slope(line, trial->step);
        *has_slope = true;
    }
    return meets(search, key, line, *trial);
}

static double find_by_backtracking(const Search *search, Line *line, Trials trials)
{
    double step = trials.first;
    for (int i = 0; i < trials.most && !line_halted(line); i++) {
        LinePoint trial = {step, line_value(line, step), NAN};
        if (line_x_unchanged(line))
            break;
        if (try_condition(search, RULE_DECREASE, line, &trial, &(bool){false}) &&
            line_evaluate_at(line, step))
            return step;
        step *= how_to_go_on(search);
    }
    return NAN;
}

/* Whether rounding alone may have failed the decrease test. The slope then tells where to go. */
static bool nearly_decreases(const Search *search, const Line *line, LinePoint trial)
{
    trial.f = least_within_rounding(trial.f);
    return meets(search, RULE_DECREASE, line, trial);
}

static double find_by_bracketing(const Search *search, Line *line, Trials trials)
{
    const bool bisects = how_to_go_on(search) == (double)ALGORITHM_BISECT;
    const bool by_slope = formula_of(search, RULE_CURVATURE)->reads_slope;
    Bracket bracket = bracket_open(line);
    double step = trials.first;
    for (int i = 0; i < trials.most && !isnan(step) && !line_halted(line); i++) {
        LinePoint trial = {step, line_value(line, step), NAN};
        bool has_slope = false, too_short = false;
        const bool fell = try_condition(search, RULE_DECREASE, line, &trial, &has_slope);
        if (fell || (!bisects && by_slope && nearly_decreases(search, line, trial))) {
            const bool curved = try_condition(search, RULE_CURVATURE, line, &trial, &has_slope);
            if (fell && curved && line_evaluate_at(line, step))
                return step;
            too_short = by_slope ? trial.slope < 0 : !curved;
        }
        bracket_narrow(&bracket, trial, too_short);
        step = bisects ? bracket_bisect(&bracket) : bracket_next(&bracket);
    }
    return NAN;
}

double formula_search_find(const Search *search, Line *line, void *state)
{
    (void)state;
    if (formula_of(search, RULE_CURVATURE))
        return find_by_bracketing(search, line, trials_plan(search, line));
    if (formula_of(search, RULE_DECREASE))
        return find_by_backtracking(search, line, trials_plan(search, line));
    /* With no other step to try, one that is not finite there is for the loop to refuse. */
    const double step = fixed_step(search, line);
    if (!isfinite(step) || !(step * line->origin.slope < 0 || step > 0))
        return NAN;
    line_evaluate_at(line, step);
    return line_halted(line) ? NAN : step;
}

double formula_search_initial_step(const Search *search, const Line *line)
{
    return formula_of(search, RULE_STEP) ? fixed_step(search, line)
                                         : trials_initial_step(search, line);
}

bool formula_search_holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    (void)state;
    if (formula_of(search, RULE_STEP))
        return within_rounding(point.step, fixed_step(search, line));
    return meets(search, RULE_DECREASE, line, point) && meets(search, RULE_CURVATURE, line, point);
}

/* The built-in rules of this kind. The text that `list` prints is the text that runs. */

#define FORMULA_SEARCH_FUNCTIONS                                              \
    .find = formula_search_find, .initial_step = formula_search_initial_step, \
    .holds = formula_search_holds
#define DECREASE_ALONE(decrease)                                                           \
    .condition = "decrease = " decrease,                                                   \
    .formulas = &(const RuleFormulas){.keys = {{.name = "decrease", .text = (decrease)}}}, \
    FORMULA_SEARCH_FUNCTIONS
#define BOTH_CONDITIONS(decrease, curvature)                                                 \
    .condition = "decrease = " decrease "; curvature = " curvature,                          \
    .formulas = &(const RuleFormulas){.keys = {{.name = "decrease", .text = (decrease)},     \
                                               {.name = "curvature", .text = (curvature)}}}, \
    FORMULA_SEARCH_FUNCTIONS

enum { DELTA, SIGMA, EPSILON, DELTA1 = EPSILON, ALGORITHM, BRACKETING_FIRST };
enum { ARMIJO_DELTA1 = 1, SHRINK, ARMIJO_FIRST };

static const Setting improved_settings[] = {
    [DELTA] = DELTA_SETTING(0.1, 1),
    [SIGMA] = SIGMA_SETTING(0.9),
    [EPSILON] = {.name = "epsilon",
                 .default_value = 1e-10,
                 .help = "how far f may rise, as a share of |f|",
                 .range = {RANGE_CLOSED, 0, INFINITY}},
    [ALGORITHM] = BRACKETING_SETTINGS,
    {0},
};

const SearchRule rule_improved_wolfe = {
    .name = "improved-wolfe",
    BOTH_CONDITIONS("phi <= phi0 + min(epsilon*abs(phi0), delta*a*dphi0 + 1/(k + 1)^2)",
                    "dphi >= sigma*dphi0"),
    .source = "Dai, Kou, 2013, SIAM J. Optim. 23",
    .provenance = PROVENANCE_UNCONFIRMED,
    .caution = "two sources that cite the paper have abs(dphi0) where we have abs(phi0)",
    .settings = improved_settings,
    .trial_settings = BRACKETING_FIRST,
};

static const Setting modified_settings[] = {
    [DELTA] = {.name = "delta",
               .default_value = 0.1,
               .help = "the decrease constant",
               .range = {RANGE_OPEN, 0, 0.5},
               .above = "delta1"},
    [SIGMA] = SIGMA_SETTING(0.9),
    [DELTA1] = {.name = "delta1",
                .default_value = 0.05,
                .help = "the bound on the added terms, below delta",
                .range = {RANGE_OPEN, 0, 0.5}},
    [ALGORITHM] = BRACKETING_SETTINGS,
    {0},
};

const SearchRule rule_modified_wolfe = {
    .name = "modified-wolfe",
    BOTH_CONDITIONS("phi <= phi0 + delta*a*dphi0 + a*min(-delta1*dphi0, delta*a*dd/2)",
                    "dphi >= sigma*dphi0 + min(-delta1*dphi0, delta*a*dd)"),
    .source = "Yuan, Wei, Lu, 2017, Appl. Math. Model. 47",
    .provenance = PROVENANCE_SECOND_HAND,
    .caution = "its defaults are unconfirmed",
    .settings = modified_settings,
    .trial_settings = BRACKETING_FIRST,
};

static const Setting armijo_settings[] = {
    [DELTA] = {.name = "delta",
               .default_value = 1e-4,
               .help = "the constant of the squared length",
               .range = {RANGE_OPEN, 0, INFINITY}},
    [ARMIJO_DELTA1] = {.name = "delta1",
                       .default_value = 0,
                       .help = "the constant of the slope",
                       .range = {RANGE_HALF_OPEN, 0, 1}},
    [SHRINK] = BACKTRACKING_SETTINGS,
    {0},
};

const SearchRule rule_modified_armijo = {
    .name = "modified-armijo",
    DECREASE_ALONE("phi <= phi0 + delta1*a*dphi0 - delta*a^2*dd"),
    .source = "Zhang, Zhou, Li, 2006, IMA J. Numer. Anal. 26, and with delta1 > 0 Numer. Math. 104",
    .provenance = PROVENANCE_UNCONFIRMED,
    .settings = armijo_settings,
    .trial_settings = ARMIJO_FIRST,
};
