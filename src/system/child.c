#include "system/child.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/memory.h"
#include "system/clock.h"
#include "system/process.h"

enum { FIRST_DESCRIPTOR = 3, DESCRIPTORS = 4 };

static const double QUICK_CALL = 500e-6; /* seconds */
enum { CALLS_A_PINNING = 1024 };

/* The processors that this process had before any pinning. */
static cpu_set_t allowed;

typedef struct {
    int descriptors[DESCRIPTORS]; /* the requests, the replies, the memory and the tether */
    int errors;
    const char *const *environment;
} Inheritance;

/* Runs in the new process, and gives it its descriptors, its own group and its environment. */
static bool inherit(const void *context)
{
    const Inheritance *given = context;
    if (dup2(given->errors, STDERR_FILENO) < 0)
        return false;
    int moved[DESCRIPTORS];
    for (int i = 0; i < DESCRIPTORS; i++)
        moved[i] = fcntl(given->descriptors[i], F_DUPFD_CLOEXEC, FIRST_DESCRIPTOR + DESCRIPTORS);
    for (int i = 0; i < DESCRIPTORS; i++)
        if (dup2(moved[i], FIRST_DESCRIPTOR + i) < 0)
            return false;
    /* The kernel signals a pipe's owner when its last writer goes, even by SIGKILL. */
    const int tether = FIRST_DESCRIPTOR + DESCRIPTORS - 1;
    if (setpgid(0, 0) != 0 || fcntl(tether, F_SETOWN, -getpid()) != 0 ||
        fcntl(tether, F_SETSIG, SIGKILL) != 0 || fcntl(tether, F_SETFL, O_ASYNC) != 0)
        return false;
    sched_setaffinity(0, sizeof allowed, &allowed);
    signal(SIGTTOU, SIG_IGN); /* its group is in the background, and may still print */

    Arena arena = {0};
    for (const char *const *line = given->environment; *line; line++) {
        const size_t length = strcspn(*line, "=");
        if (setenv(arena_copy_bytes(&arena, *line, length), *line + length + 1, 1) != 0)
            return false;
    }
    return true;
}

bool child_start(Child *child, const char *const *words, const char *const *environment,
                 const char *folder)
{
    int requests[2] = {-1, -1}, replies[2] = {-1, -1}, tether[2] = {-1, -1};
    const int memory_file = memfd_create("cgbench", MFD_CLOEXEC);
    const int errors = memfd_create("cgbench", MFD_CLOEXEC);
    const bool made = memory_file >= 0 && errors >= 0 && fcntl(errors, F_SETFL, O_APPEND) == 0 &&
                      pipe2(requests, O_CLOEXEC) == 0 && pipe2(replies, O_CLOEXEC) == 0 &&
                      pipe2(tether, O_CLOEXEC) == 0;
    if (CPU_COUNT(&allowed) == 0)
        sched_getaffinity(0, sizeof allowed, &allowed);
    const Inheritance given = {
        {requests[0], replies[1], memory_file, tether[0]}, errors, environment};
    const Spawn spawn = {.words = words,
                         .folder = folder,
                         .output = STDERR_FILENO,
                         .prepare = inherit,
                         .context = &given};
    const pid_t id = made ? process_spawn(&spawn) : -1;
    const int cause = errno;
    const int all[] = {requests[0], replies[1], tether[0],   requests[1],
                       replies[0],  tether[1],  memory_file, errors};
    for (size_t i = 0; i < (id < 0 ? COUNT_OF(all) : 3); i++)
        if (all[i] >= 0)
            close(all[i]);
    *child = (Child){.id = id,
                     .worker = id,
                     .requests = requests[1],
                     .replies = replies[0],
                     .memory_file = memory_file,
                     .errors = errors,
                     .tether = tether[1]};
    if (id > 0) {
        signal(SIGPIPE, SIG_IGN); /* a write to a child that has died is to fail, not to kill */
        clock_getcpuclockid(id, &child->clock);
    }
    errno = cause;
    return id > 0;
}

bool child_read(const Child *child, void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        const ssize_t got = read(child->replies, (char *)bytes + done, length - done);
        if (got == 0 || (got < 0 && errno != EINTR))
            return false;
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

bool child_take_errors(Child *child, Text *errors)
{
    const off_t before = child->errors_read;
    char block[4096];
    for (ssize_t got; (got = pread(child->errors, block, sizeof block, child->errors_read)) > 0;) {
        text_add_bytes(errors, block, (size_t)got);
        child->errors_read += got;
    }
    if (child->errors_read == before)
        return false;
    /* This frees the memory of what has been taken. */
    (void)fallocate(child->errors, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 0,
                    child->errors_read);
    return true;
}

void *child_memory(Child *child, size_t bytes)
{
    if (bytes <= child->mapped)
        return child->memory;
    if (child->mapped > 0)
        munmap(child->memory, child->mapped);
    child->mapped = bytes;
    if (posix_fallocate(child->memory_file, 0, (off_t)bytes) != 0)
        memory_exhausted();
    child->memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, child->memory_file, 0);
    if (child->memory == MAP_FAILED)
        memory_exhausted();
    return child->memory;
}

bool child_time_by(Child *child, pid_t worker)
{
    if (worker <= 0 || getpgid(worker) != child->id ||
        clock_getcpuclockid(worker, &child->clock) != 0)
        return false;
    child->worker = worker;
    return true;
}

/* The folder has an entry for each thread, and two links besides. */
bool child_has_one_thread(const Child *child)
{
    char path[64];
    struct stat status;
    snprintf(path, sizeof path, "/proc/%ld/task", (long)child->worker);
    return stat(path, &status) == 0 && status.st_nlink == 3;
}

/* Confines both processes to the processors. If that fails, only speed is lost. */
static void confine(Child *child, const cpu_set_t *processors)
{
    sched_setaffinity(0, sizeof *processors, processors);
    sched_setaffinity(child->worker, sizeof *processors, processors);
    child->pinned = processors != &allowed;
}

void child_unpin(Child *child)
{
    if (child->pinned)
        confine(child, &allowed);
}

void child_note_call(Child *child)
{
    const double now = clock_wall();
    const bool quick = now - child->last_call < QUICK_CALL;
    child->last_call = now;
    /* A free call now and then lets the system part two pairs that chose one processor. */
    if (!quick || ++child->quick_calls % CALLS_A_PINNING == 0) {
        child_unpin(child);
    } else if (!child->pinned && CPU_COUNT(&allowed) > 1 && sched_getcpu() >= 0) {
        cpu_set_t here;
        CPU_ZERO(&here);
        CPU_SET((size_t)sched_getcpu(), &here);
        confine(child, &here);
    }
}

double child_cpu(const Child *child)
{
    return child->id > 0 ? clock_read(child->clock) : 0;
}

int child_stop(Child *child, bool leaving)
{
    int status = 0;
    if (child->id <= 0)
        return status;
    child_unpin(child);
    pid_t ended = 0;
    for (int i = 0; leaving && i < 1000 && (ended = waitpid(child->id, &status, WNOHANG)) == 0; i++)
        usleep(1000);
    if (ended == 0) {
        kill(child->id, SIGKILL);
        status = process_wait(child->id);
    }
    const int own[] = {child->requests, child->replies, child->memory_file, child->errors,
                       child->tether};
    for (size_t i = 0; i < COUNT_OF(own); i++)
        close(own[i]);
    if (child->mapped > 0)
        munmap(child->memory, child->mapped);
    *child = (Child){.id = -1};
    return status;
}
