/* Child processes, for users' code, which may crash or call exit. */
#ifndef SYSTEM_PROCESS_H
#define SYSTEM_PROCESS_H

#include <sys/types.h>

#include "core/base/error.h"

typedef struct {
    void (*work)(const void *context, void *result);
    const void *context;
    void *result; /* plain bytes, which the work gets as they are, and which come back */
    size_t size;

    bool returned;
    int signal_number; /* that killed the process, or 0 */
} Subprocess;

/* Waits for the work to end. False only if no process could be started. */
bool subprocess_run(Subprocess *subprocess, Error *error);

/* As fork, but flushes the streams first, and the child dies with its parent. */
pid_t process_fork(void);

/* Zeroed memory that later children share; NULL on failure, with errno set. */
void *shared_memory_new(size_t bytes);
void shared_memory_free(void *memory, size_t bytes);

#endif
