/* The ratios that a paper prints beside its table: for table.csv, the file table.ratios.csv with
 * the columns method and ratio. */
#ifndef IMPORT_PRINTED_RATIOS_H
#define IMPORT_PRINTED_RATIOS_H

#include <stdbool.h>

#include "store/table.h"

/* {0} if the table has no such file. */
typedef struct {
    const char *baseline; /* the first method whose ratio is 1 */
    double *ratios;       /* for each method of the table; NaN where none is printed */
} PrintedRatios;

/* `table` was read from `table_path`. */
bool printed_ratios_read(const RunTable *table, const char *table_path, PrintedRatios *printed,
                         Error *error);

#endif
