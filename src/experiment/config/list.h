/* Lists in a config, and their items: NAME or NAME(key=value, value, key=value). */
#ifndef EXPERIMENT_CONFIG_LIST_H
#define EXPERIMENT_CONFIG_LIST_H

#include "core/formula/definition.h"

typedef struct {
    const char *text; /* with its quotes, if it has any */
    Place place;
    bool after_digit; /* it follows a comma between two digits, as the 5 in 0,5 does */
} Item;

typedef LIST(Item) Items;

/* Splits at the commas outside brackets and quotes, and drops empty items. */
bool list_of_values(Arena *arena, const Definition *list, Items *items, Error *error);
/* The same, but the end of a line parts two items too. */
bool list_of_names(Arena *arena, const Definition *list, Items *items, Error *error);

/* The list whose items, without their quotes, are the first lines of these texts. */
const char *list_text(Arena *arena, const StringList *lines);

/* Whether a value is a list such as `0, 0.5, 1`, and so no formula or file name. */
bool is_list_of_numbers(const char *text);

/* A key with the values that it takes in turn. */
typedef struct {
    const char *key;
    Items values;
} Axis;

typedef LIST(Axis) Axes;

typedef struct {
    const char *name;
    Axes arguments;
    Place place;
} Call;

/* Values before the first `key=` belong to `first_key`; if that is NULL they are an error. */
bool call_parse(Arena *arena, const Item *item, const char *first_key, Call *call, Error *error);

/* NULL if there is none. */
const Axis *axis_find(const Axes *axes, const char *key);

/* These refuse a comma that may be part of a number: any between two digits, as in 0,5; and among
 * whole numbers, where 100,200 is a list, one that reads as in 1,500 or 10,000. */
bool axis_check_reals(const Axis *axis, Error *error);
/* It also spells out each range, FIRST:LAST or FIRST:STEP:LAST. */
bool axis_expand_counts(Arena *arena, Axis *axis, Error *error);

#endif
