/* The search of CG_DESCENT 6.8 (Hager and Zhang, SIAM J. Optim. 16, 2005, and 23, 2013): its first
 * trial, and what one search leaves for the next. */
#include <math.h>

#include "core/search/approximate6/interval.h"
#include "core/search/quadratic_run.h"
#include "core/search/ranges.h"
#include "core/search/rules.h"

enum { DELTA, SIGMA, EPSILON, TRIALS };

static const Setting settings[] = {
    {"delta", 0.1, NULL, "the decrease constant"},
    {"sigma", 0.9, NULL, "the curvature constant"},
    {"epsilon", 1e-6, NULL, "how far f may rise at first, as a share of |f|"},
    {"trials", 50, NULL, "the most growths, and the most trials inside an interval"},
    {0},
};

/* A smaller relative change in f leaves its values too few digits to interpolate. */
static const double LEAST_CHANGE = 1e-12;

typedef struct {
    StepTest test;
    QuadraticRun run;
    bool quadratic;    /* f has been declared so */
    bool beyond_first; /* some search went beyond its first trial */
    double least_f, least_gg;
    size_t last_record; /* the step that last lowered one of those */
} Approximate6State;

static bool validate(const Search *search, Place place, Error *error)
{
    const double *values = search->settings.values;
    return range_open("delta", values[DELTA], 0, 0.5, place, error) &&
           range_closed("sigma", values[SIGMA], values[DELTA], 1, place, error) &&
           range_open("sigma", values[SIGMA], 0, 1, place, error) &&
           range_closed("epsilon", values[EPSILON], 0, INFINITY, place, error) &&
           range_count("trials", values[TRIALS], 1000, place, error);
}

static StepTest first_test(const Search *search, double f)
{
    const double *values = search->settings.values;
    return (StepTest){.delta = values[DELTA],
                      .sigma = values[SIGMA],
                      .epsilon = values[EPSILON],
                      .tiny = 1e-30 * fabs(f)};
}

/* f may rise, so a run could wander for ever: it has 2n + 1000 steps to lower f or |g|. */
static bool still_improving(Approximate6State *state, const Line *line)
{
    if (line->origin.f < state->least_f) {
        state->least_f = line->origin.f;
        state->last_record = line->k;
    }
    if (line->gg < state->least_gg) {
        state->least_gg = line->gg;
        state->last_record = line->k;
    }
    return line->k - state->last_record <= 2 * line->n + 1000;
}

/* The last line's step and first slope, and the relative change in f. Before the first step they
 * are made up, from the sizes of x, f and d = -g. */
typedef struct {
    double step, slope, change;
} LastLine;

static LastLine last_line(const Line *line)
{
    const double f = fabs(line->origin.f);
    if (line->k > 0)
        return (LastLine){line->last.step, line->last.slope,
                          f == 0 ? 1 : fabs(line->origin.f - line->last.f) / f};
    const double x = line_largest_x(line);
    const double step = x != 0   ? 0.01 * x / line_largest_d(line)
                        : f != 0 ? 2 * f / -line->origin.slope
                                 : 1;
    return (LastLine){step, -2 * f / step, 1};
}

/* phi or phi' at *step, which is cut to a tenth while that is not finite. */
static double probe(double (*evaluate)(Line *, double), Line *line, double *step, int trials)
{
    double value = evaluate(line, *step);
    for (int i = 0; i < trials && isnan(value) && !line_halted(line); i++) {
        *step *= 0.1;
        value = evaluate(line, *step);
    }
    return value;
}

static TrialStep first_trial(const Approximate6State *state, Line *line, LastLine last, int trials)
{
    const double f = line->origin.f, slope = line->origin.slope, guess = 2 * last.step;
    const QuasiNewton model = line->quasi_newton;
    if (state->quadratic) {
        double c = guess;
        const double slope_at_c = probe(line_probe_slope, line, &c, trials);
        if (slope_at_c > slope)
            return (TrialStep){c * slope / (slope - slope_at_c), true};
        if (model.dimension > 0) {
            const bool newton = model.pairs >= model.dimension && !line->restarted;
            return (TrialStep){newton ? 1 : 2, newton};
        }
    } else if (last.change > LEAST_CHANGE && fabs(f) >= state->test.tiny) {
        double u = guess * fmin(10, fmax(0.1, last.slope / (2 * slope)));
        const double f_at_u = probe(line_value, line, &u, trials);
        const double bend = 2 * ((f_at_u - f) / u - slope);
        if (bend > 0)
            return (TrialStep){fmax(-u * slope / bend, f_at_u >= f ? 1e-10 * u : 0), true};
    }
    return (TrialStep){guess, false};
}

static double find(const Search *search, Line *line, void *memory)
{
    Approximate6State *state = memory;
    StepTest *test = &state->test;
    const LinePoint origin = line->origin;
    const int trials = (int)search->settings.values[TRIALS];
    if (line->k == 0)
        *state = (Approximate6State){
            .test = first_test(search, origin.f), .least_f = INFINITY, .least_gg = INFINITY};
    line->restart_advised = false;
    if (!still_improving(state, line))
        return NAN;
    quadratic_run_begin(&state->run, origin.f, line->restarted);

    const LastLine last = last_line(line);
    const bool cubics = last.change >= LEAST_CHANGE;
    const double given = search_first(search, line);
    const TrialStep first =
        isnan(given) ? first_trial(state, line, last, trials) : (TrialStep){given, true};
    IntervalResult result = interval_search(test, line, first, cubics, trials);
    state->beyond_first |= !result.at_once;
    if (result.end == INTERVAL_FAILED && !test->approximate) {
        test->approximate = true;
        result = interval_search(test, line, (TrialStep){result.last.step, result.interpolated},
                                 cubics, trials);
    }
    if (result.end != INTERVAL_ACCEPTED)
        return NAN;

    quadratic_run_end(&state->run, origin, result.last, QUADRATIC_ACCURACY);
    state->quadratic |= state->run.q == QUADRATIC_STEPS || state->run.q == line->n;
    if (!test->approximate && fabs(result.last.f - origin.f) < 1e-3 * state->run.C) {
        test->approximate = true;
        line->restart_advised = state->beyond_first;
    }
    return result.last.step;
}

/* Any failure can switch the approximate conditions on, so the audit always allows them. It allows
 * no more than the stated epsilon, and so counts the steps that needed a larger one. */
static bool holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    (void)state;
    StepTest test = first_test(search, line->origin.f);
    test.approximate = true;
    return step_passes(&test, line->origin, point);
}

const SearchRule rule_approximate_wolfe_6 = {
    .name = "approximate-wolfe-6",
    .condition = "weak-wolfe, or near a minimum phi(a) <= phi(0) + epsilon |phi(0)|, "
                 "sigma phi'(0) <= phi'(a) <= (2 delta - 1) phi'(0)",
    .source = "Hager, Zhang, 2013, SIAM J. Optim. 23; as in CG_DESCENT 6.8",
    .settings = settings,
    .own_first = true,
    .validate = validate,
    .state_size = sizeof(Approximate6State),
    .find = find,
    .holds = holds,
};
