/* Another program as a child, with a pipe each way and some shared memory. It has the requests as
 * descriptor 3, the replies as 4 and the memory as 5, and no input. Its standard output goes to our
 * standard error, and its own standard error is kept for child_take_errors. It dies with this
 * process, and so does whatever it starts. */
#ifndef SYSTEM_CHILD_H
#define SYSTEM_CHILD_H

#include <stdbool.h>
#include <sys/types.h>
#include <time.h>

#include "core/base/text.h"

/* Starts as {0}. */
typedef struct {
    pid_t id; /* 0 before it starts, and -1 once it has stopped */
    int requests, replies, memory_file;
    int errors;        /* a file in memory, to which its standard error is appended */
    off_t errors_read; /* how much of that has been taken */
    int tether;        /* closing this kills the child's process group */
    void *memory;
    size_t mapped;
    pid_t worker; /* the process that does the work */
    clockid_t clock;
    double last_call;
    unsigned quick_calls;
    bool pinned;
} Child;

/* Both lists end with NULL. `environment` has lines NAME=VALUE, which are added to this process's
 * own. On failure errno says why. */
bool child_start(Child *child, const char *const *words, const char *const *environment,
                 const char *folder);

/* Reads that many bytes of the replies, or returns false if the child has ended. */
bool child_read(const Child *child, void *bytes, size_t length);

/* Appends what the child has written to standard error since the last call, if anything. */
bool child_take_errors(Child *child, Text *errors);

/* Maps at least that much of the shared memory, which either side may enlarge. */
void *child_memory(Child *child, size_t bytes);

/* Names the process that does the work: the child, or one that it has started. It returns false,
 * and changes nothing, if no such process has that id. */
bool child_time_by(Child *child, pid_t worker);
bool child_has_one_thread(const Child *child);
double child_cpu(const Child *child);

/* Call this before each request. Waking an idle processor takes longer than a quick call, so
 * while calls are quick both processes are pinned to one processor, until child_unpin. */
void child_note_call(Child *child);
void child_unpin(Child *child);

/* Kills the child and returns its wait status. If it is `leaving`, it first gets a second to exit.
 */
int child_stop(Child *child, bool leaving);

#endif
