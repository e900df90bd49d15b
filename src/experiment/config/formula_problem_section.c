#include "experiment/config/formula_problem_section.h"

#include <string.h>

#include "core/base/hash.h"
#include "core/base/names.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "experiment/config/number_lists.h"
#include "experiment/config/random_data.h"
#include "import/numbers.h"
#include "models/formula/formula_problem.h"

typedef struct {
    Builder *builder;
    Arena *arena;
    Error *error;
    Definitions *lines;
    Definitions formulas; /* as models/formula/formula_problem.h takes them */
    ProblemData data;
    const Definition *data_line;                    /* or NULL */
    const Definition *header_line, *row_names_line; /* that describe its file; or NULL */
    NumberTable table;
    bool *renamed; /* for each of its columns */
} ProblemSection;

/* The argument of a value that is `function`(argument), without quotes; or NULL. */
static const char *argument_of(Arena *arena, const char *function, const char *value)
{
    const char *open = strchr(value, '(');
    if (!open || !name_ends_with(value, ")") || !names_equal(bare_name(arena, value), function))
        return NULL;
    return unquoted(arena, trimmed_copy(arena, open + 1, strlen(open) - 2));
}

/* The arguments of matrix(...), cut after the file. False if the value is no such call. */
static bool split_matrix(Arena *arena, const char *value, const char **file, const char **keys)
{
    const char *open = strchr(value, '(');
    if (!argument_of(arena, "matrix", value))
        return false;
    const char *arguments = trimmed_copy(arena, open + 1, strlen(open) - 2);
    size_t length = quoted_length(arguments, 0);
    if (length == 0) { /* a bare name may hold commas, but then no = after them */
        const char *equals = strchr(arguments + strcspn(arguments, ","), '=');
        length =
            equals ? (size_t)((const char *)memrchr(arguments, ',', (size_t)(equals - arguments)) -
                              arguments)
                   : strlen(arguments);
    }
    *file = unquoted(arena, trimmed_copy(arena, arguments, length));
    *keys = arguments + length;
    return true;
}

const char *matrix_file(Arena *arena, const char *value)
{
    const char *file = NULL, *keys = NULL;
    return split_matrix(arena, value, &file, &keys) ? file : NULL;
}

const char *matrix_with_file(Arena *arena, const char *value, const char *path)
{
    const char *file = NULL, *keys = "";
    split_matrix(arena, value, &file, &keys);
    return arena_printf(arena, "matrix(%s%s)", quoted_if_needed(arena, path, "/"), keys);
}

static bool some_formula_uses(const ProblemSection *section, const Definition *line)
{
    FOR_EACH (const Definition, other, section->lines)
        if (other != section->data_line && !matrix_file(section->arena, other->text) &&
            formula_uses(other->text, line->name))
            return true;
    return false;
}

static bool read_statement(const Definition *line, Stated *statement, Error *error)
{
    static const char *const words[] = {"yes", "no", NULL};
    size_t word = 0;
    if (line && !word_parse(words, line->name, line->text, line->place, &word, error))
        return false;
    *statement = !line ? UNSTATED : word == 0 ? STATED_YES : STATED_NO;
    return true;
}

/* The line with that key, unless a formula uses it as a value of its own. */
static const Definition *key_line(const ProblemSection *section, const char *key)
{
    const Definition *line = entry_find(section->lines, key);
    return line && !some_formula_uses(section, line) ? line : NULL;
}

static const NumberTable *read_file(const ProblemSection *section, const Definition *line,
                                    NumberRequest request)
{
    request.path = path_from(section->arena, line->place, request.path);
    return number_table_read(section->arena, &section->builder->experiment->data_files, request,
                             line->place, section->error);
}

static bool read_data(ProblemSection *section)
{
    FOR_EACH (Definition, line, section->lines) {
        if (!names_equal(line->name, "data"))
            continue;
        section->data_line = line;
        if (some_formula_uses(section, line)) { /* it is a value like any other */
            section->data_line = NULL;
            return true;
        }
        NumberRequest request = {.path = line->text};
        section->header_line = key_line(section, "header");
        section->row_names_line = key_line(section, "row_names");
        const NumberTable *table = NULL;
        if (!read_statement(section->header_line, &request.header, section->error) ||
            !read_statement(section->row_names_line, &request.row_names, section->error) ||
            !(table = read_file(section, line, request)))
            return false;
        section->table = *table;
        line->text = explicit_path(section->arena, line->place, line->text);
        section->data.rows = section->table.rows;
        section->renamed = arena_new(section->arena, bool, section->table.columns.count);
    }
    return true;
}

static NamedList list_of_column(const NumberTable *table, const NumberColumn *column,
                                const char *name)
{
    return (NamedList){
        .name = name, .entries = {column->values, table->rows}, .refusal = column->fault};
}

static bool read_column(ProblemSection *section, const Definition *line, const char *wanted,
                        NamedList *list)
{
    const NumberTable *table = &section->table;
    if (!section->data_line)
        return fail_input(section->error, line->place,
                          "there is no file to take a column from, expected a line data = FILE");
    size_t number = 0, matches = 0;
    StringList headings = {0};
    for (size_t i = 0; i < table->columns.count; i++) {
        const char *heading = table->columns.items[i].heading;
        list_push(section->arena, &headings, arena_printf(section->arena, "\"%.40s\"", heading));
        if (strcmp(heading, wanted) == 0 && matches++ == 0)
            number = i + 1;
    }
    if (!strpbrk(line->text, "\"'") && count_parse(wanted, &number))
        matches = number >= 1 && number <= table->columns.count;
    if (matches != 1)
        return fail_input(section->error, line->place,
                          "the data has %s column %.60s, expected a number from 1 to %zu or one of "
                          "the headings %s",
                          matches ? "more than one" : "no", wanted, table->columns.count,
                          strings_join(section->arena, &headings, ", "));
    section->renamed[number - 1] = true;
    *list = list_of_column(table, &table->columns.items[number - 1], line->name);
    return !list->refusal || fail_input(section->error, line->place, "%s", list->refusal);
}

static bool read_matrix_keys(const ProblemSection *section, const Definition *line,
                             const char *keys, NumberRequest *request)
{
    Arena *arena = section->arena;
    Items items = {0};
    if (!list_of_values(arena, &(Definition){line->name, keys, line->place}, &items,
                        section->error))
        return false;
    FOR_EACH (const Item, item, &items) {
        const size_t length = strcspn(item->text, "=");
        const char *value = item->text + length + (item->text[length] == '=');
        const Definition key = {trimmed_copy(arena, item->text, length),
                                trimmed_copy(arena, value, strlen(value)), line->place};
        Stated *statement = names_equal(key.name, "header")      ? &request->header
                            : names_equal(key.name, "row_names") ? &request->row_names
                                                                 : NULL;
        if (!statement || *statement != UNSTATED)
            return fail_input(
                section->error, line->place,
                "matrix has '%.60s' after its file, expected header or row_names, each "
                "at most once, as in matrix(\"A.csv\", header=yes, row_names=no)",
                item->text);
        if (!read_statement(&key, statement, section->error))
            return false;
    }
    return true;
}

static bool read_matrix(ProblemSection *section, Definition *line, NamedList *list)
{
    Arena *arena = section->arena;
    NumberRequest request = {.is_matrix = true};
    const char *keys = "";
    split_matrix(arena, line->text, &request.path, &keys);
    const NumberTable *table =
        read_matrix_keys(section, line, keys, &request) ? read_file(section, line, request) : NULL;
    if (!table)
        return false;
    const size_t width = table->columns.count;
    *list = (NamedList){
        .name = line->name, .entries = {table->entries, table->rows * width}, .columns = width};
    line->text =
        matrix_with_file(arena, line->text, explicit_path(arena, line->place, request.path));
    return true;
}

static bool read_metrics(ProblemSection *section, const Definition *line)
{
    Items names = {0};
    if (!list_of_names(section->arena, line, &names, section->error))
        return false;
    FOR_EACH (const Item, name, &names) {
        const Definition *metric = entry_find(section->lines, name->text);
        if (!metric || metric == line || metric == section->data_line ||
            names_equal(metric->name, "x0") || metric->text[0] == '[' ||
            matrix_file(section->arena, metric->text) ||
            argument_of(section->arena, "column", metric->text))
            return fail_input(section->error, name->place,
                              "figures lists '%.60s', but the section has no number of that name; "
                              "expected a line such as "
                              "risk = FORMULA for figures = risk",
                              name->text);
        list_push(section->arena, &section->data.metrics, metric->name);
    }
    return true;
}

/* A call without sizes, as in c = rand(), gives a number and not a list. */
static bool read_random(ProblemSection *section, Definition *formula, NamedList *list)
{
    const RandomSection around = {section->lines, section->data.rows, &section->data.used};
    bool is_number = false;
    if (!random_data_read(section->builder, &around, formula, list, &is_number))
        return false;
    if (is_number) {
        formula->text = arena_copy(section->arena, number_text(list->entries.values[0]).text);
        *list = (NamedList){0};
    }
    return true;
}

static bool read_line(ProblemSection *section, Definition *line, GivenStart *start)
{
    Arena *arena = section->arena;
    if (line == section->data_line || line == section->header_line ||
        line == section->row_names_line)
        return true;
    if (names_equal(line->name, "figures") && !some_formula_uses(section, line))
        return read_metrics(section, line);

    Definition formula = *line;
    const bool is_start = names_equal(line->name, "x0");
    const char *file = matrix_file(arena, line->text),
               *column = argument_of(arena, "column", line->text);
    NamedList list = {0};
    bool ok = true;
    if (file) {
        ok = read_matrix(section, line, &list);
    } else if (column) {
        ok = read_column(section, line, column, &list);
    } else if (line->text[0] == '[') {
        ok = number_list_parse(arena, line, &list, is_start ? &start->repeats : NULL,
                               section->error);
    } else if (is_random_data(line->text) && !formula_uses(line->text, "x")) {
        ok = read_random(section, &formula, &list);
    } else if (is_start && is_random_start(line->text)) {
        if (some_formula_uses(section, line))
            return fail_input(section->error, line->place,
                              "a formula uses x0, which is random; expected no formula to use it");
        ok = given_start_parse(arena, line, start, section->error);
        formula.text = start->middle;
    }
    if (!ok)
        return false;
    if (list.name) {
        if (names_equal(line->name, "n") || names_equal(line->name, "f") ||
            names_equal(line->name, "minimum") || (is_start && !named_list_is_vector(&list)))
            return fail_input(section->error, line->place, "%s is a %s, expected %s", line->name,
                              list.columns ? "matrix" : "list",
                              is_start ? "a list" : "a number or a formula");
        if (is_start)
            section->data.start = start->list = list.entries;
        formula.text = "";
        list_push(arena, &section->data.lists, list);
        list_push(arena, &section->data.defined, line->name);
    }
    list_push(arena, &section->formulas, formula);
    return true;
}

/* Each column is a list under its heading, unless a line has taken the column or the name. */
static bool add_columns(ProblemSection *section)
{
    const NumberTable *table = &section->table;
    Index names = {0};
    NamedLists *lists = &section->data.lists;
    const size_t defined = lists->count;
    for (size_t i = 0; i < defined; i++)
        index_intern(section->arena, &names, lists->items[i].name, i);
    for (size_t i = 0; i < table->columns.count; i++) {
        const NumberColumn *column = &table->columns.items[i];
        if (section->renamed[i] || !is_name_start(column->heading[0]))
            continue;
        if (names_equal(column->heading, "x"))
            return fail_input(
                section->error, section->data_line->place,
                "the column %s has the variable's name, expected a line that gives it "
                "another, such as t = column(\"%s\")",
                column->heading, column->heading);
        const size_t first = index_intern(section->arena, &names, column->heading, lists->count);
        if (first == lists->count)
            list_push(section->arena, lists, list_of_column(table, column, column->heading));
        else if (first >= defined)
            lists->items[first].refusal =
                arena_printf(section->arena,
                             "two columns are headed %.60s, letter case aside; expected a line "
                             "that names one, such as u = column(%zu)",
                             column->heading, i + 1);
    }
    return true;
}

/* A fingerprint has the lists, and through a column among them the number of rows. */
static bool a_list_shows_rows(const ProblemSection *section)
{
    FOR_EACH (const NamedList, list, &section->data.lists)
        if (list->entries.count == section->data.rows)
            return true;
    return section->data.rows == 0;
}

/* Whether the line bounds the set of equations, and no formula of F reads it. */
static bool is_only_for_set(const ProblemSection *section, const Definition *line)
{
    return !entry_find(section->lines, "f") && name_is_among(set_keys, line->name) &&
           !some_formula_uses(section, line);
}

bool formula_problem_section_load(Builder *builder, Definitions *lines, Place place,
                                  ExperimentInstance *instance)
{
    Arena *arena = builder->arena;
    ProblemSection section = {
        .builder = builder, .arena = arena, .error = builder->error, .lines = lines};
    if (!read_data(&section))
        return false;
    Definitions of_set = {0};
    FOR_EACH (Definition, line, lines) {
        if (is_only_for_set(&section, line))
            list_push(arena, &of_set, *line);
        else if (!read_line(&section, line, &instance->x0))
            return false;
    }
    const Definitions read_by_set = definitions_read_by(arena, &section.formulas, &of_set);
    FOR_EACH (const Definition, line, &read_by_set)
        list_push(arena, &section.data.used, line->name);
    if (!add_columns(&section))
        return false;
    if (!entry_find(lines, "n") && section.data.start.count > 0 && !instance->x0.repeats) {
        const Definition n = {"n", arena_printf(arena, "%zu", section.data.start.count), place};
        list_push(arena, lines, n);
        list_push(arena, &section.formulas, n);
    }
    Problem *problem = formula_problem_with_data(arena, instance->label, &section.formulas,
                                                 &section.data, place, builder->error);
    if (problem && !a_list_shows_rows(&section))
        problem->fingerprint = hash_number(problem->fingerprint, section.data.rows);
    instance->problem = problem;
    return problem != NULL;
}
