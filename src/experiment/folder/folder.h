/* A results folder: who may write in it, and its two files from which the rest follows. */
#ifndef EXPERIMENT_FOLDER_FOLDER_H
#define EXPERIMENT_FOLDER_FOLDER_H

#include "experiment/run/execution.h"
#include "store/copies.h"
#include "system/manifest.h"

#define SHARD_SUFFIX "-shard-"

typedef enum {
    FOLDER_NEW,           /* it has neither file */
    FOLDER_OF_RUN,        /* it has a store */
    FOLDER_WITHOUT_STORE, /* of a run, whose runs.csv is now the only copy */
    FOLDER_OF_REPORT,
    FOLDER_FOREIGN, /* it has one of the two files, which cgbench did not write */
} FolderKind;

FolderKind folder_kind(Arena *arena, const char *folder);

/* Both refuse a folder that is in use for something else, or that holds the command's input. */
bool folder_accepts_run(Arena *arena, const char *folder, Error *error);
bool folder_accepts_report(Arena *arena, const char *folder, const StringList *sources,
                           Error *error);

/* results/NAME, where NAME is the stem of a file's name, or a folder's name less any part that
 * names a shard, and then `suffix`. */
const char *folder_default(Arena *arena, const char *named_after, const char *suffix);

/* Makes the folder, and keeps other processes out of it until this one ends.
 * A foreign folder is refused. */
bool folder_lock(Arena *arena, const char *folder, Error *error);

#define MIXED_MACHINES "the CPU times come from different processors, so compare counts only: "

/* Adds to a key of [results] the lines that it lacks. */
void config_add_lines(Ini *config, const char *key, const StringList *more);
/* Warns, and keeps the sentence for the report. */
void config_add_caution(Ini *config, const char *sentence);
/* Warns, and keeps a note for the report, if the config names several machines. */
void config_check_machines(Ini *config);

/* Fills in [results] of the experiment's explicit form. */
void folder_describe_run(Experiment *experiment, Shard shard, const ExperimentRuns *results);

/* Writes runs.csv, unless `table` is NULL, and config.ini, whose paths start from the current
 * folder and are moved to start from this one. The earlier pair is set aside if it has a run that
 * is neither in a store nor among `elsewhere`: the runs of a report's sources, or NULL. */
bool folder_save(const char *folder, const RunTable *table, RunCopies *elsewhere, Ini *config,
                 Error *error);

#endif
