/* A plug-in's solver, as a Program. An ExternalRun counts for it and examines its answer. */
#include <pthread.h>

#include "core/solve/external.h"
#include "models/plugin/library.h"
#include "models/plugin/plugin.h"
#include "system/paths.h"

typedef struct {
    ExternalRun *external;
    Escape escape;
    pthread_mutex_t turn; /* The solver's threads take turns. */
    pthread_t first_thread;
} SolverCall;

/* Ends a call's turn. Only the thread that the solver was started in can be made to leave it. */
static bool reply(SolverCall *call, bool granted, bool is_stuck)
{
    pthread_mutex_unlock(&call->turn);
    if (!pthread_equal(pthread_self(), call->first_thread))
        return granted;
    if (is_stuck)
        longjmp(call->escape.target, 1);
    return escape_or_answer(&call->escape, granted);
}

static bool evaluate(CgbenchRun *run, const double *x, double *f, double *g)
{
    SolverCall *call = run->host;
    pthread_mutex_lock(&call->turn);
    const bool is_stuck = external_is_stuck(call->external);
    return reply(call, !is_stuck && external_evaluate(call->external, x, f, g), is_stuck);
}

static bool step(CgbenchRun *run, const double *x, double f, const double *g)
{
    SolverCall *call = run->host;
    pthread_mutex_lock(&call->turn);
    return reply(call, external_step(call->external, x, f, g), false);
}

static void minimise(const void *definition, const Settings *settings, ExternalRun *external)
{
    const CgbenchSolver *plugin = definition;
    const Task *task = external->task;
    SolverCall call = {
        .external = external, .turn = PTHREAD_MUTEX_INITIALIZER, .first_thread = pthread_self()};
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
