/* Hager and Zhang's search, SIAM J. Optim. 16 (2005) and ACM TOMS 32 (2006), as CG_DESCENT 1.4 runs
 * it. Labels such as U3 are those of the second paper, whose gamma and rho are `shrink` and
 * `growth` here. The counts also depend on these points, in which the program goes beyond those
 * steps:
 *
 * - Until the approximate conditions are switched on, intervals and secants use
 *   psi(t) = phi(t) - delta t phi'(0) in place of phi.
 * - The very first guess (I0) is multiplied by psi2, as the later ones are.
 * - The parabola of I1 is also tried at k = 0, and is left out once f changes by less than 1e-12 of
 *   its size. Its probe is at psi1 times the guess, which is psi1 psi2 times the last step.
 * - While bracketing (B), a trial gets the gradient first, and f only if the slope is negative or
 *   the first trial came from the parabola. Only in the second case can it be accepted, and only if
 *   its f is no higher than phi(0) and than that of the first trial.
 * - The second secant (S2, S3) is left out unless the slope improved at the end that moved, the
 *   point lies strictly inside, and the first secant needed no bisection.
 * - U3 bisects (theta = 1/2). Growths, bisections and secant rounds are each limited by `trials`.
 *
 * One point is our own: a value that is not finite counts as too high. */
#include <math.h>

#include "core/search/interpolate.h"
#include "core/search/wolfe.h"

enum { DELTA, SIGMA, EPSILON, SHRINK, GROWTH, TRIALS };

static const Setting settings[] = {
    [DELTA] = DELTA_SETTING(0.1, 0.5),
    [SIGMA] = HAGER_ZHANG_SIGMA_SETTING,
    [EPSILON] = {.name = "epsilon",
                 .default_value = 1e-6,
                 .help = "how far f may rise, as a share of its running size C",
                 .range = {RANGE_CLOSED, 0, INFINITY}},
    [SHRINK] = {.name = "shrink",
                .default_value = 0.66,
                .help = "a round that leaves more than this of the interval ends in a bisection",
                .range = {RANGE_OPEN, 0, 1}},
    [GROWTH] = {.name = "growth",
                .default_value = 5,
                .help = "the factor between trial steps until there is an interval",
                .range = {RANGE_OPEN, 1, INFINITY}},
    [TRIALS] = {.name = "trials",
                .default_value = 50,
                .help = "the limit on each of growths, contractions and secant rounds",
                .range = {RANGE_WHOLE, 1, 1000}},
    {0},
};

static const double PSI0 = 0.01, PSI1 = 0.1, PSI2 = 2; /* the factors of I0, I1 and I2 */
static const double QUADRATIC_CUTOFF = 1e-12;          /* QuadCutOff */
static const double DECAY = 0.7;                       /* Delta, the weight of the past in C */
static const double OMEGA = 1e-3; /* T2 is switched on once f changes by less than omega C */

typedef struct {
    double Q, C;      /* C is a running mean of |f| */
    bool approximate; /* whether the approximate conditions have been switched on */
} ApproximateState;

/* One search. In the ends a and b the slope is that of psi(t) = phi(t) - delta_slope t. */
typedef struct {
    Line *line; /* NULL for the audit, which evaluates nothing */
    LinePoint origin;
    const double *values;
    bool approximate;
    double ceiling, delta_slope;
    LinePoint a, b;
    bool quadratic; /* the first trial is the minimiser of a parabola */
    double bar;     /* min(phi(0), f at the first trial): no bracketing step above it is accepted */
    double found;
} ApproximateSearch;

/* What a trial did. */
typedef enum { MOVED_A, MOVED_B, TOO_HIGH, CONTRACTED, ENDED } Effect;

/* Adds this line's f to the history, so it must be called once a line. */
static ApproximateSearch begin(const Search *search, const Line *line, ApproximateState *history)
{
    const double *values = search->settings.values, f = line->origin.f;
    history->approximate |= fabs(f - line->last.f) < OMEGA * history->C;
    history->Q = DECAY * history->Q + 1;
    history->C += (fabs(f) - history->C) / history->Q;

    const double delta_slope = history->approximate ? 0 : values[DELTA] * line->origin.slope;
    return (ApproximateSearch){
        .origin = line->origin,
        .values = values,
        .approximate = history->approximate,
        .ceiling = f + values[EPSILON] * history->C,
        .delta_slope = delta_slope,
        .a = {0, f, line->origin.slope - delta_slope},
        .bar = NAN,
        .found = NAN,
    };
}

/* T1, or once it is switched on, T2. The decrease is tested as a difference, so that an f which
 * rounding has left unchanged does not pass for one that fell. */
static bool acceptable(const ApproximateSearch *self, LinePoint point)
{
    const LinePoint origin = self->origin;
    const double delta = self->values[DELTA];
    if (!(point.slope >= self->values[SIGMA] * origin.slope))
        return false;
    return point.f - origin.f <= point.step * (delta * origin.slope) ||
           (self->approximate && point.f <= self->ceiling &&
            point.slope <= (2 * delta - 1) * origin.slope);
}

/* U1 to U3: ends the search at a point, or makes it an end of the interval if it can be one. */
static Effect place(ApproximateSearch *self, LinePoint point, bool may_accept)
{
    if (may_accept && acceptable(self, point) && line_evaluate_at(self->line, point.step)) {
        self->found = point.step;
        return ENDED;
    }
    if (line_halted(self->line))
        return ENDED;
    const LinePoint end = {point.step, point.f, point.slope - self->delta_slope};
    if (end.slope >= 0) {
        self->b = end;
        return MOVED_B;
    }
    if (!(end.slope < 0 && point.f - self->delta_slope * point.step <= self->ceiling))
        return TOO_HIGH;
    self->a = end;
    return MOVED_A;
}

/* A trial before there is an interval. It gets f only if it may become a or be accepted. */
static Effect try_outside(ApproximateSearch *self, double step)
{
    LinePoint point = {step, NAN,
                       (self->quadratic ? line_slope : line_probe_slope)(self->line, step)};
    if (point.slope < self->delta_slope || self->quadratic)
        point.f = line_value(self->line, step);
    const bool first = isnan(self->bar);
    if (first)
        self->bar = point.f < self->origin.f ? point.f : self->origin.f;
    return place(self, point, self->quadratic && point.f <= self->bar);
}

static Effect try_inside(ApproximateSearch *self, double step)
{
    return place(self, line_point(self->line, step), true);
}

/* U3: phi is too high at `far` yet falling, so it rises somewhere before. Bisects to find where. */
static Effect contract(ApproximateSearch *self, double far,
                       Effect (*try_step)(ApproximateSearch *, double))
{
    for (int i = 0; i < self->values[TRIALS]; i++) {
        const double middle = 0.5 * (self->a.step + far);
        const Effect effect = try_step(self, middle);
        if (effect == MOVED_B)
            return CONTRACTED;
        if (effect == ENDED)
            break;
        if (effect == TOO_HIGH)
            far = middle;
    }
    return ENDED;
}

/* B0 to B3: grows the step until the slope is no longer negative. */
static Effect bracket(ApproximateSearch *self, double step)
{
    for (int i = 0; i <= self->values[TRIALS]; i++) {
        const Effect effect = try_outside(self, step);
        if (effect != MOVED_A)
            return effect == TOO_HIGH ? contract(self, step, try_outside) : effect;
        step *= self->values[GROWTH];
    }
    return ENDED;
}

static Effect update(ApproximateSearch *self, double step)
{
    const Effect effect = try_inside(self, step);
    return effect == TOO_HIGH ? contract(self, step, try_inside) : effect;
}

/* S1 to S4: a secant step, and a second through the end that moved and its old position. */
static Effect double_secant(ApproximateSearch *self)
{
    const LinePoint a = self->a, b = self->b;
    const Effect effect = update(self, secant_zero(a, b));
    double second = NAN;
    if (effect == MOVED_A && self->a.slope > a.slope)
        second = secant_zero(self->a, a);
    else if (effect == MOVED_B && self->b.slope < b.slope)
        second = secant_zero(self->b, b);
    return self->a.step < second && second < self->b.step ? update(self, second) : effect;
}

/* L1 to L3. */
static void narrow(ApproximateSearch *self)
{
    for (int i = 0; i < self->values[TRIALS] && self->a.step < self->b.step; i++) {
        const double goal = self->values[SHRINK] * (self->b.step - self->a.step);
        if (double_secant(self) == ENDED)
            return;
        if (self->b.step - self->a.step >= goal &&
            update(self, 0.5 * (self->a.step + self->b.step)) == ENDED)
            return;
    }
}

/* I0 and I2. The first direction is -g. */
static double guess(const Line *line)
{
    if (line->k > 0)
        return PSI2 * line->last.step;
    const double x = line_largest_x(line), f = fabs(line->origin.f);
    if (x != 0)
        return PSI2 * (PSI0 * x / line_largest_d(line));
    return PSI2 * (f != 0 ? PSI0 * f / -line->origin.slope : 1);
}

/* Whether f still changes enough for a parabola through its values to mean something. */
static bool worth_a_parabola(const Line *line)
{
    const double f = line->origin.f;
    return line->k == 0 || f == 0 || fabs((f - line->last.f) / f) > QUADRATIC_CUTOFF;
}

/* I1: the minimiser of a parabola through a short step, or NaN. */
static double quadratic_trial(Line *line, double guessed)
{
    if (!worth_a_parabola(line))
        return NAN;
    const LinePoint probe = {PSI1 * guessed, line_value(line, PSI1 * guessed), NAN};
    return probe.f < line->origin.f ? quadratic_minimiser(line->origin, probe) : NAN;
}

static double find(const Search *search, Line *line, void *state)
{
    ApproximateSearch self = begin(search, line, state);
    self.line = line;
    const double guessed = guess(line), given = search_first(search, line);
    const double minimiser = isnan(given) ? quadratic_trial(line, guessed) : given;
    self.quadratic = isfinite(minimiser);
    if (bracket(&self, self.quadratic ? minimiser : guessed) != ENDED)
        narrow(&self);
    return self.found;
}

static double initial_step(const Search *search, const Line *line)
{
    if (search->first)
        return search_first(search, line);
    if (line->k == 0)
        return NAN;
    return worth_a_parabola(line) ? PSI1 * guess(line) : guess(line);
}

static bool holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    const ApproximateSearch self = begin(search, line, state);
    return acceptable(&self, point);
}

const SearchRule rule_approximate_wolfe = {
    .name = "approximate-wolfe",
    .condition = "weak-wolfe, or near a minimum phi(a) <= phi(0) + epsilon C, "
                 "sigma phi'(0) <= phi'(a) <= (2 delta - 1) phi'(0)",
    .source = "Hager, Zhang, 2005, SIAM J. Optim. 16; 2006, ACM Trans. Math. Softw. 32",
    .provenance = PROVENANCE_PRIMARY,
    .settings = settings,
    .own_first = true,
    .state_size = sizeof(ApproximateState),
    .find = find,
    .initial_step = initial_step,
    .holds = holds,
};
