/* The last step in reading a table: the rows under its header become runs. */
#ifndef IMPORT_BODY_H
#define IMPORT_BODY_H

#include "import/sheet.h"

/* The sheet's columns must have their meanings. */
bool body_read(Sheet *sheet);

#endif
