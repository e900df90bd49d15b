/* Some runs of a results folder, made again under perturbation = rounding. */
#ifndef EXPERIMENT_FOLDER_RERUNS_H
#define EXPERIMENT_FOLDER_RERUNS_H

#include "store/table.h"

typedef struct {
    const char *source;     /* a results folder, or a file of runs */
    const RunTable *table;  /* its runs */
    const Run *const *runs; /* the runs of that table that may be wanted */
    size_t run_count;
    size_t most; /* reruns of each */
    size_t workers;
    bool may_run_plug_ins; /* the config's libraries and scripts, which may be anybody's */
    /* Whether these first reruns of runs[place] are enough. More must then be enough too. It is
     * also called in worker processes. */
    bool (*enough)(const void *context, size_t place, const RunList *reruns);
    const void *context;
} RerunRequest;

/* Fills in reruns[place] with the fewest reruns that are enough, or with `most`; they do not depend
 * on the number of workers. A run that cannot be repeated gets none, and `*untested` is then a
 * clause that says why. It fails only after Ctrl-C. */
bool reruns_make(Arena *arena, const RerunRequest *request, RunList *reruns, const char **untested,
                 Error *error);

#endif
