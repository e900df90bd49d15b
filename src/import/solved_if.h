/* The user's condition for a solved run, a formula in the table's columns. */
#ifndef IMPORT_SOLVED_IF_H
#define IMPORT_SOLVED_IF_H

#include "core/formula/formula.h"
#include "import/numerals.h"

typedef struct {
    const char *name;
    ColumnId column; /* of runs.csv; or COLUMN_COUNT for the cell at `position` as it is written */
    size_t position;
} ConditionInput;

/* Starts as {0}, which every run meets. */
typedef struct {
    const Formula *formula;
    LIST(ConditionInput) inputs;
    double *values;
} SolvedIf;

/* The formula may read the columns of runs.csv that have a bit in `columns`, and each of the
 * headings under its heading_as_name. A NULL text is no condition. */
bool solved_if_compile(Arena *arena, const char *text, unsigned columns, const CellRow *headings,
                       Place table, SolvedIf *condition, Error *error);

typedef enum {
    CONDITION_HOLDS,
    CONDITION_FAILS,
    CONDITION_LACKS_NUMBER, /* it fails, and one of the numbers that it reads is not known */
} ConditionResult;

/* `row` may be NULL if there were no headings. */
ConditionResult solved_if_test(const SolvedIf *condition, Record *record, const CellRow *row,
                               Numerals *numerals);

#endif
