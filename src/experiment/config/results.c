#include "experiment/config/results.h"

#include <string.h>

#include "core/base/names.h"
#include "experiment/config/formula_problem_section.h"
#include "experiment/config/looks.h"
#include "experiment/config/options.h"
#include "experiment/config/scripts.h"
#include "system/paths.h"

bool results_check_format(const Ini *ini, Error *error)
{
    const Section *results = ini_find(ini, SECTION_RESULTS, "");
    const Definition *entry = results ? entry_find(&results->entries, "format") : NULL;
    size_t format = 0;
    if (!entry)
        return true;
    return count_entry_parse(entry, 1, &format, error) &&
           (format <= FORMAT_VERSION ||
            fail_input(error, entry->place,
                       "these results have format %zu, expected at most %d; a later cgbench "
                       "wrote them",
                       format, FORMAT_VERSION));
}

void results_upgrade(Ini *ini)
{
    if (ini_find(ini, SECTION_RESULTS, "") && ini_value(ini, SECTION_EXPERIMENT, "perturb") &&
        !ini_value(ini, SECTION_EXPERIMENT, "perturbation")) {
        static const char *const meant[][2] = {
            {"perturbation", "independent"}, {"counting", "all"}, {"stop", "none"}};
        for (size_t i = 0; i < COUNT_OF(meant); i++)
            if (!ini_value(ini, SECTION_EXPERIMENT, meant[i][0]))
                ini_set(ini, SECTION_EXPERIMENT, meant[i][0], meant[i][1], NOWHERE);
    }
}

void results_stamp(Ini *ini, const char *command, size_t runs)
{
    ini_set(ini, SECTION_RESULTS, "format", arena_printf(ini->arena, "%d", FORMAT_VERSION),
            NOWHERE);
    if (!ini_value(ini, SECTION_RESULTS, "version"))
        ini_set(ini, SECTION_RESULTS, "version", CGBENCH_VERSION, NOWHERE);
    ini_set(ini, SECTION_RESULTS, "command", command, NOWHERE);
    ini_set(ini, SECTION_RESULTS, "runs", arena_printf(ini->arena, "%zu", runs), NOWHERE);
}

bool results_of_one_experiment(const Ini *a, const Ini *b)
{
    const char *first = ini_value(a, SECTION_RESULTS, "experiment");
    const char *second = ini_value(b, SECTION_RESULTS, "experiment");
    return first && second && strcmp(first, second) == 0;
}

void results_set_lines(Ini *ini, const char *key, const StringList *lines)
{
    ini_set(ini, SECTION_RESULTS, key, lines->count ? list_text(ini->arena, lines) : NULL, NOWHERE);
}

StringList results_lines(const Ini *ini, const char *key)
{
    const char *value = ini_value(ini, SECTION_RESULTS, key);
    Items items = {0};
    Error ignored;
    StringList lines = {0};
    if (value && list_of_names(ini->arena, &(Definition){key, value, NOWHERE}, &items, &ignored))
        FOR_EACH (const Item, item, &items)
            list_push(ini->arena, &lines, unquoted(ini->arena, item->text));
    return lines;
}

MethodSpec results_method(Arena *arena, const Section *section)
{
    const MethodSpec as_written = {.name = section->name,
                                   .code = lines_without_looks(arena, section)};
    MethodSpec spec = {.name = section->name};
    Definitions lines = {0};
    FOR_EACH (const Definition, line, &as_written.code)
        if (!names_equal(line->name, "program"))
            list_push(arena, &lines, *line);
    const Definition *program = entry_find(&section->entries, "program");
    Error ignored;
    const bool readable = !code_line(&lines) &&
                          (!program || method_spec_built_in(arena, program->text, &spec)) &&
                          method_spec_read(arena, &lines, &spec, &ignored);
    return readable ? spec : as_written;
}

static const char *moved_path(Arena *arena, const char *path, const char *from, const char *to)
{
    const char *moved = path_relative(arena, to, path_join(arena, from, path));
    return is_explicit_path(moved) ? moved : arena_printf(arena, "./%s", moved);
}

static const char *moved_list(Arena *arena, const Definition *list, const char *from,
                              const char *to)
{
    Items items = {0};
    Error ignored;
    if (!list_of_names(arena, list, &items, &ignored))
        return list->text;
    Text moved = {0};
    FOR_EACH (const Item, item, &items) {
        const size_t quoted = quoted_length(item->text, 0);
        const size_t length = quoted ? quoted : strcspn(item->text, "(");
        const char *name = unquoted(arena, arena_copy_bytes(arena, item->text, length));
        text_add(&moved, moved.length ? ",\n" : "");
        if (is_explicit_path(name))
            text_printf(&moved, "%s%s",
                        quoted_if_needed(arena, moved_path(arena, name, from, to), ",()[]="),
                        item->text + length);
        else
            text_add(&moved, item->text);
    }
    return text_finish(&moved, arena);
}

void results_move_paths(Ini *ini, const char *from, const char *to)
{
    for (size_t i = 0; i < ini->sections.count; i++) {
        Section *section = ini->sections.items[i];
        const bool has_code = code_line(&section->entries) != NULL;
        FOR_EACH (Definition, entry, &section->entries) {
            const char *matrix = matrix_file(ini->arena, entry->text);
            if (has_code && names_equal(entry->name, "interpreter") && entry->text[0] == '/')
                continue; /* it is the machine's, and does not move with the folder */
            const bool may_be_path =
                has_code || section->kind == SECTION_PROBLEM ||
                (section->kind == SECTION_EXPERIMENT && names_equal(entry->name, "published"));
            const bool lists_paths =
                (section->kind == SECTION_EXPERIMENT && names_equal(entry->name, "problems")) ||
                (has_code && names_equal(entry->name, "watch") &&
                 is_explicit_path(entry->text + (entry->text[0] == '"')));
            if (lists_paths)
                entry->text = moved_list(ini->arena, entry, from, to);
            else if (may_be_path && is_explicit_path(entry->text))
                entry->text = moved_path(ini->arena, entry->text, from, to);
            else if (section->kind == SECTION_PROBLEM && matrix && is_explicit_path(matrix))
                entry->text = matrix_with_file(ini->arena, entry->text,
                                               moved_path(ini->arena, matrix, from, to));
        }
    }
}
