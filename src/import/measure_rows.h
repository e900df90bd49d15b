/* Tables with a column for each method, in which an instance has a row for each cost:
 *
 *     ROSE  NI  26  24          ROSE NI  26  24
 *           NF  118 111   or    ROSE NF  118 111
 */
#ifndef IMPORT_MEASURE_ROWS_H
#define IMPORT_MEASURE_ROWS_H

#include "import/sheet.h"

/* Looks for a column that names the costs, or for problems' names that end in them. The rows must
 * be collected. */
void measure_rows_find(Sheet *sheet);

/* Once the results are known, makes one row of each instance, with a result for each method and
 * cost. It does nothing for a table of another form. */
bool measure_rows_join(Sheet *sheet);

#endif
