/* `name = text`, as a config or a built-in table gives it. */
#ifndef CORE_FORMULA_DEFINITION_H
#define CORE_FORMULA_DEFINITION_H

#include "core/base/error.h"
#include "core/base/memory.h"

typedef struct {
    const char *name;
    const char *text; /* holds a \n where it goes on to the file's next line */
    Place place;      /* of its first line */
} Definition;

typedef LIST(Definition) Definitions;

/* NULL if there is none. */
const Definition *entry_find(const Definitions *entries, const char *key);
/* Replaces the entry of that name where it stands, or else appends one. */
void entry_set(Arena *arena, Definitions *entries, Definition entry);

/* Splits a built-in's "t = 0.1; rho = 1", which may be NULL, and appends the definitions. */
void definitions_split(Arena *arena, const char *text, Place place, Definitions *definitions);

/* Reads yes, no, and their usual other spellings. */
bool switch_parse(const Definition *entry, bool *value, Error *error);

/* Whether a formula reads a value of that name. A call such as norm(p) is not such a use. */
bool formula_uses(const char *text, const char *name);

/* The lines that the formulas of `readers` read, directly or through other lines. */
Definitions definitions_read_by(Arena *arena, const Definitions *lines, const Definitions *readers);

/* The lines without those that serve only the formulas of `readers`. A line whose name is among
 * `kept`, a list that ends with NULL, stays in any case, and so does all that it reads. */
Definitions definitions_without_helpers(Arena *arena, const Definitions *lines,
                                        const Definitions *readers, const char *const *kept);

#endif
