#include "system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/exit.h"
#include "system/files.h"
#include "system/paths.h"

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

int process_wait(pid_t child)
{
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return -1;
    return status;
}

/* Replaces this process with the program. It returns only if that fails, with errno set. */
static void execute(const Spawn *spawn)
{
    Arena arena = {0};
    LIST(char *) words = {0};
    /* A path is made absolute before the folder changes. Links are not resolved, because the Python
     * of a virtual environment is a link, by which it finds its packages. */
    const char *here = strchr(spawn->words[0], '/') ? getcwd(NULL, 0) : NULL;
    list_push(&arena, &words, path_join(&arena, here ? here : "", spawn->words[0]));
    for (const char *const *word = spawn->words + 1; *word; word++)
        list_push(&arena, &words, arena_copy(&arena, *word));
    list_push(&arena, &words, NULL);

    const int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    const int output = spawn->output == OUTPUT_DISCARDED ? nothing : spawn->output;
    if (dup2(nothing, STDIN_FILENO) < 0 || dup2(output, STDOUT_FILENO) < 0 ||
        dup2(output, STDERR_FILENO) < 0 || (spawn->folder && chdir(spawn->folder) != 0))
        return;
    signal(SIGPIPE, SIG_DFL);
    if (!spawn->prepare || spawn->prepare(spawn->context))
        execvp(words.items[0], words.items);
}

/* The child writes its errno to a pipe if it fails. If it succeeds, exec closes the pipe. */
pid_t process_spawn(const Spawn *spawn)
{
    enum { ABOVE_THOSE_PASSED_ON = 10 };
    int report[2];
    if (pipe2(report, O_CLOEXEC) != 0)
        return -1;
    const pid_t child = process_fork();
    if (child == 0) {
        const int to_parent = fcntl(report[1], F_DUPFD_CLOEXEC, ABOVE_THOSE_PASSED_ON);
        execute(spawn);
        const int cause = errno;
        (void)file_write_all(to_parent, &cause, sizeof cause);
        _exit(EXIT_FAILED);
    }
    int cause = child < 0 ? errno : 0;
    close(report[1]);
    while (read(report[0], &cause, sizeof cause) < 0 && errno == EINTR)
        continue;
    close(report[0]);
    if (cause == 0)
        return child;
    if (child > 0)
        process_wait(child);
    errno = cause;
    return -1;
}

pid_t guardian_fork(void)
{
    const pid_t child = process_fork();
    sigset_t all;
    sigfillset(&all);
    if (child == 0 && (sigprocmask(SIG_SETMASK, &all, NULL) != 0 || setpgid(0, 0) != 0 ||
                       prctl(PR_SET_PDEATHSIG, SIGTERM) != 0))
        _exit(EXIT_FAILED);
    return child;
}

int guardian_wait(pid_t leader, int seconds)
{
    sigset_t endings;
    sigemptyset(&endings);
    sigaddset(&endings, SIGCHLD);
    sigaddset(&endings, SIGTERM);
    while (sigtimedwait(&endings, NULL, &(struct timespec){.tv_sec = seconds}) < 0 &&
           errno == EINTR)
        continue;
    /* Until it is waited for, even a leader that has ended keeps its id and its status. */
    (void)kill(-leader, SIGKILL);
    return process_wait(leader);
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
    const int status = child < 0 ? -1 : process_wait(child);
    const int cause = status < 0 ? errno : 0;
    subprocess->signal_number = cause == 0 && WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    subprocess->returned = reply->returned;
    memcpy(subprocess->result, reply->result, subprocess->size);
    shared_memory_free(reply, bytes);
    return cause == 0 || fail_system(error, "cannot start a process: %s", strerror(cause));
}
