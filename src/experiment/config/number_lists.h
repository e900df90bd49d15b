/* Lists and matrices of numbers, written out in a config: [1, -0.5] and [[2, 1], [1, 3]]. */
#ifndef EXPERIMENT_CONFIG_NUMBER_LISTS_H
#define EXPERIMENT_CONFIG_NUMBER_LISTS_H

#include "core/formula/definition.h"
#include "models/formula/named_list.h"

/* An entry is a formula without names; plain numbers need only spaces between them. Unless
 * `repeats` is NULL a list may have ... among its entries, which sets it. */
bool number_list_parse(Arena *arena, const Definition *definition, NamedList *list, bool *repeats,
                       Error *error);

#endif
