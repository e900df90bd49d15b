#include "core/search/line.h"

#include <math.h>

#include "core/search/ray.h"

/* Leaves the products to the caller. A refused request leaves the trial as it was. */
static bool evaluate(Ray *ray, double step, EvaluationRequest request)
{
    Trial *trial = &ray->trial;
    if (!isfinite(step) || !evaluator_count(ray->evaluator, request))
        return false;
    if (step != trial->step) {
        vector_step(ray->n, ray->x, step, ray->d, ray->trial_x);
        trial->step = step;
        trial->asked = trial->computed.parts = 0;
        trial->has_products = false;
    }
    const bool new_point = !trial->asked;
    trial->asked |= request;

    evaluator_compute(ray->evaluator, request, ray->trial_x, ray->trial_g, &trial->computed);
    if (new_point) {
        ray->recent[ray->trials++ % RECENT_TRIALS] =
            (TrialValue){step, trial->computed.f, isfinite(trial->computed.f)};
        ray->fallback = step;
        if (trial->computed.f < ray->least_f)
            ray->least_f = trial->computed.f;
    }
    return true;
}

static void note_slope(Ray *ray)
{
    if (!isfinite(ray->trial.products.gd))
        ray->recent[(ray->trials - 1) % RECENT_TRIALS].finite = false;
}

static void take_products(Ray *ray)
{
    if (ray->trial.has_products)
        return;
    vector_products(ray->n, ray->trial_g, ray->g, ray->d, ray->wanted, &ray->trial.products);
    ray->trial.has_products = true;
    note_slope(ray);
}

/* Most gradients that a search asks for end it, so the formula's scalars come along. */
static bool ask(Ray *ray, double step, EvaluationRequest request)
{
    if (!evaluate(ray, step, request))
        return false;
    if (request & ASK_GRADIENT)
        take_products(ray);
    return true;
}

static double finite_or_nan(double value)
{
    return isfinite(value) ? value : NAN;
}

double line_value(const Line *line, double step)
{
    return ask(line->ray, step, ASK_VALUE) ? finite_or_nan(line->ray->trial.computed.f) : NAN;
}

double line_slope(const Line *line, double step)
{
    return ask(line->ray, step, ASK_GRADIENT) ? finite_or_nan(line->ray->trial.products.gd) : NAN;
}

double line_probe_slope(const Line *line, double step)
{
    Ray *ray = line->ray;
    if (!evaluate(ray, step, ASK_GRADIENT))
        return NAN;
    ray->trial.products.gd = vector_dot(ray->n, ray->trial_g, ray->d);
    note_slope(ray);
    return finite_or_nan(ray->trial.products.gd);
}

LinePoint line_point(const Line *line, double step)
{
    const Trial *trial = &line->ray->trial;
    if (!ask(line->ray, step, ASK_BOTH))
        return (LinePoint){step, NAN, NAN};
    return (LinePoint){step, finite_or_nan(trial->computed.f), finite_or_nan(trial->products.gd)};
}

double line_unguarded(const Line *line, double step, bool slope)
{
    Ray *ray = line->ray;
    const EvaluationRequest request = slope ? ASK_GRADIENT : ASK_VALUE;
    if (!isfinite(step))
        evaluator_count(ray->evaluator, request);
    if (!ask(ray, step, request))
        return NAN;
    return slope ? ray->trial.products.gd : ray->trial.computed.f;
}

void line_fall_back_on(const Line *line, double step)
{
    line->ray->fallback = step;
}

bool ray_settle(Ray *ray, double step)
{
    const Trial *trial = &ray->trial;
    const unsigned missing = step == trial->step ? ASK_BOTH & ~trial->asked : ASK_BOTH;
    if (missing && !ask(ray, step, (EvaluationRequest)missing))
        return false;
    take_products(ray);
    /* Any component that is not finite makes g.d so. */
    return isfinite(trial->computed.f) && isfinite(trial->products.gd);
}

bool line_accept(const Line *line, double step)
{
    return ray_settle(line->ray, step);
}

bool line_halted(const Line *line)
{
    return line->ray->evaluator->halt != HALT_NONE;
}

bool line_stalled(const Line *line)
{
    const Ray *ray = line->ray;
    return ray->trial.computed.parts && ray->trial.computed.f == line->origin.f &&
           vectors_equal(ray->n, ray->x, ray->trial_x);
}

double line_largest_x(const Line *line)
{
    return vector_max_norm(line->ray->n, line->ray->x);
}

double line_largest_d(const Line *line)
{
    return vector_max_norm(line->ray->n, line->ray->d);
}
