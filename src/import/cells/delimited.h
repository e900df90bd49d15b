/* Text whose cells are parted by a delimiter, by spaces, or by the bars of Markdown or a box. */
#ifndef IMPORT_CELLS_DELIMITED_H
#define IMPORT_CELLS_DELIMITED_H

#include "import/cells/cell_grid.h"

/* A drawn table is known by its look. Other text is cut at `delimiter`, or if that is 0 at the one
 * that gives the most even rows. */
bool delimited_read(Arena *arena, const char *path, const char *text, char delimiter,
                    CellGrids *grids, Error *error);

/* Adds at most `most` rows to a grid that has its file and its delimiter. After an error it has
 * those before the fault. */
bool cells_split(Arena *arena, const char *text, size_t most, CellGrid *grid, Error *error);

#endif
