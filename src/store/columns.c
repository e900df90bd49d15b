#include "store/columns.h"

#include <math.h>

#define CONTEXT(id, name, kind, field) {#name, CELL_##kind, false, offsetof(Record, field)},
#define RESULT(id, name, kind) {#name, CELL_##kind, true, offsetof(Record, run.name)},

const RunColumn run_columns[COLUMN_COUNT] = {RUN_COLUMNS(CONTEXT, RESULT)};

Run run_blank(void)
{
    Record row = {.run.status = STATUS_SOLVED};
    for (ColumnId column = 0; column < COLUMN_COUNT; column++)
        if (column_is_numeric_result(column))
            *(double *)record_field(&row, column) = NAN;
    return row.run;
}
