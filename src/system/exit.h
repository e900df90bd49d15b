/* How the program ends. */
#ifndef SYSTEM_EXIT_H
#define SYSTEM_EXIT_H

typedef enum {
    EXIT_DONE = 0,
    EXIT_FAILED = 1,
    EXIT_BAD_INPUT = 2,
    EXIT_INTERRUPTED = 130,
} ExitStatus;

/* The bytes that `ulimit -v` or `ulimit -d` allows; infinite if neither is set. */
double address_space_limit(void);

/* Says that memory ran out, and exits. That loses nothing, since files are replaced whole and runs
 * are stored as they finish. */
_Noreturn void exit_for_lack_of_memory(void);

#endif
