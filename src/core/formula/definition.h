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

#endif
