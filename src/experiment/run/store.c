#include "experiment/run/store.h"

#include <stdlib.h>

#include "experiment/run/points.h"

bool store_append(const Store *store, const Experiment *experiment, Job job, const Run *run,
                  const char *remark, Error *error)
{
    const ExperimentInstance *instance = &experiment->instances.items[run->instance];
    const Record record = {
        .instance = {.problem = instance->label, .n = instance->n, .m = instance->m},
        .method = experiment->methods.items[run->method].label,
        .run = *run};
    return store_append_record(store, job_key_with_point(store->folder, experiment, job), &record,
                               remark, error);
}

typedef struct {
    uint64_t key;
    size_t position; /* among the jobs */
} KeyedJob;

static int by_key(const void *left, const void *right)
{
    const uint64_t a = ((const KeyedJob *)left)->key, b = ((const KeyedJob *)right)->key;
    return (a > b) - (a < b);
}

typedef struct {
    const Experiment *experiment;
    const Jobs *jobs;
    KeyedJob *by_keys;
    StoredRun *results;
} WantedJobs;

static StoredRun *place_of_result(void *context, uint64_t key)
{
    const WantedJobs *wanted = context;
    const KeyedJob *match = bsearch(&(KeyedJob){.key = key}, wanted->by_keys, wanted->jobs->count,
                                    sizeof *match, by_key);
    StoredRun *result = match ? &wanted->results[match->position] : NULL;
    if (result && !result->found)
        result->run = job_run(wanted->experiment, wanted->jobs->items[match->position]);
    return result;
}

bool store_read(const Store *store, Arena *arena, const Experiment *experiment, const Jobs *jobs,
                StoredRun *results, UnusedLines *unused, Error *error)
{
    WantedJobs wanted = {experiment, jobs, memory_resize(NULL, jobs->count, sizeof(KeyedJob)),
                         results};
    for (size_t i = 0; i < jobs->count; i++)
        wanted.by_keys[i] =
            (KeyedJob){job_key_with_point(store->folder, experiment, jobs->items[i]), i};
    qsort(wanted.by_keys, jobs->count, sizeof(KeyedJob), by_key);
    const bool ok = store_scan(store->path, arena, place_of_result, &wanted, unused, error);
    free(wanted.by_keys);
    return ok;
}
