#include "import/thousands.h"

#include <stdlib.h>
#include <string.h>

bool thousands_padded(const char *cell, double value)
{
    const size_t digits = strspn(cell, "0123456789");
    return digits > 0 && (cell[digits] == '.' || cell[digits] == ',') &&
           strcmp(cell + digits + 1, "000") == 0 && value == (double)strtoull(cell, NULL, 10);
}

void thousands_note(Thousands *thousands, ColumnId column, const char *cell, double value,
                    Place place)
{
    if (!thousands_padded(cell, value)) {
        thousands->columns[column].plain += value >= 0; /* -1 is a mark of failure */
        return;
    }
    char *ambiguous = thousands->columns[column].ambiguous;
    thousands->columns[column].padded++;
    if (cell[0] == '0' || strlen(cell) >= sizeof thousands->columns[column].ambiguous) {
        thousands->columns[column].unambiguous = true;
    } else if (!ambiguous[0]) {
        memcpy(ambiguous, cell, strlen(cell) + 1);
        thousands->columns[column].place = place;
    }
}

/* Several counts are hardly all whole thousands. Sizes often are, so they need the counts' word. */
static bool has_decimals(const Thousands *thousands, ColumnId column)
{
    size_t plain = 0, padded = 0;
    for (ColumnId count = COLUMN_NI; count <= COLUMN_NG; count++) {
        plain += thousands->columns[count].plain;
        padded += thousands->columns[count].padded;
    }
    return thousands->columns[column].plain == 0 &&
           (thousands->columns[column].unambiguous || (plain == 0 && padded > 1) ||
            (run_columns[column].kind != CELL_SIZE && thousands->columns[column].padded > 1));
}

bool thousands_settled(const Thousands *thousands, Error *error)
{
    for (ColumnId column = 0; column < COLUMN_COUNT; column++) {
        const char *cell = thousands->columns[column].ambiguous;
        const int digits = (int)strcspn(cell, ".,");
        if (cell[0] && !has_decimals(thousands, column))
            return fail_input(error, thousands->columns[column].place,
                              "%s is '%s', expected a number with one reading; that mark may part "
                              "decimals or thousands, so write %.*s or %.*s000",
                              run_columns[column].name, cell, digits, cell, digits, cell);
    }
    return true;
}
