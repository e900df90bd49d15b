/* Moré and Thuente, "Line search algorithms with guaranteed sufficient decrease", ACM TOMS 20
 * (1994). The names l, t and u are the paper's: the best step so far, the trial, and the other
 * end of the interval, which may lie on either side of l. */
#include <float.h>
#include <limits.h>
#include <math.h>

#include "core/search/bracket.h"
#include "core/search/interpolate.h"
#include "core/search/wolfe.h"

enum { DELTA, SIGMA, FIRST };

static const Setting settings[] = {
    [DELTA] = DELTA_SETTING(1e-4, 1),
    [SIGMA] = SIGMA_SETTING(0.1),
    [FIRST] = TRIAL_SETTINGS(FIRST_SLOPE, 40),
    {0},
};

/* What a program adds to the paper's algorithm. */
typedef struct {
    double least_step, greatest_step; /* the paper's alpha_min and alpha_max */
    int patience;                     /* of the retreat from a far too long first trial */
    /* A further test of trial number `trial`, from 0, which meets the conditions; or NULL. */
    bool (*accepts)(const Line *line, int trial, void *context);
    void *context;
} Safeguards;

static const double SHRINK = 0.66; /* two trials must shrink the interval to this share */
static const double REACH = 4;     /* the longest extrapolation, in units of t - l */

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

/* The point on psi(a) = phi(a) - delta_slope a. */
static LinePoint psi(LinePoint point, double delta_slope)
{
    return (LinePoint){point.step, point.f - delta_slope * point.step, point.slope - delta_slope};
}

/* Section 2: takes the trial into the interval, and returns the next one. */
static double advance(StepInterval *interval, LinePoint trial, double delta_slope)
{
    const LinePoint l = psi(interval->l, delta_slope), t = psi(trial, delta_slope);
    const bool finite = !isnan(t.f + t.slope);
    const double step = finite
                            ? select_trial(l, t, psi(interval->u, delta_slope), interval->bracketed)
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

static double within_bounds(const Safeguards *guards, double step)
{
    return safeguarded(step, guards->least_step, guards->greatest_step, NAN);
}

/* Bisects an interval that shrinks too slowly. NaN if it has no room left. */
static double safeguard(StepInterval *interval, const Safeguards *guards, double step)
{
    if (!interval->bracketed)
        return interval->l.step < guards->greatest_step ? within_bounds(guards, step) : NAN;

    const double l = interval->l.step, u = interval->u.step, width = fabs(u - l);
    if (isnan(step) || width >= SHRINK * interval->widths[1])
        step = l + 0.5 * (u - l);
    interval->widths[1] = interval->widths[0];
    interval->widths[0] = width;
    step = within_bounds(guards, retreat_step(&interval->retreat, fmin(l, u), fmax(l, u), step));
    return (l < step && step < u) || (u < step && step < l) ? step : NAN;
}

/* The paper's search algorithm. Returns NaN if it finds no step. */
static double more_thuente(const Search *search, Line *line, const Safeguards *guards)
{
    const double delta = search->settings.values[DELTA];
    const Trials trials = trials_plan(search, line);
    StepInterval interval = {.l = line->origin,
                             .u = line->origin,
                             .widths = {INFINITY, INFINITY},
                             .retreat = {.origin = line->origin, .patience = guards->patience}};
    bool psi_turned = false; /* some trial had psi <= 0 and psi' >= 0: phi serves from then on */
    double step = within_bounds(guards, trials.first);

    for (int i = 0; i < trials.most && !isnan(step) && !line_halted(line); i++) {
        const LinePoint trial = line_point(line, step);
        if (holds(search, line, trial, NULL) && line_evaluate_at(line, step) &&
            (!guards->accepts || guards->accepts(line, i, guards->context)))
            return step;
        const bool decreased = decreases(line, line->origin.f, delta, trial);
        psi_turned |= decreased && trial.slope >= delta * line->origin.slope;
        /* psi is needed only where phi fell, but not by enough. */
        const bool on_psi = !psi_turned && !decreased && trial.f <= interval.l.f;
        step = advance(&interval, trial, on_psi ? delta * line->origin.slope : 0);
        step = safeguard(&interval, guards, step);
    }
    return NAN;
}

/* A step's size depends on the units of f, so the rule itself is bounded only by the arithmetic. */
static double find(const Search *search, Line *line, void *state)
{
    (void)state;
    static const Safeguards widest = {
        .least_step = DBL_MIN, .greatest_step = DBL_MAX, .patience = 10};
    return more_thuente(search, line, &widest);
}

const SearchRule rule_more_thuente = {
    .name = "more-thuente",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), |phi'(a)| <= sigma |phi'(0)|",
    .source = "Moré, Thuente, 1994, ACM Trans. Math. Softw. 20",
    .provenance = PROVENANCE_SECOND_HAND,
    .settings = settings,
    .trial_settings = FIRST,
    .find = find,
    .initial_step = trials_initial_step,
    .holds = holds,
};

/* The search of CG+, the program of Liu, Nocedal and Waltz. */

enum { MOST_REFUSALS = 5 };

typedef struct {
    int uphill;     /* the steps refused for the sake of the next direction */
    double step, f; /* of the lowest refused step, which is better than none */
} Refusals;

/* CG+ never takes its first trial, and goes on up to five times from a step after which the PRP
 * direction would be uphill. A stationary point leaves it nowhere to go. */
static bool cg_plus_accepts(const Line *line, int trial, void *context)
{
    Refusals *refusals = context;
    const Products *at = &line->trial.products;
    const bool downhill = -at->gg + at->gy / line->gg * at->gd < 0;
    if (at->gg == 0 || (trial > 0 && (downhill || ++refusals->uphill > MOST_REFUSALS)))
        return true;
    if (line->trial.computed.f < refusals->f) {
        refusals->step = line->trial.step;
        refusals->f = line->trial.computed.f;
    }
    return false;
}

static double cg_plus_find(const Search *search, Line *line, void *state)
{
    (void)state;
    Refusals refusals = {.step = NAN, .f = INFINITY};
    const Safeguards guards = {.least_step = 1e-20,
                               .greatest_step = 1e20,
                               .patience = INT_MAX,
                               .accepts = cg_plus_accepts,
                               .context = &refusals};
    const double step = more_thuente(search, line, &guards);
    return isnan(step) ? refusals.step : step;
}

const SearchRule rule_cg_plus_search = {
    .name = "more-thuente",
    .settings = settings,
    .trial_settings = FIRST,
    .products = WANT_GY,
    .find = cg_plus_find,
    .initial_step = trials_initial_step,
    .holds = holds,
};
