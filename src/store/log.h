/* store.log: every run that a folder has finished, a line each, appended as it ends.
 *
 * A line has a checksum and stands between newlines of its own, so one that a kill or a full disk
 * cut short costs only itself. Lines are found by their keys; those of earlier configs just stay.
 */
#ifndef STORE_LOG_H
#define STORE_LOG_H

#include "core/base/error.h"
#include "store/record.h"

typedef struct {
    const char *folder, *path;
    int descriptor;
} Store;

/* With `fresh`, an earlier store is first set aside, as is a file of that name that is no store. */
bool store_open(Store *store, Arena *arena, const char *folder, bool fresh, Error *error);
/* Both make what was appended survive a loss of power. */
bool store_flush(const Store *store, Error *error);
bool store_close(Store *store, Error *error);

/* Appends a run under its key, with a plug-in's remark. Several processes may append at once. */
bool store_append_record(const Store *store, uint64_t key, const Record *record, const char *remark,
                         Error *error);

/* What is known of a job's result. */
typedef struct {
    bool found;
    Run run;
    const char *machine; /* the one that timed it; NULL for a run that was not stored */
    const char *remark;  /* a plug-in's line of text, or NULL */
} StoredRun;

typedef struct {
    size_t others;  /* whole lines that were not wanted */
    size_t damaged; /* lines that fail their checksum */
} UnusedLines;

/* Returns the place for the result under a key, or NULL if that is not wanted. A result that is
 * already `found` is left as it is. */
typedef StoredRun *StoreLookUp(void *context, uint64_t key);

/* Reads each whole line of a store into the place that `look_up` gives for it. */
bool store_scan(const char *path, Arena *arena, StoreLookUp *look_up, void *context,
                UnusedLines *unused, Error *error);

/* Shows the result on each whole line of a store, as far as that can be read. */
void store_visit(const char *path, void (*visit)(void *context, const Run *run), void *context);

#endif
