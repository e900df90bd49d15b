/* Whether the runs in a folder's runs.csv exist anywhere else. */
#ifndef STORE_COPIES_H
#define STORE_COPIES_H

#include "store/table.h"

/* Where else runs are kept. Starts as {0}. */
typedef struct {
    RunTable table; /* as it was read; a selection makes a new table, and leaves this one whole */
    StringList folders; /* whose stores count */
} RunCopies;

/* Of a table that is complete, and of the paths that it was read from. */
RunCopies run_copies_of(const RunTable *table, const StringList *paths);

/* Whether runs.csv has a run that is neither `elsewhere` nor in a store of the folder. */
bool folder_holds_only_copy(const char *folder, const RunCopies *elsewhere);

#endif
