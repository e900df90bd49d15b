/* The searches behind the tables of Hong, Mo and Wei and of Liu and Wang, faults included. Neither
 * paper describes its search: both were inferred from the printed counts
 * (docs/background/papers.md). They have no safeguard of any kind, and adding one would change the
 * counts. */
#include <math.h>

#include "core/search/wolfe.h"

/* The stationary point of the parabola with a's value and slope and b's value, convex or not. */
static double parabola(LinePoint a, LinePoint b)
{
    const double h = b.step - a.step;
    return a.step + h / (2 * (1 + (a.f - b.f) / (h * a.slope)));
}

static LinePoint value_at(Line *line, double step)
{
    return (LinePoint){step, line_unguarded(line, step, false), NAN};
}

enum { DELTA, SIGMA, CURVATURE, TRIALS };
enum { SIGMA1 = SIGMA, SIGMA2 };
enum { CURVATURE_STRONG, CURVATURE_WEAK };

static const char *const curvatures[] = {"strong", "weak", NULL};

static const Setting hong_settings[] = {
    [DELTA] = DELTA_SETTING(0.01, 1),
    /* The restricted rule has sigma < delta, so the two may come in either order. */
    [SIGMA] = {.name = "sigma",
               .default_value = 0.1,
               .help = "the curvature constant",
               .range = {RANGE_OPEN, 0, 1}},
    [CURVATURE] = {.name = "curvature",
                   .default_value = CURVATURE_STRONG,
                   .words = curvatures,
                   .help = "whether a positive slope is bounded too"},
    [TRIALS] = TRIALS_SETTING(50),
    {0},
};

static bool hong_flat(const double *values, const Line *line, double slope)
{
    const double bound = values[SIGMA] * line->origin.slope;
    return values[CURVATURE] == (double)CURVATURE_WEAK ? slope >= bound : fabs(slope) <= -bound;
}

/* The textbook's method, but in two places: the decrease is measured from f at `base` in place of
 * phi(0), which can leave no step to accept, and the secant has phi'(0) in place of its slope. */
static double hong_find(const Search *search, Line *line, void *state)
{
    (void)state;
    const double *values = search->settings.values, s0 = line->origin.slope;
    double step = search_first(search, line);
    if (isnan(step))
        step = line->k == 0 ? 1 / sqrt(line->dd) : line->last.step * line->last.slope / s0;
    LinePoint base = line->origin;
    for (int i = 0; i < values[TRIALS] && !line_halted(line); i++) {
        LinePoint trial = value_at(line, step);
        if (!decreases(line, base.f, values[DELTA], trial)) {
            step = parabola(base, trial);
            continue;
        }
        trial.slope = line_unguarded(line, step, true);
        if (hong_flat(values, line, trial.slope))
            return step;
        step += (step - base.step) * trial.slope / (s0 - trial.slope);
        base = trial;
    }
    line_fall_back_on(line, step);
    return NAN;
}

static bool hong_holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    (void)state;
    const double *values = search->settings.values;
    return decreases(line, line->origin.f, values[DELTA], point) &&
           hong_flat(values, line, point.slope);
}

const SearchRule rule_hong_wolfe = {
    .name = "hong-wolfe",
    .condition = "strong-wolfe, or with curvature=weak weak-wolfe, unless its trials run out",
    .source = "Table 1 of Hong, Mo, Wei",
    .provenance = PROVENANCE_INFERRED,
    .caution = "it can return a step that breaks its rule",
    .settings = hong_settings,
    .own_first = true,
    .exhausted = EXHAUSTED_ACCEPT,
    .unguarded = true,
    .find = hong_find,
    .holds = hong_holds,
};

static const Setting liu_settings[] = {
    [DELTA] = DELTA_SETTING(0.01, 1),
    [SIGMA1] = SIGMA1_SETTING,
    [SIGMA2] = SIGMA2_SETTING,
    [TRIALS] = {.name = "trials",
                .default_value = 100,
                .help = "the most trial steps in each of its two phases",
                .range = {RANGE_WHOLE, 1, 100000}},
    {0},
};

static bool liu_holds(const Search *search, const Line *line, LinePoint point, void *state)
{
    (void)state;
    const double *values = search->settings.values;
    return wolfe_holds(&(Wolfe){line->origin.f, values[DELTA], values[SIGMA1], values[SIGMA2]},
                       line, point);
}

/* Nocedal and Wright's zoom, by two parabolas and then a midpoint. */
static double liu_zoom(const Search *search, Line *line, LinePoint lo, LinePoint hi)
{
    const double *values = search->settings.values;
    for (int j = 1; j <= values[TRIALS] && !line_halted(line); j++) {
        LinePoint trial = value_at(line, j % 3 == 0 ? (lo.step + hi.step) / 2 : parabola(lo, hi));
        if (!decreases(line, line->origin.f, values[DELTA], trial) || trial.f >= lo.f) {
            hi = trial;
            continue;
        }
        trial.slope = line_unguarded(line, trial.step, true);
        if (liu_holds(search, line, trial, NULL))
            return trial.step;
        if (trial.slope * (hi.step - lo.step) >= 0)
            hi = lo;
        lo = trial;
    }
    return NAN;
}

static double liu_find(const Search *search, Line *line, void *state)
{
    const double *values = search->settings.values;
    double step = search_first(search, line);
    if (isnan(step))
        step = line->k == 0 ? 1 : line->last.step * sqrt(line->last.dd) / sqrt(line->dd);
    LinePoint lo = line->origin;
    for (int i = 0; i < values[TRIALS] && !line_halted(line); i++) {
        LinePoint trial = value_at(line, step);
        if (!decreases(line, line->origin.f, values[DELTA], trial))
            return liu_zoom(search, line, lo, trial);
        trial.slope = line_unguarded(line, step, true);
        if (liu_holds(search, line, trial, state))
            return step;
        if (trial.slope >= 0)
            return liu_zoom(search, line, lo, trial);
        lo = trial;
        step *= 2;
    }
    return NAN;
}

const SearchRule rule_liu_wolfe = {
    .name = "liu-wolfe",
    .condition = "phi(a) <= phi(0) + delta a phi'(0), sigma1 phi'(0) <= phi'(a) <= -sigma2 phi'(0)",
    .source = "Table 1 of Liu, Wang, 2011, J. Inequal. Appl. 2011:57",
    .provenance = PROVENANCE_INFERRED,
    .settings = liu_settings,
    .own_first = true,
    .find = liu_find,
    .holds = liu_holds,
};
