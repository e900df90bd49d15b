/* A config as text: sections of `key = value` lines, each with its place. */
#ifndef EXPERIMENT_CONFIG_INI_H
#define EXPERIMENT_CONFIG_INI_H

#include "core/base/index.h"
#include "core/base/text.h"
#include "core/method/notation.h"

typedef enum {
    SECTION_EXPERIMENT,
    SECTION_RESULTS, /* how a results folder was made; a run ignores it */
    SECTION_METHOD,
    SECTION_SEARCH,
    SECTION_PROBLEM,
    SECTION_KINDS,
} SectionKind;

/* Ends with NULL. */
extern const char *const section_words[];

typedef struct {
    SectionKind kind;
    const char *name; /* empty for [experiment] and [results] */
    Place place;
    Definitions entries;
    bool included; /* from another file */
    bool used;     /* by the experiment */
} Section;

/* Starts as {.arena = arena}. */
typedef struct {
    Arena *arena;
    LIST(Section *) sections;
    Index names[SECTION_KINDS];
} Ini;

/* Adds the sections of a text, or of a file. `asked_at` is the line that named the file. */
bool ini_parse(Ini *ini, const char *text, const char *file, Error *error);
bool ini_read(Ini *ini, const char *path, Place asked_at, Error *error);

/* NULL if there is none. */
Section *ini_find(const Ini *ini, SectionKind kind, const char *name);
/* The section, which is added if it is new. */
Section *ini_section(Ini *ini, SectionKind kind, const char *name, Place place);

/* The value of a key of [experiment] or [results]; NULL if there is none. */
const char *ini_value(const Ini *ini, SectionKind kind, const char *key);
/* Gives a key of [experiment] or [results] a value, or with NULL takes it away. */
void ini_set(Ini *ini, SectionKind kind, const char *key, const char *value, Place place);

/* Writes what ini_parse reads back. */
void ini_write(const Ini *ini, Text *text);

/* The list whose items, without their quotes, are the first lines of these texts. */
const char *list_text(Arena *arena, const StringList *lines);

/* The file that a value names: relative to the config in which the value stands. */
const char *path_from(Arena *arena, Place place, const char *name);
/* Explicit configs write every path with a leading /, ./ or ../, and no other value so. */
bool is_explicit_path(const char *value);

/* Whether the key's value is text to print as it was written, and not a list. */
bool key_is_prose(const char *key);

#endif
