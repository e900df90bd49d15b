/* Numbers as people in different countries write them: 1,234.5 or 1.234,5 or 1 234,5. */
#ifndef IMPORT_NUMERALS_H
#define IMPORT_NUMERALS_H

#include <stdbool.h>

#include "import/cells/cells.h"

/* Starts with the rows of data and the delimiter; with no rows, as for a file without evidence. */
typedef struct {
    const CellRow *rows;
    size_t count;
    char delimiter;
    bool surveyed;
    char decimal_mark; /* that the file's other numbers agree on, or 0 */
} Numerals;

typedef enum { NUMERAL_NONE, NUMERAL_CLEAR, NUMERAL_AMBIGUOUS } NumeralKind;

/* Reads a cell. 1,234 and 1.234 have two readings; the rest of the file decides between them.
 * `whole` says that the cell should hold a count. A number too large is infinite. */
NumeralKind numeral_read(Numerals *numerals, const char *cell, bool whole, double *value);

/* Whether the cell is a number under some reading. */
bool is_numeral(const char *cell);

#endif
