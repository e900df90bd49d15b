#include "cli/single.h"

#include "core/base/utf8.h"
#include "experiment/config/experiment_build.h"
#include "experiment/config/load.h"

static void give(Ini *ini, const char *key, const char *value)
{
    ini_set(ini, SECTION_EXPERIMENT, key, value ? utf8_plain_copy(ini->arena, value) : NULL,
            NOWHERE);
}

static bool build(const Arguments *arguments, const char *methods, const char *search,
                  Experiment *experiment, Error *error)
{
    const StringList overrides = option_values(arguments, "set");
    Ini ini = {.arena = arguments->arena};
    if (!config_load(&ini, option_value(arguments, "config"), &overrides, error))
        return false;
    give(&ini, "problems", arguments->operands.items[0]);
    give(&ini, "baseline", NULL);
    if (search)
        give(&ini, "search", search);
    if (methods || !ini_value(&ini, SECTION_EXPERIMENT, "methods"))
        give(&ini, "methods", methods ? methods : "PRP+");
    return experiment_build(&ini, search ? BUILD_FORCED_SEARCH : BUILD_NAMED, experiment, error);
}

StringList single_config_labels(const Arguments *arguments, Looks *looks)
{
    StringList labels = {0};
    Experiment experiment;
    Error ignored;
    if (option_value(arguments, "config") && build(arguments, NULL, NULL, &experiment, &ignored) &&
        looks_read(&experiment.explicit_form, looks, &ignored))
        FOR_EACH (const ExperimentMethod, method, &experiment.methods)
            list_push(arguments->arena, &labels, method->label);
    return labels;
}

bool single_build(const Arguments *arguments, const char *methods, Experiment *experiment,
                  Error *error)
{
    const char *problem = arguments->operands.items[0];
    if (!build(arguments, methods, option_value(arguments, "search"), experiment, error))
        return false;
    if (!methods)
        experiment->methods.count = 1;
    return experiment->instances.count == 1 ||
           fail_input(error, NOWHERE,
                      "%s names %zu instances, expected one; `cgbench run` takes several", problem,
                      experiment->instances.count);
}
