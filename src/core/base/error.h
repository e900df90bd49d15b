/* Errors as values: a function that can fail returns false and fills in an Error. */
#ifndef CORE_BASE_ERROR_H
#define CORE_BASE_ERROR_H

#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

typedef enum {
    EXIT_DONE = 0,
    EXIT_FAILED = 1,
    EXIT_BAD_INPUT = 2,
    EXIT_INTERRUPTED = 130,
} ExitStatus;

/* Where a piece of input came from. The file may be NULL and the line 0. */
typedef struct {
    const char *file;
    int line;
} Place;

#define NOWHERE ((Place){0})

typedef struct {
    ExitStatus status;
    bool has_place;     /* the message begins with its file */
    char message[2048]; /* "file:line: what is wrong, what was expected" */
} Error;

void error_set(Error *error, ExitStatus status, Place place, const char *format, ...)
    PRINTF_LIKE(4);
void error_append(Error *error, const char *format, ...) PRINTF_LIKE(2);

/* Each sets the error and yields false, for `return fail_input(...)`. fail_input is for the user's
 * mistakes, and fail_system for all other faults. */
#define fail_input(error, place, ...) (error_set(error, EXIT_BAD_INPUT, place, __VA_ARGS__), false)
#define fail_system(error, ...) (error_set(error, EXIT_FAILED, NOWHERE, __VA_ARGS__), false)

#endif
