#include "formula/lines.h"

#include <string.h>

#include "core/base/names.h"

Definitions definitions_of(Arena *arena, const char *text)
{
    Definitions definitions = {0};
    for (int line = 1; *text; line++) {
        const size_t length = strcspn(text, ";"), name = strcspn(text, "=");
        list_push(arena, &definitions,
                  (Definition){trimmed_copy(arena, text, name),
                               trimmed_copy(arena, text + name + 1, length - name - 1),
                               {"a.ini", line}});
        text += length + (text[length] == ';');
    }
    return definitions;
}
