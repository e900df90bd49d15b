/* Finding a file's delimiter, its tables, and the header of each. */
#ifndef IMPORT_HEADER_H
#define IMPORT_HEADER_H

#include "import/cell_format.h"
#include "import/cells/cell_grid.h"

/* Whether a cell begins as 26/118/97 does. */
bool cell_has_parts(const char *cell);
/* Whether some cell is a status or a mark of failure, and could be no heading. */
bool status_in_row(const CellRow *row);
/* The format that a heading names, unless a method's name is in front, as in "VLS (NI/NF/NG)". */
CellFormat bare_format(const char *cell);
/* How many of the row's cells name costs. */
size_t count_cost_formats(const CellRow *row);
/* Whether the header is that of runs.csv. */
bool is_our_header(const CellRow *header);

/* The delimiter under which some row is most like a header, or 0. With `strict`, only a header that
 * names the problems counts. */
char header_delimiter(const char *text, bool strict);
/* The place of the row that is most like a header, or the count of rows. */
size_t header_find(const CellGrid *grid);
/* Cuts a grid where another header begins below, and with `halves` also to the right. */
void header_split_tables(Arena *arena, const CellGrid *grid, bool halves, CellGrids *tables);
/* After a transposition, a "method" in the corner of a table of methods and problems is over the
 * problems. This renames it, unless the other headings name a run's columns. */
void header_name_corner(CellGrid *grid);

#endif
