#include "core/base/memory.h"

#include <math.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum { CACHE_LINE = 64, FIRST_CAPACITY = 8 };

/* Each allocation is a block of its own, so that sanitisers see its bounds. */
struct ArenaBlock {
    alignas(max_align_t) ArenaBlock *older;
    ArenaBlock *newer;
};

static void (*exhaustion_handler)(void);

void memory_on_exhaustion(void (*handler)(void))
{
    exhaustion_handler = handler;
}

double address_space_limit(void)
{
    const unsigned resources[] = {RLIMIT_AS, RLIMIT_DATA};
    double least = INFINITY;
    for (size_t i = 0; i < COUNT_OF(resources); i++) {
        struct rlimit limit;
        if (getrlimit(resources[i], &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            least = fmin(least, (double)limit.rlim_cur);
    }
    return least;
}

void memory_exhausted(void)
{
    if (exhaustion_handler)
        exhaustion_handler();
    const double limit = address_space_limit();
    if (isfinite(limit))
        fprintf(
            stderr,
            "cgbench: out of memory: the input needs more than the %.0f MiB that ulimit allows\n",
            limit / 0x1p20);
    else
        fputs("cgbench: out of memory\n", stderr);
    _Exit(EXIT_FAILED);
}

static bool fits(size_t count, size_t size)
{
    return size == 0 || count <= (PTRDIFF_MAX / 2) / size;
}

void *memory_resize(void *memory, size_t count, size_t size)
{
    const size_t bytes = count * size;
    void *resized = fits(count, size) ? realloc(memory, bytes ? bytes : 1) : NULL;
    if (!resized)
        memory_exhausted();
    return resized;
}

static void *add_block(Arena *arena, size_t bytes)
{
    ArenaBlock *block = calloc(1, sizeof *block + bytes);
    if (!block)
        return NULL;
    block->older = arena->newest;
    if (block->older)
        block->older->newer = block;
    arena->newest = block;
    return block + 1;
}

void *arena_alloc(Arena *arena, size_t count, size_t size)
{
    void *memory = fits(count, size) ? add_block(arena, count * size) : NULL;
    if (!memory)
        memory_exhausted();
    return memory;
}

void *arena_try_alloc(Arena *arena, size_t count, size_t size)
{
    char *memory = fits(count, size) ? add_block(arena, count * size + CACHE_LINE) : NULL;
    return memory ? memory + (CACHE_LINE - (uintptr_t)memory % CACHE_LINE) : NULL;
}

void *arena_make_room(Arena *arena, void *items, size_t count, size_t *capacity, size_t size)
{
    if (!items) {
        *capacity = FIRST_CAPACITY;
        return arena_alloc(arena, *capacity, size);
    }
    if (count < *capacity)
        return items;

    *capacity *= 2;
    if (!fits(*capacity, size))
        memory_exhausted();
    ArenaBlock *block = memory_resize((ArenaBlock *)items - 1, 1, sizeof *block + *capacity * size);
    if (block->older)
        block->older->newer = block;
    if (block->newer)
        block->newer->older = block;
    else
        arena->newest = block;
    return block + 1;
}

char *arena_copy_bytes(Arena *arena, const char *bytes, size_t length)
{
    char *copy = arena_alloc(arena, length + 1, 1);
    if (length > 0)
        memcpy(copy, bytes, length);
    return copy;
}

char *arena_copy(Arena *arena, const char *text)
{
    return arena_copy_bytes(arena, text, strlen(text));
}

char *arena_printf(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0)
        memory_exhausted();

    char *text = arena_alloc(arena, (size_t)length + 1, 1);
    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return text;
}

void arena_free(Arena *arena)
{
    while (arena->newest) {
        ArenaBlock *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
}
