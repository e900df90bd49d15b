/* What the names in a folder stand for: so that a join never takes two things for one, and so
 * that the config.ini of a joined or filtered report still repeats its runs. */
#ifndef EXPERIMENT_FOLDER_INVENTORY_H
#define EXPERIMENT_FOLDER_INVENTORY_H

#include "experiment/config/experiment.h"
#include "store/table.h"

/* Lists the instances under [results], in the order of `problems`. */
void inventory_describe(Experiment *experiment, const RunTable *table);

/* Gives the table the instances and methods of the folder's whole experiment, in their order. */
void inventory_give_order(const Ini *config, RunTable *table);

typedef struct InventoryEntry InventoryEntry;

/* Starts as {0}. */
typedef struct {
    Index places;
    LIST(InventoryEntry) entries;
    StringList cautions; /* on problems that may differ between the sources */
} Inventory;

/* Adds a folder's instances, and its sections to the joined config. A name that an earlier folder
 * used for something else is an error. */
bool inventory_add(Inventory *inventory, const Ini *config, const char *folder, Ini *joined,
                   Error *error);

/* Makes the config's lists those of the table, or drops them if it has imported runs. */
void inventory_rewrite_lists(const Inventory *inventory, const RunTable *table, Ini *config);

#endif
