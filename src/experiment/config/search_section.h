/* Makes a rule of a [search] section that is written as formulas. */
#ifndef EXPERIMENT_CONFIG_SEARCH_SECTION_H
#define EXPERIMENT_CONFIG_SEARCH_SECTION_H

#include "core/search/formula_search.h"
#include "experiment/config/builder.h"
#include "experiment/config/grid.h"

/* Whether the key is decrease, curvature or step; and whether the section has one of those. */
bool is_rule_key(const char *key);
bool is_formula_search(const Section *section);

/* Adds the values of the rule's settings to the grid, and the section to the explicit form.
 * NULL on failure. */
const SearchRule *formula_search_read(Builder *builder, const Section *section, Grid *grid);

#endif
