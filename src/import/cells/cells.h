/* The first step in reading a table: a file of any form -> grids of cells, as plain text.
 * What the cells mean is for data/import. */
#ifndef IMPORT_CELLS_CELLS_H
#define IMPORT_CELLS_CELLS_H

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

typedef struct {
    const char *file; /* for messages; with its sheet, if a workbook has several */
    const char *name; /* of that sheet, or NULL */
    char delimiter;   /* between spaces a blank leaves no cell, and a name may make several */
    LIST(CellRow) rows;
} CellGrid;

/* One for each sheet of a workbook, or table of a LaTeX file. */
typedef LIST(CellGrid) CellGrids;

/* Empty beyond the row's end. */
static inline const char *row_cell(const CellRow *row, size_t position)
{
    return position < row->count ? row->items[position] : "";
}

size_t row_filled(const CellRow *row);
/* A note, or a comment after # or %. A row of data is full, so its label may begin so too. */
bool row_is_remark(const CellGrid *grid, const CellRow *row);

/* A workbook gives its grids. Any other file gives its text, for cells_from_text. The bytes end in
 * a NUL beyond `length`. */
bool cells_decode(Arena *arena, const char *path, const char *bytes, size_t length, char **text,
                  CellGrids *grids, Error *error);

/* LaTeX and drawn tables are known by their look. Other text is cut at `delimiter`, or if that is 0
 * at the one that gives the most even rows. */
bool cells_from_text(Arena *arena, const char *path, const char *text, char delimiter,
                     CellGrids *grids, Error *error);

/* Adds at most `most` rows to a grid that has its file and its delimiter. After an error it has
 * those before the fault. */
bool cells_split(Arena *arena, const char *text, size_t most, CellGrid *grid, Error *error);

/* The number of cells that most of the rows with a digit have; `rows` gets how many do. */
size_t grid_usual_width(const CellGrid *grid, size_t *rows);

#endif
