/* A growing string, in which output is built before it is written whole; and lists of strings. */
#ifndef CORE_BASE_TEXT_H
#define CORE_BASE_TEXT_H

#include <stddef.h>

#include "core/base/error.h"
#include "core/base/memory.h"

/* Starts as {0}. */
typedef struct {
    char *data;
    size_t length;
    size_t capacity;
    Arena storage; /* holds `data` alone */
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_char(Text *text, char c);
void text_repeat(Text *text, char c, size_t times);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);

/* Valid until the text next changes. */
const char *text_string(const Text *text) NEVER_NULL;
/* Moves the content into the arena, and frees the text. */
char *text_finish(Text *text, Arena *arena) NEVER_NULL;
void text_truncate(Text *text, size_t length);
void text_free(Text *text);

/* Appends a copy, unless the list has that string already. */
void strings_add_once(Arena *arena, StringList *list, const char *string);

char *strings_join(Arena *arena, const StringList *list, const char *separator);

#endif
