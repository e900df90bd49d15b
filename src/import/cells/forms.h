/* The forms that cells.c chooses between. Private. */
#ifndef IMPORT_CELLS_FORMS_H
#define IMPORT_CELLS_FORMS_H

#include "import/cells/cells.h"

bool workbook_read(Arena *arena, const char *path, const char *bytes, size_t length,
                   CellGrids *grids, Error *error);

bool latex_has_rows(const char *text);
bool latex_read(Arena *arena, const char *path, const char *text, CellGrids *grids, Error *error);

/* Markdown, and tables in boxes of ASCII or of Unicode's lines. */
bool drawn_has_rows(const char *text);
void drawn_read(Arena *arena, const char *text, CellGrid *grid);
/* A cell without Markdown's emphasis and escapes. */
const char *markdown_plain(Arena *arena, const char *cell);

/* Joins the words of a row that are one cell, as in 26 / 118 / 97. */
void spaced_join_words(Arena *arena, CellRow *row);
/* The text with a tab for each gap of several spaces, if those part its columns; else NULL. */
const char *spaced_with_tabs(Arena *arena, const char *text);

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
