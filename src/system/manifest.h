/* The one rule for writing: cgbench replaces or removes only a file that it wrote for the same
 * purpose, and that nobody has edited since. Any other in the way is set aside, with a warning.
 *
 * A folder's manifest has a line for each file that was written there: checksum, purpose and name.
 * The line is appended before the file takes its place, so that neither a kill nor several writers
 * at once can make a file of ours look like somebody else's. */
#ifndef SYSTEM_MANIFEST_H
#define SYSTEM_MANIFEST_H

#include "core/base/text.h"

#define MANIFEST_NAME ".cgbench-files"
#define RUNS_NAME "runs.csv"
#define CONFIG_NAME "config.ini"
#define STORE_NAME "store.log"

typedef enum {
    PURPOSE_RUNS, /* runs.csv and config.ini */
    PURPOSE_REPORT,
    PURPOSE_COMPARISON,
    PURPOSE_PUBLISHED, /* the comparison that ends a run */
    PURPOSE_PLOT,
    PURPOSE_POINT,
    PURPOSE_CONFIG,
    PURPOSE_PLUGIN,
    PURPOSE_COUNT,
} Purpose;

/* For a path that the user has chosen, before the work starts: refuses a file that this command has
 * read, and one that cgbench keeps for another purpose. */
bool file_may_save(const char *path, Purpose purpose, Error *error);

/* Writes one file, whole or not at all, in a folder that exists. */
bool file_save(const char *path, Purpose purpose, const Text *content, Error *error);

/* Files that belong together, whose drafts (file_draft) are written. */
typedef struct {
    const char *folder;
    Purpose purpose;
    StringList names; /* in the folder or one below; one without a draft has no new version */
    bool complete;    /* no other file of the purpose is to stay; the folder must be locked */
} FileSet;

/* Puts the drafts in place, and removes the earlier files that have no new version. It changes
 * nothing if one of them is a file that this command has read. No draft is left. */
bool file_set_commit(const FileSet *set, Error *error);
void file_set_discard(const FileSet *set);

/* Renames a file to PATH.old, or PATH.old.2 and so on, and warns: "PATH `reason`, so it is kept
 * as ...". It succeeds if there is no such file. */
bool file_set_aside(const char *path, const char *reason, Error *error);
/* The name that the file set aside `number`th got, from 1. */
char *path_set_aside(Arena *arena, const char *path, size_t number);

bool manifest_lists(const char *folder, const char *name);

/* Version 0.1.0 listed a report's files in .report-files, without checksums. This enters them in
 * the manifest of a locked folder, so that the next report sets aside those that it does not write.
 */
bool manifest_adopt(const char *folder, Error *error);

#endif
