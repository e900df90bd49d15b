#include "solve/runner.h"

#include "core/method/build.h"
#include "registry/registry.h"
#include "support/check.h"

Search search_of(Arena *arena, const char *words)
{
    SearchSpec spec;
    Search search = {0};
    Error error;
    expect(search_spec_parse(arena, &(Definition){"search", words, NOWHERE}, &spec, &error) &&
               search_build(arena, &spec, &search, &error),
           "%s: %s", words, error.message);
    return search;
}

Method method_of(Arena *arena, const char *words, const char *search)
{
    Method method = {0};
    Error error;
    MethodSpec spec;
    expect(method_spec_parse(arena, words, NULL, &spec, &error) &&
               method_from_text(arena, words, spec.program ? NULL : search, &method, &error),
           "%s: %s", words, error.message);
    return method;
}

const Objective *objective_of(Arena *arena, const Problem *problem, size_t n, size_t m)
{
    Error error;
    Objective *objective = arena_new(arena, Objective, 1);
    expect(problem_resolve_size(problem, &n, &m, NOWHERE, &error), "%s", error.message);
    expect(objective_open(objective, arena, problem, n, m), "no memory for %s", problem->name);
    return objective;
}

const Objective *objective_named(Arena *arena, const char *name, size_t n, size_t m)
{
    const Problem *problem = problem_find(arena, name);
    expect(problem, "no problem %s", name);
    return objective_of(arena, problem, n, m);
}

Task task_of(const Method *method, const Objective *objective)
{
    return (Task){.method = method,
                  .objective = objective,
                  .stopping = {.tolerance = 1e-6, .norm = NORM_TWO, .max_iterations = 9999}};
}

Outcome run_task(Arena *arena, const Task *task)
{
    Solver *solver = solver_open(arena, task);
    expect(solver, "no solver for %s", task->objective->problem->name);
    task->objective->problem->start(task->objective, solver_start(solver));
    return solver_run(solver);
}
