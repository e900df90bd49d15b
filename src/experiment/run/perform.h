/* Carries out one run, and times it. */
#ifndef EXPERIMENT_RUN_PERFORM_H
#define EXPERIMENT_RUN_PERFORM_H

#include "experiment/run/jobs.h"

typedef struct {
    /* Sees each iterate, in a pass that is not timed; or NULL. */
    void (*observe)(void *observer, const Iterate *iterate);
    void *observer;
    /* Where a plug-in may write what it makes of the final point; NULL if it is not to see it. */
    const char *folder;
    Text *remark;           /* gets the plug-in's line of text */
    const char *point_path; /* where the final point is saved, or NULL */
    Arena *arena;           /* for the run's metrics */
} RunHooks;

/* The process must have called alarm_open. Lack of memory is a status, so this fails only if a file
 * cannot be written, or if one that users' code reads has changed. */
bool job_perform(const Experiment *experiment, Job job, const RunHooks *hooks, Run *run,
                 Error *error);

#endif
