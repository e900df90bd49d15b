#include "system/warning.h"

#include <stdarg.h>
#include <stdio.h>

void warning(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("cgbench: warning: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}
