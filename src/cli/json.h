/* The values of the JSON that commands print. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include "core/base/text.h"

void json_add_string(Text *out, const char *string);
/* To 17 digits. JSON has no words for what is not finite, so that is null. */
void json_add_number(Text *out, double value);
void json_add_numbers(Text *out, const double *values, size_t count);

#endif
