#include "experiment/config/formula_problem_section.h"

#include <string.h>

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
    const Definition *data_line; /* or NULL */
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

const char *matrix_file(Arena *arena, const char *value)
{
    return argument_of(arena, "matrix", value);
}

const char *matrix_value(Arena *arena, const char *path)
{
    return arena_printf(arena, "matrix(%s)", quoted_if_needed(arena, path, "/"));
}

static bool some_formula_uses(const ProblemSection *section, const Definition *line)
{
    FOR_EACH (const Definition, other, section->lines)
        if (other != section->data_line && !matrix_file(section->arena, other->text) &&
            formula_uses(other->text, line->name))
            return true;
    return false;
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
        const char *path = path_from(section->arena, line->place, line->text);
        if (!number_table_read(section->arena, path, line->place, &section->table, section->error))
            return false;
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

/* A first column of text names the rows. */
static bool read_matrix(ProblemSection *section, Definition *line, const char *file,
                        NamedList *list)
{
    Arena *arena = section->arena;
    NumberTable table;
    if (!number_table_read(arena, path_from(arena, line->place, file), line->place, &table,
                           section->error))
        return false;
    const NumberColumn *columns = table.columns.items;
    bool labelled = table.columns.count > 1 && columns->fault;
    for (size_t i = 0; labelled && i < table.rows; i++)
        labelled = isnan(columns->values[i]);
    columns += labelled;
    const size_t width = table.columns.count - labelled;
    double *entries = arena_new(arena, double, table.rows *width);
    for (size_t j = 0; j < width; j++) {
        if (columns[j].fault)
            return fail_input(section->error, line->place, "%s", columns[j].fault);
        for (size_t i = 0; i < table.rows; i++)
            entries[i * width + j] = columns[j].values[i];
    }
    *list =
        (NamedList){.name = line->name, .entries = {entries, table.rows * width}, .columns = width};
    line->text = matrix_value(arena, explicit_path(arena, line->place, file));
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
                              "the figure '%.60s' is no named number, expected a line such as "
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
    if (line == section->data_line)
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
        ok = read_matrix(section, line, file, &list);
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
                              "a formula uses x0, which is random; expected none to");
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

bool formula_problem_section_load(Builder *builder, Definitions *lines, Place place,
                                  ExperimentInstance *instance)
{
    Arena *arena = builder->arena;
    ProblemSection section = {
        .builder = builder, .arena = arena, .error = builder->error, .lines = lines};
    if (!read_data(&section))
        return false;
    FOR_EACH (Definition, line, lines)
        if (!read_line(&section, line, &instance->x0))
            return false;
    if (!add_columns(&section))
        return false;
    if (!entry_find(lines, "n") && section.data.start.count > 0 && !instance->x0.repeats) {
        const Definition n = {"n", arena_printf(arena, "%zu", section.data.start.count), place};
        list_push(arena, lines, n);
        list_push(arena, &section.formulas, n);
    }
    instance->problem = formula_problem_with_data(arena, instance->label, &section.formulas,
                                                  &section.data, place, builder->error);
    return instance->problem != NULL;
}
