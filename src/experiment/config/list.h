/* What a config adds to the notation of lists: ranges, and checks on commas between digits. */
#ifndef EXPERIMENT_CONFIG_LIST_H
#define EXPERIMENT_CONFIG_LIST_H

#include "core/method/notation.h"

/* The list whose items, without their quotes, are the first lines of these texts. */
const char *list_text(Arena *arena, const StringList *lines);

/* Whether a value is a list such as `0, 0.5, 1`, and so no formula or file name. */
bool is_list_of_numbers(const char *text);

/* These refuse a comma that may be part of a number: any between two digits, as in 0,5; and among
 * whole numbers, where 100,200 is a list, one that reads as in 1,500 or 10,000. */
bool axis_check_reals(const Axis *axis, Error *error);
/* It also spells out each range, FIRST:LAST or FIRST:STEP:LAST. */
bool axis_expand_counts(Arena *arena, Axis *axis, Error *error);

#endif
