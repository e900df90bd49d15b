/* Child processes: copies of this one, for users' code that may crash or call exit, and other
 * programs. Every child but a guardian dies with its parent. */
#ifndef SYSTEM_PROCESS_H
#define SYSTEM_PROCESS_H

#include <sys/types.h>

#include "core/base/error.h"

/* Forks, after flushing the streams. */
pid_t process_fork(void);

/* Waits for a child to end, and returns its wait status, or -1 with errno set. */
int process_wait(pid_t child);

enum { OUTPUT_DISCARDED = -1 };

/* Another program to be started. Its standard input is empty. */
typedef struct {
    const char *const *words; /* a name on the PATH or a path, then the arguments, then NULL */
    const char *folder;       /* where it runs; NULL for this process's working folder */
    int output;               /* takes its standard output and error; or OUTPUT_DISCARDED */
    /* If not NULL, this is called in the new process just before the program replaces it. It
     * returns false, with errno set, if the program must not start. */
    bool (*prepare)(const void *context);
    const void *context;
} Spawn;

/* Starts a program and returns its id. If it cannot be run, returns -1 with errno set. */
pid_t process_spawn(const Spawn *spawn);

/* Forks a guardian: a child that outlives the death of its parent or of its process group, so that
 * it can stop a program and remove that program's files. It has all signals blocked. */
pid_t guardian_fork(void);

/* In a guardian, waits for a child that leads a process group, and returns its wait status. The
 * group is killed after `seconds`, or as soon as the guardian's parent dies. */
int guardian_wait(pid_t leader, int seconds);

/* A function to be called in a copy of this process. */
typedef struct {
    void (*work)(const void *context, void *result);
    const void *context;
    void *result; /* `size` plain bytes, which are copied to the child and back */
    size_t size;

    bool returned;     /* whether the function returned */
    int signal_number; /* the signal that killed the child, or 0 */
} Subprocess;

/* Waits for the work to end. It fails only if no process could be started. */
bool subprocess_run(Subprocess *subprocess, Error *error);

/* Returns zeroed memory that later children share, or NULL with errno set. */
void *shared_memory_new(size_t bytes);
void shared_memory_free(void *memory, size_t bytes);

#endif
