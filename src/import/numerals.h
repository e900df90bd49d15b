/* Numbers as people in different countries write them: 1,234.5 or 1.234,5 or 1 234,5. */
#ifndef IMPORT_NUMERALS_H
#define IMPORT_NUMERALS_H

#include <stdbool.h>

#include "import/cells/cell_grid.h"
#include "store/record.h"

/* Starts with the rows of data and the delimiter; with no rows, as for a file without evidence. */
typedef struct {
    const CellRow *rows;
    size_t count;
    char delimiter;
    bool surveyed;
    char decimal_mark; /* that the file's other numbers agree on, or 0 */
    char stated_mark;  /* by the user, or 0 */
} Numerals;

typedef enum {
    NUMERAL_NONE,
    NUMERAL_CLEAR,
    NUMERAL_AMBIGUOUS,
    NUMERAL_MEAN, /* a count such as 2.345, which is right only if the counts are means */
} NumeralKind;

#define TWO_READINGS "a number with one reading; that mark may part decimals or thousands"
#define STATE_THE_MARK "; --decimal says whether the file's decimal mark is a point or a comma"

/* Reads a cell. 1,234 and 1.234 have two readings; the rest of the file decides between them.
 * `whole` says that the cell should hold a count. A number too large is infinite. */
NumeralKind numeral_read(Numerals *numerals, const char *cell, bool whole, double *value);

/* Whether the cell is a number under some reading. */
bool is_numeral(const char *cell);

/* A whole number written as 2.000 is 2 with decimals, or 2000. It is read as 2 at first, and at the
 * end of the file the rest of its column must bear that out. Starts as {0}. */
typedef struct {
    struct {
        size_t plain, padded; /* the numbers without three zero decimals, and with them */
        bool unambiguous;     /* whether one, such as 0.000 or 1234.000, cannot be thousands */
        Place place;          /* of the first that can, which is `ambiguous` */
        char ambiguous[sizeof "999.000"];
    } columns[COLUMN_COUNT];
    bool has_means; /* whether a count such as 24.8 shows that they are means */
    Error
        needs_means; /* for the first count that is right only then; without a message if none is */
} Thousands;

/* Whether a cell is digits, a mark and 000, and `value` is those digits. */
bool thousands_padded(const char *cell, double value);
/* Takes in a cell of a column of whole numbers, and what it was read as. */
void thousands_note(Thousands *thousands, ColumnId column, const char *cell, double value,
                    Place place);
/* An error if some number is still in doubt. */
bool thousands_settled(const Thousands *thousands, Error *error);

#endif
