/* Some of a table's runs, by --methods and --problems. */
#ifndef EXPERIMENT_FOLDER_SELECTION_H
#define EXPERIMENT_FOLDER_SELECTION_H

#include "store/table.h"

/* Either list may be NULL, for all. Methods take the order of their list. */
bool selection_apply(RunTable *table, const char *methods, const char *problems, Error *error);

/* Orders the runs by instance, method and start. */
void selection_sort(RunTable *table);

#endif
