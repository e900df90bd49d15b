/* The names that a file declares, numbered in the order of their declaration. */
#ifndef MODELS_SIF_DECLARED_H
#define MODELS_SIF_DECLARED_H

#include "core/base/error.h"
#include "core/base/index.h"

enum { MOST_SUGGESTED = 2000 }; /* the names that a suggestion is sought among */

/* Returns the name's number, after giving it the next one if it had none. */
static inline uint32_t declared_add(Arena *arena, Index *names, const char *name)
{
    return (uint32_t)index_intern(arena, names, name, names->count);
}

static inline bool declared_has(const Index *names, const char *name)
{
    return index_find(names, name, &(size_t){0});
}

/* `noun` says what the names are of, for the message. */
bool declared_find(const Index *names, const char *noun, const char *name, Place place,
                   uint32_t *number, Error *error);

#endif
