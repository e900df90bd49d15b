/* An experiment's runs in its folder's store, where each is found by its job_key. */
#ifndef EXPERIMENT_RUN_STORE_H
#define EXPERIMENT_RUN_STORE_H

#include "experiment/run/jobs.h"
#include "store/log.h"

/* Several processes may append at once. */
bool store_append(const Store *store, const Experiment *experiment, Job job, const Run *run,
                  const char *remark, Error *error);

/* Fills in `results[i]` for each `jobs->items[i]` that the store has. */
bool store_read(const Store *store, Arena *arena, const Experiment *experiment, const Jobs *jobs,
                StoredRun *results, UnusedLines *unused, Error *error);

#endif
