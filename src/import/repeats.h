/* Why two rows are one run, and what the user can say about it. */
#ifndef IMPORT_REPEATS_H
#define IMPORT_REPEATS_H

#include "import/sheet.h"

/* The reading has stopped at a second row for a run. If a column that is not read tells such rows
 * apart, or they are in different tables, this adds the way on to the error. */
void repeats_explain(Sheet *sheet);

#endif
