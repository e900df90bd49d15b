/* A whole number written as 2.000 is 2 with decimals, or 2000. It is read as 2 at first, and at the
 * end of the file the rest of its column must bear that out. */
#ifndef IMPORT_THOUSANDS_H
#define IMPORT_THOUSANDS_H

#include "store/columns.h"

/* Starts as {0}. */
typedef struct {
    struct {
        size_t plain, padded; /* the numbers without three zero decimals, and with them */
        bool unambiguous;     /* whether one, such as 0.000 or 1234.000, cannot be thousands */
        Place place;          /* of the first that can, which is `ambiguous` */
        char ambiguous[sizeof "999.000"];
    } columns[COLUMN_COUNT];
} Thousands;

/* Whether a cell is digits, a mark and 000, and `value` is those digits. */
bool thousands_padded(const char *cell, double value);
/* Takes in a cell of a column of whole numbers, and what it was read as. */
void thousands_note(Thousands *thousands, ColumnId column, const char *cell, double value,
                    Place place);
/* An error if some number is still in doubt. */
bool thousands_settled(const Thousands *thousands, Error *error);

#endif
