/* The text of a formula while it is read, and messages that point into it. */
#ifndef CORE_FORMULA_SOURCE_H
#define CORE_FORMULA_SOURCE_H

#include "core/base/error.h"
#include "core/base/names.h"

/* A byte of a formula. */
typedef struct {
    const char *text;
    Place place; /* of the text's first line */
    size_t offset;
} SourceLocation;

/* The line that the location is on. */
Place location_place(SourceLocation location);

/* Ends a message with the text around the location and a caret. */
void location_show(SourceLocation location, Error *error);

/* Both yield false. The second adds "did you mean", if the suggestion has a name. */
#define fail_at(error, location, ...)                                         \
    (error_set(error, EXIT_BAD_INPUT, location_place(location), __VA_ARGS__), \
     location_show(location, error), false)
#define fail_near(error, location, suggestion, ...)                           \
    (error_set(error, EXIT_BAD_INPUT, location_place(location), __VA_ARGS__), \
     error_suggest(error, suggestion), location_show(location, error), false)

#endif
