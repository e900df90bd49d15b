#include "cli/command.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "core/base/number.h"

StringList option_values(const Arguments *arguments, const char *name)
{
    StringList values = {0};
    FOR_EACH (const Definition, option, &arguments->options)
        if (strcmp(option->name, name) == 0)
            list_push(arguments->arena, &values, option->text);
    return values;
}

const char *option_value(const Arguments *arguments, const char *name)
{
    const StringList values = option_values(arguments, name);
    return values.count > 0 ? values.items[0] : NULL;
}

bool option_count(const Arguments *arguments, const char *name, size_t least, size_t most,
                  size_t *count, Error *error)
{
    const char *text = option_value(arguments, name);
    return !text || (count_parse(text, count) && *count >= least && *count <= most) ||
           fail_input(error, NOWHERE, "--%s is '%s', expected a whole number from %zu to %zu", name,
                      text, least, most);
}

bool option_verbosity(const Arguments *arguments, Verbosity *verbosity, Error *error)
{
    const bool brief = option_value(arguments, "brief"), full = option_value(arguments, "full");
    *verbosity = brief ? VERBOSITY_BRIEF : full ? VERBOSITY_FULL : VERBOSITY_USUAL;
    return !(brief && full) ||
           fail_input(error, NOWHERE, "both --brief and --full are given, expected one of them");
}

bool output_flush(Text *out, Error *error)
{
    const bool written =
        fwrite(text_string(out), 1, out->length, stdout) == out->length && fflush(stdout) == 0;
    text_truncate(out, 0);
    return written || fail_system(error, "cannot write to standard output: %s", strerror(errno));
}
