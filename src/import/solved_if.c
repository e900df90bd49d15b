#include "import/solved_if.h"

#include <math.h>
#include <string.h>

#include "core/base/index.h"
#include "core/base/text.h"
#include "import/words.h"

static bool is_number_column(ColumnId column)
{
    const CellKind kind = run_columns[column].kind;
    return kind == CELL_SIZE || kind >= CELL_START;
}

/* Adds the name to those that the table offers, and to the inputs if the text may use it. */
static void offer(Arena *arena, const char *text, ConditionInput input, Index *seen,
                  StringList *offered, SolvedIf *condition)
{
    if (!is_name_start(input.name[0]) ||
        index_intern(arena, seen, input.name, offered->count) != offered->count)
        return;
    list_push(arena, offered, input.name);
    if (strcasestr(text, input.name))
        list_push(arena, &condition->inputs, input);
}

bool solved_if_compile(Arena *arena, const char *text, unsigned columns, const CellRow *headings,
                       Place table, SolvedIf *condition, Error *error)
{
    *condition = (SolvedIf){0};
    if (!text)
        return true;
    Index seen = {0};
    StringList offered = {0};
    for (ColumnId column = 0; column < COLUMN_COUNT; column++)
        if (columns & 1U << column && is_number_column(column))
            offer(arena, text, (ConditionInput){run_columns[column].name, column, 0}, &seen,
                  &offered, condition);
    for (size_t i = 0; i < headings->count; i++)
        offer(arena, text,
              (ConditionInput){heading_as_name(arena, headings->items[i]), COLUMN_COUNT, i}, &seen,
              &offered, condition);

    const char **names = arena_new(arena, const char *, condition->inputs.count + 1);
    for (size_t i = 0; i < condition->inputs.count; i++)
        names[i] = condition->inputs.items[i].name;
    condition->values = arena_new(arena, double, condition->inputs.count);
    Error cause;
    const Definition definition = {"the condition", text, {.file = "--solved-if"}};
    condition->formula = formula_compile(arena, &definition, names, &cause);
    if (!condition->formula)
        return fail_input(error, table, "%s\nThe columns of this table are %s.", cause.message,
                          strings_join(arena, &offered, ", "));
    return formula_is_condition(condition->formula) ||
           fail_input(
               error, table,
               "--solved-if has a number, expected a comparison such as 'gnorm <= TOLERANCE'");
}

/* True and its like are 1, and false and its like 0. */
static double cell_value(Numerals *numerals, const char *cell)
{
    double value = NAN;
    const NumeralKind kind = numeral_read(numerals, cell, false, &value);
    if (kind != NUMERAL_NONE)
        return kind == NUMERAL_CLEAR ? value : NAN;
    if (word_is_infinity(cell))
        return cell[0] == '-' ? -INFINITY : INFINITY;
    Status status = STATUS_FAILED;
    if (!cell[0] || word_is_nan(cell) || !status_from_word(cell, &status))
        return NAN;
    return status == STATUS_SOLVED ? 1 : word_marks_failure(cell) && cell[1] ? NAN : 0;
}

static double record_value(Record *record, ColumnId column)
{
    const void *field = record_field(record, column);
    if (run_columns[column].kind == CELL_SIZE)
        return *(const size_t *)field ? (double)*(const size_t *)field : NAN;
    return run_columns[column].kind == CELL_START ? *(const uint32_t *)field
                                                  : *(const double *)field;
}

ConditionResult solved_if_test(const SolvedIf *condition, Record *record, const CellRow *row,
                               Numerals *numerals)
{
    if (!condition->formula)
        return CONDITION_HOLDS;
    bool lacks_number = false;
    for (size_t i = 0; i < condition->inputs.count; i++) {
        const ConditionInput *input = &condition->inputs.items[i];
        if (!formula_reads(condition->formula, i))
            continue;
        condition->values[i] = input->column < COLUMN_COUNT
                                   ? record_value(record, input->column)
                                   : cell_value(numerals, row_cell(row, input->position));
        lacks_number |= isnan(condition->values[i]);
    }
    const double value = formula_value(condition->formula, condition->values);
    if (value != 0 && !isnan(value))
        return CONDITION_HOLDS;
    return lacks_number ? CONDITION_LACKS_NUMBER : CONDITION_FAILS;
}
