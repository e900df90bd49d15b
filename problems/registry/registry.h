/* The built-in problems, and the named sets of them. */
#ifndef REGISTRY_REGISTRY_H
#define REGISTRY_REGISTRY_H

#include <stddef.h>

#include "core/base/memory.h"
#include "core/problem/problem.h"

typedef LIST(const Problem *) ProblemList;

/* The problems written in C. Ends with NULL. */
extern const Problem *const compiled_problems[];

typedef struct {
    const char *name, *title;
} ProblemName;

typedef LIST(ProblemName) ProblemNames;

/* Lists every built-in problem, without compiling any. */
ProblemNames problem_names(Arena *arena);

/* Every built-in function to minimise, once. Those that are formulas are compiled into the arena.
 */
ProblemList problems_built_in(Arena *arena);
/* NULL if no built-in has this very name; aliases.h knows the others. */
const Problem *problem_find(Arena *arena, const char *name);

typedef struct {
    const char *name;
    const char *help;
    const char *members; /* in a config's words: "ROSE, JENSAM(m=6, 7), ROSEX(100, 200)" */
} ProblemSet;

/* Ends with a row without a name. */
extern const ProblemSet problem_sets[];

/* NULL if no set has the name. */
const ProblemSet *problem_set_find(const char *name);

#endif
