#include "system/process.h"

#include <errno.h>
#include <signal.h>
#include <stdalign.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    bool returned;
    alignas(max_align_t) char result[];
} SubprocessReply;

pid_t process_fork(void)
{
    const pid_t parent = getpid();
    fflush(NULL);
    const pid_t child = fork();
    /* The parent may have died before the request took effect. */
    if (child == 0 && (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent))
        _exit(EXIT_FAILED);
    return child;
}

void *shared_memory_new(size_t bytes)
{
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

void shared_memory_free(void *memory, size_t bytes)
{
    munmap(memory, bytes);
}

bool subprocess_run(Subprocess *subprocess, Error *error)
{
    const size_t bytes = sizeof(SubprocessReply) + subprocess->size;
    SubprocessReply *reply = shared_memory_new(bytes);
    if (!reply)
        return fail_system(error, "cannot start a process: %s", strerror(errno));
    memcpy(reply->result, subprocess->result, subprocess->size);
    const pid_t child = process_fork();
    if (child == 0) {
        subprocess->work(subprocess->context, reply->result);
        reply->returned = true;
        _exit(EXIT_DONE);
    }
    int status = 0, cause = child < 0 ? errno : 0;
    while (cause == 0 && waitpid(child, &status, 0) < 0)
        cause = errno == EINTR ? 0 : errno;
    subprocess->signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    subprocess->returned = reply->returned;
    memcpy(subprocess->result, reply->result, subprocess->size);
    shared_memory_free(reply, bytes);
    return cause == 0 || fail_system(error, "cannot start a process: %s", strerror(cause));
}
