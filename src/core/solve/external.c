#include "core/solve/external.h"

#include <math.h>
#include <string.h>

#include "core/vector/lanes.h"

static size_t vectors(const Method *method, size_t n)
{
    (void)method, (void)n;
    return 6;
}

static void *open_run(Arena *arena, const Task *task)
{
    VectorStore store = {.arena = arena, .n = task->objective->n};
    ExternalRun *run = arena_new(arena, ExternalRun, 1);
    *run = (ExternalRun){.task = task, .n = store.n};
    run->x = vector_new(&store);
    run->g = vector_new(&store);
    run->best_x = vector_new(&store);
    run->lowest_x = vector_reserve(&store);
    run->asked_x = vector_reserve(&store);
    if (task->stopping.stop && formula_reads(task->stopping.stop, STOP_SS))
        run->last_x = vector_new(&store);
    const ExternalSolver *solver = &task->method->external;
    if (solver->prepare)
        solver->prepare(solver->definition);
    return store.exhausted ? NULL : run;
}

void external_note_value(ExternalRun *run, const double *x, double f)
{
    if (run->progress.iterate.k == 0 && f < run->lowest_f && isfinite(f)) {
        memcpy(run->lowest_x, x, run->n * sizeof *x);
        run->lowest_f = f;
    }
}

bool external_evaluate(ExternalRun *run, const double *x, double *f, double *g)
{
    const bool granted = evaluator_evaluate(&run->progress.evaluator, x, f, g);
    if (granted && f)
        external_note_value(run, x, *f);
    return granted;
}

/* The part in n leaves room for a solver that takes differences. One that reports no steps makes
 * all its evaluations without one, so it gets max_evaluations, or else 100 for each iteration. */
static bool is_stuck(const ExternalRun *run)
{
    const Stopping *stopping = &run->task->stopping;
    if (run->idle <= 100000 + 10 * run->n)
        return false;
    return run->progress.iterate.k > 0 ||
           (stopping->max_evaluations == 0 && run->idle / 100 > stopping->max_iterations);
}

bool external_is_stuck(ExternalRun *run)
{
    run->idle++;
    return is_stuck(run);
}

bool external_step(ExternalRun *run, const double *x, double f, const double *g)
{
    Progress *progress = &run->progress;
    if (progress->evaluator.halt)
        return false;
    run->idle = 0;
    if (f <= run->best_f && isfinite(f)) {
        memcpy(run->best_x, x, run->n * sizeof *x);
        run->best_f = f;
    }
    EvaluatedPoint at = {.x = x, .f = f, .gg = vector_dot(run->n, g, g), .g = g};
    if (run->last_x) {
        SUM_OVER(at.ss, i, 0, run->n, square(x[i] - run->last_x[i]));
        memcpy(run->last_x, x, run->n * sizeof *x);
    }
    run->stopped = !progress_step(progress, at);
    if (run->stopped)
        progress->evaluator.halt = HALT_ORDERED;
    return !run->stopped;
}

static EvaluatedPoint examine(const ExternalRun *run, const double *x)
{
    const double f = objective_evaluate(run->task->objective, x, run->g);
    return (EvaluatedPoint){.x = x, .f = f, .gg = vector_dot(run->n, run->g, run->g), .g = run->g};
}

static Outcome conclude(const ExternalRun *run, const double *x, EvaluatedPoint at)
{
    Outcome outcome = progress_outcome(&run->progress);
    outcome.x = x;
    outcome.f = at.f;
    outcome.gnorm = progress_norm(&run->progress, at);
    return outcome;
}

static Outcome verify(ExternalRun *run)
{
    Progress *progress = &run->progress;
    const EvaluatedPoint answer = examine(run, run->x);
    if (progress_solved(progress, answer)) {
        progress->status = STATUS_SOLVED;
        return conclude(run, run->x, answer);
    }
    if (!run->stopped || progress->status == STATUS_SOLVED)
        progress_fail(progress, STATUS_FAILED);
    /* A solver that was cut off, and reports no steps, has shown only its trials. */
    const bool cut_off = progress->evaluator.halt || is_stuck(run);
    if (cut_off && progress->iterate.k == 0 && run->lowest_f < run->best_f)
        return conclude(run, run->lowest_x, examine(run, run->lowest_x));
    if (isfinite(answer.f) && answer.f <= run->best_f)
        return conclude(run, run->x, answer);
    return conclude(run, run->best_x, examine(run, run->best_x));
}

/* Without steps NI is the solver's word, if it gives one. The limit on iterations could not stop
 * such a solver, but one that went past it has failed, as any other method would have. */
static void settle_ni(const ExternalRun *run, Outcome *outcome)
{
    outcome->ni_unknown = isnan(run->claimed_ni);
    if (outcome->ni_unknown)
        return;
    const size_t limit = run->task->stopping.max_iterations;
    outcome->ni = (size_t)run->claimed_ni;
    if (outcome->ni > limit || (outcome->ni == limit && outcome->status == STATUS_FAILED))
        outcome->status = STATUS_MAX_ITERATIONS;
}

static double *start_of(void *state)
{
    return ((ExternalRun *)state)->x;
}

static Outcome run_solver(void *state)
{
    ExternalRun *run = state;
    const ExternalSolver *solver = &run->task->method->external;
    Progress *progress = &run->progress;
    progress_reset(progress, run->task);
    run->stopped = false;
    run->idle = 0;
    run->claimed_ni = NAN;

    /* The look at the start counts only if the run ends there; else the solver takes its own. */
    const EvaluatedPoint start = examine(run, run->x);
    if (!evaluator_count(&progress->evaluator, ASK_BOTH)) {
        progress_fail(progress, STATUS_FAILED);
        return conclude(run, run->x, start);
    }
    if (!progress_start(progress, start))
        return conclude(run, run->x, start);
    progress->evaluator.nf = progress->evaluator.ng = 0;

    memcpy(run->best_x, run->x, run->n * sizeof *run->x);
    if (run->last_x)
        memcpy(run->last_x, run->x, run->n * sizeof *run->x);
    run->best_f = run->lowest_f = start.f;
    solver->minimise(solver->definition, &solver->settings, run);
    Outcome outcome = verify(run);
    if (progress->iterate.k == 0)
        settle_ni(run, &outcome);
    if (outcome.status == STATUS_FAILED)
        outcome.reason = is_stuck(run) ? REASON_EVALUATIONS : REASON_GAVE_UP;
    return outcome;
}

Method external_method(ExternalSolver solver, uint64_t fingerprint)
{
    static const SolverType type = {vectors, open_run, start_of, run_solver,
                                    .for_equations = false};
    return (Method){.solver = &type, .fingerprint = fingerprint, .external = solver};
}
