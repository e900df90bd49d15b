/* Results that no run of a gradient method can have, as misprints and slips make them. */
#ifndef IMPORT_IMPOSSIBLE_H
#define IMPORT_IMPOSSIBLE_H

#include "store/table.h"

/* A sentence on each such run from the place `first` on; past a screenful, one on the rest. Unless
 * the user has stated the rule for a solved run, another is on those that have large gradients. */
StringList doubtful_runs(Arena *arena, const RunTable *table, size_t first, bool rule_stated);

#endif
