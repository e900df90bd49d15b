/* The runs of an experiment by number, in the config's order: by instance, method and start. */
#ifndef EXPERIMENT_RUN_JOBS_H
#define EXPERIMENT_RUN_JOBS_H

#include "experiment/config/experiment.h"
#include "store/table.h"

typedef uint32_t Job;
typedef LIST(Job) Jobs;

/* Part `index`, from 1, of `count`. */
typedef struct {
    size_t index, count;
} Shard;

/* Returns the run's instance, method and start, with nothing known of its result. */
Run job_run(const Experiment *experiment, Job job);

/* The key changes with anything that could change the run's result, our numerical code too. */
uint64_t job_key(const Experiment *experiment, Job job);

/* This key changes with that of any job, and with the methods' labels. */
uint64_t experiment_key(const Experiment *experiment);

/* A rough guide to a run's time, in operations an evaluation. */
double job_cost(const Experiment *experiment, Job job);

/* Lists a shard's jobs in the config's order. Shards differ in size by at most one run, and have a
 * like share of the large instances. As far as that allows, the methods that run from one start
 * stay together, and so are timed on one processor. */
Jobs jobs_of_shard(Arena *arena, const Experiment *experiment, Shard shard);

/* Puts costly jobs first, so that no worker is left alone with a long run at the end. */
void jobs_sort_by_cost(const Experiment *experiment, Jobs *jobs);

#endif
