#include "models/script/script_section.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/hash.h"
#include "core/base/names.h"
#include "models/plugin/inputs.h"
#include "system/paths.h"

static bool is_file(const char *text)
{
    return strchr(text, '/') && path_exists(text) && !path_is_folder(text);
}

/* A file reaches the script by its absolute path, since the script may change its folder. */
static const char *absolute_path(Arena *arena, const char *path)
{
    char *folder = realpath(path_folder(arena, path), NULL);
    const char *whole = folder ? path_join(arena, folder, path_name(path)) : path;
    free(folder);
    return whole;
}

static bool write_line(Arena *arena, const Script *script, const Definition *line, bool is_code,
                       Text *text, uint64_t *fingerprint, Error *error)
{
    const bool is_watch = names_equal(line->name, "watch");
    *fingerprint = hash_string(*fingerprint, line->name);
    text_printf(text, "%s%s=", is_code ? ":" : "", line->name);
    const size_t start = text->length;
    const char *given = is_file(line->text) ? absolute_path(arena, line->text) : line->text;
    if (is_code)
        text_add(text, given);
    else if (is_file(line->text) || is_watch || entry_find(&script->code, line->name))
        word_write(given, text);
    else if (!value_write(script->language, line, &script->values, text, error))
        return false;
    if (!is_file(line->text) && !(is_watch && strchr(line->text, '/')))
        *fingerprint = hash_string(*fingerprint, text_string(text) + start);
    text_add_char(text, '\n');
    return !is_file(line->text) ||
           fingerprint_file(fingerprint, line->text, INPUT_REOPENED, line->place, error);
}

/* `unused` lists keys between commas. The code need take neither n nor watch, but if it does take
 * watch, then that need not name files. */
static bool check_keys(const Script *script, char *unused, uint64_t *fingerprint, Error *error)
{
    const Definition *watch = entry_find(&script->values, "watch");
    bool takes_watch = true;
    for (const char *key; (key = strsep(&unused, ","));) {
        const Definition *line = entry_find(&script->values, key);
        if (line == watch && line)
            takes_watch = false;
        else if (line && !names_equal(key, "n"))
            return fail_input(error, line->place,
                              "no function takes %s, expected an argument of that name, or a line "
                              "of code that uses it",
                              key);
    }
    return !watch || fingerprint_watched(fingerprint, watch, error) || takes_watch;
}

bool script_section_open(Arena *arena, const Script *script, MessageKind kind,
                         OpenedSection *section, Error *error)
{
    *section = (OpenedSection){.fingerprint = HASH_START};
    uint64_t *fingerprint = &section->fingerprint;
    Text text = {0};
    bool ok = fingerprint_file(fingerprint, script->path, INPUT_REOPENED, script->place, error);
    FOR_EACH (const Definition, line, &script->code)
        ok = ok && write_line(arena, script, line, true, &text, fingerprint, error);
    FOR_EACH (const Definition, line, &script->values)
        ok = ok && write_line(arena, script, line, false, &text, fingerprint, error);
    section->request = open_request(script, kind, text_finish(&text, arena));
    Message ready;
    if (!ok || !interpreter_describe(&section->request, &ready, error))
        return false;

    if (ready.count > 0)
        section->x0 = memcpy(arena_new(arena, double, ready.count), ready.vector,
                             ready.count * sizeof(double));
    section->x0_count = ready.count;
    section->of_equations = ready.number != 0;
    char *lines = arena_copy(arena, ready.text);
    *fingerprint = hash_string(*fingerprint, strsep(&lines, "\n"));
    ok = check_keys(script, strsep(&lines, "\n"), fingerprint, error);
    const char *folder = path_folder(arena, script->path);
    while (ok && lines)
        ok = fingerprint_file(fingerprint, path_join(arena, folder, strsep(&lines, "\n")),
                              INPUT_REOPENED, script->place, error);
    return ok;
}
