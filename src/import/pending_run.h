/* How cells become a checked run in the table, whatever the layout of the file. */
#ifndef IMPORT_PENDING_RUN_H
#define IMPORT_PENDING_RUN_H

#include "import/import.h"

/* A run whose cells are being read. */
typedef struct {
    Record record;
    const char *x0; /* the starting point as written; empty or NULL for the standard one */
    bool has_status;
    bool marked;     /* whether a mark of failure stood for a cost */
    bool not_finite; /* whether f or gnorm was written as NaN or infinite */
} PendingRun;

PendingRun pending_run_blank(void);

/* Puts a cell in the run, which keeps a label's pointer. A blank cell changes nothing. */
bool import_cell(Import *import, PendingRun *pending, Field field, const char *cell);
/* Settles the status, and adds the run. */
bool import_run(Import *import, PendingRun *pending);

/* Makes the checks that need the whole table, if its reading was `ok`. */
bool import_finish(Import *import, bool ok);

/* Whether the user said what the word means. */
bool import_stated_status(const Import *import, const char *word, Status *status);
/* Appends the option that would make the cell a failure. */
void import_suggest_failed(Import *import, const char *cell);
bool import_refuse_date(Import *import, const char *cell);

#endif
