/* store.log: every run that a folder has finished, a line each, appended as it ends.
 *
 * A line has a checksum and stands between newlines of its own, so one that a kill or a full disk
 * cut short costs only itself. Lines are found by job_key; those of earlier configs just stay. */
#ifndef EXPERIMENT_RUN_STORE_H
#define EXPERIMENT_RUN_STORE_H

#include "experiment/run/jobs.h"
#include "system/manifest.h"

typedef struct {
    const char *folder, *path;
    int descriptor;
} Store;

/* With `fresh`, an earlier store is first set aside, as is a file of that name that is no store. */
bool store_open(Store *store, Arena *arena, const char *folder, bool fresh, Error *error);
/* Both make what was appended survive a loss of power. */
bool store_flush(const Store *store, Error *error);
bool store_close(Store *store, Error *error);

/* Several processes may append at once. */
bool store_append(const Store *store, const Experiment *experiment, Job job, const Run *run,
                  const char *remark, Error *error);

/* What is known of a job's result. */
typedef struct {
    bool found;
    Run run;
    const char *machine; /* the one that timed it; NULL for a run that was not stored */
    const char *remark;  /* a plug-in's line of text, or NULL */
} StoredRun;

typedef struct {
    size_t others;  /* whole lines of no job that was asked for */
    size_t damaged; /* lines that fail their checksum */
} UnusedLines;

/* Fills in `results[i]` for each `jobs->items[i]` that the store has. */
bool store_read(const Store *store, Arena *arena, const Experiment *experiment, const Jobs *jobs,
                StoredRun *results, UnusedLines *unused, Error *error);

/* Shows the result on each whole line of a store, as far as that can be read. */
void store_visit(const char *path, void (*visit)(void *context, const Run *run), void *context);

#endif
