/* Some runs of a results folder, made again from starts that differ in their last bits. */
#ifndef EXPERIMENT_FOLDER_RERUNS_H
#define EXPERIMENT_FOLDER_RERUNS_H

#include "store/stability.h"
#include "store/table.h"

enum { DEFAULT_RERUNS = 12 };

typedef struct {
    const char *source;     /* a results folder, or a file of runs */
    const RunTable *table;  /* its runs */
    LIST(const Run *) runs; /* those to test, of that table; a NULL is skipped */
    size_t count;           /* of starts for each */
    bool may_run_plug_ins;  /* the config's libraries and scripts, which may be anybody's */
} RerunRequest;

/* Fills in one stability for each of the runs. One that cannot be repeated stays unknown. Returns
 * a clause on why none or not all were tested, or NULL. */
const char *reruns_test(Arena *arena, const RerunRequest *request, Stability *stabilities);

#endif
