/* What the user states about a table, where the reading would otherwise have to guess. */
#ifndef IMPORT_READ_OPTIONS_H
#define IMPORT_READ_OPTIONS_H

#include "core/base/memory.h"

typedef struct {
    const char *from, *to;
    bool used; /* set by the reading */
} Rename;

/* Starts as {0}. */
typedef struct {
    StringList columns;        /* the meaning of each, in order */
    StringList solved, failed; /* statuses, and marks in the place of a cost */
    LIST(Rename) renames;      /* of methods, problems and headings */
    StringList tables;         /* of a file with several: their numbers, or sheets' names */
    bool several_files;        /* if so, one that the columns do not fit may have its own header */
} ReadOptions;

#endif
