#include "core/base/string_list.h"

#include <string.h>

#include "core/base/text.h"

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
