/* Finds positions in some array by name. */
#ifndef CORE_BASE_INDEX_H
#define CORE_BASE_INDEX_H

#include <stdbool.h>
#include <stddef.h>

#include "core/base/hash_table.h"

typedef struct {
    uint32_t start; /* of its name among the letters */
    uint32_t position;
} IndexEntry;

/* Starts as {0}, which ignores letter case, or as {.exact_case = true}. */
typedef struct {
    bool exact_case;
    size_t count;
    LIST(char) letters; /* the names, each with its NUL */
    LIST(IndexEntry) entries;
    HashTable table;
} Index;

bool index_find(const Index *index, const char *name, size_t *position);

/* Returns the position that the name has, after giving it `position` if it had none.
 * The name is copied. */
size_t index_intern(Arena *arena, Index *index, const char *name, size_t position);

/* The names are numbered from 0 as they were added. Valid until the index next grows. */
static inline const char *index_name(const Index *index, size_t number)
{
    return index->letters.items + index->entries.items[number].start;
}

#endif
