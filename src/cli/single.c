#include "cli/single.h"

#include "core/base/utf8.h"
#include "experiment/config/experiment_build.h"
#include "experiment/config/load.h"

static void give(Ini *ini, const char *key, const char *value)
{
    ini_set(ini, SECTION_EXPERIMENT, key, value ? utf8_plain_copy(ini->arena, value) : NULL,
            NOWHERE);
}

bool single_build(const Arguments *arguments, const char *methods, Experiment *experiment,
                  Error *error)
{
    const StringList overrides = option_values(arguments, "set");
    const char *search = option_value(arguments, "search"), *problem = arguments->operands.items[0];
    Ini ini = {.arena = arguments->arena};
    if (!config_load(&ini, option_value(arguments, "config"), &overrides, error))
        return false;
    give(&ini, "problems", problem);
    give(&ini, "baseline", NULL);
    if (search)
        give(&ini, "search", search);
    if (methods || !ini_value(&ini, SECTION_EXPERIMENT, "methods"))
        give(&ini, "methods", methods ? methods : "PRP+");
    if (!experiment_build(&ini, search ? BUILD_FORCED_SEARCH : BUILD_NAMED, experiment, error))
        return false;
    if (!methods)
        experiment->methods.count = 1;
    return experiment->instances.count == 1 ||
           fail_input(error, NOWHERE,
                      "%s names %zu instances, expected one; `cgbench run` takes several", problem,
                      experiment->instances.count);
}
