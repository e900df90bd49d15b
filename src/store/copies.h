/* Whether the runs in a folder's runs.csv exist anywhere else. */
#ifndef STORE_COPIES_H
#define STORE_COPIES_H

#include "store/table.h"

typedef LIST(uint64_t) RunDigests;

/* Where else runs are kept. Starts as {0}. */
typedef struct {
    RunDigests digests;
    StringList folders; /* whose stores count */
} RunCopies;

/* Adds a table, and the paths that it was read from. */
void run_copies_add(RunCopies *copies, const RunTable *table, const StringList *paths);

/* Whether runs.csv has a run that is neither `elsewhere` nor in a store of the folder. */
bool folder_holds_only_copy(const char *folder, RunCopies *elsewhere);

#endif
