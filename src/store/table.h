/* Runs as data: what runs.csv holds, whoever made it. */
#ifndef STORE_TABLE_H
#define STORE_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/base/error.h"
#include "core/base/index.h"
#include "core/base/memory.h"
#include "core/problem/problem.h"
#include "store/run.h"
#include "store/variant.h"

/* A problem with its sizes and its own start. */
typedef struct {
    const char *problem; /* ROSE, or with another start ROSE(scale=10) */
    size_t n;            /* 0 where it is not known */
    size_t m;            /* 0 unless the problem lets the user choose m */
    double minimum;      /* the least f known, or NaN */
    /* That an m of 0 means none, as for a user's problem, even if a built-in with an m has the same
     * name. table_instance keeps it only where that is so. */
    bool without_m;
    /* Set by table_instance where the problem's name says as much, so that a label need not. */
    bool n_implied, m_implied;
    Variant variant; /* what `problem` stands for; table_instance parses it if a file gave none */
} Instance;

/* Starts as {.arena = arena}. Instances, methods and runs keep the order of their first mention.
 * A pair of an instance and a method may lack a run. */
typedef struct {
    Arena *arena;
    LIST(Instance) instances;
    StringList methods;     /* their labels */
    LIST(Variant) variants; /* of each method */
    LIST(Run) runs;
    StringList figure_names; /* that any run has */
    size_t starts;           /* one more than the largest start of a run */

    /* The rest is the table's own. */
    Index instance_index, method_index, problem_index, figure_index;
    LIST(const Problem *) built_ins; /* by problem_index; NULL for other names */
    LIST(Place) origins;             /* of each run */
    HashTable run_index;
} RunTable;

/* The place of an instance or a method, which is added if it is new. Names ignore letter case, and
 * for a built-in problem an m of 0 is the same as its default. A variant must outlast the table. */
uint32_t table_instance(RunTable *table, Instance instance);
uint32_t table_method_variant(RunTable *table, const char *label, Variant variant);
/* The same for a method of which a file gives the label alone. */
uint32_t table_method(RunTable *table, const char *label);

/* Gives an instance of a built-in problem its known minimum. */
void table_look_up_minimum(RunTable *table, size_t instance);

/* The places that those two would give, without adding. `instance` comes from a table. */
bool table_has_instance(const RunTable *table, const Instance *instance, size_t *place);
bool table_has_method(const RunTable *table, const char *label, size_t *place);

/* False if the table has a run of that instance, method and start already. */
bool table_add(RunTable *table, const Run *run);
/* The same for a run from a file, whose name must last as long as the table. A second run is an
 * error that names both places, and so is a table past the stated limits. */
bool table_add_from(RunTable *table, const Run *run, Place origin, Error *error);
/* Whether some run that has counts was counted by searches, or some was not. */
bool table_has_counting(const RunTable *table, bool by_searches);

/* NULL if there is none. Takes constant time. */
const Run *table_find(const RunTable *table, size_t instance, size_t method, size_t start);

/* As a config names it: ROSEX(100), JENSAM(m=6), ROSE. */
char *instance_label(Arena *arena, const Instance *instance);
/* The other way: moves sizes from the problem's name to n and m, unless those say otherwise. */
void instance_take_sizes(Arena *arena, Instance *instance);
/* The same for a label that instance_label wrote: in P(2, m=3) the m is part of the name. */
void instance_undo_label(Arena *arena, Instance *instance);

#endif
