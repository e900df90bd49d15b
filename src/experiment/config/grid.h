/* Sweeps: the values that keys take in turn, every combination of them, and the labels that tell
 * the combinations apart. */
#ifndef EXPERIMENT_CONFIG_GRID_H
#define EXPERIMENT_CONFIG_GRID_H

#include "core/method/notation.h"
#include "store/variant.h"

/* Whether a value is a list such as `0, 0.5, 1`, and so not a formula or a file name. */
bool is_list_of_numbers(const char *text);

/* These two refuse a comma that may be part of a number: any between two digits, as in 0,5; and
 * among whole numbers, where 100,200 is a list, one that reads as in 1,500 or 10,000. */
bool axis_check_reals(const Axis *axis, Error *error);
/* The second also spells out each range, FIRST:LAST or FIRST:STEP:LAST. */
bool axis_expand_counts(Arena *arena, Axis *axis, Error *error);

/* Starts as {.arena = arena}. Of two axes with one key, the later replaces the earlier. */
typedef struct {
    Arena *arena;
    Axes axes;
    LIST(bool) named; /* for each axis: whether labels show it even with a single value */
} Grid;

void grid_add(Grid *grid, Axis axis, bool named);
void grid_add_all(Grid *grid, const Axes *axes, bool named);
/* Adds an entry of a section as it stands. */
void grid_add_single(Grid *grid, const Definition *entry);
/* Adds an entry of a section, whose value may be a list: rho = 0, 0.5, 1. */
bool grid_add_list(Grid *grid, const Definition *entry, Error *error);
/* Fixes the spelling of a key and its place in the order. It has no value until one is added. */
void grid_reserve(Grid *grid, const char *key);

/* The number of combinations; an error at `place` if it is above `limit`. */
bool grid_count(const Grid *grid, size_t limit, Place place, size_t *count, Error *error);

typedef struct {
    Definitions values; /* one for each axis that has any */
    Definitions tags;   /* those that the label shows */
} Combination;

/* The last axis changes fastest. */
Combination grid_combination(const Grid *grid, size_t position);

/* NAME, or NAME(a=0.5, b=1): keys sorted, numbers at their shortest. */
const char *label_with_tags(Arena *arena, const char *name, const Definitions *tags);

/* Adds tags to a variant, and returns its label with them. An empty variant starts from `label`,
 * a name in the config, which has tags already where the config is an explicit form. */
const char *variant_extend(Arena *arena, Variant *variant, const char *label,
                           const Definitions *tags);

/* A label as a user may type it, HS2(rho = 1.0), in that form. */
const char *label_canonical(Arena *arena, const char *label);

#endif
