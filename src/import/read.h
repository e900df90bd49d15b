/* Runs from a file of any form. */
#ifndef IMPORT_READ_H
#define IMPORT_READ_H

#include "import/read_options.h"
#include "store/table.h"

/* Adds the runs in a file of any form. A run that the table has already is an error, and so is a
 * file without runs. Warnings say what was assumed in reading it. A runs.csv as cgbench wrote it
 * goes to the strict reader of store/runs_csv.h, unless the options restate its meaning. */
bool table_read(RunTable *table, const char *path, Error *error);
bool table_read_with(RunTable *table, const char *path, ReadOptions *options, Error *error);
/* The same for a file's bytes, which always go through the importer. */
bool table_read_bytes(RunTable *table, const char *path, const char *bytes, size_t length,
                      ReadOptions *options, Error *error);

#endif
