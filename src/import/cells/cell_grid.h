/* A table as rows of cells of plain text, whatever the form of its file. */
#ifndef IMPORT_CELLS_CELL_GRID_H
#define IMPORT_CELLS_CELL_GRID_H

#include <stdbool.h>

#include "core/base/error.h"
#include "core/base/memory.h"

/* The most cells that spans, or the gaps in a workbook, may make of a small file. */
#define MAX_SPREAD_CELLS ((size_t)20000000)

/* Cells have no space around them. No row is empty, or a rule. */
typedef struct {
    const char **items;
    size_t count;
    int line;
    bool is_note; /* a caption, or prose: one cell, in no column */
} CellRow;

typedef LIST(CellRow) CellRows;

typedef struct {
    const char *file; /* for messages; with its sheet, if a workbook has several */
    const char *name; /* of that sheet, or NULL */
    char delimiter;   /* between spaces a blank leaves no cell, and a name may make several */
    bool hidden;      /* a sheet that its workbook does not show */
    CellRows rows;
    /* The prose around a series of tables with one header. It gives the legend and the unit of time
     * to each of them that has none of its own. */
    CellRows shared_notes;
} CellGrid;

/* A file has a grid for each sheet of a workbook, or table of a LaTeX file. */
typedef LIST(CellGrid) CellGrids;

/* The cell at a position, which is empty beyond the row's end. */
static inline const char *row_cell(const CellRow *row, size_t position)
{
    return position < row->count ? row->items[position] : "";
}

CellRow blank_row(Arena *arena, size_t count, int line);
/* The words as one cell, with spaces between them. */
const char *join_words(Arena *arena, const char *const *words, size_t count);

/* The number of cells that are not blank. */
size_t row_filled(const CellRow *row);
/* Whether `row` begins with all the cells of `header`. */
bool row_repeats(const CellRow *row, const CellRow *header);
/* Whether the row is a note, or a comment after # or %. A row of data is full, so its label may
 * begin so too. */
bool row_is_remark(const CellGrid *grid, const CellRow *row);

/* The number of cells that most of the rows with a digit have; `rows` gets how many do. */
size_t grid_usual_width(const CellGrid *grid, size_t *rows);

/* Whether all of a row's cells are blank, or are dashes that draw a line. */
bool row_is_empty_or_rule(const CellRow *row);

/* Makes rows of the columns. Titles and notes stay as they are. */
bool grid_transpose(Arena *arena, CellGrid *grid, Error *error);

/* A cell that covers several rows or columns. */
typedef struct {
    size_t row, column, rows, columns;
} CellSpan;

/* Copies the cell into the blanks that it covers. One that is alone in its row and begins it is a
 * note. Returns the number of cells visited. */
size_t grid_spread(CellGrid *grid, CellSpan span);
/* Drops the rows that are empty, or rules. */
void grid_drop_empty_rows(CellGrid *grid);

#endif
