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
#include "store/record.h"

typedef LIST(Run) RunList;

/* Whether two runs have the same status, NI, NF and NG, or lack the same counts. */
bool runs_agree(const Run *a, const Run *b);

/* A Place in half the room: its file is a place among the table's files. */
typedef struct {
    uint32_t file;
    int line;
} RunOrigin;

/* Starts as {.arena = arena}. Instances, methods and runs keep the order of their first mention.
 * A pair of an instance and a method may lack a run. */
typedef struct {
    Arena *arena;
    LIST(Instance) instances;
    StringList methods;     /* their labels */
    LIST(Variant) variants; /* of each method */
    RunList runs;
    StringList metric_names; /* that any run has */
    size_t starts;           /* one more than the largest start of a run */

    /* The rest is the table's own. */
    Index instance_index, method_index, problem_index, metric_index;
    LIST(const Problem *) built_ins; /* by problem_index; NULL for other names */
    LIST(RunOrigin) origins;         /* of each run */
    StringList files;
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
/* Puts the run in the place of the one that the table has for its instance, method and start. */
void table_replace(RunTable *table, const Run *run, Place origin);
/* Where the run at that place in `runs` was read. */
Place table_origin(const RunTable *table, size_t run);
/* Whether some run that has counts was counted by searches, or some was not. */
bool table_has_counting(const RunTable *table, bool by_searches);

/* NULL if there is none. Takes constant time. */
const Run *table_find(const RunTable *table, size_t instance, size_t method, size_t start);

/* Whether the runs are of equations. Either all their problems are built-in equations, or they have
 * values of F and nothing else: an NG of 0 and no f. */
bool table_is_of_equations(const RunTable *table);

#endif
