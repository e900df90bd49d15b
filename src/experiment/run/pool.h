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

typedef struct {
    const Experiment *experiment;
    const Store *store;
    const char *folder;
    size_t workers;
    size_t done_before; /* for the progress line */
} PoolOptions;

/* Does the jobs in their order, and appends their results to the store. After Ctrl-C it fails
 * with ERROR_INTERRUPTED. */
bool pool_run(Arena *arena, const PoolOptions *options, const Jobs *jobs, AbortedRuns *aborted,
              Error *error);

#endif
