#include "plugin/loading.h"

#include <stdlib.h>

#include "core/method/build.h"
#include "system/paths.h"

const char *built_path(Sandbox *sandbox, const char *library)
{
    const char *build = getenv("CGBENCH_BUILD");
    return path_join(&sandbox->arena, build ? build : "build", library);
}

static const Problem *try_problem(Sandbox *sandbox, const char *library, const char *parameters,
                                  Error *error)
{
    const char *config = sandbox_path(sandbox, "a.ini");
    Definitions lines = {0};
    definitions_split(&sandbox->arena, parameters, (Place){config, 7}, &lines);
    return plugin_problem(&sandbox->arena, "MINE", built_path(sandbox, library), &lines,
                          (Place){config, 6}, error);
}

const Problem *load_problem(Sandbox *sandbox, const char *library, const char *parameters)
{
    Error error;
    const Problem *problem = try_problem(sandbox, library, parameters, &error);
    expect(problem, "%s", error.message);
    return problem;
}

const char *problem_refusal(Sandbox *sandbox, const char *library, const char *parameters)
{
    Error error;
    expect(!try_problem(sandbox, library, parameters, &error), "%s was loaded", library);
    assert_int_equal(error.kind, ERROR_INPUT);
    return arena_copy(&sandbox->arena, error.message);
}

const Objective *open_problem(Sandbox *sandbox, const Problem *problem)
{
    Objective *objective = arena_new(&sandbox->arena, Objective, 1);
    size_t n = 0, m = 0;
    Error error;
    expect(problem_resolve_size(problem, &n, &m, NOWHERE, &error), "%s", error.message);
    assert_true(objective_open(objective, &sandbox->arena, problem, n, m));
    return objective;
}

Method method_with(Sandbox *sandbox, const SearchRule *rule)
{
    const Search search = search_default(&sandbox->arena, rule);
    MethodSpec spec = {0};
    Method method = {0};
    Error error;
    assert_true(method_spec_built_in(&sandbox->arena, "PRP+", &spec));
    expect(method_build(&sandbox->arena, &spec, &search, &method, &error), "%s", error.message);
    return method;
}

Outcome run_method(Sandbox *sandbox, Method method, const Objective *objective, Stopping stopping)
{
    const Task task = {.method = &method, .objective = objective, .stopping = stopping};
    Solver *solver = solver_open(&sandbox->arena, &task);
    assert_non_null(solver);
    objective->problem->start(objective, solver_start(solver));
    return solver_run(solver);
}
