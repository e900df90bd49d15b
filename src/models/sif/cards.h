/* A SIF file cut into cards and fields, with its numbers and names. Section numbers here and in the
 * rest of this folder are those of Conn, Gould, Orban and Toint, "The SIF Reference Report (revised
 * version)". */
#ifndef MODELS_SIF_CARDS_H
#define MODELS_SIF_CARDS_H

#include <stdbool.h>

#include "core/base/bounds.h"
#include "core/base/error.h"
#include "core/base/index.h"
#include "core/base/memory.h"

/* The stated limits on a SIF file. docs/reference/sif.md lists them. */
#define MAX_SIF_BYTES (256 * MEBIBYTE)
#define MAX_SIF_LOOP_DEPTH 8

/* A fuzzer lowers the limits on work, so that it tries more files. */
#ifndef SIF_MILLION
#define SIF_MILLION ((size_t)1000000)
#endif

#define MAX_SIF_CARDS (5 * SIF_MILLION)   /* in the file */
#define MAX_SIF_STEPS (300 * SIF_MILLION) /* cards executed, with loops written out */
#define MAX_SIF_TERMS (50 * SIF_MILLION)  /* data cards executed, or coefficients */
#define MAX_SIF_NAMES (10 * SIF_MILLION)  /* variables, groups or elements */
#define MAX_SIF_PARAMETERS (2 * SIF_MILLION)

typedef enum { PART_DATA, PART_ELEMENTS, PART_GROUPS, PART_COUNT } Part;

typedef enum {
    INDICATOR_OPENING, /* between a part's first card and its first section */
    INDICATOR_VARIABLES,
    INDICATOR_GROUPS,
    INDICATOR_CONSTANTS,
    INDICATOR_RANGES,
    INDICATOR_BOUNDS,
    INDICATOR_START,
    INDICATOR_QUADRATIC,
    INDICATOR_ELEMENT_TYPE,
    INDICATOR_ELEMENT_USES,
    INDICATOR_GROUP_TYPE,
    INDICATOR_GROUP_USES,
    INDICATOR_OBJECT_BOUND,
    INDICATOR_TEMPORARIES,
    INDICATOR_GLOBALS,
    INDICATOR_INDIVIDUALS,
} SifSection;

enum { NAME_WIDTH = 10, NUMBER_WIDTH = 12, EXPRESSION_WIDTH = 41 };

/* Fields have lost their trailing blanks. */
typedef struct {
    int line;
    SifSection section;
    bool adjustable;                   /* marked $-PARAMETER */
    char code[3];                      /* field 1 */
    char subject[NAME_WIDTH + 1];      /* field 2 */
    char names[2][NAME_WIDTH + 1];     /* fields 3 and 5 */
    char numbers[2][NUMBER_WIDTH + 1]; /* fields 4 and 6 */
    const char *expression;            /* field 7, in the function parts */
    double setting;                    /* what the user puts in place of field 4, or NaN */
} Card;

typedef LIST(Card) Cards;

typedef struct {
    const char *path;
    const char *classification;
    Cards parts[PART_COUNT];
    Cards proposals; /* the $-PARAMETER cards that are commented out */
} Deck;

bool deck_read(Arena *arena, const char *path, const char *text, Deck *deck, Error *error);

static inline Place deck_place(const Deck *deck, int line)
{
    return (Place){.file = deck->path, .line = line};
}

const char *section_name(SifSection section);

/* A numeric field as Fortran reads it: blanks are nothing, so an empty field is 0, and the E of a
 * signed exponent may be left out. NaN if it is no number. */
double field_number(const char *field);

/* The number in field 4, or the user's in its place. */
double card_value(const Card *card);

/* Says that field 4 (pair 0) or 6 is no number, and returns false. */
bool card_bad_number(const Deck *deck, const Card *card, size_t pair, Error *error);

/* CUTEst's decoder hands a problem on as text, and so rounds its numbers. The problems that papers
 * report on are the rounded ones, and some are sensitive enough to show it. */

/* A coefficient, constant, weight, parameter, start or reciprocal scale keeps 11 digits. */
double rounded_datum(double value);

/* A coefficient of an internal variable keeps five decimals, and has single precision. */
double rounded_transform(double value);

/* The names that a file declares, numbered in the order of their declaration. */

enum { MOST_SUGGESTED = 2000 }; /* the names that a suggestion is sought among */

/* Returns the name's number, after giving it the next one if it had none. */
static inline uint32_t declared_add(Arena *arena, Index *names, const char *name)
{
    return (uint32_t)index_intern(arena, names, name, names->count);
}

static inline bool declared_has(const Index *names, const char *name)
{
    return index_find(names, name, &(size_t){0});
}

/* `noun` says what the names are of, for the message. */
bool declared_find(const Index *names, const char *noun, const char *name, Place place,
                   uint32_t *number, Error *error);

#endif
