/* Moré and Thuente, "Line search algorithms with guaranteed sufficient decrease", ACM TOMS 20
 * (1994). The names l, t and u are the paper's: the best step so far, the trial, and the other
 * end of the interval, which may lie on either side of l. */
#include <float.h>
#include <limits.h>
#include <math.h>

#include "core/search/interpolate.h"
#include "core/search/retreat.h"
#include "core/search/rules.h"

enum { DELTA, SIGMA, FIRST };

static const Setting settings[] = {
    {"delta", 1e-4, NULL, "the decrease constant"},
    {"sigma", 0.1, NULL, "the curvature constant"},
    TRIAL_SETTINGS(FIRST_SLOPE, 40),
    {0},
};

typedef struct {
    double least_step, greatest_step;
    int patience;       /* of the retreat */
    bool wants_descent; /* of the next direction: see cg_plus_accepts */
} MoreThuenteVariant;

/* A step's size depends on the units of f, so the rule itself is bounded only by the arithmetic. */
static const MoreThuenteVariant WIDEST = {
    .least_step = DBL_MIN, .greatest_step = DBL_MAX, .patience = 10};
static const MoreThuenteVariant OF_CG_PLUS = {
    .least_step = 1e-20, .greatest_step = 1e20, .patience = INT_MAX, .wants_descent = true};

static const double SHRINK = 0.66; /* what two trials must make of the interval */
static const double REACH = 4;     /* of an extrapolation, in units of t - l */

typedef struct {
    LinePoint l, u;
    bool bracketed;
    double widths[2]; /* after the last trial, and after the one before */
    Retreat retreat;
} StepInterval;

static bool holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    (void)state;
    const double *values = search->settings.values;
    return wolfe_holds(&(Wolfe){line->origin.f, values[DELTA], values[SIGMA], values[SIGMA]}, line,
                       point);
}

static bool nearer(double a, double b, double to)
{
    return fabs(a - to) < fabs(b - to);
}

static bool slopes_oppose(LinePoint a, LinePoint b)
{
    return (a.slope < 0 && b.slope > 0) || (a.slope > 0 && b.slope < 0);
}

/* Case 1: f rose, so a minimiser lies between l and t. */
static double after_rise(LinePoint l, LinePoint t)
{
    const double cubic = cubic_minimiser(l, t), quadratic = quadratic_minimiser(l, t);
    return nearer(cubic, quadratic, l.step) ? cubic : cubic + (quadratic - cubic) / 2;
}

/* Case 2: f fell and the slope changed sign. */
static double after_crossing(LinePoint l, LinePoint t)
{
    const double cubic = cubic_minimiser(t, l), secant = secant_zero(t, l);
    return nearer(secant, cubic, t.step) ? cubic : secant;
}

/* Case 3: f fell and the slope flattened. `limit` is as far as the next trial may go. */
static double after_flattening(LinePoint l, LinePoint t, bool bracketed, double limit)
{
    const double secant = secant_zero(t, l);
    double cubic = cubic_minimiser(t, l);
    if (!(t.step > l.step ? cubic > t.step : cubic < t.step))
        cubic = limit;
    const double step = nearer(cubic, secant, t.step) == bracketed ? cubic : secant;
    const double farthest = bracketed ? t.step + SHRINK * (limit - t.step) : limit;
    return nearer(step, farthest, t.step) ? step : farthest;
}

/* Section 4: the next trial. */
static double select_trial(LinePoint l, LinePoint t, LinePoint u, bool bracketed)
{
    const double limit = bracketed ? u.step : t.step + REACH * (t.step - l.step);
    if (t.f > l.f)
        return after_rise(l, t);
    if (slopes_oppose(l, t))
        return after_crossing(l, t);
    if (fabs(t.slope) < fabs(l.slope))
        return after_flattening(l, t, bracketed, limit);
    return bracketed ? cubic_minimiser(t, u) : limit; /* case 4: it steepened */
}

/* The point on psi(a) = phi(a) - tilt a. */
static LinePoint tilted(LinePoint point, double tilt)
{
    return (LinePoint){point.step, point.f - tilt * point.step, point.slope - tilt};
}

/* Section 2: takes the trial into the interval, and returns the next one. */
static double advance(StepInterval *interval, LinePoint trial, double tilt)
{
    const LinePoint l = tilted(interval->l, tilt), t = tilted(trial, tilt);
    const bool finite = !isnan(t.f + t.slope);
    const double step = finite ? select_trial(l, t, tilted(interval->u, tilt), interval->bracketed)
                               : l.step + 0.1 * (t.step - l.step);
    if (!finite || t.f > l.f) {
        interval->u = trial;
        interval->bracketed = true;
        return step;
    }
    if (slopes_oppose(l, t)) {
        interval->u = interval->l;
        interval->bracketed = true;
    }
    interval->l = trial;
    return step;
}

static double within_bounds(const MoreThuenteVariant *variant, double step)
{
    return safeguarded(step, variant->least_step, variant->greatest_step, NAN);
}

/* Bisects an interval that shrinks too slowly. NaN if it has no room left. */
static double safeguard(StepInterval *interval, const MoreThuenteVariant *variant, double step)
{
    if (!interval->bracketed)
        return interval->l.step < variant->greatest_step ? within_bounds(variant, step) : NAN;

    const double l = interval->l.step, u = interval->u.step, width = fabs(u - l);
    if (isnan(step) || width >= SHRINK * interval->widths[1])
        step = l + 0.5 * (u - l);
    interval->widths[1] = interval->widths[0];
    interval->widths[0] = width;
    step = within_bounds(variant, retreat_step(&interval->retreat, fmin(l, u), fmax(l, u), step));
    return (l < step && step < u) || (u < step && step < l) ? step : NAN;
}

/* CG+ never takes its first trial, and goes on up to five times from a step after which the PRP
 * direction would be uphill. A stationary point leaves it nowhere to go. */
static bool cg_plus_accepts(const Line *line, bool first, int *refusals)
{
    const Products *at = &line->trial.products;
    if (at->gg == 0)
        return true;
    if (first)
        return false;
    return -at->gg + at->gy / line->gg * at->gd < 0 || ++*refusals > 5;
}

static double find(const Search *search, Line *line, void *state)
{
    const double delta = search->settings.values[DELTA];
    const MoreThuenteVariant *variant = search->rule->definition;
    const Trials trials = trials_plan(search, line);
    StepInterval interval = {.l = line->origin,
                             .u = line->origin,
                             .widths = {INFINITY, INFINITY},
                             .retreat = {.origin = line->origin, .patience = variant->patience}};
    bool psi_turned = false; /* some trial had psi <= 0 and psi' >= 0: phi serves from then on */
    double step = within_bounds(variant, trials.first);
    int refusals = 0;
    LinePoint refused = {NAN, INFINITY, NAN}; /* the lowest such step, which is better than none */

    for (int i = 0; i < trials.most && !isnan(step) && !line_halted(line); i++) {
        const LinePoint trial = line_point(line, step);
        if (holds(search, line, trial, state) && line_evaluate_at(line, step)) {
            if (!variant->wants_descent || cg_plus_accepts(line, i == 0, &refusals))
                return step;
            if (trial.f < refused.f)
                refused = trial;
        }
        const bool decreased = decreases(line, line->origin.f, delta, trial);
        psi_turned |= decreased && trial.slope >= delta * line->origin.slope;
        /* psi is needed only where phi fell, but not by enough. */
        const bool on_psi = !psi_turned && !decreased && trial.f <= interval.l.f;
        step = advance(&interval, trial, on_psi ? delta * line->origin.slope : 0);
        step = safeguard(&interval, variant, step);
    }
    return refused.step;
}

const SearchRule rule_more_thuente = {
    .name = "more-thuente",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), |phi'(a)| <= sigma |phi'(0)|",
    .source = "Moré, Thuente, 1994, ACM Trans. Math. Softw. 20",
    .settings = settings,
    .trial_settings = FIRST,
    .validate = wolfe_validate,
    .definition = &WIDEST,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};

const SearchRule rule_cg_plus_search = {
    .name = "more-thuente",
    .settings = settings,
    .trial_settings = FIRST,
    .validate = wolfe_validate,
    .definition = &OF_CG_PLUS,
    .products = WANT_GY,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};
