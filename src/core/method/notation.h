/* The notation in which methods, searches and problems are named: lists of items, each NAME or
 * NAME(key=value, value, key=value). Inside quotes the characters ; # , and ( are plain, and a
 * doubled quote stands for one. */
#ifndef CORE_METHOD_NOTATION_H
#define CORE_METHOD_NOTATION_H

#include "core/formula/definition.h"

/* The length of the quoted text that begins at text[at], with its quotes; 0 if none begins there.
 * A quote opens only at the start of a value or an item, so Liu's needs no care. */
size_t quoted_length(const char *text, size_t at);

/* The text without its quotes if it is quoted as a whole; else the text itself. */
const char *unquoted(Arena *arena, const char *text);

/* The text, in quotes if it holds a quote, a comment sign or one of the `special` characters. */
const char *quoted_if_needed(Arena *arena, const char *text, const char *special);

/* A number at its shortest; any other text on one line. */
const char *canonical_value(Arena *arena, const char *text);

typedef struct {
    const char *text; /* with its quotes, if it has any */
    Place place;
    bool after_digit; /* it follows a comma between two digits, as the 5 in 0,5 does */
} Item;

typedef LIST(Item) Items;

/* Splits at the commas outside brackets and quotes, and drops empty items. */
bool list_of_values(Arena *arena, const Definition *list, Items *items, Error *error);
/* The same, but the end of a line parts two items too. */
bool list_of_names(Arena *arena, const Definition *list, Items *items, Error *error);

/* A key with the values that it takes in turn. */
typedef struct {
    const char *key;
    Items values;
} Axis;

typedef LIST(Axis) Axes;

typedef struct {
    const char *name;
    Axes arguments;
    Place place;
} Call;

/* Values before the first `key=` belong to `first_key`; if that is NULL they are an error. */
bool call_parse(Arena *arena, const Item *item, const char *first_key, Call *call, Error *error);

/* NULL if there is none. */
const Axis *axis_find(const Axes *axes, const char *key);

/* NAME, or NAME(a=1, b=2). */
const char *call_text(Arena *arena, const char *name, const Definitions *values);

/* A section of a config as one text: "HZ(eta=0.1); restart = powell", or "t = 1; beta = gy/pp".
 * Semicolons or line ends separate its parts, and only the first may be a name. */
typedef struct {
    const char *name;  /* NULL if it begins with `key = value` */
    Definitions lines; /* those in the name's brackets, and then the others */
} InlineSection;

/* `what` names the text in messages, as "the method" does. */
bool inline_section_parse(Arena *arena, const Definition *what, InlineSection *section,
                          Error *error);

#endif
