#include "experiment/config/scripts.h"

#include <string.h>

#include "core/base/hash.h"
#include "experiment/config/grid.h"
#include "system/paths.h"

const Language *language_of(const Definition *line)
{
    for (const Language *language = languages; language->key; language++)
        if (names_equal(line->name, language->key) && name_ends_with(line->text, language->ending))
            return language;
    return NULL;
}

const Definition *code_line(const Definitions *lines)
{
    const Definition *library = entry_find(lines, "library");
    FOR_EACH (const Definition, line, lines)
        if (!library && language_of(line))
            return line;
    return library;
}

bool is_location(const Definition *line)
{
    return names_equal(line->name, "library") || language_of(line) ||
           (names_equal(line->name, "interpreter") && strchr(line->text, '/'));
}

/* Takes the script's own lines into `script` and `code`, and leaves the rest in `others`. */
static bool read_script(Builder *builder, const Definitions *lines, const char *function_key,
                        Script *script, Definitions *code, Definitions *others)
{
    Arena *arena = builder->arena;
    const Definition *file = code_line(lines);
    const Language *language = language_of(file);
    *script = (Script){language, language->command, NULL, "", "", file->place};
    FOR_EACH (const Definition, given, lines) {
        Definition line = *given;
        if (is_location(given))
            line.text = explicit_path(arena, given->place, given->text);
        const bool names_function = names_equal(line.name, function_key);
        const bool names_gradient = names_equal(line.name, "jac") && !strcmp(function_key, "fun");
        if (given != file && language_of(given))
            return fail_input(builder->error, line.place, "there is both %s and %s, expected one",
                              file->name, line.name);
        if ((names_function || names_gradient) && !language->names_functions)
            return fail_input(builder->error, line.place,
                              "the function of a %s file has the file's name, expected no %s",
                              language->ending, line.name);
        const char **field = given == file                           ? &script->path
                             : names_equal(line.name, "interpreter") ? &script->command
                             : names_function                        ? &script->function
                             : names_gradient                        ? &script->gradient
                                                                     : NULL;
        if (field)
            *field = line.text;
        list_push(arena, field ? code : others, line);
    }
    return true;
}

bool script_load_problem(Builder *builder, Definitions *lines, ExperimentInstance *instance)
{
    Arena *arena = builder->arena;
    Script script;
    Definitions explicit = {0}, others = {0}, parameters = {0};
    if (!read_script(builder, lines, "fun", &script, &explicit, &others))
        return false;
    size_t n = 0;
    const Definition *x0 = entry_find(&others, "x0");
    FOR_EACH (Definition, line, &others) {
        if (line == x0) {
            if (!given_start_parse(arena, line, &instance->x0, builder->error))
                return false;
        } else if (names_equal(line->name, "n")) {
            if (!count_entry_parse(line, 1, &n, builder->error))
                return false;
        } else {
            const char *path = explicit_path(arena, line->place, line->text);
            if (path_exists(path) && !path_is_folder(path) && !is_list_of_numbers(line->text))
                line->text = path;
            list_push(arena, &parameters,
                      (Definition){line->name, canonical_value(arena, line->text), line->place});
        }
        list_push(arena, &explicit, *line);
    }
    const GivenStart *start = &instance->x0;
    const bool has_start = x0 || start->formula || start->list.count > 0;
    if (n == 0 && !start->repeats)
        n = start->list.count;
    Problem *problem =
        script_problem(arena, instance->label, &script, &parameters, n, !has_start, builder->error);
    if (!problem)
        return false;
    problem->n.least = entry_find(&others, "n") != NULL;
    problem->fingerprint = hash_string(problem->fingerprint, x0 ? x0->text : "");
    instance->problem = problem;
    *lines = explicit;
    return true;
}

const Program *script_load_program(Builder *builder, const Definitions *lines, Definitions *code)
{
    Script script;
    Definitions parameters = {0};
    if (!read_script(builder, lines, "function", &script, code, &parameters))
        return NULL;
    return script_program(builder->arena, &script, &parameters, builder->error);
}
