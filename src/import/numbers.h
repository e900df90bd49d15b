/* A file of numbers, such as a problem's data or a matrix, in any form that runs are read from. */
#ifndef IMPORT_NUMBERS_H
#define IMPORT_NUMBERS_H

#include "core/base/error.h"
#include "core/base/memory.h"

typedef enum { UNSTATED, STATED_YES, STATED_NO } Stated;

typedef struct {
    const char *path;
    bool is_matrix; /* if so, every cell must be a number */
    /* Whether the first row holds headings, and the first column the rows' names. Where the user
     * has not said and the file does not show it, the file is refused. */
    Stated header, row_names;
} NumberRequest;

typedef struct {
    const char *heading; /* empty if it has none */
    double *values;      /* one a row, NaN for text; NULL in a matrix */
    const char *fault;   /* NULL, or a whole message on its first cell that is no number */
} NumberColumn;

typedef struct {
    NumberRequest request;
    bool has_header, has_row_names; /* neither is among the rows and columns */
    size_t rows;                    /* at least 1 */
    LIST(NumberColumn) columns;
    const double *entries; /* of a matrix, by rows */
} NumberTable;

/* The files that have been read. Starts as {0}. */
typedef LIST(const NumberTable *) NumberTables;

/* Reads a file, unless `known` has it under the same request. Titles and comments are left out. A
 * column of text is no error until it is used: the caller then reports its fault. `asked_at` is the
 * line that named the file. NULL on failure. */
const NumberTable *number_table_read(Arena *arena, NumberTables *known, NumberRequest request,
                                     Place asked_at, Error *error);

#endif
