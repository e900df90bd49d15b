#include "core/solve/external.h"

#include <math.h>
#include <string.h>

#include "core/vector/lanes.h"

static size_t vectors(const Method *method, size_t n)
{
    (void)method, (void)n;
    return 5;
}

static void *open_run(Arena *arena, const Task *task)
{
    VectorStore store = {.arena = arena, .n = task->objective->n};
    ExternalRun *run = arena_new(arena, ExternalRun, 1);
    *run = (ExternalRun){.task = task, .n = store.n};
    run->x = vector_new(&store);
    run->g = vector_new(&store);
    run->best_x = vector_new(&store);
    run->asked_x = vector_reserve(&store);
    if (task->stopping.stop && formula_reads(task->stopping.stop, STOP_SS))
        run->last_x = vector_new(&store);
    const ExternalSolver *solver = &task->method->external;
    if (solver->prepare)
        solver->prepare(solver->definition);
    return store.exhausted ? NULL : run;
}

bool external_evaluate(ExternalRun *run, const double *x, double *f, double *g)
{
    return evaluator_evaluate(&run->progress.evaluator, x, f, g);
}

bool external_step(ExternalRun *run, const double *x, double f, const double *g)
{
    Progress *progress = &run->progress;
    if (progress->evaluator.halt)
        return false;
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
    if (isfinite(answer.f) && answer.f <= run->best_f)
        return conclude(run, run->x, answer);
    return conclude(run, run->best_x, examine(run, run->best_x));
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
    run->best_f = start.f;
    solver->minimise(solver->definition, &solver->settings, run);
    return verify(run);
}

Method external_method(ExternalSolver solver, uint64_t fingerprint)
{
    static const SolverType type = {vectors, open_run, start_of, run_solver,
                                    .for_equations = false};
    return (Method){.solver = &type, .fingerprint = fingerprint, .external = solver};
}
