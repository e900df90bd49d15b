/* The hash table. It finds the items of an array that its owner keeps, numbered from 0 in the order
 * in which they were added. */
#ifndef CORE_BASE_HASH_TABLE_H
#define CORE_BASE_HASH_TABLE_H

#include <stdbool.h>
#include <stdint.h>

#include "core/base/memory.h"

/* A probe steps clear of the ten neighbours whose names differ in a last digit. */
enum { HASH_PROBE_STEP = 17 };

typedef struct {
    uint32_t hash;
    uint32_t rank; /* the item's number plus one; 0 in an empty slot */
} HashSlot;

/* Starts as {0}. */
typedef struct {
    HashSlot *slots;
    uint32_t count, capacity;
} HashTable;

typedef bool ItemHasKey(const void *owner, uint32_t number, const void *key);

/* Inline, so that `has_key` is too. */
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

#endif
