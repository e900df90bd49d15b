#include "experiment/run/pool.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "experiment/run/perform.h"
#include "experiment/run/points.h"
#include "models/plugin/inputs.h"
#include "models/script/script.h"
#include "system/alarm.h"
#include "system/clock.h"
#include "system/exit.h"
#include "system/machine.h"
#include "system/process.h"
#include "system/warning.h"

/* A batch ends at this much job_cost, or at this part of a worker's share of the jobs left. */
enum { BATCH_COST = 256, BATCHES_A_SHARE = 16 };
enum { MOST_WARNINGS = 10, BAR_WIDTH = 24 };
static const struct timespec TICK = {.tv_nsec = 100000000};
static const double FLUSH_INTERVAL = 5; /* seconds */

/* What one worker is doing. If it dies, its parent reads this, and its replacement resumes it. */
typedef struct {
    atomic_size_t next, end; /* its batch, as places among the jobs */
    atomic_bool running;     /* whether it is inside job `next` */
    atomic_bool short_of_memory;
    atomic_bool script_fault; /* whether a script failed, as `error` describes */
    _Atomic double began;     /* when that job began, by clock_wall */
    atomic_bool failed;       /* whether `error` must stop the experiment */
    Error error;
} WorkerSlot;

typedef struct {
    atomic_size_t next_batch, done;
    WorkerSlot slots[];
} SharedState;

typedef struct {
    const Experiment *experiment;
    const Store *store;
    const RunSink *sink;
    const char *folder;
    const Jobs *jobs;
    LIST(size_t) batch_ends;
    SharedState *shared;
} JobQueue;

/* ---- A worker ---- */

static WorkerSlot *own_slot;
static volatile sig_atomic_t was_paused;

static void note_pause(int signal_number)
{
    (void)signal_number;
    was_paused = 1;
}

static _Noreturn void die_for_lack_of_memory(void)
{
    own_slot->short_of_memory = true;
    _exit(EXIT_FAILED);
}

static _Noreturn void die_of_script_fault(const Error *error)
{
    own_slot->error = *error;
    own_slot->script_fault = true;
    scripts_stop();
    _exit(EXIT_FAILED);
}

static bool take_batch(const JobQueue *queue, WorkerSlot *slot)
{
    const size_t batch = queue->shared->next_batch++;
    if (batch >= queue->batch_ends.count)
        return false;
    slot->end = 0;
    slot->next = batch ? queue->batch_ends.items[batch - 1] : 0;
    slot->end = queue->batch_ends.items[batch];
    return true;
}

static bool keep_run(const JobQueue *queue, Job job, const Run *run, const char *remark,
                     Error *error)
{
    if (!queue->sink)
        return store_append(queue->store, queue->experiment, job, run, remark, error);
    queue->sink->keep(queue->sink->context, job, run);
    return true;
}

static bool do_job(const JobQueue *queue, WorkerSlot *slot)
{
    const Job job = queue->jobs->items[slot->next];
    if (queue->sink && !queue->sink->is_wanted(queue->sink->context, job)) {
        slot->next++;
        queue->shared->done++;
        return true;
    }
    Text remark = {0};
    Arena arena = {0};
    const RunHooks hooks = {.folder = queue->folder,
                            .remark = &remark,
                            .point_path =
                                queue->experiment->options.save_x
                                    ? point_path(&arena, queue->folder, queue->experiment, job)
                                    : NULL,
                            .arena = &arena};
    Run run;
    bool ok = false;
    /* The time limit runs on during a pause, as by Ctrl-Z, so such a run has another try. */
    do {
        was_paused = 0;
        text_truncate(&remark, 0);
        slot->began = clock_wall();
        slot->running = true;
        ok = job_perform(queue->experiment, job, &hooks, &run, &slot->error);
    } while (ok && run.status == STATUS_TIME_LIMIT && was_paused);
    if (ok && run.status == STATUS_OUT_OF_MEMORY)
        die_for_lack_of_memory();
    ok = ok && keep_run(queue, job, &run, text_string(&remark), &slot->error);
    text_free(&remark);
    arena_free(&arena);
    slot->running = false;
    slot->next++;
    queue->shared->done += ok;
    return ok;
}

/* Takes batches, and stores their runs, until none is left. */
static _Noreturn void worker_main(const JobQueue *queue, WorkerSlot *slot)
{
    own_slot = slot;
    /* Ctrl-C reaches the whole group; the parent alone answers it. */
    signal(SIGINT, SIG_IGN);
    sigaction(SIGCONT, &(struct sigaction){.sa_handler = note_pause, .sa_flags = SA_RESTART}, NULL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    dup2(STDERR_FILENO, STDOUT_FILENO); /* what a plug-in prints is no result */
    memory_on_exhaustion(die_for_lack_of_memory);
    script_on_fault(die_of_script_fault);

    bool ok = alarm_open(queue->experiment->options.time_limit, &slot->error);
    while (ok && (slot->next < slot->end || take_batch(queue, slot)))
        ok = do_job(queue, slot);
    slot->failed = !ok;
    scripts_stop();
    fflush(stdout);
    _exit(EXIT_DONE);
}

/* ---- The progress bar, which shows only on a terminal ---- */

static int shown_width;

static void progress_bar_show(size_t done, size_t total, double seconds)
{
    if (!isatty(STDERR_FILENO) || total == 0)
        return;
    char bar[BAR_WIDTH + 1] = {0};
    for (size_t i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < done * BAR_WIDTH / total ? '#' : '.';
    const long whole = (long)seconds;
    shown_width = fprintf(stderr, "\r[%s] %zu of %zu runs, %ld:%02ld", bar, done, total, whole / 60,
                          whole % 60);
}

static void progress_bar_clear(void)
{
    if (shown_width > 0)
        fprintf(stderr, "\r%*s\r", shown_width, "");
    shown_width = 0;
}

/* ---- The parent ---- */

typedef struct {
    Arena *arena;
    const PoolOptions *options;
    JobQueue queue;
    pid_t *workers; /* by slot; 0 where none runs */
    size_t slot_count, alive;
    double resumed; /* when the last pause ended, by clock_wall */
    AbortedRuns *aborted;
    Error *error;
} Pool;

static void form_batches(Pool *pool)
{
    JobQueue *queue = &pool->queue;
    const size_t count = queue->jobs->count;
    double cost = 0;
    for (size_t first = 0, i = 0; i < count; i++) {
        cost += job_cost(queue->experiment, queue->jobs->items[i]);
        const size_t longest = (count - first) / (BATCHES_A_SHARE * pool->slot_count);
        if (cost >= (double)BATCH_COST || i + 1 - first >= longest) {
            list_push(pool->arena, &queue->batch_ends, i + 1);
            first = i + 1;
            cost = 0;
        }
    }
}

static bool start_worker(Pool *pool, size_t slot)
{
    const pid_t worker = process_fork();
    if (worker == 0)
        worker_main(&pool->queue, &pool->queue.shared->slots[slot]);
    if (worker < 0)
        return fail_system(pool->error, "cannot start a worker process: %s", strerror(errno));
    pool->workers[slot] = worker;
    pool->alive++;
    return true;
}

static void warn_of_abort(const Pool *pool, const WorkerSlot *slot, const Run *run, int wait_status)
{
    const Experiment *experiment = pool->queue.experiment;
    const char *cause = run->status == STATUS_OUT_OF_MEMORY ? "not enough memory"
                        : slot->script_fault                ? slot->error.message
                        : WIFSIGNALED(wait_status)          ? strsignal(WTERMSIG(wait_status))
                                                            : "its code called exit";
    progress_bar_clear();
    if (pool->aborted->count <= MOST_WARNINGS)
        warning("%s on %s: %s (%s)", experiment->methods.items[run->method].label,
                instance_name(pool->arena, &experiment->instances.items[run->instance]),
                statuses[run->status].name, cause);
    else if (pool->aborted->count == MOST_WARNINGS + 1)
        warning("more runs ended in the same way; runs.csv lists them all");
}

/* Gives the run that a worker died in its status. */
static bool record_abort(Pool *pool, WorkerSlot *slot, int wait_status)
{
    const JobQueue *queue = &pool->queue;
    const Job job = queue->jobs->items[slot->next];
    const double limit = queue->experiment->options.time_limit;
    const bool killed = WIFSIGNALED(wait_status) && WTERMSIG(wait_status) == SIGKILL;
    Run run = job_run(queue->experiment, job);
    run.status = slot->short_of_memory ? STATUS_OUT_OF_MEMORY : STATUS_CRASHED;
    if (killed && limit > 0 && clock_wall() - slot->began >= alarm_deadline(limit))
        run.status = STATUS_TIME_LIMIT;
    slot->running = slot->short_of_memory = false;
    if (run.status == STATUS_TIME_LIMIT && pool->resumed >= slot->began)
        return true; /* the pause took its time, so the next worker tries it again */
    slot->next++;
    queue->shared->done++;
    if (run.status == STATUS_TIME_LIMIT || queue->sink)
        return plugin_inputs_unchanged(pool->error) && keep_run(queue, job, &run, "", pool->error);
    list_push(pool->arena, pool->aborted, (AbortedRun){job, run.status});
    warn_of_abort(pool, slot, &run, wait_status);
    slot->script_fault = false;
    return true;
}

static bool poll_worker(Pool *pool, size_t slot_number)
{
    int wait_status = 0;
    const pid_t worker = pool->workers[slot_number];
    if (worker == 0 || waitpid(worker, &wait_status, WNOHANG) != worker)
        return true;
    pool->workers[slot_number] = 0;
    pool->alive--;
    WorkerSlot *slot = &pool->queue.shared->slots[slot_number];
    if (slot->failed) {
        *pool->error = slot->error;
        return false;
    }
    if (slot->running)
        return record_abort(pool, slot, wait_status) && start_worker(pool, slot_number);
    return (WIFEXITED(wait_status) && WEXITSTATUS(wait_status) == EXIT_DONE) ||
           fail_system(pool->error, "a worker process died between runs");
}

static sigset_t set_of(const int *signals)
{
    sigset_t set;
    sigemptyset(&set);
    for (; *signals; signals++)
        sigaddset(&set, *signals);
    return set;
}

static bool supervise(Pool *pool)
{
    const sigset_t awaited = set_of((const int[]){SIGCHLD, SIGINT, 0});
    const sigset_t continued = set_of((const int[]){SIGCONT, 0});
    const double began = clock_wall();
    const size_t before = pool->options->done_before, total = before + pool->queue.jobs->count;
    for (double flushed = began; pool->alive > 0;) {
        if (sigtimedwait(&awaited, NULL, &TICK) == SIGINT) {
            error_set(pool->error, ERROR_INTERRUPTED, NOWHERE, "interrupted after %zu of %zu runs",
                      before + pool->queue.shared->done, total);
            return false;
        }
        if (sigtimedwait(&continued, NULL, &(struct timespec){0}) == SIGCONT)
            pool->resumed = clock_wall();
        for (size_t slot = 0; slot < pool->slot_count; slot++)
            if (!poll_worker(pool, slot))
                return false;
        const double now = clock_wall();
        progress_bar_show(before + pool->queue.shared->done, total, now - began);
        if (pool->queue.store && now - flushed > FLUSH_INTERVAL) {
            if (!store_flush(pool->queue.store, pool->error))
                return false;
            flushed = now;
        }
    }
    return true;
}

size_t workers_that_fit(const Experiment *experiment, size_t wanted)
{
    const double room = machine_memory() / experiment->peak_memory;
    return room >= (double)wanted ? wanted : (size_t)fmax(room, 1);
}

bool pool_run(Arena *arena, const PoolOptions *options, const Jobs *jobs, AbortedRuns *aborted,
              Error *error)
{
    if (jobs->count == 0)
        return true;
    const size_t slots = options->workers < jobs->count ? options->workers : jobs->count;
    const size_t bytes = sizeof(SharedState) + slots * sizeof(WorkerSlot);
    SharedState *shared = shared_memory_new(bytes);
    if (!shared)
        return fail_system(error, "cannot share memory with the workers: %s", strerror(errno));
    Pool pool = {.arena = arena,
                 .options = options,
                 .queue = {.experiment = options->experiment,
                           .store = options->store,
                           .sink = options->sink,
                           .folder = options->folder,
                           .jobs = jobs,
                           .shared = shared},
                 .workers = arena_new(arena, pid_t, slots),
                 .slot_count = slots,
                 .aborted = aborted,
                 .error = error};
    form_batches(&pool);

    const sigset_t blocked = set_of((const int[]){SIGCHLD, SIGINT, SIGCONT, 0});
    sigset_t earlier;
    sigprocmask(SIG_BLOCK, &blocked, &earlier);
    bool ok = true;
    for (size_t slot = 0; ok && slot < slots; slot++)
        ok = start_worker(&pool, slot);
    ok = ok && supervise(&pool);
    for (size_t slot = 0; slot < slots; slot++)
        if (pool.workers[slot] != 0 && kill(pool.workers[slot], SIGKILL) == 0)
            process_wait(pool.workers[slot]);
    progress_bar_clear();
    sigprocmask(SIG_SETMASK, &earlier, NULL);
    shared_memory_free(shared, bytes);
    return ok;
}
