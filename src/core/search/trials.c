#include "core/search/trials.h"

#include <math.h>

#include "core/search/interpolate.h"

enum { FIRST, SCALE, TRIALS };

const char *const first_trial_words[] = {
    [FIRST_ONE] = "one",
    [FIRST_NEWTON] = "newton",
    [FIRST_LAST] = "last",
    [FIRST_SLOPE] = "slope",
    [FIRST_SLOPE_RESET] = "slope-reset",
    [FIRST_LENGTH] = "length",
    [FIRST_QUADRATIC] = "quadratic",
    [FIRST_PROBE] = "probe",
    NULL,
};

/* The step that changes f as much as the last one, to first order. */
static double same_change(const Line *line)
{
    return line->last.step * line->last.slope / line->origin.slope;
}

static double first_trial(FirstTrial choice, const Line *line)
{
    if (choice != FIRST_ONE && line->k == 0)
        return 1 / sqrt(line->dd);
    switch (choice) {
    case FIRST_LAST:
    case FIRST_PROBE:
        return line->last.step;
    case FIRST_SLOPE:
        return same_change(line);
    case FIRST_SLOPE_RESET:
        return line->restarted ? 1 : same_change(line);
    case FIRST_LENGTH: /* the same distance */
        return line->last.step * sqrt(line->last.dd / line->dd);
    case FIRST_QUADRATIC: /* the minimiser of a parabola that falls as far as f last did */
        return 2 * (line->origin.f - line->last.f) / line->origin.slope;
    default:
        return 1;
    }
}

double trials_initial_step(const Search *search, const Line *line)
{
    const double *values = &search->settings.values[search->rule->trial_settings];
    return values[SCALE] * (search->first ? search_first(search, line)
                                          : first_trial((FirstTrial)values[FIRST], line));
}

/* The minimiser of the parabola through f at `step`, or through the slope there if the fall in f
 * would have too few digits. `step` itself if the parabola has none. */
static double probe(Line *line, double step)
{
    const LinePoint origin = line->origin;
    const double minimiser =
        step * -origin.slope > 1e-10 * fabs(origin.f)
            ? quadratic_minimiser(origin, (LinePoint){step, line_value(line, step), NAN})
            : secant_zero(origin, (LinePoint){step, NAN, line_probe_slope(line, step)});
    return minimiser > 0 && isfinite(minimiser) ? fmax(minimiser, 1e-3 * step) : step;
}

Trials trials_plan(const Search *search, Line *line)
{
    const double *values = &search->settings.values[search->rule->trial_settings];
    double first = trials_initial_step(search, line);
    if (!(first > 0 && isfinite(first)))
        first = line->k > 0 ? line->last.step : 1;
    if (!search->first && (FirstTrial)values[FIRST] == FIRST_PROBE)
        first = values[SCALE] * probe(line, first / values[SCALE]);
    return (Trials){first, (int)values[TRIALS]};
}
