/* runs.csv in the program's own form: its writer, and a reader that accepts nothing else. */
#ifndef STORE_RUNS_CSV_H
#define STORE_RUNS_CSV_H

#include "core/base/text.h"
#include "store/table.h"

/* The content of runs.csv. */
void table_write_csv(const RunTable *table, Text *text);

typedef enum {
    RUNS_CSV_READ,
    RUNS_CSV_OTHER_FORM, /* no release writes such a file; the table is left as it was */
    RUNS_CSV_FAILED,     /* the error says why, as for a run that the table has already */
} RunsCsvOutcome;

/* Adds the runs of a file that this release or an earlier one wrote. It holds one line in memory at
 * a time, and guesses nothing. */
RunsCsvOutcome runs_csv_read(RunTable *table, const char *path, Error *error);

#endif
