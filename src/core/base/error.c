#include "core/base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

__attribute__((format(printf, 2, 0))) static void append(Error *error, const char *format,
                                                         va_list arguments)
{
    const size_t used = strlen(error->message);
    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
}

void error_append(Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
}

void error_set(Error *error, ErrorKind kind, Place place, const char *format, ...)
{
    error->kind = kind;
    error->message[0] = '\0';
    error->has_place = place.file != NULL;
    if (place.file && place.line > 0)
        error_append(error, "%s:%d: ", place.file, place.line);
    else if (place.file)
        error_append(error, "%s: ", place.file);

    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
}
