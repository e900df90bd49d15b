/* Titles that name the problem or the method of the rows below them, as "Problem: ROSE" does. */
#ifndef IMPORT_TITLES_H
#define IMPORT_TITLES_H

#include "import/cells/cell_grid.h"
#include "store/record.h"

/* Makes a note of each such title, so that it is taken for no header and no row of data. With
 * `all`, the user has said that every title is a name. */
void titles_mark(Arena *arena, CellGrid *grid, bool all);

/* The name that a row gives to the problem or to the method, or NULL. */
const char *title_name(Arena *arena, const CellRow *row, ColumnId label);
/* The whole text of a note, without the marks of a heading; NULL for any other row. */
const char *title_text(Arena *arena, const CellRow *row);

#endif
