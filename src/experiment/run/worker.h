/* A worker process, and the memory that it shares with its parent. Private to this folder. */
#ifndef EXPERIMENT_RUN_WORKER_H
#define EXPERIMENT_RUN_WORKER_H

#include <stdatomic.h>

#include "experiment/run/store.h"

/* What one worker is doing. If it dies, its parent reads this, and its replacement resumes it. */
typedef struct {
    atomic_size_t next, end; /* its batch, as places among the jobs */
    atomic_bool running;     /* whether it is inside job `next` */
    atomic_bool short_of_memory;
    atomic_bool script_fault; /* which `error` describes */
    _Atomic double began;     /* that job, by clock_wall */
    atomic_bool failed;       /* in a way that must stop the experiment */
    Error error;
} WorkerSlot;

typedef struct {
    atomic_size_t next_batch, done;
    WorkerSlot slots[];
} SharedState;

typedef struct {
    const Experiment *experiment;
    const Store *store;
    const char *folder;
    const Jobs *jobs;
    LIST(size_t) batch_ends;
    SharedState *shared;
} JobQueue;

/* Takes batches, and stores their runs, until none is left. */
_Noreturn void worker_main(const JobQueue *queue, WorkerSlot *slot);

#endif
