#include "experiment/run/jobs.h"

#include <sleef.h>
#include <stdlib.h>

#include "core/base/hash.h"

#define QUOTED(token) #token
#define TEXT_OF(macro) QUOTED(macro)

/* Tells one version of the numerical code from another, so that no stale result is reused.
 * scripts/make/engine.mk computes the checksum of that code's source. SLEEF's version is added,
 * since another may round an elementary function the other way. */
static const char engine_checksum[] =
    CGBENCH_ENGINE " SLEEF " TEXT_OF(SLEEF_VERSION_MAJOR) "." TEXT_OF(SLEEF_VERSION_MINOR);

Run job_run(const Experiment *experiment, Job job)
{
    const size_t starts = experiment->options.starts, pair = job / starts;
    Run run = run_blank();
    run.instance = (uint32_t)(pair / experiment->methods.count);
    run.method = (uint32_t)(pair % experiment->methods.count);
    run.start = (uint32_t)(job % starts);
    return run;
}

/* This part of the key is the same on every machine. */
static uint64_t portable_key(const Experiment *experiment, Job job)
{
    const Run run = job_run(experiment, job);
    uint64_t key = hash_string(HASH_START, engine_checksum);
    key = hash_number(key, experiment->instances.items[run.instance].fingerprint);
    key = hash_number(key, experiment->methods.items[run.method].fingerprint);
    if (run.start == 0)
        return key;
    const Options *options = &experiment->options;
    key = hash_number(hash_number(key, run.start), options->seed);
    key = hash_number(key, options->perturbation);
    return hash_bytes(key, &options->perturb, sizeof options->perturb);
}

uint64_t job_key(const Experiment *experiment, Job job)
{
    const uint64_t probe = experiment->instances.items[job_run(experiment, job).instance].probe;
    return hash_number(portable_key(experiment, job), probe);
}

uint64_t experiment_key(const Experiment *experiment)
{
    uint64_t hash = HASH_START;
    const size_t count = experiment_run_count(experiment);
    for (Job job = 0; job < count; job++)
        hash = hash_number(hash, portable_key(experiment, job));
    FOR_EACH (const ExperimentMethod, method, &experiment->methods)
        hash = hash_string(hash, method->label);
    return hash;
}

double job_cost(const Experiment *experiment, Job job)
{
    const size_t runs_an_instance = experiment->methods.count * experiment->options.starts;
    const ExperimentInstance *instance = &experiment->instances.items[job / runs_an_instance];
    const Problem *problem = instance->problem;
    const size_t work = problem->work_size ? problem->work_size(instance->n, instance->m) : 0;
    return (double)instance->n + (double)(work > instance->m ? work : instance->m);
}

typedef struct {
    double cost;
    Job job;
} CostedJob;

static int costly_first(const void *left, const void *right)
{
    const CostedJob *a = left, *b = right;
    if (a->cost != b->cost)
        return a->cost > b->cost ? -1 : 1;
    return (a->job > b->job) - (a->job < b->job);
}

void jobs_sort_by_cost(const Experiment *experiment, Jobs *jobs)
{
    CostedJob *ranked = memory_resize(NULL, jobs->count, sizeof *ranked);
    for (size_t i = 0; i < jobs->count; i++)
        ranked[i] = (CostedJob){job_cost(experiment, jobs->items[i]), jobs->items[i]};
    qsort(ranked, jobs->count, sizeof *ranked, costly_first);
    for (size_t i = 0; i < jobs->count; i++)
        jobs->items[i] = ranked[i].job;
    free(ranked);
}

/* A group is every method on one instance from one start, and its first job stands for it. The
 * groups, costly first, are interleaved with a stride of shard.count, and that sequence of runs is
 * cut into equal parts. */
Jobs jobs_of_shard(Arena *arena, const Experiment *experiment, Shard shard)
{
    Arena scratch = {0};
    const size_t total = experiment_run_count(experiment), starts = experiment->options.starts;
    Jobs groups = {0};
    for (size_t i = 0; i < experiment->instances.count; i++)
        for (size_t start = 0; start < starts; start++)
            list_push(&scratch, &groups, (Job)(i * experiment->methods.count * starts + start));
    jobs_sort_by_cost(experiment, &groups);
    const size_t first = (shard.index - 1) * total / shard.count;
    const size_t end = shard.index * total / shard.count;
    bool *chosen = arena_new(&scratch, bool, total);
    size_t position = 0;
    for (size_t offset = 0; offset < shard.count; offset++)
        for (size_t group = offset; group < groups.count; group += shard.count)
            for (size_t method = 0; method < experiment->methods.count; method++, position++)
                chosen[groups.items[group] + method * starts] = position >= first && position < end;

    Jobs jobs = {0};
    for (Job job = 0; job < total; job++)
        if (chosen[job])
            list_push(arena, &jobs, job);
    arena_free(&scratch);
    return jobs;
}
