#include "cli/json.h"

#include <math.h>

void json_add_string(Text *out, const char *string)
{
    text_add_char(out, '"');
    for (const char *c = string; *c; c++) {
        if ((unsigned char)*c < ' ')
            text_printf(out, "\\u%04x", (unsigned)*c);
        else
            text_printf(out, "%s%c", *c == '"' || *c == '\\' ? "\\" : "", *c);
    }
    text_add_char(out, '"');
}

void json_add_number(Text *out, double value)
{
    if (isfinite(value))
        text_printf(out, "%.17g", value);
    else
        text_add(out, "null");
}

void json_add_numbers(Text *out, const double *values, size_t count)
{
    text_add_char(out, '[');
    for (size_t i = 0; i < count; i++) {
        text_add(out, i ? ", " : "");
        json_add_number(out, values[i]);
    }
    text_add_char(out, ']');
}
