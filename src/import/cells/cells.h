/* The first step in reading a table: a file of any form becomes grids of cells. */
#ifndef IMPORT_CELLS_CELLS_H
#define IMPORT_CELLS_CELLS_H

#include "import/cells/cell_grid.h"

/* A workbook gives its grids. Any other file gives its text, for cells_from_text. The bytes end in
 * a NUL beyond `length`. */
bool cells_decode(Arena *arena, const char *path, const char *bytes, size_t length, char **text,
                  CellGrids *grids, Error *error);

/* LaTeX is known by its look. Any other text goes to delimited_read. */
bool cells_from_text(Arena *arena, const char *path, const char *text, char delimiter,
                     CellGrids *grids, Error *error);

#endif
