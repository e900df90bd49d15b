#include "system/slab.h"

#include <string.h>

void *slab_take(Arena *arena, Slab *slab, size_t bytes, size_t alignment)
{
    if (bytes > slab->left || !slab->block) {
        if (slab->block_size < LARGEST_SLAB_BLOCK)
            slab->block_size = slab->block_size ? 2 * slab->block_size : 64;
        slab->left = bytes > slab->block_size ? bytes : slab->block_size;
        slab->block = arena_alloc(arena, slab->left, 1);
    }
    slab->left -= bytes;
    slab->left -= slab->left % alignment;
    return slab->block + slab->left;
}

const char *slab_copy(Arena *arena, Slab *slab, const char *text)
{
    const size_t size = strlen(text) + 1;
    return memcpy(slab_take(arena, slab, size, 1), text, size);
}
