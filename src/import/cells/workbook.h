/* The sheets of an xlsx workbook (ECMA-376), which is XML parts in a zip archive. */
#ifndef IMPORT_CELLS_WORKBOOK_H
#define IMPORT_CELLS_WORKBOOK_H

#include "import/cells/cell_grid.h"

bool workbook_read(Arena *arena, const char *path, const char *bytes, size_t length,
                   CellGrids *grids, Error *error);

#endif
