/* A method as a user's config gives it. Any fault in the text fails the test. */
#ifndef TESTS_SOLVE_CONFIGURED_H
#define TESTS_SOLVE_CONFIGURED_H

#include "core/solve/solve.h"

/* From the values of the keys `methods` and `search`. Sections may follow the first. */
Method method_configured(Arena *arena, const char *method, const char *search);

#endif
