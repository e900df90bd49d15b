#include "core/base/memory.h"

#include <setjmp.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64, FIRST_CAPACITY = 8, SMALL_BLOCK = 1024 };

/* Each allocation is a block of its own, so that sanitisers see its bounds. */
struct ArenaBlock {
    alignas(max_align_t) ArenaBlock *older;
    ArenaBlock *newer;
};

typedef struct {
    Arena *owner;
    jmp_buf on_exhaustion;
} Attempt;

static _Thread_local Attempt *attempt;
static void (*exhaustion_handler)(void);

bool memory_attempt(Arena *owner, void (*work)(void *context), void *context)
{
    Attempt *const outer = attempt;
    Attempt inner = {.owner = owner};
    if (setjmp(inner.on_exhaustion)) {
        attempt = outer;
        return false;
    }
    attempt = &inner;
    work(context);
    attempt = outer;
    return true;
}

void memory_on_exhaustion(void (*handler)(void))
{
    exhaustion_handler = handler;
}

void memory_exhausted(void)
{
    if (attempt)
        longjmp(attempt->on_exhaustion, 1);
    if (exhaustion_handler)
        exhaustion_handler();
    __builtin_trap();
}

static Arena *owner_for(Arena *arena)
{
    return attempt ? attempt->owner : arena;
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
    /* glibc's calloc is the slower for small blocks, but leaves a large one's pages untouched. */
    const bool small = bytes < SMALL_BLOCK;
    ArenaBlock *block = small ? malloc(sizeof *block + bytes) : calloc(1, sizeof *block + bytes);
    if (!block)
        return NULL;
    if (small)
        memset(block + 1, 0, bytes);
    block->newer = NULL;
    arena = owner_for(arena);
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

void *arena_resize(Arena *arena, void *items, size_t count, size_t size)
{
    if (!items)
        return arena_alloc(arena, count, size);
    if (!fits(count, size))
        memory_exhausted();
    ArenaBlock *block = memory_resize((ArenaBlock *)items - 1, 1, sizeof *block + count * size);
    if (block->older)
        block->older->newer = block;
    if (block->newer)
        block->newer->older = block;
    else
        owner_for(arena)->newest = block;
    return block + 1;
}

void *arena_make_room(Arena *arena, void *items, size_t count, size_t *capacity, size_t size)
{
    if (items && count < *capacity)
        return items;
    *capacity = items ? 2 * *capacity : FIRST_CAPACITY;
    return arena_resize(arena, items, *capacity, size);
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
    char short_form[256];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(short_form, sizeof short_form, format, arguments);
    va_end(arguments);
    if (length < 0)
        memory_exhausted();
    if (length < (int)sizeof short_form)
        return arena_copy_bytes(arena, short_form, (size_t)length);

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
