#include "experiment/config/scripts.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/number.h"
#include "experiment/config/grid.h"
#include "models/plugin/inputs.h"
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
           is_explicit_path(line->text) ||
           (names_equal(line->name, "interpreter") && strchr(line->text, '/'));
}

static bool is_file(const char *path)
{
    return path_exists(path) && !path_is_folder(path);
}

static bool is_numeric(const char *text)
{
    return number_parse(text, &(double){0}) || is_list_of_numbers(text);
}

Definition explicit_watch(Arena *arena, Definition line)
{
    if (!names_equal(line.name, "watch") || is_numeric(line.text))
        return line;
    StringList files = watched_files(arena, &line);
    FOR_EACH (const char *, file, &files) {
        if (!is_file(*file))
            return line;
        *file = explicit_path(arena, NOWHERE, *file);
    }
    return (Definition){line.name, list_text(arena, &files), NOWHERE};
}

const char *const problem_code_keys[] = {"fun", "jac", "residual", "setup", NULL};
const char *const solver_code_keys[] = {"function", "call", "setup", NULL};

/* Returns the proper name of a line of code, or NULL. A number is a value under any name. */
static const char *code_key(const char *const *keys, const Definition *line)
{
    while (*keys && !names_equal(*keys, line->name))
        keys++;
    return is_numeric(line->text) ? NULL : *keys;
}

/* Puts code on one line, without either language's mark for a line that goes on. */
static const char *joined_code(Arena *arena, const char *code)
{
    Text text = {0};
    for (const char *c = code; *c; c++) {
        c += strncmp(c, "...\n", 4) == 0 ? 3 : strncmp(c, "\\\n", 2) == 0;
        text_add_char(&text, *c);
    }
    return canonical_value(arena, text_finish(&text, arena));
}

/* Sorts a line into the script, and rewrites it as the explicit form has it. A line `setup` or
 * `residual` is both code and a value, since only the driver can tell whether the user's function
 * takes it. */
static bool add_line(Builder *builder, const char *const *code_keys, Definition *line,
                     Script *script)
{
    Arena *arena = builder->arena;
    const char *key = code_key(code_keys, line);
    const char *path = explicit_path(arena, line->place, line->text);
    if (names_equal(line->name, "interpreter")) {
        script->command = line->text = strchr(line->text, '/') ? path : line->text;
        return true;
    }
    const bool is_value = !key || strcmp(key, "setup") == 0 || strcmp(key, "residual") == 0;
    const bool names_code = !is_value && name_ends_with(line->text, script->language->ending) &&
                            !strchr(line->text, '(');
    if (names_code && !is_file(path))
        return fail_input(builder->error, line->place, "there is no file %s", path);
    if (names_equal(line->name, "watch"))
        *line = explicit_watch(arena, *line);
    else if (names_code || (is_value && is_file(path) && !is_list_of_numbers(line->text)))
        line->text = path;
    else
        line->text = key ? joined_code(arena, line->text) : canonical_value(arena, line->text);
    if (key && line->text[0])
        list_push(arena, &script->code, (Definition){key, line->text, line->place});
    if (is_value)
        list_push(arena, &script->values, *line);
    return true;
}

/* Makes a script of a section's lines, apart from a problem's n and x0, and rewrites them. */
static bool read_script(Builder *builder, Definitions *lines, const char *const *code_keys,
                        Script *script)
{
    const Definition *file = code_line(lines);
    const Language *language = language_of(file);
    *script = (Script){.language = language, .command = language->command, .place = file->place};
    FOR_EACH (Definition, line, lines) {
        const bool of_start = code_keys == problem_code_keys &&
                              (names_equal(line->name, "n") || names_equal(line->name, "x0"));
        if (line == file)
            script->path = line->text = explicit_path(builder->arena, line->place, line->text);
        else if (language_of(line))
            return fail_input(builder->error, line->place, "there is both %s and %s, expected one",
                              file->name, line->name);
        else if (!of_start && !add_line(builder, code_keys, line, script))
            return false;
    }
    return true;
}

/* Adds to the message about a script that could not be loaded, if a ; may be to blame. */
static bool hint_at_comments(const Definitions *lines, Error *error)
{
    bool cut_short = strstr(error->message, "does not set x");
    FOR_EACH (const Definition, line, lines) {
        int depth = 0;
        for (const char *c = line->text; *c; c++)
            depth += (*c == '(' || *c == '[') - (*c == ')' || *c == ']');
        cut_short |= depth > 0;
    }
    if (cut_short)
        error_append(
            error, "\nA ; starts a comment, so a value that has one must stand in double quotes.");
    return false;
}

bool script_load_problem(Builder *builder, Definitions *lines, ExperimentInstance *instance)
{
    Arena *arena = builder->arena;
    Script script;
    size_t n = 0;
    const Definition *x0 = entry_find(lines, "x0"), *size = entry_find(lines, "n");
    if (!read_script(builder, lines, problem_code_keys, &script) ||
        (size && !count_entry_parse(size, 1, &n, builder->error)))
        return false;
    /* An x0 that is no start of ours may be an expression in the file's language. */
    Error as_ours;
    const bool is_code = x0 && !given_start_parse(arena, x0, &instance->x0, &as_ours);
    if (is_code) {
        instance->x0 = (GivenStart){0};
        list_push(arena, &script.code, (Definition){"x0", joined_code(arena, x0->text), x0->place});
    }
    const GivenStart *start = &instance->x0;
    if (n == 0 && !start->repeats)
        n = start->list.count;
    if (n > 0)
        list_push(arena, &script.values, (Definition){"n", arena_printf(arena, "%zu", n), NOWHERE});
    const bool has_start = start->formula || start->list.count > 0;
    Problem *problem =
        script_problem(arena, instance->label, &script, n, !has_start, builder->error);
    if (!problem && is_code)
        error_append(builder->error, "\nx0 was given to %s, since cgbench could not read it:\n%s",
                     script.language->name, as_ours.message);
    if (!problem)
        return hint_at_comments(lines, builder->error);
    problem->n.least = size != NULL;
    problem->fingerprint =
        hash_string(problem->fingerprint, x0 ? canonical_value(arena, x0->text) : "");
    instance->problem = problem;
    return true;
}

void script_read_method(Arena *arena, const Definitions *lines, MethodSpec *spec)
{
    FOR_EACH (const Definition, line, lines) {
        const bool is_code = language_of(line) || names_equal(line->name, "interpreter") ||
                             code_key(solver_code_keys, line) ||
                             code_key((const char *const[]){"watch", NULL}, line);
        list_push(arena, is_code ? &spec->code : &spec->values, *line);
    }
}

bool script_load_method(Builder *builder, MethodSpec *spec)
{
    Arena *arena = builder->arena;
    Definitions lines = {0};
    FOR_EACH (const Definition, line, &spec->code)
        list_push(arena, &lines, *line);
    FOR_EACH (const Definition, line, &spec->values)
        list_push(arena, &lines, *line);
    Script script;
    if (!read_script(builder, &lines, solver_code_keys, &script))
        return false;
    if (entry_find(&script.code, "call") && entry_find(&script.code, "function"))
        return fail_input(builder->error, script.place,
                          "there is both call and function, expected one");
    const size_t code = spec->code.count, values = spec->values.count;
    spec->code = (Definitions){lines.items, code, code};
    spec->values = (Definitions){lines.items + code, values, values};
    spec->program = script_program(arena, &script, builder->error);
    return spec->program || hint_at_comments(&lines, builder->error);
}
