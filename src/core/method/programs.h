/* Whole programs: a named choice of direction, search and restart rule, or an outside solver. */
#ifndef CORE_METHOD_PROGRAMS_H
#define CORE_METHOD_PROGRAMS_H

#include "core/base/provenance.h"
#include "core/formula/definition.h"
#include "core/solve/solve.h"

typedef struct Program Program;

struct Program {
    const char *name;
    const char *help; /* what it does, in a line */
    const char *source;
    Provenance provenance;
    const Setting *settings;  /* its own, without its search's */
    const SearchRule *search; /* NULL for an outside solver */
    /* The search's settings that a user may change, with the program's values: "sigma = 0.9". */
    const char *search_values;
    bool is_open;           /* a user may give it another search, restarts and the like */
    const void *definition; /* what a loader made */
    /* Checks its own settings, and makes the method. On entry `method` holds only the search. */
    bool (*compose)(const Program *program, const Settings *settings, Arena *arena, Method *method,
                    Place place, Error *error);
};

/* The built-in programs that minimise, and those for equations. Each list ends with NULL. */
extern const Program *const programs[], *const equation_programs[];

/* NULL if no built-in has the name. */
const Program *program_find(const char *name);

/* Its own settings and then its search's, at their defaults. */
Definitions program_defaults(Arena *arena, const Program *program);

#endif
