/* Problems' names as papers spell them. Letter case, spaces and punctuation do not count, nor do
 * "and", "the" and "function"; Extended is EXT, Generalized is GEN, and II is 2. */
#ifndef REGISTRY_ALIASES_H
#define REGISTRY_ALIASES_H

#include <stdbool.h>

#include "core/base/memory.h"

/* The names of the built-ins that a spelling may mean, one for each different function: none if it
 * is unknown, and several if papers use it for several. A built-in that has this very name, but for
 * letter case, comes first. */
StringList problem_meanings(Arena *arena, const char *spelling);

/* What papers call a built-in, apart from its name and its title; or NULL. */
const char *problem_aliases(const char *name);

/* Whether two built-ins are one function from one start, as ROSEX and EXT-ROSENBROCK are. */
bool problems_are_same(const char *a, const char *b);

/* The one or two names, of built-ins or among `others`, that an unknown spelling is likely a typing
 * slip for; or none. */
StringList problem_suggestions(Arena *arena, const char *spelling, const StringList *others);

#endif
