/* Errors as values: a function that can fail returns false and fills in an Error. */
#ifndef CORE_BASE_ERROR_H
#define CORE_BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* A mistake of the user's, any other fault, or a signal that asked the work to stop. */
typedef enum { ERROR_INPUT = 1, ERROR_SYSTEM, ERROR_INTERRUPTED } ErrorKind;

/* Where a piece of input came from. The file may be NULL and the line 0. */
typedef struct {
    const char *file;
    int line;
} Place;

#define NOWHERE ((Place){0})

typedef struct {
    ErrorKind kind;
    bool has_place;     /* the message begins with its file */
    char message[2048]; /* "file:line: what is wrong, what was expected" */
} Error;

void error_set(Error *error, ErrorKind kind, Place place, const char *format, ...) PRINTF_LIKE(4);
void error_append(Error *error, const char *format, ...) PRINTF_LIKE(2);

/* Each sets the error and yields false, for `return fail_input(...)`. fail_input is for the user's
 * mistakes, and fail_system for all other faults. */
#define fail_input(error, place, ...) (error_set(error, ERROR_INPUT, place, __VA_ARGS__), false)
#define fail_system(error, ...) (error_set(error, ERROR_SYSTEM, NOWHERE, __VA_ARGS__), false)

#endif
