#include "experiment/config/load.h"

#include <string.h>
#include <sys/stat.h>

#include "core/base/bounds.h"
#include "core/base/names.h"
#include "core/base/utf8.h"

typedef struct {
    Ini *whole;
    Index files; /* those read so far: a file that two others include is read once */
    Error *error;
} ConfigLoader;

static bool is_new_file(ConfigLoader *loader, const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return true;
    Arena *arena = loader->whole->arena;
    const char *identity =
        arena_printf(arena, "%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
    const size_t count = loader->files.count;
    return index_intern(arena, &loader->files, identity, count) == count;
}

static bool adopt_section(ConfigLoader *loader, const Section *section)
{
    if (!section->name[0])
        return !section->place.file ||
               fail_input(loader->error, section->place,
                          "an included file has [%s], expected only [method], [search] and "
                          "[problem] sections",
                          section_words[section->kind]);
    const Section *earlier = ini_find(loader->whole, section->kind, section->name);
    if (earlier)
        return fail_input(loader->error, section->place,
                          "[%s %s] is given twice, here and at %s:%d; expected it once",
                          section_words[section->kind], section->name, earlier->place.file,
                          earlier->place.line);
    Section *adopted = ini_section(loader->whole, section->kind, section->name, section->place);
    *adopted = *section;
    adopted->included = true;
    return true;
}

static bool follow_includes(ConfigLoader *loader, const Ini *ini, int depth);

static bool include_file(ConfigLoader *loader, const Item *item, int depth)
{
    Arena *arena = loader->whole->arena;
    const char *path = path_from(arena, item->place, unquoted(arena, item->text));
    if (!is_new_file(loader, path))
        return true;
    if (depth > MAX_INCLUDE_DEPTH)
        return fail_input(loader->error, item->place,
                          "includes nest too deeply, expected at most %d levels",
                          MAX_INCLUDE_DEPTH);
    Ini included = {.arena = arena};
    if (!ini_read(&included, path, item->place, loader->error))
        return false;
    for (size_t i = 0; i < included.sections.count; i++)
        if (!adopt_section(loader, included.sections.items[i]))
            return false;
    return follow_includes(loader, &included, depth + 1);
}

static bool follow_includes(ConfigLoader *loader, const Ini *ini, int depth)
{
    const Section *experiment = ini_find(ini, SECTION_EXPERIMENT, "");
    const Definition *include = experiment ? entry_find(&experiment->entries, "include") : NULL;
    Items files = {0};
    if (include && !list_of_names(ini->arena, include, &files, loader->error))
        return false;
    FOR_EACH (const Item, file, &files)
        if (!include_file(loader, file, depth))
            return false;
    return true;
}

bool override_parse(Arena *arena, const char *override, Definition *entry, Error *error)
{
    const Place place = {.file = "--set"};
    const char *equals = strchr(override, '=');
    if (!equals || equals == override)
        return fail_input(error, place, "cannot read '%s', expected KEY=VALUE", override);
    const char *key = trimmed_copy(arena, override, (size_t)(equals - override));
    const char *value = trimmed_copy(arena, equals + 1, strlen(equals + 1));
    if (!key_is_prose(key))
        value = utf8_plain_copy(arena, value);
    *entry = (Definition){key, unquoted(arena, value), place};
    return true;
}

bool config_load(Ini *ini, const char *path, const StringList *overrides, Error *error)
{
    ConfigLoader loader = {.whole = ini, .error = error};
    if (path && is_new_file(&loader, path) && !ini_read(ini, path, NOWHERE, error))
        return false;
    Section *experiment = ini_section(ini, SECTION_EXPERIMENT, "", NOWHERE);
    if (!experiment->place.file)
        experiment->place = (Place){path, path ? 1 : 0};
    for (size_t i = 0; i < overrides->count; i++) {
        Definition entry;
        if (!override_parse(ini->arena, overrides->items[i], &entry, error))
            return false;
        entry_set(ini->arena, &experiment->entries, entry);
    }
    return follow_includes(&loader, ini, 1);
}
