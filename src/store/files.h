/* Runs to and from files. */
#ifndef STORE_FILES_H
#define STORE_FILES_H

#include "core/base/text.h"
#include "store/table.h"

typedef struct {
    const char *from, *to;
    bool used; /* set by the reading */
} Rename;

/* What the user states where the reading would have to guess. Starts as {0}. */
typedef struct {
    StringList columns;        /* the meaning of each, in order */
    StringList solved, failed; /* statuses, and marks in the place of a cost */
    LIST(Rename) renames;      /* of methods, problems and headings */
    StringList tables;         /* of a file with several: their numbers, or sheets' names */
    bool several_files;        /* if so, one that the columns do not fit may have its own header */
} ReadOptions;

/* Adds the runs in a file of any form. A run that the table has already is an error, and so is a
 * file without runs. What was assumed in reading it is said in warnings. */
bool table_read(RunTable *table, const char *path, Error *error);
bool table_read_with(RunTable *table, const char *path, ReadOptions *options, Error *error);
/* The same for a file's bytes, which end in a NUL beyond `length`. */
bool table_read_bytes(RunTable *table, const char *path, const char *bytes, size_t length,
                      ReadOptions *options, Error *error);

/* The content of runs.csv. */
void table_write_csv(const RunTable *table, Text *text);

#endif
