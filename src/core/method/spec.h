/* A method as plain data. The library, the config, the report and the tests all read it with
 * method_spec_read, print it with method_spec_write and make it run with core/method/build.h. */
#ifndef CORE_METHOD_SPEC_H
#define CORE_METHOD_SPEC_H

#include "core/method/notation.h"
#include "core/method/programs.h"
#include "core/method/search_spec.h"
#include "core/solve/catalogue.h"

typedef enum { PRECONDITION_NONE, PRECONDITION_DIAGONAL } Precondition;

/* One item of `restart = adaptive, powell, mod(k, 10) == 0`. */
typedef struct {
    const char *text;
    const char *condition;   /* a formula; or NULL, for a word that stands for */
    const RestartRule *rule; /* this */
    Place place;
} RestartItem;

typedef struct {
    const char *name;
    Place place;

    /* What it is. With none of these three, it is a direction whose formulas are in `values`. */
    const CatalogueEntry *entry;
    const Program *program;
    Definitions code; /* the lines that name a user's library or script */

    /* All its parameters, defaults included, or a program's settings. */
    Definitions values;

    /* How it is used. */
    Definition search;         /* without a text if it names none */
    Definitions search_values; /* settings that replace the search's, as in PRP(sigma=0.4) */
    LIST(RestartItem) restarts;
    bool accelerate;
    Precondition precondition;
    Uphill uphill;
    bool has_uphill;                /* a line has set it */
    Definition relaxation, inertia; /* of a projection method; without a text if not given */
} MethodSpec;

/* The keys that say how a method is used: search, restart and the like. Ends with NULL. */
extern const char *const usage_keys[];

/* A key such as search.sigma is a setting of the method's search. */
#define SEARCH_PREFIX "search."
/* The setting that such a key names; NULL for another key. */
const char *search_setting_of(const char *key);

/* Makes the spec that of a built-in at its defaults. False if none has the name. */
bool method_spec_built_in(Arena *arena, const char *name, MethodSpec *spec);
/* The built-in whose name is nearest, for a message. */
Suggestion method_nearest(const char *name);

static inline bool method_is_program(const MethodSpec *spec)
{
    return spec->program || spec->code.count > 0;
}

/* Whether it is a program that takes none of the usage keys. */
static inline bool method_is_closed(const MethodSpec *spec)
{
    return method_is_program(spec) && !(spec->program && spec->program->is_open);
}

/* Whether a spec that the printer wrote is that of a method for equations. */
bool method_spec_is_for_equations(const MethodSpec *spec);

/* Whether the key is one of its values, or a usage key that it takes. */
bool method_takes(const MethodSpec *spec, const char *key);
/* Says what it takes in place of the key, and yields false. */
bool method_refuse_key(const MethodSpec *spec, const char *key, bool in_brackets, Place place,
                       Error *error);
/* The key that an argument in brackets stands for: PRP(sigma=0.1) sets search.sigma. `of_search`
 * says that a search of the user's has such a setting. NULL on failure. */
const char *method_argument_key(Arena *arena, const MethodSpec *spec, const char *key,
                                bool of_search, Place place, Error *error);

/* The parser: reads `key = value` lines into a spec that already says what the method is. */
bool method_spec_read(Arena *arena, const Definitions *lines, MethodSpec *spec, Error *error);
/* Reads "HZ(eta=0.1)", "HZ; restart = powell" or "t = 1; beta = max(0, gy/pp - t*gs/dy)". `search`
 * is the value of that key, or NULL. */
bool method_spec_parse(Arena *arena, const char *text, const char *search, MethodSpec *spec,
                       Error *error);

/* The printer: lines that define the same method without the catalogue or any default. */
Definitions method_spec_write(Arena *arena, const MethodSpec *spec);
/* A direction's parameters and then its formulas, or a program's settings. */
Definitions method_formulas(Arena *arena, const MethodSpec *spec);
/* "powell, adaptive"; NULL if it has no restarts. */
const char *method_restart_text(Arena *arena, const MethodSpec *spec);

/* A direction is known by its formulas, since a config may give it any name. */
Provenance method_provenance(Arena *arena, const MethodSpec *spec);

#endif
