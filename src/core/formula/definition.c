#include "core/formula/definition.h"

#include <string.h>
#include <strings.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "core/formula/functions.h"

const Definition *entry_find(const Definitions *entries, const char *key)
{
    FOR_EACH (const Definition, entry, entries)
        if (names_equal(entry->name, key))
            return entry;
    return NULL;
}

void entry_set(Arena *arena, Definitions *entries, Definition entry)
{
    const Definition *old = entry_find(entries, entry.name);
    if (!old) {
        list_push(arena, entries, entry);
        return;
    }
    entry.name = old->name;
    entries->items[old - entries->items] = entry;
}

void definitions_split(Arena *arena, const char *text, Place place, Definitions *definitions)
{
    while (text && *text) {
        size_t length = strcspn(text, ";");
        size_t equals = strcspn(text, "=");
        list_push(arena, definitions,
                  (Definition){.name = trimmed_copy(arena, text, equals),
                               .text = trimmed_copy(arena, text + equals + 1, length - equals - 1),
                               .place = place});
        text += length + (text[length] == ';');
    }
}

bool switch_parse(const Definition *entry, bool *value, Error *error)
{
    static const char *const words[] = {"no", "yes", "false", "true", "off", "on", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (names_equal(entry->text, words[i])) {
            *value = i % 2 == 1;
            return true;
        }
    }
    return fail_input(error, entry->place, "%s is '%s', expected yes or no", entry->name,
                      entry->text);
}

bool formula_uses(const char *text, const char *name)
{
    const bool is_function = function_find(name) || names_equal(name, "norm");
    for (const char *at = text; *at;) {
        size_t length = 0;
        while (is_name_start(*at) && is_name_part(at[length]))
            length++;
        if (length == strlen(name) && strncasecmp(at, name, length) == 0 &&
            !(is_function && at[length + strspn(at + length, " \t")] == '('))
            return true;
        if (length == 0) /* The e of 1e5 begins no name. */
            length = number_scan(at, &(double){0});
        at += length ? length : 1;
    }
    return false;
}

Definitions definitions_read_by(Arena *arena, const Definitions *lines, const Definitions *readers)
{
    Definitions read = {0};
    for (size_t i = 0; i < readers->count + read.count; i++) {
        const char *text =
            i < readers->count ? readers->items[i].text : read.items[i - readers->count].text;
        FOR_EACH (const Definition, line, lines)
            if (formula_uses(text, line->name) && !entry_find(&read, line->name))
                list_push(arena, &read, *line);
    }
    return read;
}

Definitions definitions_without_helpers(Arena *arena, const Definitions *lines,
                                        const Definitions *readers, const char *const *kept)
{
    const Definitions helpers = definitions_read_by(arena, lines, readers);
    if (helpers.count == 0)
        return *lines;
    Definitions others = {0}, remaining = {0};
    FOR_EACH (const Definition, line, lines)
        if (!entry_find(&helpers, line->name) || name_is_among(kept, line->name))
            list_push(arena, &others, *line);
    const Definitions shared = definitions_read_by(arena, &helpers, &others);
    FOR_EACH (const Definition, line, lines)
        if (entry_find(&others, line->name) || entry_find(&shared, line->name))
            list_push(arena, &remaining, *line);
    return remaining;
}
