/* How cells become a checked run in the table, whatever the layout of the file. */
#ifndef IMPORT_PENDING_RUN_H
#define IMPORT_PENDING_RUN_H

#include "import/import.h"

/* A run whose cells are being read. */
typedef struct {
    Record record;
    const char *x0;     /* the starting point as written; empty or NULL for the standard one */
    const CellRow *row; /* or NULL */
    /* The message on its first result that could not be read, or NULL. It is an error unless the
     * run proves to have failed. */
    const char *fault;
    bool whole_counts; /* no legend says that they are counts, so a fraction shows a misreading */
    bool has_status, status_unknown;
    bool marked;     /* whether a mark of failure stood for a cost */
    bool not_finite; /* whether f or gnorm was written as NaN or infinite */
} PendingRun;

PendingRun pending_run_blank(void);

/* Puts a cell in the run, which keeps a label's pointer. A blank cell changes nothing. */
bool import_cell(Import *import, PendingRun *pending, Field field, const char *cell);
/* Keeps the error in hand as the run's fault. */
void import_defer(Import *import, PendingRun *pending);
/* Settles the status, and adds the run. */
bool import_run(Import *import, PendingRun *pending);

/* Makes the checks that need the whole table, if its reading was `ok`. */
bool import_finish(Import *import, bool ok);

/* Whether the user said what the word means. */
bool import_stated_status(const Import *import, const char *word, Status *status);
/* Appends the options that could say what a cell in the place of a cost means. */
void import_suggest_meaning(Import *import, const char *cell);
bool import_refuse_date(Import *import, const char *cell);

#endif
