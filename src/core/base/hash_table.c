#include "core/base/hash_table.h"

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
    }
    insert(table, (HashSlot){.hash = hash, .rank = table->count + 1});
    return table->count++;
}
