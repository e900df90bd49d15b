/* The experiment of one instance that `solve` and `eval` work on. */
#ifndef CLI_SINGLE_H
#define CLI_SINGLE_H

#include "cli/command.h"
#include "experiment/config/experiment.h"

#define OPTION_CONFIG                                                                            \
    {                                                                                            \
        .name = "config", .value = "FILE", .help = "take sections and settings from this config" \
    }

/* The problem is the first operand, and the rest comes from --config, --set and --search.
 * Without `methods`, the config's first method stands alone, or else PRP+. */
bool single_build(const Arguments *arguments, const char *methods, Experiment *experiment,
                  Error *error);

/* The labels of the methods that --config lists, and their looks. There are none without one, or if
 * they cannot be built. */
StringList single_config_labels(const Arguments *arguments, Looks *looks);

#endif
