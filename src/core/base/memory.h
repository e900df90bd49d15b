/* Memory. An arena owns many allocations and frees them together.
 *
 * Ordinary allocations never return NULL. When memory runs out, the library's work is abandoned
 * through memory_attempt, and the program ends through the handler that it has set. Allocations
 * whose size the user chooses go through arena_try_alloc. */
#ifndef CORE_BASE_MEMORY_H
#define CORE_BASE_MEMORY_H

#include <stdbool.h>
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
/* Changes the size of what arena_alloc gave, or allocates if `items` is NULL. The items may move,
 * and those that are added are not zeroed. */
void *arena_resize(Arena *arena, void *items, size_t count, size_t size) NEVER_NULL;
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

/* realloc for `count` items, which the caller frees. It is not for the library's work, since
 * memory_attempt could not free them. */
void *memory_resize(void *memory, size_t count, size_t size) NEVER_NULL;

/* Calls work(context), and returns false at once if memory runs out inside it. Whatever this thread
 * allocates meanwhile, in any arena or Text, belongs to `owner`, so freeing that leaks nothing
 * however the work ended. The work must not grow a list or Text that was filled before. */
bool memory_attempt(Arena *owner, void (*work)(void *context), void *context);

_Noreturn void memory_exhausted(void);
/* Sets what happens when memory runs out and no attempt is under way. The handler must not return.
 * Without one, the process is killed by a signal. */
void memory_on_exhaustion(void (*handler)(void));

#endif
