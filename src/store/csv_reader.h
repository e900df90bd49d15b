/* Reading CSV, a row at a time. */
#ifndef STORE_CSV_READER_H
#define STORE_CSV_READER_H

#include <csv.h>
#include <stdbool.h>

#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/base/text.h"

typedef struct {
    /* The current row, which lasts until the next is read. */
    Place place;
    LIST(char *) cells;

    bool failed; /* whether the rows ended in an error */

    /* The rest is the reader's own. */
    Arena arena;
    struct csv_parser parser;
    const char *rest;
    int lines_read;
    Text bytes; /* the cells, each with its NUL */
    size_t cell_count;
    bool row_ended;
} CsvReader;

/* The text is as file_read_text gives it, and must outlast the reader. If the delimiter is a
 * space, several in a row are one. */
void csv_open(CsvReader *reader, const char *text, char delimiter, const char *path);
/* Goes on with another text, for a file that is read a line at a time. */
void csv_continue(CsvReader *reader, const char *text);
void csv_close(CsvReader *reader);

/* Moves to the next row that is not empty. False at the end, and after an error. */
bool csv_next_row(CsvReader *reader, Error *error);

/* A cell of the current row, without the space around it; empty beyond the row's end. */
const char *csv_cell(const CsvReader *reader, size_t position);

/* A copy of any text without the spaces around it, a typesetter's spaces included. */
const char *cell_trimmed_copy(Arena *arena, const char *text);

#endif
