#include "core/base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Lengthens the text by `extra` bytes, and returns where they go. */
static char *extend(Text *text, size_t extra)
{
    const size_t length = text->length + extra;
    if (!text->data || length >= text->capacity) {
        text->capacity = 2 * length + 32;
        text->data = arena_resize(&text->storage, text->data, text->capacity, 1);
    }
    text->length = length;
    text->data[length] = '\0';
    return text->data + length - extra;
}

void text_add_bytes(Text *text, const char *bytes, size_t length)
{
    if (length > 0)
        memcpy(extend(text, length), bytes, length);
}

void text_add(Text *text, const char *string)
{
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char c)
{
    *extend(text, 1) = c;
}

void text_repeat(Text *text, char c, size_t times)
{
    memset(extend(text, times), c, times);
}

void text_printf(Text *text, const char *format, ...)
{
    char short_form[256];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(short_form, sizeof short_form, format, arguments);
    va_end(arguments);
    if (length < (int)sizeof short_form) {
        text_add_bytes(text, short_form, length > 0 ? (size_t)length : 0);
        return;
    }
    va_start(arguments, format);
    vsnprintf(extend(text, (size_t)length), (size_t)length + 1, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text)
{
    return text->data ? text->data : "";
}

char *text_finish(Text *text, Arena *arena)
{
    char *string = arena_copy_bytes(arena, text_string(text), text->length);
    text_free(text);
    return string;
}

void text_truncate(Text *text, size_t length)
{
    if (length < text->length) {
        text->length = length;
        text->data[length] = '\0';
    }
}

void text_free(Text *text)
{
    arena_free(&text->storage);
    *text = (Text){0};
}

void strings_add_once(Arena *arena, StringList *list, const char *string)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], string) == 0)
            return;
    list_push(arena, list, arena_copy(arena, string));
}

char *strings_join(Arena *arena, const StringList *list, const char *separator)
{
    Text joined = {0};
    for (size_t i = 0; i < list->count; i++)
        text_printf(&joined, "%s%s", i ? separator : "", list->items[i]);
    return text_finish(&joined, arena);
}
