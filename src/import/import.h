/* The state of the reading of one foreign table, and the warnings on how it was read. */
#ifndef IMPORT_IMPORT_H
#define IMPORT_IMPORT_H

#include <stdbool.h>

#include "import/name_sizes.h"
#include "import/numerals.h"
#include "import/read_options.h"
#include "import/solved_if.h"
#include "import/words.h"
#include "store/record.h"
#include "store/table.h"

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
    NOTICE_BLANK,
    NOTICE_MEANS,
    NOTICE_JUNK,
    NOTICE_REPEAT,
    NOTICE_UNJUDGED,
    NOTICE_EMPTY_LINE,
    NOTICE_COUNT,
} Notice;

/* How a problem's cell is to be read. */
typedef enum {
    LABELS_FOREIGN,    /* sizes may stand in it, in any form */
    LABELS_OF_RUNS,    /* our runs.csv, where sizes have their columns */
    LABELS_WITH_SIZES, /* as instance_label writes them */
} Labels;

/* A column such as method+memory, whose cells become part of a label: L-BFGS(memory=5). */
typedef struct {
    ColumnId label; /* the problem's or the method's */
    size_t position;
    const char *key, *value; /* the value is that of the row in hand */
} TagColumn;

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
    LIST(TagColumn) tags;
    SolvedIf solved_if;
    bool repeated;  /* whether the reading stopped at a second row for a run */
    size_t earlier; /* if so, the place of the first among the runs */
    int header_line;
    bool has_status_column;
    bool has_minimum; /* whether the file gives the minima; if not, built-in problems get theirs */
    struct {
        int line;
        size_t count;
    } notices[NOTICE_COUNT];
} Import;

void import_notice(Import *import, Notice notice);
void import_notice_at(Import *import, Notice notice, int line);
/* The same, for what holds of the whole file and so is not counted. */
void import_notice_once(Import *import, Notice notice);
void import_ignore(Import *import, const char *heading);
/* Moves the warnings on a later table of the file to the first, so that each is said once. */
void import_take_warnings(Import *first, Import *later);
void import_warn(const Import *import);

/* A cell, short and without control characters, for a message. */
typedef struct {
    char text[64];
} Excerpt;

Excerpt excerpt_of(const char *cell);
/* Appends a text to the error as a shell takes it, in single quotes. */
void error_append_quoted(Error *error, const char *text);
/* The length of the printable character at `text`; 0 for anything else. */
size_t printable_length(const char *text);

#define fail_import(import, ...) fail_input((import)->error, (import)->place, __VA_ARGS__)

#endif
