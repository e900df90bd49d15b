/* Problems and solvers in a user's Python or Octave file. Loading one runs its code. */
#ifndef MODELS_SCRIPT_SCRIPT_H
#define MODELS_SCRIPT_SCRIPT_H

#include "core/formula/definition.h"
#include "core/method/programs.h"
#include "core/problem/problem.h"
#include "models/script/language.h"

/* A section of a config that names a script. */
typedef struct {
    const Language *language;
    const char *command; /* the interpreter: a name on the PATH, or a path */
    const char *path;
    Place place;
    /* Lines in the file's language, or files: fun, jac and x0, or function and call; and setup. */
    Definitions code;
    /* The other lines, which reach the code by name. A file among them has a / in its path. */
    Definitions values;
} Script;

/* `n` is 0 if the script's x0 is to decide it. Without `needs_start` a script may lack an x0, and
 * its standard start is then 0. Both functions return NULL on failure. */
Problem *script_problem(Arena *arena, const char *name, const Script *script, size_t n,
                        bool needs_start, Error *error);
const Program *script_program(Arena *arena, const Script *script, Error *error);

/* Evaluates a script's problem at x, unless this process has done so, and ignores the answer. What
 * the first call loads or compiles is then there for every later run. */
void script_warm_up(const Objective *objective, const double *x);

/* Between these two calls each script is served by a fresh copy of its interpreter, so that one
 * run can leave nothing behind for another. */
void scripts_begin_run(void);
void scripts_end_run(void);

/* A fault in a script that is being run ends the process, as a crash in C does. This replaces what
 * happens then, which is to print the message. The handler must not return. */
void script_on_fault(void (*handler)(const Error *error));

/* Returns the processor time of this process's interpreters, in seconds. */
double scripts_cpu(void);

/* Ends the interpreters. They also end with this process, however it does. */
void scripts_stop(void);

#endif
