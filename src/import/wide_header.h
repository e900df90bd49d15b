/* The header of the wide form: which method and which costs each column has. */
#ifndef IMPORT_WIDE_HEADER_H
#define IMPORT_WIDE_HEADER_H

#include "import/sheet.h"

/* Finds the columns of results, if the header has them for each method. */
bool wide_header_read(Sheet *sheet);

#endif
