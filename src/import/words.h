/* The words in other people's files: names of columns, statuses, and marks of failure.
 * Letter case, spaces and punctuation do not matter. */
#ifndef IMPORT_WORDS_H
#define IMPORT_WORDS_H

#include <stdbool.h>

#include "core/base/names.h"
#include "store/record.h"

/* What a number in a column of statuses means. */
typedef enum {
    CODES_UNKNOWN,
    CODES_TRUTH,  /* 1 is a success and 0 a failure */
    CODES_FAULT,  /* the other way round, in a column named failed */
    CODES_MATLAB, /* exitflag: 1 is a success, 0 the limit on iterations */
    CODES_R,      /* convergence: 0 is a success, 1 the limit on iterations */
} StatusCodes;

/* Of two columns that could be one thing, the better match is taken. */
typedef enum { MATCH_NONE, MATCH_VAGUE, MATCH_CLEAR, MATCH_DECISIVE } NameMatch;

/* What a column's name says. One that is not known is {0}. */
typedef struct {
    NameMatch match;
    ColumnId column;
    StatusCodes codes;
    double per_second; /* of a time: 1000 for milliseconds, or 0 if no unit is named */
} Field;

Field field_from_name(const char *name);
/* The column under its own name. */
Field field_of(ColumnId column);
bool field_is_cost(Field field);

/* A word for --columns that keeps the field's unit of time, or its reading of codes. */
const char *field_name(Field field);
/* The heading as a formula can name it: "Grad norm (2)" is Grad_norm_2. */
const char *heading_as_name(Arena *arena, const char *heading);
/* The KEY of problem+KEY or method+KEY, with the label that it goes into; else NULL. */
const char *heading_as_tag(const char *heading, ColumnId *label);

bool status_from_word(const char *word, Status *status);
/* In a column named failed, where yes is a failure. */
bool status_from_fault(const char *word, Status *status);
bool status_from_code(StatusCodes codes, double code, Status *status);

/* NaN, NA, a dash, F, Inf and the like. */
bool word_marks_failure(const char *word);
bool word_is_infinity(const char *word);
bool word_is_nan(const char *word);
bool word_names_time(const char *word);
/* How many of that unit make a second, or 0 if the word is none. */
double time_unit_from_word(const char *word);
/* Total, Mean and the like, where a problem's name should be. */
bool word_begins_summary(const char *word);
/* Those of them that no problem is called, even beside a method. */
bool word_is_total(const char *word);
/* "Total time" or "No. of failures"; more of them if the row lacks the size that others have. */
bool words_begin_summary(const char *words, bool lacks_size);
bool word_names_x0(const char *word);
bool word_names_standard_start(const char *word);
/* One of Julia's. */
bool word_names_type(const char *word);
/* 9/20/2015, 2015-09-20, 20-Sep and the like. */
bool cell_is_date(const char *cell);
/* No., #, Reference and the like, or nothing: a heading that is a method only over results. */
bool word_names_aside(const char *word);
/* Notes and the like: a heading that is never a method. */
bool word_names_remarks(const char *word);

#endif
