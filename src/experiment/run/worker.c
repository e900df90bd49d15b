#include "experiment/run/worker.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "experiment/run/perform.h"
#include "experiment/run/points.h"
#include "models/script/script.h"
#include "system/alarm.h"
#include "system/clock.h"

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

static bool do_job(const JobQueue *queue, WorkerSlot *slot)
{
    const Job job = queue->jobs->items[slot->next];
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
    ok = ok && store_append(queue->store, queue->experiment, job, &run, text_string(&remark),
                            &slot->error);
    text_free(&remark);
    arena_free(&arena);
    slot->running = false;
    slot->next++;
    queue->shared->done += ok;
    return ok;
}

void worker_main(const JobQueue *queue, WorkerSlot *slot)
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
