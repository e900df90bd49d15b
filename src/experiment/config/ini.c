#include "experiment/config/ini.h"

#include <string.h>

#include "core/base/names.h"
#include "core/method/notation.h"
#include "system/paths.h"

const char *const section_words[] = {
    [SECTION_EXPERIMENT] = "experiment", [SECTION_RESULTS] = "results", [SECTION_METHOD] = "method",
    [SECTION_SEARCH] = "search",         [SECTION_PROBLEM] = "problem", [SECTION_KINDS] = NULL,
};

Section *ini_find(const Ini *ini, SectionKind kind, const char *name)
{
    size_t position = 0;
    return index_find(&ini->names[kind], name, &position) ? ini->sections.items[position] : NULL;
}

Section *ini_section(Ini *ini, SectionKind kind, const char *name, Place place)
{
    const size_t position = index_intern(ini->arena, &ini->names[kind], name, ini->sections.count);
    if (position < ini->sections.count)
        return ini->sections.items[position];
    Section *section = arena_new(ini->arena, Section, 1);
    *section = (Section){.kind = kind, .name = name, .place = place};
    list_push(ini->arena, &ini->sections, section);
    return section;
}

const char *ini_value(const Ini *ini, SectionKind kind, const char *key)
{
    const Section *section = ini_find(ini, kind, "");
    const Definition *entry = section ? entry_find(&section->entries, key) : NULL;
    return entry ? entry->text : NULL;
}

void ini_set(Ini *ini, SectionKind kind, const char *key, const char *value, Place place)
{
    Definitions *entries = &ini_section(ini, kind, "", place)->entries;
    if (value) {
        entry_set(ini->arena, entries, (Definition){key, value, place});
        return;
    }
    size_t kept = 0;
    FOR_EACH (const Definition, entry, entries)
        if (!names_equal(entry->name, key))
            entries->items[kept++] = *entry;
    entries->count = kept;
}

const char *list_text(Arena *arena, const StringList *lines)
{
    Text value = {0};
    for (size_t i = 0; i < lines->count; i++) {
        const char *line = arena_copy_bytes(arena, lines->items[i], strcspn(lines->items[i], "\n"));
        text_printf(&value, "%s%s", i ? ",\n" : "", quoted_if_needed(arena, line, ",()[]=:"));
    }
    return text_finish(&value, arena);
}

const char *path_from(Arena *arena, Place place, const char *name)
{
    return path_join(arena, place.file ? path_folder(arena, place.file) : ".", name);
}

bool is_explicit_path(const char *value)
{
    return value[0] == '/' || strncmp(value, "./", 2) == 0 || strncmp(value, "../", 3) == 0;
}

static bool has_bare_comment_sign(const char *value)
{
    for (size_t i = 0; value[i];) {
        const size_t quoted = quoted_length(value, i);
        if (!quoted && (value[i] == ';' || value[i] == '#'))
            return true;
        i += quoted ? quoted : 1;
    }
    return false;
}

bool key_is_prose(const char *key)
{
    return names_equal(key, "title") || names_equal(key, "caption") ||
           names_equal(key, "failure_mark");
}

/* The value in a form that neither a comment, its own quotes nor a last comma changes. */
static const char *written_value(Arena *arena, const Definition *entry)
{
    const char *value = entry->text;
    const bool is_quoted = value[0] && quoted_length(value, 0) == strlen(value);
    if (is_quoted && !key_is_prose(entry->name))
        return arena_printf(arena, "%s,", value);
    return is_quoted || has_bare_comment_sign(value) || name_ends_with(value, ",")
               ? quoted_if_needed(arena, value, ",")
               : value;
}

static void write_entry(Arena *arena, const Definition *entry, int key_width, Text *text)
{
    text_printf(text, "%-*s = ", key_width, entry->name);
    for (const char *c = written_value(arena, entry); *c; c++) {
        text_add_char(text, *c);
        if (*c == '\n' && c[1] != '\n')
            text_repeat(text, ' ', (size_t)key_width + 3);
    }
    text_add_char(text, '\n');
}

static void write_section(Arena *arena, const Section *section, Text *text)
{
    text_printf(text, "[%s%s%s]\n", section_words[section->kind], section->name[0] ? " " : "",
                quoted_if_needed(arena, section->name, "]"));
    size_t key_width = 0;
    FOR_EACH (const Definition, entry, &section->entries)
        if (strlen(entry->name) > key_width)
            key_width = strlen(entry->name);
    FOR_EACH (const Definition, entry, &section->entries)
        write_entry(arena, entry, (int)key_width, text);
}

void ini_write(const Ini *ini, Text *text)
{
    Arena arena = {0};
    for (size_t i = 0; i < ini->sections.count; i++) {
        text_add(text, i ? "\n" : "");
        write_section(&arena, ini->sections.items[i], text);
    }
    arena_free(&arena);
}
