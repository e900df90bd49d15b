/* Gathers an experiment's runs: those that a folder has stored, and the rest from workers. */
#ifndef EXPERIMENT_RUN_EXECUTION_H
#define EXPERIMENT_RUN_EXECUTION_H

#include "experiment/run/jobs.h"

typedef struct {
    const char *folder; /* it must exist, and be locked */
    Shard shard;
    size_t workers;
    bool fresh;
} RunRequest;

/* Starts as {.table = {.arena = arena}}. */
typedef struct {
    RunTable table;      /* in the config's order, with every instance even in a shard */
    StringList machines; /* the machines that timed the runs */
    StringList remarks;  /* the plug-ins' lines of text */
} ExperimentRuns;

bool run_experiment(const Experiment *experiment, const RunRequest *request,
                    ExperimentRuns *results, Error *error);

/* Returns the instance as a table knows it. */
Instance experiment_instance(const ExperimentInstance *instance);

#endif
