/* Results folders and files of runs, joined into one table. */
#ifndef EXPERIMENT_FOLDER_SOURCES_H
#define EXPERIMENT_FOLDER_SOURCES_H

#include "experiment/folder/inventory.h"
#include "import/read.h"
#include "store/copies.h"

typedef struct {
    RunTable table;
    /* What the folders' config.ini files agree on, the first deciding how to report. Its paths
     * start from the current folder. report_options_from reads it. */
    Ini config;
    Inventory inventory;
    RunCopies copies; /* of all that was read, whatever is selected later */
} Sources;

/* Warns of missing shards, and of runs that were made or timed in different ways. `reading`
 * is for the files, which are also checked for impossible cells. */
bool sources_load(Arena *arena, const StringList *paths, ReadOptions *reading, Sources *sources,
                  Error *error);

/* Writes the baseline into the config as the table spells it. A folder's own gives way to the first
 * method when it is left out; one that was asked for is for report_check to refuse. */
void sources_settle_baseline(Sources *sources, const char *of_folder);

#endif
