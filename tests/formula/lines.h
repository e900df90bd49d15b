/* Definitions for tests, written as in a config. */
#ifndef TESTS_FORMULA_LINES_H
#define TESTS_FORMULA_LINES_H

#include "core/formula/definition.h"

/* Splits "a = 1; b = 2" into definitions on lines 1, 2 and so on of a.ini. */
Definitions definitions_of(Arena *arena, const char *text);

#endif
