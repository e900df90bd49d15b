/* Warnings, which are printed at once and do not stop the command. */
#ifndef SYSTEM_WARNING_H
#define SYSTEM_WARNING_H

#include "core/base/error.h"

/* Prints a line on standard error. */
void warning(const char *format, ...) PRINTF_LIKE(1);

#endif
