/* A plug-in's solver, as a Program. An ExternalRun counts for it and examines its answer. */
#include "core/solve/external.h"
#include "models/plugin/library.h"
#include "models/plugin/plugin.h"
#include "system/paths.h"

typedef struct {
    ExternalRun *external;
    size_t idle;
    Escape escape;
} SolverCall;

static bool evaluate(CgbenchRun *run, const double *x, double *f, double *g)
{
    SolverCall *call = run->host;
    if (++call->idle > external_most_idle(call->external))
        longjmp(call->escape.target, 1);
    return escape_or_answer(&call->escape, external_evaluate(call->external, x, f, g));
}

static bool step(CgbenchRun *run, const double *x, double f, const double *g)
{
    SolverCall *call = run->host;
    call->idle = 0;
    return escape_or_answer(&call->escape, external_step(call->external, x, f, g));
}

static void minimise(const void *definition, const Settings *settings, ExternalRun *external)
{
    const CgbenchSolver *plugin = definition;
    const Task *task = external->task;
    SolverCall call = {.external = external};
    CgbenchRun run = {
        .n = task->objective->n,
        .x = external->x,
        .tolerance = external->progress.bound,
        .max_norm = task->stopping.norm == NORM_INFINITY,
        .parameters = settings->values,
        .evaluate = evaluate,
        .step = step,
        .host = &call,
    };
    if (!setjmp(call.escape.target))
        plugin->solve(&run);
}

static bool compose(const Program *program, const Settings *settings, Arena *arena, Method *method,
                    Place place, Error *error)
{
    (void)arena;
    const Library *library = program->definition;
    const CgbenchSolver *plugin = library->descriptor;
    *method =
        external_method((ExternalSolver){NULL, minimise, plugin, *settings}, library->fingerprint);
    return library_check_settings(program->name, plugin->check, settings, place, error);
}

const Program *plugin_program(Arena *arena, const char *path, Place place, Error *error)
{
    Library library;
    if (!library_open(&library, arena, path, "cgbench_solver", place, error))
        return NULL;
    const CgbenchSolver *plugin = library.descriptor;
    if (!library_require(&library, plugin->solve, "solve", error))
        return NULL;

    Library *kept = arena_new(arena, Library, 1);
    *kept = library;
    Program *program = arena_new(arena, Program, 1);
    *program = (Program){
        .name = path_name(library.path),
        .help = "a plug-in",
        .source = library.path,
        .settings = library_settings(&library, arena, plugin->parameters, true, error),
        .definition = kept,
        .compose = compose,
    };
    return program->settings ? program : NULL;
}
