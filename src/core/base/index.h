/* A hash table for keys of any kind, and on top of it an index of names. */
#ifndef CORE_BASE_INDEX_H
#define CORE_BASE_INDEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/base/memory.h"

/* The names X0 to X9 hash to adjacent slots, so a probe steps over such a run. */
enum { HASH_PROBE_STEP = 17 };

typedef struct {
    uint32_t hash;
    uint32_t rank; /* the item's number plus one; 0 in an empty slot */
} HashSlot;

/* Finds the items of an array that its owner keeps, numbered from 0 in the order in which they were
 * added. Starts as {0}. */
typedef struct {
    HashSlot *slots;
    uint32_t count, capacity;
} HashTable;

typedef bool ItemHasKey(const void *owner, uint32_t number, const void *key);

/* This is inline so that the compiler can inline `has_key` too. */
static inline bool hash_table_find(const HashTable *table, uint32_t hash, ItemHasKey *has_key,
                                   const void *owner, const void *key, uint32_t *number)
{
    if (table->count == 0)
        return false;
    for (size_t i = hash;; i += HASH_PROBE_STEP) {
        const HashSlot slot = table->slots[i & (table->capacity - 1)];
        if (slot.rank == 0)
            return false;
        if (slot.hash == hash && has_key(owner, slot.rank - 1, key)) {
            *number = slot.rank - 1;
            return true;
        }
    }
}

/* Adds an item that was not found, and returns its number. */
uint32_t hash_table_add(Arena *arena, HashTable *table, uint32_t hash);

typedef struct {
    uint32_t start; /* of its name among the letters */
    uint32_t position;
} IndexEntry;

/* Finds positions in some array by name. Starts as {0}, which ignores letter case, or as
 * {.exact_case = true}. */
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
