/* What the columns mean, from the file's own header, or from its shape if it has none. */
#ifndef IMPORT_LAYOUT_H
#define IMPORT_LAYOUT_H

#include "import/sheet.h"

/* Both leave the rows collected. `header` is the place of the header among the grid's rows. */
bool sheet_from_header(Sheet *sheet, size_t header);
bool sheet_from_matrix(Sheet *sheet);

#endif
