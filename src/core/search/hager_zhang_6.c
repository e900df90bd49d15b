/* The search of CG_DESCENT 6.8 (Hager and Zhang, SIAM J. Optim. 16, 2005, and 23, 2013). The papers
 * leave most of it to the program, so each function names the routine whose work it does, and each
 * constant names its parameter, at the default of cg_default. */
#include <math.h>

#include "core/search/interpolate.h"
#include "core/search/quadratic_run.h"
#include "core/search/wolfe.h"

enum { DELTA, SIGMA, EPSILON, TRIALS };

/* The program calls these delta, sigma and eps; `trials` is both its ntries and its nline. */
static const Setting settings[] = {
    [DELTA] = DELTA_SETTING(0.1, 0.5),
    [SIGMA] = HAGER_ZHANG_SIGMA_SETTING,
    [EPSILON] = {.name = "epsilon",
                 .default_value = 1e-6,
                 .help = "how far f may rise at first, as a share of |f|",
                 .range = {RANGE_CLOSED, 0, INFINITY}},
    [TRIALS] = {.name = "trials",
                .default_value = 50,
                .help = "the most growths, and the most trials inside an interval",
                .range = {RANGE_WHOLE, 1, 1000}},
    {0},
};

/* The first trial. */
static const double PSI0 = 0.01;               /* psi0: the first step moves x by this share */
static const double PSI2 = 2;                  /* psi2: the guess over the last step */
static const double PSI_LO = 0.1, PSI_HI = 10; /* psi_lo, psi_hi: the probe over the guess */
static const double QUAD_SAFE = 1e-10;         /* QuadSafe: the least trial over the probe */
static const double LEAST_CHANGE = 1e-12; /* QuadCutOff, CubicCutOff: of f, to interpolate it */
static const double SMALL_COST = 1e-30;   /* SmallCost: this share of the first f counts as 0 */

/* Growing and narrowing the interval. */
static const double RHO = 5;           /* rho: the least growth of the step */
static const double RHO_GROW = 2;      /* RhoGrow: the growth of rho itself */
static const double SECANT_AMP = 1.05; /* SecantAmp: lengthens a secant that falls short */
static const double EXPAND_SAFE = 200; /* ExpandSafe: the greatest growth by a secant */
static const double GAMMA = 0.66;      /* gamma: two trials must shrink the width to this */
enum { CONTRACTIONS = 10 };            /* nshrink */

/* Rounding, and values that are not finite. */
static const double APPROXIMATE_SWITCH = 1e-3; /* AWolfeFac: of C, in the change of f */
static const double EPSILON_GROWTH = 10;       /* egrow */
enum { ENLARGEMENTS = 5 };                     /* neps: how often epsilon may grow */
enum { SLOW_STEPS = 1000 };                    /* nslow */
static const double NAN_DECAY = 0.1;           /* nan_decay: cuts a probe or a first trial */
static const double NAN_RETREAT = 0.8;         /* cuts a growth; a literal in cg_evaluate */
static const double NAN_RHO = 1.3;             /* nan_rho: rho after a first trial was cut */

/* The conditions on a step, which a run's searches hand on to each other. */
typedef struct {
    double delta, sigma;
    bool approximate; /* whether the approximate Wolfe conditions are on */
    double epsilon;   /* f may rise by epsilon |f|, */
    bool absolute;    /* or by epsilon itself */
    int enlargements; /* of epsilon */
    double tiny;      /* a value of f that is as good as 0 */
} StepTest;

typedef struct {
    double step;
    bool interpolated; /* only a step found by interpolation may be accepted (QuadOK) */
} TrialStep;

typedef enum { INTERVAL_ACCEPTED, INTERVAL_FAILED, INTERVAL_UNBOUNDED } IntervalEnd;

typedef struct {
    IntervalEnd end;
    LinePoint last;    /* the last trial */
    bool interpolated; /* whether the last trial was */
    bool at_once;      /* the first trial was accepted */
} IntervalResult;

/* One search. The ends a and b hold psi(t) = phi(t) - delta_slope t and its slope. */
typedef struct {
    StepTest *test;
    Line *line;
    bool cubics; /* whether f changes enough for its values to be interpolated */
    int trials;  /* bounds the growths, the narrowing, and each retreat from a NaN */
    double delta_slope;
    LinePoint a, b;
    LinePoint former; /* where the end that moved last was before */
    IntervalResult result;
} IntervalSearch;

typedef enum { LEFT_MOVED, RIGHT_MOVED, ABOVE_CEILING, FINISHED } Move;

/* The highest f that may be accepted: fpert. */
static double ceiling(const StepTest *test, double f)
{
    return f + (test->absolute ? test->epsilon : test->epsilon * fabs(f));
}

/* cg_Wolfe: the Wolfe conditions, or once they are on, the approximate ones. */
static bool step_passes(const StepTest *test, LinePoint origin, LinePoint point)
{
    if (!(point.slope >= test->sigma * origin.slope))
        return false;
    return point.f - origin.f <= point.step * (test->delta * origin.slope) ||
           (test->approximate && point.f <= ceiling(test, origin.f) &&
            point.slope <= (2 * test->delta - 1) * origin.slope);
}

static LinePoint psi(const IntervalSearch *self, LinePoint phi)
{
    return (LinePoint){phi.step, phi.f - self->delta_slope * phi.step,
                       phi.slope - self->delta_slope};
}

static bool too_high(const IntervalSearch *self, LinePoint point)
{
    return point.f > ceiling(self->test, self->line->origin.f);
}

static bool accept_last(IntervalSearch *self)
{
    const LinePoint point = self->result.last;
    if (!step_passes(self->test, self->line->origin, point) ||
        !line_evaluate_at(self->line, point.step))
        return false;
    self->result.end = INTERVAL_ACCEPTED;
    return true;
}

/* cg_cubic: the local minimiser of the cubic through two points, or else the secant step. Unlike
 * cubic_minimiser it keeps its digits when that lies very near p, as after a far too long trial. */
static double cubic_or_secant(LinePoint p, LinePoint q)
{
    const double h = q.step - p.step, v = p.slope + q.slope - 3 * (q.f - p.f) / h;
    const double radicand = v * v - p.slope * q.slope;
    const double u = p.slope + v, w = copysign(sqrt(radicand), h);
    const double share = u * w < 0 ? p.slope / (u - w) : (u + w) / (u + q.slope + v);
    return isfinite(radicand) && isfinite(share) ? p.step + h * share : secant_zero(p, q);
}

/* A trial at `step`, or at the midpoint if that is not inside (a, b). */
static Move try_inside(IntervalSearch *self, double step, bool may_accept)
{
    const bool inside = self->a.step < step && step < self->b.step;
    if (!inside)
        step = 0.5 * (self->a.step + self->b.step);
    if (step == self->a.step || step == self->b.step)
        return FINISHED;
    self->result.last = line_point(self->line, step);
    self->result.interpolated = inside;
    const LinePoint point = psi(self, self->result.last);
    if (isnan(point.f) || isnan(point.slope))
        return FINISHED;
    if (inside && may_accept && accept_last(self))
        return FINISHED;

    const Move move = point.slope >= 0        ? RIGHT_MOVED
                      : too_high(self, point) ? ABOVE_CEILING
                                              : LEFT_MOVED;
    LinePoint *end = move == LEFT_MOVED ? &self->a : &self->b;
    self->former = *end;
    *end = point;
    return move;
}

/* cg_contract: psi falls at b and yet is above the ceiling, so it rises somewhere before.
 * RIGHT_MOVED: b has moved there. LEFT_MOVED: rounding is blamed, and the ceiling raised for b to
 * be a left end. */
static Move contract(IntervalSearch *self)
{
    const LinePoint a = self->a, e = self->b;
    Move move = ABOVE_CEILING;
    double goal = 0;
    for (int i = 0, turn = 0; i < CONTRACTIONS; i++, turn = (turn + 1) % 3) {
        const double width = self->b.step - self->a.step;
        if (turn == 2 && width <= goal)
            turn = 0;
        if (turn == 0)
            goal = GAMMA * width;
        const LinePoint other = turn == 1 && move == LEFT_MOVED ? self->former : self->b;
        const double step = turn == 2 ? NAN : cubic_or_secant(self->a, other);
        move = try_inside(self, step, i > 0 || self->result.interpolated);
        if (move == RIGHT_MOVED || move == FINISHED)
            return move;
    }

    StepTest *test = self->test;
    const double f = self->line->origin.f;
    if (++test->enlargements > ENLARGEMENTS)
        return FINISHED;
    test->absolute |= fabs(self->b.f) <= test->tiny || f == 0;
    test->epsilon = EPSILON_GROWTH * (e.f - f) / (test->absolute ? 1 : fabs(f));
    self->a = a;
    self->b = e;
    return LEFT_MOVED;
}

/* cg_evaluate: makes b the trial at `step` or, while that is not finite, at one `factor` as far
 * from a. Unless it is interpolated it gets f only if psi is falling there. */
static bool try_outside(IntervalSearch *self, TrialStep trial, double factor)
{
    LinePoint *last = &self->result.last;
    self->result.interpolated = trial.interpolated;
    for (int i = 0; i <= self->trials && !line_halted(self->line); i++) {
        *last = trial.interpolated
                    ? line_point(self->line, trial.step)
                    : (LinePoint){trial.step, NAN, line_probe_slope(self->line, trial.step)};
        const bool falling = last->slope < self->delta_slope;
        if (falling && !trial.interpolated)
            last->f = line_value(self->line, trial.step);
        self->b = psi(self, *last);
        if (!isnan(last->slope) && !(isnan(last->f) && (falling || trial.interpolated)))
            return true;
        trial.step = self->a.step + factor * (trial.step - self->a.step);
    }
    return false;
}

/* The expansion phase of cg_line: moves b out until psi rises there, and says whether the search
 * goes on. */
static bool grow(IntervalSearch *self, double rho)
{
    const double first_slope = self->a.slope;
    for (int growth = 1; self->b.slope < 0; growth++) {
        if (too_high(self, self->b)) {
            const Move move = contract(self);
            if (move != LEFT_MOVED)
                return move == RIGHT_MOVED;
        }
        if (growth == self->trials) {
            self->result.end = INTERVAL_UNBOUNDED;
            return false;
        }
        const LinePoint o = self->a, a = self->b;
        double step = rho * a.step;
        /* cg_line tries a secant at these three growths alone (ngrow = 2, 3 and 6). */
        if ((growth == 1 || growth == 2 || growth == 5) && a.slope > o.slope) {
            double z = secant_zero(o, a);
            /* Where the slope is concave, the secant falls short. */
            if (growth > 1 &&
                (a.slope - o.slope) / (a.step - o.step) < (o.slope - first_slope) / o.step)
                z = a.step + SECANT_AMP * (z - a.step);
            step = fmax(step, fmin(z, EXPAND_SAFE * a.step));
        } else {
            rho *= RHO_GROW;
        }
        self->a = a;
        if (!try_outside(self, (TrialStep){step, false}, NAN_RETREAT))
            return false;
    }
    return true;
}

/* The cubic step on [a, b] if its values can be used, and otherwise the secant step. */
static double standard_point(const IntervalSearch *self)
{
    const bool known = self->cubics && !isnan(self->b.f);
    const double cubic = known ? cubic_or_secant(self->a, self->b) : NAN;
    return cubic >= 0 ? cubic : secant_zero(self->a, self->b);
}

/* The step extrapolated through the old and new places of the end that moved. */
static double extrapolated_point(const IntervalSearch *self, Move move)
{
    const LinePoint end = move == LEFT_MOVED ? self->a : self->b;
    const double step = !self->cubics           ? secant_zero(end, self->former)
                        : isnan(self->former.f) ? NAN
                                                : cubic_or_secant(end, self->former);
    return self->a.step < step && step < self->b.step ? step : standard_point(self);
}

/* The second phase of cg_line, in cycles of three trials: the standard point, an extrapolation, and
 * then a midpoint unless the interval has shrunk by GAMMA. */
static void narrow(IntervalSearch *self)
{
    Move move = RIGHT_MOVED;
    double goal = 0;
    for (int i = 0; i < self->trials && move != FINISHED; i++) {
        const LinePoint b = self->b;
        const double width = b.step - self->a.step;
        double step = NAN;
        if (i % 3 == 0)
            goal = GAMMA * width;
        if (i % 3 == 1)
            step = extrapolated_point(self, move);
        else if (i % 3 == 0 || width <= goal)
            step = standard_point(self);

        move = try_inside(self, step, true);
        if (move == ABOVE_CEILING) {
            move = contract(self);
            if (move == LEFT_MOVED) {
                self->former = self->a;
                self->a = self->b;
                self->b = b;
            }
        }
    }
}

/* cg_line: one search, from its first trial on. */
static IntervalResult interval_search(StepTest *test, Line *line, TrialStep first, bool cubics,
                                      int trials)
{
    IntervalSearch self = {
        .test = test,
        .line = line,
        .cubics = cubics,
        .trials = trials,
        .delta_slope = test->approximate ? 0 : test->delta * line->origin.slope,
        .result = {.end = INTERVAL_FAILED},
    };
    self.a = psi(&self, line->origin);
    if (!try_outside(&self, first, NAN_DECAY))
        return self.result;
    self.result.at_once =
        first.interpolated && self.result.last.f <= line->origin.f && accept_last(&self);
    /* If the first trial had to be cut, the edge of f's domain is near, so b grows slowly. */
    if (!self.result.at_once && grow(&self, self.b.step == first.step ? RHO : NAN_RHO))
        narrow(&self);
    return self.result;
}

/* What the main loop of cg_descent keeps from one search to the next. */
typedef struct {
    StepTest test;
    QuadraticRun run;
    bool quadratic;    /* f has been declared quadratic */
    bool beyond_first; /* some search went beyond its first trial */
    double least_f, least_gg;
    size_t last_record; /* the step that last lowered least_f or least_gg */
} RunMemory;

static StepTest first_test(const Search *search, double f)
{
    const double *values = search->settings.values;
    return (StepTest){.delta = values[DELTA],
                      .sigma = values[SIGMA],
                      .epsilon = values[EPSILON],
                      .tiny = SMALL_COST * fabs(f)};
}

/* f may rise, so a run could wander for ever: it has 2n + 1000 steps to lower f or |g|. */
static bool still_improving(RunMemory *state, const Line *line)
{
    if (line->origin.f < state->least_f) {
        state->least_f = line->origin.f;
        state->last_record = line->k;
    }
    if (line->gg < state->least_gg) {
        state->least_gg = line->gg;
        state->last_record = line->k;
    }
    return line->k - state->last_record <= 2 * line->n + SLOW_STEPS;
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
    const double step = x != 0   ? PSI0 * x / line_largest_d(line)
                        : f != 0 ? 2 * f / -line->origin.slope
                                 : 1;
    return (LastLine){step, -2 * f / step, 1};
}

/* cg_evaluate: phi or phi' at *step, which is cut to a tenth while that is not finite. */
static double probe(double (*evaluate)(Line *, double), Line *line, double *step, int trials)
{
    double value = evaluate(line, *step);
    for (int i = 0; i < trials && isnan(value) && !line_halted(line); i++) {
        *step *= NAN_DECAY;
        value = evaluate(line, *step);
    }
    return value;
}

/* The QuadStep of cg_descent: a secant through a probe of the slope if f is quadratic, and
 * otherwise the minimiser of a parabola through a probe of f. */
static TrialStep first_trial(const RunMemory *state, Line *line, LastLine last, int trials)
{
    const double f = line->origin.f, slope = line->origin.slope, guess = PSI2 * last.step;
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
        double u = guess * fmin(PSI_HI, fmax(PSI_LO, last.slope / (2 * slope)));
        const double f_at_u = probe(line_value, line, &u, trials);
        const double bend = 2 * ((f_at_u - f) / u - slope);
        if (bend > 0)
            return (TrialStep){fmax(-u * slope / bend, f_at_u >= f ? QUAD_SAFE * u : 0), true};
    }
    return (TrialStep){guess, false};
}

/* A search that fails is tried once more under the approximate conditions, as in cg_descent. */
static double find(const Search *search, Line *line, void *memory)
{
    RunMemory *state = memory;
    StepTest *test = &state->test;
    const LinePoint origin = line->origin;
    const int trials = (int)search->settings.values[TRIALS];
    if (line->k == 0)
        *state = (RunMemory){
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
    if (!test->approximate && fabs(result.last.f - origin.f) < APPROXIMATE_SWITCH * state->run.C) {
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
    .provenance = PROVENANCE_PRIMARY,
    .settings = settings,
    .own_first = true,
    .state_size = sizeof(RunMemory),
    .find = find,
    .holds = holds,
};
