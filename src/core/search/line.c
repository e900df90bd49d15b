#include "core/search/line.h"

#include <math.h>

void line_begin(Line *line, double step)
{
    line->trials = 0;
    line->fallback = NAN;
    line->trial.step = step;
    line->trial.asked = line->trial.computed.parts = 0;
    line->trial.has_products = false;
}

/* Counts and computes a request, but takes no products. A refused request leaves the trial as it
 * was. */
static bool evaluate(Line *line, double step, EvaluationRequest request)
{
    Trial *trial = &line->trial;
    if (!isfinite(step) || !evaluator_count(line->evaluator, request))
        return false;
    if (step != trial->step) {
        vector_step(line->n, line->x, step, line->d, line->trial_x);
        trial->step = step;
        trial->asked = trial->computed.parts = 0;
        trial->has_products = false;
    }
    const bool new_point = !trial->asked;
    trial->asked |= request;

    evaluator_compute(line->evaluator, request, line->trial_x, line->trial_g, &trial->computed);
    if (new_point) {
        line->recent[line->trials++ % RECENT_TRIALS] =
            (TrialValue){step, trial->computed.f, isfinite(trial->computed.f)};
        line->fallback = step;
        if (trial->computed.f < line->least_f)
            line->least_f = trial->computed.f;
    }
    return true;
}

static void note_slope(Line *line)
{
    if (!isfinite(line->trial.products.gd))
        line->recent[(line->trials - 1) % RECENT_TRIALS].finite = false;
}

static void take_products(Line *line)
{
    if (line->trial.has_products)
        return;
    vector_products(line->n, line->trial_g, line->g, line->d, line->wanted, &line->trial.products);
    if (line->noise)
        noise_on_products(line->noise, &line->trial.products);
    line->trial.has_products = true;
    note_slope(line);
}

/* Most gradients that a search asks for end it, so the formula's scalars come along. */
static bool ask(Line *line, double step, EvaluationRequest request)
{
    if (!evaluate(line, step, request))
        return false;
    if (request & ASK_GRADIENT)
        take_products(line);
    return true;
}

static double finite_or_nan(double value)
{
    return isfinite(value) ? value : NAN;
}

double line_value(Line *line, double step)
{
    return ask(line, step, ASK_VALUE) ? finite_or_nan(line->trial.computed.f) : NAN;
}

double line_slope(Line *line, double step)
{
    return ask(line, step, ASK_GRADIENT) ? finite_or_nan(line->trial.products.gd) : NAN;
}

double line_probe_slope(Line *line, double step)
{
    if (!evaluate(line, step, ASK_GRADIENT))
        return NAN;
    line->trial.products.gd = vector_dot(line->n, line->trial_g, line->d);
    if (line->noise)
        line->trial.products.gd = noise_on_sum(line->noise, line->trial.products.gd);
    note_slope(line);
    return finite_or_nan(line->trial.products.gd);
}

LinePoint line_point(Line *line, double step)
{
    const Trial *trial = &line->trial;
    if (!ask(line, step, ASK_BOTH))
        return (LinePoint){step, NAN, NAN};
    return (LinePoint){step, finite_or_nan(trial->computed.f), finite_or_nan(trial->products.gd)};
}

double line_unguarded(Line *line, double step, bool slope)
{
    const EvaluationRequest request = slope ? ASK_GRADIENT : ASK_VALUE;
    if (!isfinite(step))
        evaluator_count(line->evaluator, request);
    if (!ask(line, step, request))
        return NAN;
    return slope ? line->trial.products.gd : line->trial.computed.f;
}

void line_fall_back_on(Line *line, double step)
{
    line->fallback = step;
}

bool line_evaluate_at(Line *line, double step)
{
    const Trial *trial = &line->trial;
    const unsigned missing = step == trial->step ? ASK_BOTH & ~trial->asked : ASK_BOTH;
    if (missing && !ask(line, step, (EvaluationRequest)missing))
        return false;
    take_products(line);
    /* Any component that is not finite makes g.d so. */
    return isfinite(trial->computed.f) && isfinite(trial->products.gd);
}

bool line_halted(const Line *line)
{
    return line->evaluator->halt != HALT_NONE;
}

bool line_x_unchanged(const Line *line)
{
    return line->trial.computed.parts && line->trial.computed.f == line->origin.f &&
           vectors_equal(line->n, line->x, line->trial_x);
}

double line_largest_x(const Line *line)
{
    return vector_max_norm(line->n, line->x);
}

double line_largest_d(const Line *line)
{
    return vector_max_norm(line->n, line->d);
}
