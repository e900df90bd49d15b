#include "core/search/approximate6/interval.h"

#include <math.h>

#include "core/search/interpolate.h"

enum { CONTRACTIONS = 10, ENLARGEMENTS = 5 };
static const double SHRINK =
    0.66; /* of the width, that two trials must reach to avoid a midpoint */

/* The ends hold psi(t) = phi(t) - tilt t and its slope. */
typedef struct {
    StepTest *test;
    Line *line;
    bool cubics;
    int trials;
    double tilt;
    LinePoint a, b;
    LinePoint former; /* where the end that moved last was before */
    IntervalResult result;
} Hermite;

typedef enum { LEFT_MOVED, RIGHT_MOVED, ABOVE_CEILING, FINISHED } Move;

static double ceiling(const StepTest *test, double f)
{
    return f + (test->absolute ? test->epsilon : test->epsilon * fabs(f));
}

bool step_passes(const StepTest *test, LinePoint origin, LinePoint point)
{
    if (!(point.slope >= test->sigma * origin.slope))
        return false;
    return point.f - origin.f <= point.step * (test->delta * origin.slope) ||
           (test->approximate && point.f <= ceiling(test, origin.f) &&
            point.slope <= (2 * test->delta - 1) * origin.slope);
}

static LinePoint psi(const Hermite *self, LinePoint phi)
{
    return (LinePoint){phi.step, phi.f - self->tilt * phi.step, phi.slope - self->tilt};
}

static bool too_high(const Hermite *self, LinePoint point)
{
    return point.f > ceiling(self->test, self->line->origin.f);
}

static bool accept_last(Hermite *self)
{
    const LinePoint point = self->result.last;
    if (!step_passes(self->test, self->line->origin, point) ||
        !line_evaluate_at(self->line, point.step))
        return false;
    self->result.end = INTERVAL_ACCEPTED;
    return true;
}

/* The local minimiser of the cubic through two points, or else the secant step. Unlike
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
static Move try_inside(Hermite *self, double step, bool may_accept)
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

/* psi falls at b and yet is above the ceiling, so it rises somewhere before. RIGHT_MOVED: b has
 * moved there. LEFT_MOVED: rounding is blamed, and the ceiling raised for b to be a left end. */
static Move contract(Hermite *self)
{
    const LinePoint a = self->a, e = self->b;
    Move move = ABOVE_CEILING;
    double goal = 0;
    for (int i = 0, turn = 0; i < CONTRACTIONS; i++, turn = (turn + 1) % 3) {
        const double width = self->b.step - self->a.step;
        if (turn == 2 && width <= goal)
            turn = 0;
        if (turn == 0)
            goal = SHRINK * width;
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
    test->epsilon = 10 * (e.f - f) / (test->absolute ? 1 : fabs(f));
    self->a = a;
    self->b = e;
    return LEFT_MOVED;
}

/* Makes b the trial at `step` or, while that is not finite, at one `factor` as far from a.
 * Unless it is interpolated it gets f only if psi is falling there. */
static bool try_outside(Hermite *self, TrialStep trial, double factor)
{
    LinePoint *last = &self->result.last;
    self->result.interpolated = trial.interpolated;
    for (int i = 0; i <= self->trials && !line_halted(self->line); i++) {
        *last = trial.interpolated
                    ? line_point(self->line, trial.step)
                    : (LinePoint){trial.step, NAN, line_probe_slope(self->line, trial.step)};
        const bool falling = last->slope < self->tilt;
        if (falling && !trial.interpolated)
            last->f = line_value(self->line, trial.step);
        self->b = psi(self, *last);
        if (!isnan(last->slope) && !(isnan(last->f) && (falling || trial.interpolated)))
            return true;
        trial.step = self->a.step + factor * (trial.step - self->a.step);
    }
    return false;
}

/* Moves b out until psi rises there, and says whether the search goes on. */
static bool grow(Hermite *self, double rho)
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
        if ((growth == 1 || growth == 2 || growth == 5) && a.slope > o.slope) {
            double z = secant_zero(o, a);
            /* Where the slope is concave, the secant falls short. */
            if (growth > 1 &&
                (a.slope - o.slope) / (a.step - o.step) < (o.slope - first_slope) / o.step)
                z = a.step + 1.05 * (z - a.step);
            step = fmax(step, fmin(z, 200 * a.step));
        } else {
            rho *= 2;
        }
        self->a = a;
        if (!try_outside(self, (TrialStep){step, false}, 0.8))
            return false;
    }
    return true;
}

static double standard_point(const Hermite *self)
{
    const bool known = self->cubics && !isnan(self->b.f);
    const double cubic = known ? cubic_or_secant(self->a, self->b) : NAN;
    return cubic >= 0 ? cubic : secant_zero(self->a, self->b);
}

/* Through the old and new places of the end that moved. */
static double extrapolated_point(const Hermite *self, Move move)
{
    const LinePoint end = move == LEFT_MOVED ? self->a : self->b;
    const double step = !self->cubics           ? secant_zero(end, self->former)
                        : isnan(self->former.f) ? NAN
                                                : cubic_or_secant(end, self->former);
    return self->a.step < step && step < self->b.step ? step : standard_point(self);
}

static void narrow(Hermite *self)
{
    Move move = RIGHT_MOVED;
    double goal = 0;
    for (int i = 0; i < self->trials && move != FINISHED; i++) {
        const LinePoint b = self->b;
        const double width = b.step - self->a.step;
        double step = NAN;
        if (i % 3 == 0)
            goal = SHRINK * width;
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

IntervalResult interval_search(StepTest *test, Line *line, TrialStep first, bool cubics, int trials)
{
    Hermite self = {
        .test = test,
        .line = line,
        .cubics = cubics,
        .trials = trials,
        .tilt = test->approximate ? 0 : test->delta * line->origin.slope,
        .result = {.end = INTERVAL_FAILED},
    };
    self.a = psi(&self, line->origin);
    if (!try_outside(&self, first, 0.1))
        return self.result;
    self.result.at_once =
        first.interpolated && self.result.last.f <= line->origin.f && accept_last(&self);
    /* After a retreat, the edge of f's domain is near. */
    if (!self.result.at_once && grow(&self, self.b.step == first.step ? 5 : 1.3))
        narrow(&self);
    return self.result;
}
