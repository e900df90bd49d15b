/* Memory. An arena owns many allocations and frees them together.
 *
 * Ordinary allocations never return NULL: when memory runs out the process says so and exits,
 * which loses nothing, since files are replaced whole and runs are stored as they finish.
 * Allocations whose size the user chooses go through arena_try_alloc. */
#ifndef CORE_BASE_MEMORY_H
#define CORE_BASE_MEMORY_H

#include <stddef.h>

#include "core/base/error.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define NEVER_NULL __attribute__((returns_nonnull))

typedef struct ArenaBlock ArenaBlock;

/* Starts as {0}. */
typedef struct {
    ArenaBlock *newest;
} Arena;

/* Zeroed memory for `count` items. */
void *arena_alloc(Arena *arena, size_t count, size_t size) NEVER_NULL;
/* The same, aligned to a cache line; NULL when there is not that much. */
void *arena_try_alloc(Arena *arena, size_t count, size_t size);
char *arena_copy(Arena *arena, const char *text) NEVER_NULL;
char *arena_copy_bytes(Arena *arena, const char *bytes, size_t length) NEVER_NULL;
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2) NEVER_NULL;
/* Frees everything, and leaves the arena ready for use. */
void arena_free(Arena *arena);

#define arena_new(arena, Type, count) ((Type *)arena_alloc(arena, count, sizeof(Type)))

/* A growing array in an arena. Starts as {0}; a push may move its items. */
#define LIST(Type)       \
    struct {             \
        Type *items;     \
        size_t count;    \
        size_t capacity; \
    }

/* The value must not be read from the same list. */
#define list_push(arena, list, ...)                                                             \
    do {                                                                                        \
        (list)->items = arena_make_room(arena, (list)->items, (list)->count, &(list)->capacity, \
                                        sizeof *(list)->items);                                 \
        (list)->items[(list)->count] = (__VA_ARGS__);                                           \
        (list)->count++;                                                                        \
    } while (0)

/* FOR_EACH (const Run, run, &table->runs) visits each item through the pointer `run`. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a type and a name cannot be in parentheses. */
#define FOR_EACH(Type, item, list) \
    for (Type *item = (list)->items; item && item < (list)->items + (list)->count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

typedef LIST(const char *) StringList;

void *arena_make_room(Arena *arena, void *items, size_t count, size_t *capacity,
                      size_t size) NEVER_NULL;

/* realloc for `count` items, under the same rule as the arena. */
void *memory_resize(void *memory, size_t count, size_t size) NEVER_NULL;

/* The bytes that `ulimit -v` or `ulimit -d` allows; infinite if neither is set. */
double address_space_limit(void);

_Noreturn void memory_exhausted(void);
/* Replaces what happens when memory runs out. The handler must not return. */
void memory_on_exhaustion(void (*handler)(void));

#endif
