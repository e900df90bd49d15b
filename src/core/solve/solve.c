#include "core/solve/solve.h"

#include <math.h>

#include "core/vector/kernels.h"

const char *const uphill_words[] = {[UPHILL_RESTART] = "restart",
                                    [UPHILL_KEEP] = "keep",
                                    [UPHILL_REVERSE] = "reverse",
                                    [UPHILL_FAIL] = "fail",
                                    NULL};

struct Solver {
    Task task;
    void *state;
};

double solver_memory(const Method *method, size_t n)
{
    return (double)method->solver->vectors(method, n) * vector_bytes(n);
}

Solver *solver_open(Arena *arena, const Task *task)
{
    Solver *solver = arena_new(arena, Solver, 1);
    solver->task = *task;
    solver->state = task->method->solver->open(arena, &solver->task);
    return solver->state ? solver : NULL;
}

double *solver_start(Solver *solver)
{
    return solver->task.method->solver->start(solver->state);
}

Outcome solver_run(Solver *solver)
{
    Outcome outcome = solver->task.method->solver->run(solver->state);
    /* f can be finite and flat at infinity, as exp(-x) is. That is no solution. */
    if ((outcome.status == STATUS_SOLVED || outcome.status == STATUS_SMALL_CHANGE) &&
        !isfinite(vector_max_norm(solver->task.objective->n, outcome.x)))
        outcome.status = STATUS_NON_FINITE;
    if (outcome.status != STATUS_LINE_SEARCH_FAILED || outcome.reason == REASON_NONE)
        outcome.reason = reason_of_status(outcome.status);
    return outcome;
}
