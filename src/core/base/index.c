#include "core/base/index.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/names.h"

static void insert(HashTable *table, HashSlot slot)
{
    size_t i = slot.hash;
    while (table->slots[i & (table->capacity - 1)].rank > 0)
        i += HASH_PROBE_STEP;
    table->slots[i & (table->capacity - 1)] = slot;
}

uint32_t hash_table_add(Arena *arena, HashTable *table, uint32_t hash)
{
    if (table->count >= table->capacity / 2) {
        const HashTable old = *table;
        table->capacity = old.capacity ? 2 * old.capacity : 16;
        table->slots = arena_new(arena, HashSlot, table->capacity);
        for (size_t i = 0; i < old.capacity; i++)
            if (old.slots[i].rank > 0)
                insert(table, old.slots[i]);
        if (old.slots) /* an arena cannot free one block, but it can shrink it */
            arena_resize(arena, old.slots, 0, sizeof *old.slots);
    }
    insert(table, (HashSlot){.hash = hash, .rank = table->count + 1});
    return table->count++;
}

/* The last character is added, not mixed in. A SIF file may have millions of names and visits
 * X1, X2, X3 in order, so this keeps such neighbours together in memory. */
static uint32_t hash_name(const char *name)
{
    uint64_t hash = HASH_START;
    for (; name[0] && name[1]; name++)
        hash = hash_bytes(hash, &(char){lower_case(*name)}, 1);
    return (uint32_t)(hash * 0x9E3779B97F4A7C15U >> 32) + (unsigned char)lower_case(*name);
}

static bool has_name(const void *owner, uint32_t number, const void *name)
{
    const Index *index = owner;
    const char *known = index_name(index, number);
    return index->exact_case ? strcmp(known, name) == 0 : names_equal(known, name);
}

bool index_find(const Index *index, const char *name, size_t *position)
{
    uint32_t number = 0;
    if (!hash_table_find(&index->table, hash_name(name), has_name, index, name, &number))
        return false;
    *position = index->entries.items[number].position;
    return true;
}

size_t index_intern(Arena *arena, Index *index, const char *name, size_t position)
{
    const uint32_t hash = hash_name(name);
    uint32_t number = 0;
    if (hash_table_find(&index->table, hash, has_name, index, name, &number))
        return index->entries.items[number].position;
    index->count = (size_t)hash_table_add(arena, &index->table, hash) + 1;
    list_push(arena, &index->entries,
              (IndexEntry){(uint32_t)index->letters.count, (uint32_t)position});
    do
        list_push(arena, &index->letters, *name);
    while (*name++);
    return position;
}
