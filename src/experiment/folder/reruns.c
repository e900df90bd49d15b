#include "experiment/folder/reruns.h"

#include <stdio.h>
#include <string.h>

#include "experiment/config/experiment_build.h"
#include "experiment/config/load.h"
#include "experiment/config/scripts.h"
#include "experiment/folder/folder.h"
#include "experiment/run/execution.h"
#include "experiment/run/perform.h"
#include "system/alarm.h"
#include "system/paths.h"
#include "system/process.h"

typedef struct {
    const RerunRequest *request;
    Ini *config;
} RerunWork;

typedef struct {
    bool failed;
    Error error;
    size_t changed; /* runs that the config no longer gives */
    Stability stabilities[];
} RerunResult;

static bool same_outcome(const Run *a, const Run *b)
{
    return a->status == b->status && a->ni == b->ni && a->nf == b->nf && a->ng == b->ng;
}

/* `first` is the job of its standard start, which must give the run again. */
static Stability test_run(Arena *arena, const Experiment *experiment, Job first, const Run *run,
                          RerunResult *result)
{
    for (size_t start = 0; start < experiment->options.starts; start++) {
        Run again;
        if (!job_perform(experiment, (Job)(first + start), &(RunHooks){.arena = arena}, &again,
                         &result->error)) {
            result->failed = true;
            return STABILITY_UNKNOWN;
        }
        if (again.status == STATUS_TIME_LIMIT || again.status == STATUS_OUT_OF_MEMORY)
            return STABILITY_UNKNOWN;
        if (!same_outcome(&again, run)) {
            result->changed += start == 0;
            return start == 0 ? STABILITY_UNKNOWN : STABILITY_ROUNDING;
        }
    }
    return STABILITY_STABLE;
}

static void test_runs(const void *context, void *bytes)
{
    const RerunWork *work = context;
    const RerunRequest *request = work->request;
    RerunResult *result = bytes;
    Arena *arena = work->config->arena;
    Experiment experiment;
    result->failed = !experiment_build(work->config, BUILD_NAMED, &experiment, &result->error) ||
                     !alarm_open(experiment.options.time_limit, &result->error);
    if (result->failed)
        return;

    /* The experiment's own table, to find its instances and methods by name. */
    RunTable places = {.arena = arena};
    FOR_EACH (const ExperimentInstance, instance, &experiment.instances)
        table_instance(&places, experiment_instance(instance));
    FOR_EACH (const ExperimentMethod, method, &experiment.methods)
        table_method_variant(&places, method->label, method->variant);

    for (size_t i = 0; i < request->runs.count && !result->failed; i++) {
        const Run *run = request->runs.items[i];
        size_t instance = 0, method = 0;
        if (!run || run->status == STATUS_TIME_LIMIT || run->status == STATUS_CRASHED ||
            !table_has_instance(&places, &request->table->instances.items[run->instance],
                                &instance) ||
            !table_has_method(&places, request->table->methods.items[run->method], &method))
            continue;
        const size_t pair = instance * experiment.methods.count + method;
        result->stabilities[i] =
            test_run(arena, &experiment, (Job)(pair * experiment.options.starts), run, result);
    }
}

static bool has_plug_ins(const Ini *config)
{
    for (size_t i = 0; i < config->sections.count; i++)
        if (code_line(&config->sections.items[i]->entries))
            return true;
    return false;
}

const char *reruns_test(Arena *arena, const RerunRequest *request, Stability *stabilities)
{
    const char *path = path_join(arena, request->source, CONFIG_NAME);
    const char *overrides[] = {arena_printf(arena, "starts=%zu", request->count + 1),
                               "perturb=1e-15", "perturbation=symmetric", "timing=once",
                               "audit=no"};
    Ini config = {.arena = arena};
    Error error;
    if (!path_is_folder(request->source) || !path_exists(path))
        return "the source is no results folder of `cgbench run`";
    if (!config_load(&config, path, &(StringList){.items = overrides, .count = COUNT_OF(overrides)},
                     &error))
        return arena_copy(arena, error.message);
    if (!ini_value(&config, SECTION_EXPERIMENT, "methods"))
        return "the folder's config.ini does not say how to make its runs";
    if (has_plug_ins(&config) && !request->may_run_plug_ins)
        return "the config has plug-ins, which compare runs only if --reruns is given";

    double seconds = 0;
    FOR_EACH (const Run *const, run, &request->runs)
        seconds += *run && (*run)->cpu > 0 ? (*run)->cpu : 0;
    if (seconds > 1)
        fprintf(stderr,
                "Rerunning the cells that differ, for %.0f s or more; --reruns 0 skips that.\n",
                2 * seconds);

    const size_t bytes = request->runs.count * sizeof *stabilities;
    RerunResult *result = arena_alloc(arena, 1, sizeof *result + bytes);
    Subprocess subprocess = {.work = test_runs,
                             .context = &(RerunWork){request, &config},
                             .result = result,
                             .size = sizeof *result + bytes};
    if (!subprocess_run(&subprocess, &error))
        return arena_copy(arena, error.message);
    memcpy(stabilities, result->stabilities, bytes);
    if (!subprocess.returned)
        return "a rerun crashed";
    if (result->failed)
        return result->error.message;
    return result->changed
               ? arena_printf(arena, "the config no longer gives the counts of %zu of them",
                              result->changed)
               : NULL;
}
