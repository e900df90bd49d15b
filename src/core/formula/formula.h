/* Formulas of a few named numbers: limits, stopping rules, starting points. */
#ifndef CORE_FORMULA_FORMULA_H
#define CORE_FORMULA_FORMULA_H

#include <stddef.h>

#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/formula/definition.h"

typedef struct Formula Formula;

/* `names` is a NULL-ended list of the names that the text may use. NULL on failure. */
const Formula *formula_compile(Arena *arena, const Definition *definition, const char *const *names,
                               Error *error);

/* The same for a formula that may also read the values of `named`. Those that it does not read, or
 * that have one of the `names`, are left alone. */
const Formula *formula_compile_among(Arena *arena, const Definition *definition,
                                     const char *const *names, const Definitions *named,
                                     Error *error);

bool formula_reads(const Formula *formula, size_t name);
/* Whether it can only be true or false. */
bool formula_is_condition(const Formula *formula);

/* `values` are those of the names, in their order. */
double formula_value(const Formula *formula, const double *values);

#endif
