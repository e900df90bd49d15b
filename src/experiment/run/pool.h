/* Runs jobs in worker processes, so that a crash or a hang costs one run. */
#ifndef EXPERIMENT_RUN_POOL_H
#define EXPERIMENT_RUN_POOL_H

#include "experiment/run/store.h"

/* A run that crashed or lacked memory. That may be the machine's doing, so it is not stored, and
 * the next invocation tries it again. */
typedef struct {
    Job job;
    Status status;
} AbortedRun;

typedef LIST(AbortedRun) AbortedRuns;

/* Takes runs in place of a store. Its functions are called in the workers, so they must write to
 * shared memory. A run that crashes is kept like any other. */
typedef struct {
    bool (*is_wanted)(void *context, Job job); /* asked just before the job would begin */
    void (*keep)(void *context, Job job, const Run *run);
    void *context;
} RunSink;

typedef struct {
    const Experiment *experiment;
    const Store *store;
    const RunSink *sink; /* if there is one, there is no store and no folder */
    const char *folder;
    size_t workers;
    size_t done_before; /* for the progress line */
} PoolOptions;

/* The workers that are wanted, or fewer if their largest runs would not fit in memory together. */
size_t workers_that_fit(const Experiment *experiment, size_t wanted);

/* Does the jobs in their order, and appends their results to the store. After Ctrl-C it fails
 * with ERROR_INTERRUPTED. */
bool pool_run(Arena *arena, const PoolOptions *options, const Jobs *jobs, AbortedRuns *aborted,
              Error *error);

#endif
