/* What the parts of a method tell each other, so that none knows another by name. All is zero when
 * a run begins, and a part that has nothing to say leaves it so. */
#ifndef CORE_SEARCH_HINTS_H
#define CORE_SEARCH_HINTS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    /* From the direction's `update`: the next d is a quasi-Newton step in a space of this
     * dimension, from this many secant pairs. */
    size_t dimension, pairs;
    /* From the search: its last step changed the rule, so d should start afresh. */
    bool restart_advised;
} Hints;

#endif
