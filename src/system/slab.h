/* Room for millions of small items, without the cost of an allocation for each. */
#ifndef SYSTEM_SLAB_H
#define SYSTEM_SLAB_H

#include "core/base/memory.h"

/* Starts as {0}. Its blocks belong to the arena, which must be the same in each call. */
typedef struct {
    char *block;
    size_t left;
    size_t block_size; /* it grows up to LARGEST_SLAB_BLOCK */
} Slab;

enum { LARGEST_SLAB_BLOCK = 1 << 20 };

/* The alignment is at most that of a pointer. */
void *slab_take(Arena *arena, Slab *slab, size_t bytes, size_t alignment) NEVER_NULL;
const char *slab_copy(Arena *arena, Slab *slab, const char *text) NEVER_NULL;

#endif
