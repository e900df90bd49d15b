#include "experiment/folder/reruns.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include "experiment/config/experiment_build.h"
#include "experiment/config/load.h"
#include "experiment/config/scripts.h"
#include "experiment/folder/folder.h"
#include "experiment/run/execution.h"
#include "experiment/run/pool.h"
#include "system/paths.h"
#include "system/process.h"

static const double LONG_WAIT = 60; /* CPU seconds, if every rerun were needed */

/* The reruns of one run, in memory that the workers share. Start 0 has no noise: it checks that
 * the config still gives the run. */
typedef struct {
    size_t place; /* in the request */
    Run *runs;    /* by start */
    atomic_bool *made;
} RerunSeries;

typedef struct {
    const RerunRequest *request;
    Ini *config;
    LIST(RerunSeries) series;
    const RerunSeries **of_pair; /* by instance and method of the experiment */
} Reruns;

typedef struct {
    bool failed;
    Error error;
} RerunResult;

typedef enum { SERIES_GOES_ON, SERIES_COMPLETE, SERIES_CHANGED, SERIES_BROKEN } SeriesState;

/* Such an end depends on the machine, and says nothing about rounding. */
static bool is_accident(const Run *run)
{
    return run->status == STATUS_TIME_LIMIT || run->status == STATUS_CRASHED ||
           run->status == STATUS_OUT_OF_MEMORY;
}

/* Judges the reruns up to the first that is missing, and leaves the usable ones in `usable`. */
static SeriesState series_state(const RerunRequest *request, const RerunSeries *series,
                                RunList *usable)
{
    size_t count = 0;
    bool broken = false;
    while (!broken && count <= request->most && series->made[count]) {
        broken = is_accident(&series->runs[count]);
        count += !broken;
    }
    *usable = (RunList){.items = series->runs + 1, .count = count ? count - 1 : 0};
    if (count > 0 && !runs_agree(series->runs, request->runs[series->place]))
        return SERIES_CHANGED;
    if (count > request->most || request->enough(request->context, series->place, usable))
        return SERIES_COMPLETE;
    return broken ? SERIES_BROKEN : SERIES_GOES_ON;
}

static bool is_wanted(void *context, Job job)
{
    const Reruns *all = context;
    const RerunSeries *series = all->of_pair[job / (all->request->most + 1)];
    return series_state(all->request, series, &(RunList){0}) == SERIES_GOES_ON;
}

static void keep(void *context, Job job, const Run *run)
{
    const Reruns *all = context;
    const RerunSeries *series = all->of_pair[job / (all->request->most + 1)];
    series->runs[run->start] = *run;
    series->runs[run->start].metrics = NULL;
    series->made[run->start] = true;
}

/* The first job of each series, the costly ones first. */
static Jobs first_jobs(Arena *arena, const Experiment *experiment, Reruns *all)
{
    /* The experiment's own table, to find its instances and methods by name. */
    RunTable places = {.arena = arena};
    FOR_EACH (const ExperimentInstance, instance, &experiment->instances)
        table_instance(&places, experiment_instance(instance));
    FOR_EACH (const ExperimentMethod, method, &experiment->methods)
        table_method_variant(&places, method->label, method->variant);

    const RunTable *table = all->request->table;
    const size_t methods = experiment->methods.count;
    all->of_pair = arena_new(arena, const RerunSeries *, experiment->instances.count *methods);
    Jobs jobs = {0};
    FOR_EACH (const RerunSeries, series, &all->series) {
        const Run *run = all->request->runs[series->place];
        size_t instance = 0, method = 0;
        if (is_accident(run) ||
            !table_has_instance(&places, &table->instances.items[run->instance], &instance) ||
            !table_has_method(&places, table->methods.items[run->method], &method))
            continue;
        all->of_pair[instance * methods + method] = series;
        list_push(arena, &jobs, (Job)((instance * methods + method) * experiment->options.starts));
    }
    jobs_sort_by_cost(experiment, &jobs);
    return jobs;
}

/* Runs in a process of its own, since building the experiment loads the config's code. Every series
 * gets one rerun before any gets the next, so that the workers seldom make one too many. */
static void rerun_all(const void *context, void *bytes)
{
    Reruns all = *(const Reruns *)context;
    RerunResult *result = bytes;
    Arena *arena = all.config->arena;
    Experiment experiment;
    result->failed = !experiment_build(all.config, BUILD_NAMED, &experiment, &result->error);
    if (result->failed)
        return;
    const Jobs firsts = first_jobs(arena, &experiment, &all);
    Jobs jobs = {0};
    for (Job start = 0; start < experiment.options.starts; start++)
        FOR_EACH (const Job, first, &firsts)
            list_push(arena, &jobs, *first + start);
    const PoolOptions options = {.experiment = &experiment,
                                 .sink = &(RunSink){is_wanted, keep, &all},
                                 .workers = workers_that_fit(&experiment, all.request->workers)};
    result->failed = !pool_run(arena, &options, &jobs, &(AbortedRuns){0}, &result->error);
}

static bool has_plug_ins(const Ini *config)
{
    for (size_t i = 0; i < config->sections.count; i++)
        if (code_line(&config->sections.items[i]->entries))
            return true;
    return false;
}

/* Returns a clause on why the source cannot be run again, or NULL. */
static const char *load_config(const RerunRequest *request, Ini *config)
{
    Arena *arena = config->arena;
    const char *path = path_join(arena, request->source, CONFIG_NAME);
    const char *overrides[] = {arena_printf(arena, "starts=%zu", request->most + 1),
                               "perturbation=rounding", "timing=once", "audit=no", "save_x=no"};
    Error error;
    if (!path_is_folder(request->source) || !path_exists(path))
        return "the source is not a results folder of `cgbench run`";
    if (!config_load(config, path, &(StringList){.items = overrides, .count = COUNT_OF(overrides)},
                     &error))
        return arena_copy(arena, error.message);
    if (!ini_value(config, SECTION_EXPERIMENT, "methods"))
        return "the folder's config.ini does not say how to make its runs";
    if (has_plug_ins(config) && !request->may_run_plug_ins)
        return "the config has plug-ins, which compare runs only if --reruns is given";
    return NULL;
}

/* Copies the fewest reruns that are enough: how many more the workers made is a matter of timing.
 */
static const char *collect(Arena *arena, const Reruns *all, RunList *reruns)
{
    const RerunRequest *request = all->request;
    size_t changed = 0, broken = 0;
    FOR_EACH (const RerunSeries, series, &all->series) {
        RunList usable, *kept = &reruns[series->place];
        const SeriesState state = series_state(request, series, &usable);
        changed += state == SERIES_CHANGED;
        broken += state == SERIES_BROKEN || state == SERIES_GOES_ON;
        while (state == SERIES_COMPLETE && kept->count < usable.count &&
               !request->enough(request->context, series->place, kept)) {
            const Run next = usable.items[kept->count];
            list_push(arena, kept, next);
        }
    }
    if (changed > 0)
        return arena_printf(arena, "the config no longer gives the counts of %zu of them", changed);
    if (broken > 0)
        return arena_printf(
            arena, "%zu of them reached the time limit, crashed or are not in the config", broken);
    return NULL;
}

static void announce(const Reruns *all)
{
    double seconds = 0;
    FOR_EACH (const RerunSeries, series, &all->series) {
        const double cpu = all->request->runs[series->place]->cpu;
        seconds += cpu > 0 ? cpu : 0;
    }
    if (seconds * (double)all->request->most > LONG_WAIT)
        fprintf(stderr,
                "Rerunning %zu cells with rounding noise, up to %zu times each. One round takes "
                "%.0f s of CPU time; `reruns` sets the number.\n",
                all->series.count, all->request->most, seconds);
}

bool reruns_make(Arena *arena, const RerunRequest *request, RunList *reruns, const char **untested,
                 Error *error)
{
    Ini config = {.arena = arena};
    Reruns all = {.request = request, .config = &config};
    for (size_t place = 0; place < request->run_count; place++)
        if (!request->enough(request->context, place, &(RunList){0}))
            list_push(arena, &all.series, (RerunSeries){.place = place});
    *untested = all.series.count > 0 ? load_config(request, &config) : NULL;
    if (all.series.count == 0 || *untested)
        return true;

    const size_t starts = request->most + 1, slots = all.series.count * starts;
    const size_t bytes = slots * (sizeof(Run) + sizeof(atomic_bool));
    Run *shared = shared_memory_new(bytes);
    if (!shared) {
        *untested = arena_printf(arena, "the reruns cannot be kept (%s)", strerror(errno));
        return true;
    }
    for (size_t i = 0; i < all.series.count; i++) {
        all.series.items[i].runs = shared + i * starts;
        all.series.items[i].made = (atomic_bool *)(shared + slots) + i * starts;
    }
    announce(&all);
    RerunResult result = {0};
    Subprocess child = {
        .work = rerun_all, .context = &all, .result = &result, .size = sizeof result};
    result.failed = !subprocess_run(&child, &result.error) || result.failed;
    *untested = collect(arena, &all, reruns);
    shared_memory_free(shared, bytes);
    if (result.failed && result.error.kind == ERROR_INTERRUPTED) {
        *error = result.error;
        return false;
    }
    if (result.failed || !child.returned)
        *untested = result.failed ? arena_copy(arena, result.error.message) : "the reruns crashed";
    return true;
}
