#include "core/solve/diagnosis.h"

#include <math.h>

/* A change below this share of f, or of x, may be rounding error. It is far above one unit of
 * rounding, since f is often a long sum whose terms cancel. */
static const double NOISE = 1e-10;
static const double FAR = 1e6; /* a ratio of steps */

typedef struct {
    const TrialValue *items;
    size_t count;
    TrialValue lowest; /* the origin, if no trial is below it */
    double shortest, longest;
    bool all_finite;
} TrialSummary;

static TrialSummary summarise(const Line *line)
{
    TrialSummary trials = {.items = line->recent,
                           .count = line->trials < RECENT_TRIALS ? line->trials : RECENT_TRIALS,
                           .lowest = {.f = line->origin.f},
                           .shortest = INFINITY,
                           .all_finite = true};
    for (size_t i = 0; i < trials.count; i++) {
        const TrialValue trial = trials.items[i];
        if (trial.f < trials.lowest.f)
            trials.lowest = trial;
        trials.shortest = fmin(trials.shortest, trial.step);
        trials.longest = fmax(trials.longest, trial.step);
        trials.all_finite &= trial.finite;
    }
    return trials;
}

static bool keeps_falling(const Line *line, const TrialSummary *trials)
{
    if (trials->lowest.f < -1e100) /* the arithmetic gave out before f did */
        return true;
    return trials->lowest.step == trials->longest && trials->longest > FAR * trials->shortest &&
           line->origin.f - trials->lowest.f > fabs(line->origin.f);
}

/* Whether the chords from the origin, on the shortest steps that f can tell apart, agree on a
 * slope that is not phi'(0). Curvature or noise would make them differ from each other. */
static bool contradicts_slope(const Line *line, const TrialSummary *trials)
{
    enum { CHORDS = 3 };
    const double f0 = line->origin.f;
    double chords[CHORDS], beyond = 0;
    for (size_t k = 0; k < CHORDS; k++) {
        TrialValue next = {.step = INFINITY, .f = NAN};
        for (size_t i = 0; i < trials->count; i++) {
            const TrialValue trial = trials->items[i];
            if (trial.step > beyond && trial.step < next.step &&
                fabs(trial.f - f0) > NOISE * fabs(f0))
                next = trial;
        }
        chords[k] = (next.f - f0) / next.step;
        beyond = 1.5 * next.step;
        if (!(fabs(chords[k] - chords[0]) < 0.05 * fabs(chords[0])))
            return false;
    }
    return chords[0] > 0.5 * line->origin.slope;
}

/* Whether a step is too short for f, or for x, to show it. */
static bool is_lost(const Line *line, double step)
{
    return step * -line->origin.slope <= NOISE * fabs(line->origin.f) ||
           step * line_largest_d(line) <= NOISE * line_largest_x(line);
}

Reason diagnose_search(const Search *search, const Line *line)
{
    const TrialSummary trials = summarise(line);
    if (keeps_falling(line, &trials))
        return REASON_UNBOUNDED;
    if (!(line->origin.slope < 0))
        return REASON_UPHILL;
    if (trials.count == 0)
        return REASON_NO_STEP;
    if (trials.shortest == 0 && trials.longest == 0)
        return REASON_TRIALS; /* the first trial underflowed, and no growth can move it */

    const bool at_limit = (double)line->trials >= search_trials(search);
    const TrialValue last = line->recent[(line->trials - 1) % RECENT_TRIALS];
    if (at_limit && last.step == trials.longest && trials.all_finite)
        return REASON_TRIALS; /* it had not yet turned back */
    if (contradicts_slope(line, &trials))
        return REASON_GRADIENT;

    const double f0 = line->origin.f, best = trials.lowest.step;
    const bool fell = f0 - trials.lowest.f > NOISE * fabs(f0) && !is_lost(line, best);
    bool at_edge = !last.finite; /* of the region where f is finite */
    size_t crowd = 0;
    double beyond = INFINITY; /* the shortest step past the crowd */
    for (size_t i = 0; i < trials.count; i++) {
        const TrialValue trial = trials.items[i];
        const bool beside = fell ? FAR * fabs(trial.step - best) < best : is_lost(line, trial.step);
        crowd += beside;
        if (!beside && trial.step > best)
            beyond = fmin(beyond, trial.step);
        at_edge |= beside && !trial.finite;
    }
    if (at_edge)
        return REASON_NON_FINITE;
    /* A search that leapt over many powers of ten has not shown that nothing lies between. */
    if (crowd > 0 && isfinite(beyond) && !fell && !is_lost(line, beyond / FAR))
        return REASON_NO_STEP;
    if (!fell && crowd > 0)
        return REASON_ROUNDING;
    if (fell && crowd > 2)
        return REASON_KINK;
    if (!trials.all_finite && !fell)
        return REASON_NON_FINITE;
    return at_limit ? REASON_TRIALS : REASON_NO_STEP;
}
