/* The tables in a paper's LaTeX source, or their rows alone. */
#ifndef IMPORT_CELLS_LATEX_H
#define IMPORT_CELLS_LATEX_H

#include "import/cells/cell_grid.h"

bool latex_has_rows(const char *text);
bool latex_read(Arena *arena, const char *path, const char *text, CellGrids *grids, Error *error);

#endif
