#include "core/solve/progress.h"

#include <float.h>
#include <math.h>

#include "core/vector/kernels.h"

const char *const tolerance_names[] = {[TOLERANCE_N] = "n",
                                       [TOLERANCE_F] = "f",
                                       [TOLERANCE_FPREV] = "fprev",
                                       [TOLERANCE_K] = "k",
                                       [TOLERANCE_XNORM] = "xnorm",
                                       [TOLERANCE_GNORM0] = "gnorm0",
                                       NULL};
const char *const stop_names[] = {
    [STOP_F] = "f",         [STOP_FPREV] = "fprev",   [STOP_GNORM] = "gnorm",
    [STOP_SS] = "ss",       [STOP_K] = "k",           [STOP_N] = "n",
    [STOP_XNORM] = "xnorm", [STOP_GNORM0] = "gnorm0", NULL};

void progress_reset(Progress *progress, const Task *task)
{
    *progress = (Progress){
        .task = task,
        .evaluator = {.objective = task->objective,
                      .limit = task->stopping.max_evaluations,
                      .out_of_time = task->stopping.out_of_time},
        .iterate = {.alpha = NAN, .theta = NAN, .beta = NAN, .gamma = NAN, .descent = NAN},
        .fprev = NAN,
        .status = STATUS_FAILED,
    };
}

double progress_norm(const Progress *progress, EvaluatedPoint at)
{
    const size_t n = progress->task->objective->n;
    return progress->task->stopping.norm == NORM_TWO ? vector_two_norm(n, at.g, at.gg)
                                                     : vector_max_norm(n, at.g);
}

/* Equations have no f to be finite. */
static bool lacks_finite_f(const Progress *progress, EvaluatedPoint at)
{
    return !isfinite(at.f) && !progress->task->objective->problem->residual;
}

/* The norm of x, in the same norm as the gradient's. It takes a pass. */
static double norm_of_x(const Progress *progress, EvaluatedPoint at)
{
    const size_t n = progress->task->objective->n;
    return progress->task->stopping.norm == NORM_TWO
               ? vector_two_norm(n, at.x, vector_dot(n, at.x, at.x))
               : vector_max_norm(n, at.x);
}

static double tolerance_at(const Progress *progress, const Formula *formula, EvaluatedPoint at)
{
    const double values[] = {
        [TOLERANCE_N] = (double)progress->task->objective->n,
        [TOLERANCE_F] = at.f,
        [TOLERANCE_FPREV] = progress->fprev,
        [TOLERANCE_K] = (double)progress->iterate.k,
        [TOLERANCE_XNORM] = formula_reads(formula, TOLERANCE_XNORM) ? norm_of_x(progress, at) : NAN,
        [TOLERANCE_GNORM0] = progress->gnorm0,
    };
    return formula_value(formula, values);
}

bool progress_solved(Progress *progress, EvaluatedPoint at)
{
    const size_t n = progress->task->objective->n;
    if (lacks_finite_f(progress, at) || at.infeasible)
        return false;
    const Formula *formula = progress->task->stopping.varying_tolerance;
    const double tolerance = formula ? tolerance_at(progress, formula, at) : 0;
    progress->bound =
        isfinite(tolerance) ? fmax(progress->fixed_bound, tolerance) : progress->fixed_bound;
    return progress->task->stopping.norm == NORM_TWO
               ? vector_two_norm(n, at.g, at.gg) <= progress->bound
               : vector_within(n, at.g, progress->bound, &progress->witness);
}

bool progress_next_solved(Progress *progress, EvaluatedPoint at)
{
    progress->iterate.k++;
    const bool solved = progress_solved(progress, at);
    progress->iterate.k--;
    return solved;
}

void progress_fail(Progress *progress, Status status)
{
    const Halt halt = progress->evaluator.halt;
    progress->status = halt == HALT_EVALUATIONS ? STATUS_MAX_EVALUATIONS
                       : halt == HALT_TIME      ? STATUS_TIME_LIMIT
                                                : status;
}

static Outcome counts(const Progress *progress)
{
    Outcome outcome = {
        .ni = progress->iterate.k, .nf = progress->evaluator.nf, .ng = progress->evaluator.ng};
    if (progress->task->counting == COUNTING_SEARCHES) {
        outcome.ni += progress->outside.ni;
        outcome.nf -= progress->outside.nf;
        outcome.ng -= progress->outside.ng;
        outcome.uncounted = progress->outside.nf + progress->outside.ng;
    }
    return outcome;
}

static void record(Progress *progress, EvaluatedPoint at)
{
    const Task *task = progress->task;
    progress->iterate.f = at.f;
    if (task->observe) {
        progress->iterate.x = at.x;
        progress->iterate.g = at.g;
        progress->iterate.nf = counts(progress).nf;
        progress->iterate.ng = counts(progress).ng;
        progress->iterate.gnorm = progress_norm(progress, at);
        task->observe(task->observer, &progress->iterate);
    }
}

static bool goes_on(Progress *progress, EvaluatedPoint at, bool small_change)
{
    if (progress_solved(progress, at))
        progress->status = STATUS_SOLVED;
    else if (small_change)
        progress->status = STATUS_SMALL_CHANGE;
    else if (progress->iterate.k >= progress->task->stopping.max_iterations)
        progress->status = STATUS_MAX_ITERATIONS;
    else
        return true;
    return false;
}

bool progress_start(Progress *progress, EvaluatedPoint at)
{
    const Stopping *stopping = &progress->task->stopping;
    /* g.g is finite only if g is, and then the norm need not be known. */
    const bool plain = isfinite(at.gg) && stopping->relative_tolerance == 0 &&
                       !stopping->varying_tolerance && !stopping->stop;
    const double norm = plain ? 0 : progress_norm(progress, at);
    record(progress, at);
    if (lacks_finite_f(progress, at) || !isfinite(norm)) {
        progress->status = STATUS_NON_FINITE;
        return false;
    }
    progress->gnorm0 = norm;
    progress->fixed_bound =
        fmin(fmax(stopping->tolerance, stopping->relative_tolerance * norm), DBL_MAX);
    return goes_on(progress, at, false);
}

static bool meets_stop(const Progress *progress, EvaluatedPoint at)
{
    const Formula *stop = progress->task->stopping.stop;
    if (!stop)
        return false;
    const double values[] = {
        [STOP_F] = at.f,
        [STOP_FPREV] = progress->fprev,
        [STOP_GNORM] = formula_reads(stop, STOP_GNORM) ? progress_norm(progress, at) : NAN,
        [STOP_SS] = at.ss,
        [STOP_K] = (double)progress->iterate.k,
        [STOP_N] = (double)progress->task->objective->n,
        [STOP_XNORM] = formula_reads(stop, STOP_XNORM) ? norm_of_x(progress, at) : NAN,
        [STOP_GNORM0] = progress->gnorm0,
    };
    return formula_value(stop, values) != 0;
}

bool progress_step(Progress *progress, EvaluatedPoint at)
{
    const double before = progress->fprev = progress->iterate.f;
    progress->iterate.k++;
    record(progress, at);
    /* Himmelblau's rule: the change is relative, unless f itself is below the threshold. */
    const double threshold = progress->task->stopping.himmelblau;
    const double unit = fabs(before) > threshold ? fabs(before) : 1;
    return goes_on(progress, at,
                   fabs(at.f - before) < threshold * unit || meets_stop(progress, at));
}

Outcome progress_outcome(const Progress *progress)
{
    Outcome outcome = counts(progress);
    outcome.status = progress->status;
    outcome.least_f = outcome.worst_descent = NAN;
    return outcome;
}
