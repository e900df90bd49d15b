/* What the user states about a table, where the reading would otherwise have to guess. */
#ifndef IMPORT_READ_OPTIONS_H
#define IMPORT_READ_OPTIONS_H

#include "core/base/memory.h"

typedef struct {
    const char *from, *to;
    bool used; /* set by the reading */
} Rename;

typedef enum { REPEATS_REFUSED, REPEATS_FIRST, REPEATS_LAST } Repeats;

/* Starts as {0}. */
typedef struct {
    StringList columns;        /* the meaning of each, in order */
    StringList solved, failed; /* statuses, and marks in the place of a cost */
    LIST(Rename) renames;      /* of methods, problems and headings */
    StringList tables;         /* of a file with several: their numbers, or sheets' names */
    const char *solved_if;     /* a condition on a run's columns, or NULL */
    bool blank_fails;          /* whether a blank cell is a failure, and not a missing run */
    bool blank_is_missing; /* whether the user has said the opposite, which needs no warning then */
    Repeats repeats;       /* which of several rows for one run is kept */
    bool transpose;
    bool titles;             /* whether a table's title is the name that its columns lack */
    char decimal_mark;       /* or 0 */
    bool counts_header_rows; /* if so, `header_rows` rows stand above the runs of `columns` */
    size_t header_rows;
    bool several_files; /* if so, one that the columns do not fit may have its own header */
} ReadOptions;

#endif
