/* Cells -> a checked run in the table, whatever the layout of the file. */
#ifndef IMPORT_IMPORT_H
#define IMPORT_IMPORT_H

#include <stdbool.h>

#include "import/name_sizes.h"
#include "import/numerals.h"
#include "import/thousands.h"
#include "import/words.h"
#include "store/columns.h"
#include "store/files.h"

/* What the user should know of how a file was read. Each is said once, with its first line. */
typedef enum {
    NOTICE_NO_STATUS,
    NOTICE_MATLAB_CODES,
    NOTICE_R_CODES,
    NOTICE_NO_COST,
    NOTICE_MARKED_COST,
    NOTICE_PARTLY_MARKED,
    NOTICE_NOT_FINITE,
    NOTICE_THREE_PARTS,
    NOTICE_FOUR_PARTS,
    NOTICE_UNKNOWN_PART,
    NOTICE_NOTED_UNIT,
    NOTICE_SECONDS,
    NOTICE_SUMMARY,
    NOTICE_NO_RUN,
    NOTICE_SUBSET,
    NOTICE_LIKE_SUMMARY,
    NOTICE_LIKE_DATE,
    NOTICE_FILE_METHOD,
    NOTICE_FILE_PROBLEM,
    NOTICE_ROWS_METHODS,
    NOTICE_ROWS_PROBLEMS,
    NOTICE_MATRIX,
    NOTICE_MATRIX_COST,
    NOTICE_NAMED_COST,
    NOTICE_SIZED_NAMES,
    NOTICE_NUMBERED_NAMES,
    NOTICE_STATED_HEADER,
    NOTICE_OVERRIDDEN,
    NOTICE_OWN_HEADER,
    NOTICE_COUNT,
} Notice;

/* How a problem's cell is to be read. */
typedef enum {
    LABELS_FOREIGN,    /* sizes may stand in it, in any form */
    LABELS_OF_RUNS,    /* our runs.csv, where sizes have their columns */
    LABELS_WITH_SIZES, /* as instance_label writes them */
} Labels;

/* The reading of one table of a file. */
typedef struct {
    RunTable *table;
    Arena *arena; /* lasts as long as the reading */
    ReadOptions *options;
    Error *error;
    Place place; /* of the row in hand */
    Numerals numerals;
    Thousands thousands;
    double per_second; /* of the unit that a title or note gives the times, or 0 */
    Labels labels;
    NameSizes sizes;
    size_t first_of_file, first_of_table; /* their first runs' places */
    bool has_one_cost;  /* if so, its runs may be those of an earlier table, under another cost */
    StringList unknown; /* statuses, which are refused together */
    Place unknown_place;
    StringList ignored; /* the headings of columns that are not read */
    int header_line;
    bool has_status_column;
    bool has_minimum; /* whether the file gives the minima; if not, built-in problems get theirs */
    struct {
        int line;
        size_t count;
    } notices[NOTICE_COUNT];
} Import;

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

void import_notice(Import *import, Notice notice);
void import_notice_at(Import *import, Notice notice, int line);
/* The same, for what holds of the whole file and so is not counted. */
void import_notice_once(Import *import, Notice notice);
void import_ignore(Import *import, const char *heading);
void import_warn(const Import *import);

/* A cell, short and without control characters, for a message. */
typedef struct {
    char text[64];
} Excerpt;

Excerpt excerpt_of(const char *cell);

#define fail_import(import, ...) fail_input((import)->error, (import)->place, __VA_ARGS__)

#endif
