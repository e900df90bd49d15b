#include "equations/systems.h"

#include "experiment/config/experiment_build.h"
#include "experiment/run/start.h"
#include "support/check.h"

Experiment equations_configured(Arena *arena, const char *methods, const char *problems)
{
    Ini ini = {.arena = arena};
    Experiment experiment;
    Error error;
    const char *text =
        arena_printf(arena, "[experiment]\nmethods = %s\nproblems = %s\n", methods, problems);
    expect(ini_parse(&ini, text, "test.ini", &error) &&
               experiment_build(&ini, BUILD_NAMED, &experiment, &error),
           "%s", error.message);
    return experiment;
}

OpenRun *run_open(Arena *arena, const Experiment *experiment, size_t method, size_t instance)
{
    const ExperimentInstance *given = &experiment->instances.items[instance];
    OpenRun *run = arena_new(arena, OpenRun, 1);
    const Task task = {.method = &experiment->methods.items[method].method,
                       .objective = &run->objective,
                       .set = given->set,
                       .stopping = given->stopping};
    expect(objective_open(&run->objective, arena, given->problem, given->n, given->m),
           "no memory for %s", given->label);
    run->solver = solver_open(arena, &task);
    expect(run->solver, "no memory for the solver of %s", given->label);
    run->x0 = arena_new(arena, double, given->n);
    start_write(&experiment->options, given, &run->objective, 0, run->x0);
    return run;
}

Outcome run_from_start(const OpenRun *run)
{
    memcpy(solver_start(run->solver), run->x0, run->objective.n * sizeof *run->x0);
    return solver_run(run->solver);
}
