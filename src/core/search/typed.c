/* A typed rule takes the steps of armijo, of the Wolfe rules or of bisection-wolfe, so that a
 * comparison with one of them shows the effect of the conditions alone. */
#include "core/search/typed.h"

#include <math.h>

#include "core/search/bracket.h"
#include "core/search/interpolate.h"
#include "core/search/ranges.h"

const char *const typed_keys[] = {
    [TYPED_DECREASE] = "decrease", [TYPED_CURVATURE] = "curvature", [TYPED_STEP] = "step", NULL};
const char *const algorithm_words[] = {
    [ALGORITHM_INTERPOLATE] = "interpolate", [ALGORITHM_BISECT] = "bisect", NULL};

bool typed_compile(Arena *arena, const SearchRule *rule, Error *error)
{
    TypedRule *typed = rule->typed;
    for (size_t key = 0; key < TYPED_KEYS; key++) {
        if (!typed->keys[key].text)
            continue;
        typed->formulas[key] =
            line_formula_compile(arena, key == TYPED_STEP ? LINE_STEP : LINE_CONDITION,
                                 &typed->keys[key], rule->settings, &typed->named, error);
        if (!typed->formulas[key])
            return false;
    }
    return true;
}

/* NULL if the rule lacks it. */
static const LineFormula *formula_of(const Search *search, size_t key)
{
    static Arena built_ins;
    const TypedRule *typed = search->rule->typed;
    if (typed->keys[key].text && !typed->formulas[key]) {
        Error never; /* the tests run every built-in rule */
        typed_compile(&built_ins, search->rule, &never);
    }
    return typed->formulas[key];
}

/* `algorithm`, or `shrink` where there is no curvature condition. */
static double how_to_go_on(const Search *search)
{
    return search->settings.values[search->rule->trial_settings - 1];
}

void typed_default_trials(Search *search)
{
    size_t trials = 0;
    if (formula_of(search, TYPED_CURVATURE) && how_to_go_on(search) == (double)ALGORITHM_BISECT &&
        settings_find(search->rule->settings, "trials", &trials))
        search->settings.values[trials] = BISECTION_TRIALS;
}

bool typed_validate(const Search *search, Place place, Error *error)
{
    const SearchRule *rule = search->rule;
    const double *trials = &search->settings.values[rule->trial_settings];
    size_t step = 0;
    if (formula_of(search, TYPED_STEP))
        return !settings_find(rule->settings, "step", &step) ||
               range_open("step", search->settings.values[step], 0, INFINITY, place, error);
    if (!trials_validate(trials, place, error))
        return false;
    return formula_of(search, TYPED_CURVATURE) ||
           (range_open("shrink", how_to_go_on(search), 0, 1, place, error) &&
            trials_check_use(trials, &rule->settings[rule->trial_settings - 1],
                             how_to_go_on(search), place, error));
}

static double fixed_step(const Search *search, const Line *line)
{
    return line_formula_value(formula_of(search, TYPED_STEP), &search->settings, line,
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
        if (try_condition(search, TYPED_DECREASE, line, &trial, &(bool){false}) &&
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
    return meets(search, TYPED_DECREASE, line, trial);
}

static double find_by_bracketing(const Search *search, Line *line, Trials trials)
{
    const bool bisects = how_to_go_on(search) == (double)ALGORITHM_BISECT;
    const bool by_slope = formula_of(search, TYPED_CURVATURE)->reads_slope;
    Bracket bracket = bracket_open(line);
    double step = trials.first;
    for (int i = 0; i < trials.most && !isnan(step) && !line_halted(line); i++) {
        LinePoint trial = {step, line_value(line, step), NAN};
        bool has_slope = false, too_short = false;
        const bool fell = try_condition(search, TYPED_DECREASE, line, &trial, &has_slope);
        if (fell || (!bisects && by_slope && nearly_decreases(search, line, trial))) {
            const bool curved = try_condition(search, TYPED_CURVATURE, line, &trial, &has_slope);
            if (fell && curved && line_evaluate_at(line, step))
                return step;
            too_short = by_slope ? trial.slope < 0 : !curved;
        }
        bracket_narrow(&bracket, trial, too_short);
        step = bisects ? bracket_bisect(&bracket) : bracket_next(&bracket);
    }
    return NAN;
}

double typed_find(const Search *search, Line *line, void *state)
{
    (void)state;
    if (formula_of(search, TYPED_CURVATURE))
        return find_by_bracketing(search, line, trials_plan(search, line));
    if (formula_of(search, TYPED_DECREASE))
        return find_by_backtracking(search, line, trials_plan(search, line));
    /* With no other step to try, one that is not finite there is for the loop to refuse. */
    const double step = fixed_step(search, line);
    if (!isfinite(step) || !(step * line->origin.slope < 0 || step > 0))
        return NAN;
    line_evaluate_at(line, step);
    return line_halted(line) ? NAN : step;
}

double typed_initial_step(const Search *search, const Line *line)
{
    return formula_of(search, TYPED_STEP) ? fixed_step(search, line)
                                          : trials_initial_step(search, line);
}

bool typed_holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    (void)state;
    if (formula_of(search, TYPED_STEP))
        return within_rounding(point.step, fixed_step(search, line));
    return meets(search, TYPED_DECREASE, line, point) &&
           meets(search, TYPED_CURVATURE, line, point);
}
