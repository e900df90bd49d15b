/* What a label such as HS2(rho=0.5) or ROSE(scale=10) stands for. */
#ifndef STORE_VARIANT_H
#define STORE_VARIANT_H

#include "core/base/memory.h"

typedef struct {
    const char *key, *value; /* a key is letters, digits, underscores and dots */
} Tag;

/* A method or a problem by name, and the values that tell it from others of that name. */
typedef struct {
    const char *name;
    LIST(Tag) tags;
    const char *search; /* of a method, with all its settings, if a config says; or NULL */
} Variant;

/* NULL if there is none. */
const Tag *variant_tag(const Variant *variant, const char *key);

/* NAME, or NAME(a=0.5, b=1), less one of its tags unless `without` is NULL. Two variants differ in
 * a key alone, such as `search`, if their labels without it are equal. */
const char *variant_label(Arena *arena, const Variant *variant, const Tag *without);

/* For a label in a file. The tags are the key=value lists that end it: P(old)(scale=10) has one. */
Variant variant_parse(Arena *arena, const char *label);

#endif
