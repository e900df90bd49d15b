/* Short lists of strings. */
#ifndef CORE_BASE_STRING_LIST_H
#define CORE_BASE_STRING_LIST_H

#include "core/base/memory.h"

/* Appends a copy, unless the list has that text already. */
void strings_add_once(Arena *arena, StringList *list, const char *string);

char *strings_join(Arena *arena, const StringList *list, const char *separator);

#endif
