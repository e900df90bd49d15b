/* A [search] section of formulas -> a rule. Private. */
#ifndef EXPERIMENT_CONFIG_TYPED_SEARCH_H
#define EXPERIMENT_CONFIG_TYPED_SEARCH_H

#include "core/search/typed.h"
#include "experiment/config/builder.h"
#include "experiment/config/grid.h"

/* Whether the key is decrease, curvature or step; and whether the section has one of those. */
bool is_typed_key(const char *key);
bool is_typed_search(const Section *section);

/* Adds the values of the rule's settings to the grid, and the section to the explicit form.
 * NULL on failure. */
const SearchRule *typed_search_read(Builder *builder, const Section *section, Grid *grid);

#endif
