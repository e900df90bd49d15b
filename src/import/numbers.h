/* A file of numbers, such as a problem's data or a matrix, in any form that runs are read from. */
#ifndef IMPORT_NUMBERS_H
#define IMPORT_NUMBERS_H

#include "core/base/error.h"
#include "core/base/memory.h"

typedef struct {
    const char *heading; /* empty if it has none */
    double *values;      /* one a row; all finite without a fault, and NaN for text */
    const char *fault;   /* NULL, or a whole message on its first cell that is no number */
} NumberColumn;

typedef struct {
    size_t rows; /* at least 1 */
    LIST(NumberColumn) columns;
} NumberTable;

/* Titles, comments, and the row names of R and pandas are left out. A column of text is no error
 * until it is used: the caller then reports its fault. `asked_at` is the line that named the file.
 */
bool number_table_read(Arena *arena, const char *path, Place asked_at, NumberTable *table,
                       Error *error);

#endif
