/* What the prose above or below a table says of its cells. */
#ifndef IMPORT_NOTES_H
#define IMPORT_NOTES_H

#include "import/cell_format.h"

/* The cell format of several parts that stands among the words, as in "Table 1: NF / NG / CPU
 * time". */
CellFormat note_cell_format(const char *note);

/* The unit of time that it names, as in "CPU in milliseconds", per second; 0 if it names none. */
double note_time_unit(const char *note);

#endif
