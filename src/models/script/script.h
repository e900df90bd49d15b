/* Problems and solvers in a user's Python or Octave file. Loading one runs its code. */
#ifndef MODELS_SCRIPT_SCRIPT_H
#define MODELS_SCRIPT_SCRIPT_H

#include "core/formula/definition.h"
#include "core/method/programs.h"
#include "core/problem/problem.h"

typedef struct {
    const char *key, *ending, *name;
    const char *command;          /* the default interpreter */
    const char *const *arguments; /* the last takes the driver's text; then NULL */
    const char *driver, *before, *after;
    bool names_functions; /* a file may hold several */
    bool shares_memory;   /* vectors pass through it, and not through the pipes */
} Language;

/* Ends with a row without a key. */
extern const Language languages[];

typedef struct {
    const Language *language;
    const char *command; /* a name on the PATH, or a path */
    const char *path;
    const char *function, *gradient; /* their names; empty for the defaults */
    Place place;
} Script;

/* `parameters` reach the functions by name. `n` is 0 if the script's x0 is to decide it. Without
 * `needs_start` a script may lack an x0, and its standard start is then 0. NULL on failure. */
Problem *script_problem(Arena *arena, const char *name, const Script *script,
                        const Definitions *parameters, size_t n, bool needs_start, Error *error);

/* Its settings are numbers, with the names of `parameters`. NULL on failure. */
const Program *script_program(Arena *arena, const Script *script, const Definitions *parameters,
                              Error *error);

/* A fault in a script that is being run ends the process, as a crash in C does. This replaces what
 * happens then, which is to print the message. The handler must not return. */
void script_on_fault(void (*handler)(const Error *error));

/* The processor time of this process's interpreters, in seconds. */
double scripts_cpu(void);

/* After a run, so that the next may use any processor. */
void scripts_pause(void);

/* Ends them. They also end with this process, however it does. */
void scripts_stop(void);

#endif
