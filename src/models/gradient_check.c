/* No one step suits every problem, so each slope is estimated on a ladder of steps, with a bound on
 * its error, and a gradient is blamed only for a gap well beyond that bound. A large problem is
 * tested along a random direction, and a gap there is traced to its component by halving. */
#include "models/gradient_check.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "core/base/random.h"

enum {
    ONE_BY_ONE = 100, /* up to this n, every component is tested alone */
    ENDS = 3,         /* above it, this many at each end, where most slips are made */
    RUNGS = 18,
    NOISE_POINTS = 14,
    NOISE_ORDER = 6,
    NEARBY_TRIES = 8,
};

#define FIRST_STEP 0x1p-6
#define NOISE_STEP 0x1p-20
#define SAFETY 10
/* Relative gaps that are forgiven. One wrong component is a small part of a range's slope. */
#define COMPONENT_TOLERANCE 1e-5
#define RANGE_TOLERANCE 1e-10

typedef struct {
    const Objective *objective;
    double *x, *g, *trial;
    double *v;    /* a random direction, scaled like x */
    double noise; /* of f near x */
} DifferenceCheck;

typedef struct {
    double slope;
    double gap; /* from the gradient's slope, as a multiple of what is forgiven */
} SlopeEstimate;

/* f with the components from `first` up to `end` moved by h v. */
static double moved_value(const DifferenceCheck *probe, size_t first, size_t end, double h)
{
    for (size_t i = first; i < end; i++)
        probe->trial[i] = probe->x[i] + h * probe->v[i];
    const double f = objective_evaluate(probe->objective, probe->trial, NULL);
    memcpy(probe->trial + first, probe->x + first, (end - first) * sizeof(double));
    return f;
}

/* High differences of f at close points leave only its rounding errors, which they magnify by
 * about sqrt(12!)/6! = 30. Those can far exceed an ulp of f, where its terms cancel. */
static double measure_noise(const DifferenceCheck *probe)
{
    double f[NOISE_POINTS];
    for (int k = 0; k < NOISE_POINTS; k++)
        f[k] = moved_value(probe, 0, probe->objective->n, k * NOISE_STEP);
    double noise = DBL_EPSILON * fabs(f[0]);
    for (int order = 1; order <= NOISE_ORDER; order++)
        for (int k = 0; k + order < NOISE_POINTS; k++)
            f[k] = f[k + 1] - f[k];
    for (int k = 0; k + NOISE_ORDER < NOISE_POINTS; k++)
        if (isfinite(f[k]))
            noise = fmax(noise, fabs(f[k]) / 30);
    return noise;
}

/* The slope of f along the part of v from `first` up to `end`, against the gradient's. */
static SlopeEstimate estimate(const DifferenceCheck *probe, size_t first, size_t end)
{
    double claimed = 0;
    for (size_t i = first; i < end; i++)
        claimed += probe->g[i] * probe->v[i];
    const double tolerance = end - first == 1 ? COMPONENT_TOLERANCE : RANGE_TOLERANCE;

    SlopeEstimate best = {.slope = NAN, .gap = 0};
    double least_error = INFINITY, central = NAN, last = NAN, before = NAN;
    for (int rung = 0; rung < RUNGS; rung++) {
        const double h = ldexp(FIRST_STEP, -2 * rung), wider = central;
        central =
            (moved_value(probe, first, end, h) - moved_value(probe, first, end, -h)) / (2 * h);
        const double slope = central + (central - wider) / 15; /* Richardson */
        const double gap = fabs(slope - claimed), forgiven = tolerance * fabs(claimed);
        if (gap < forgiven)
            return (SlopeEstimate){.slope = slope, .gap = gap / forgiven};

        const double error = fabs(slope - last) + fabs(last - before) + probe->noise / h;
        if (error < least_error) {
            least_error = error;
            best =
                (SlopeEstimate){.slope = slope, .gap = gap / (SAFETY * error + forgiven + DBL_MIN)};
        } else if (best.gap <= 1 && probe->noise / h >= least_error) {
            break;
        }
        before = last;
        last = slope;
    }
    return best;
}

/* The component that halving leads to; the first, if the whole range agrees. */
static size_t find_suspect(const DifferenceCheck *probe)
{
    size_t first = 0, end = probe->objective->n;
    if (estimate(probe, first, end).gap <= 1)
        return first;
    while (end - first > 1) {
        const size_t middle = first + (end - first) / 2;
        if (estimate(probe, first, middle).gap >= estimate(probe, middle, end).gap)
            end = middle;
        else
            first = middle;
    }
    return first;
}

typedef struct {
    GradientCheck check;
    double gap;
} Worst;

static void test_component(const DifferenceCheck *probe, size_t i, bool at_start, Worst *worst)
{
    const SlopeEstimate found = estimate(probe, i, i + 1);
    if (found.gap > worst->gap)
        *worst = (Worst){.gap = found.gap,
                         .check = {.verdict = found.gap > 1 ? GRADIENT_DIFFERS : GRADIENT_AGREES,
                                   .at_start = at_start,
                                   .component = i,
                                   .gradient = probe->g[i],
                                   .difference = found.slope / probe->v[i]}};
}

static void test_point(DifferenceCheck *probe, Random *random, bool at_start, Worst *worst)
{
    const size_t n = probe->objective->n;
    for (size_t i = 0; i < n; i++) {
        const double u = random_between(random, -0.5, 0.5);
        probe->v[i] = (u + copysign(0.5, u)) * fmax(fabs(probe->x[i]), 1);
        probe->trial[i] = probe->x[i];
    }
    probe->noise = measure_noise(probe);
    for (size_t i = 0; i < n; i++)
        if (n <= ONE_BY_ONE || i < ENDS || i >= n - ENDS)
            test_component(probe, i, at_start, worst);
    if (n > ONE_BY_ONE)
        test_component(probe, find_suspect(probe), at_start, worst);
}

/* Evaluates at x. If something is not finite, says what in `fault`. */
static bool evaluate_finite(const DifferenceCheck *probe, GradientCheck *fault)
{
    const double f = objective_evaluate(probe->objective, probe->x, probe->g);
    *fault = (GradientCheck){.verdict = GRADIENT_NOT_FINITE, .at_start = true};
    if (!isfinite(f))
        return false;
    for (size_t i = 0; i < probe->objective->n; i++) {
        fault->component = i;
        fault->gradient = probe->g[i];
        if (!isfinite(probe->g[i]))
            return false;
    }
    return true;
}

/* Starts are often symmetric, which hides a wrong index. False if f has no values near this one. */
static bool move_nearby(const DifferenceCheck *probe, Random *random)
{
    GradientCheck ignored;
    double reach = 0.1;
    for (int attempt = 0; attempt < NEARBY_TRIES; attempt++) {
        probe->objective->problem->start(probe->objective, probe->x);
        for (size_t i = 0; i < probe->objective->n; i++)
            probe->x[i] += random_between(random, -reach, reach) * (fabs(probe->x[i]) + 0.1);
        if (evaluate_finite(probe, &ignored))
            return true;
        reach /= 10;
    }
    return false;
}

bool gradient_check(Arena *arena, const Objective *objective, GradientCheck *check)
{
    DifferenceCheck probe = {.objective = objective};
    double **const vectors[] = {&probe.x, &probe.g, &probe.trial, &probe.v};
    for (size_t k = 0; k < COUNT_OF(vectors); k++) {
        *vectors[k] = arena_try_alloc(arena, objective->n, sizeof(double));
        if (!*vectors[k])
            return false;
    }
    objective->problem->start(objective, probe.x);
    if (!evaluate_finite(&probe, check))
        return true;

    Random random = {1};
    Worst worst = {.gap = -1};
    test_point(&probe, &random, true, &worst);
    if (worst.gap <= 1 && move_nearby(&probe, &random))
        test_point(&probe, &random, false, &worst);
    *check = worst.check;
    return true;
}

void gradient_check_describe(const GradientCheck *check, Text *text)
{
    if (check->verdict != GRADIENT_NOT_FINITE)
        text_printf(text,
                    "the gradient %s differences; the worst component is g[%zu] = %.8g against "
                    "%.8g, %s the start",
                    check->verdict == GRADIENT_AGREES ? "agrees with" : "does not agree with",
                    check->component + 1, check->gradient, check->difference,
                    check->at_start ? "at" : "near");
    else if (isfinite(check->gradient))
        text_add(text, "f is not finite at the start");
    else
        text_printf(text, "g[%zu] is not finite at the start", check->component + 1);
}
