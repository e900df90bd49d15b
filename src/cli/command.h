/* What a command is. Parsing, help and completion all follow from its description. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <stdint.h>

#include "core/base/text.h"
#include "core/formula/definition.h"
#include "report/findings/report_options.h"

/* A row of a table that ends with a row without a name. */
typedef struct {
    const char *name;
    char letter;       /* or 0 */
    const char *value; /* its name in the help; NULL for an option that takes none */
    const char *help;
    bool repeats;
} Option;

#define OPTION_SET                                                                     \
    {                                                                                  \
        .name = "set", .value = "KEY=VALUE", .help = "override a key of [experiment]", \
        .repeats = true                                                                \
    }

/* clang-format off */
#define OPTIONS_VERBOSITY                                                    \
    {.name = "brief", .help = "print only the ratios and the conclusion"}, \
    {.name = "full", .help = "print every table and note"}
/* clang-format on */

typedef struct {
    Arena *arena; /* lasts until the command ends */
    StringList operands;
    Definitions options; /* under their long names, in the order given */
} Arguments;

typedef struct {
    const char *name;
    const char *operands; /* as the help shows them */
    size_t least, most;   /* the number of operands */
    const char *summary;
    const char *details; /* a paragraph, or NULL */
    const Option *options;
    /* Whether the command evaluates a problem in its own process. With a config that may be a
     * plug-in that crashes, so the command then runs in a child process. */
    bool evaluates;
    /* Results go into `out`, which is printed even after a failure. */
    bool (*run)(const Arguments *arguments, Text *out, Error *error);
} Command;

/* The option's value, which is empty if it takes none; NULL if it was not given. */
const char *option_value(const Arguments *arguments, const char *name);
StringList option_values(const Arguments *arguments, const char *name);

/* Leaves `count` as it is if the option was not given. */
bool option_count(const Arguments *arguments, const char *name, size_t least, size_t most,
                  size_t *count, Error *error);

/* Reads --brief and --full. */
bool option_verbosity(const Arguments *arguments, Verbosity *verbosity, Error *error);

/* Prints what `out` holds, and empties it. */
bool output_flush(Text *out, Error *error);

#endif
