#include "core/base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "core/base/utf8.h"

enum { CARET_CONTEXT = 60 }; /* bytes shown on each side of a caret */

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

void error_set(Error *error, ExitStatus status, Place place, const char *format, ...)
{
    error->status = status;
    error->message[0] = '\0';
    if (!place.file)
        error_append(error, "cgbench: ");
    else if (place.line > 0)
        error_append(error, "%s:%d: ", place.file, place.line);
    else
        error_append(error, "%s: ", place.file);

    va_list arguments;
    va_start(arguments, format);
    append(error, format, arguments);
    va_end(arguments);
}

void error_add_caret(Error *error, const char *text, size_t offset)
{
    size_t first = offset;
    while (first > 0 && text[first - 1] != '\n' &&
           (offset - first < CARET_CONTEXT || utf8_continues(text[first])))
        first--;
    size_t end = offset;
    while (text[end] && text[end] != '\n' &&
           (end - offset < CARET_CONTEXT || utf8_continues(text[end])))
        end++;

    int column = 0;
    error_append(error, "\n    ");
    for (size_t i = first; i < end; i++) {
        error_append(error, "%c", text[i] == '\t' ? ' ' : text[i]);
        column += i < offset && !utf8_continues(text[i]);
    }
    error_append(error, "\n    %*s^", column, "");
}
