/* cgbench explain */
#include "cli/command.h"
#include "cli/explain_output.h"
#include "core/base/utf8.h"
#include "experiment/config/experiment_build.h"
#include "experiment/config/grid.h"
#include "experiment/config/load.h"
#include "system/alarm.h"
#include "system/warning.h"

static bool build(const Arguments *arguments, const char *methods, Experiment *experiment,
                  Error *error)
{
    const StringList overrides = option_values(arguments, "set");
    Ini ini = {.arena = arguments->arena};
    if (!config_load(&ini, arguments->operands.items[0], &overrides, error))
        return false;
    ini_set(&ini, SECTION_EXPERIMENT, "baseline", NULL, NOWHERE);
    if (methods)
        ini_set(&ini, SECTION_EXPERIMENT, "methods", utf8_plain_copy(ini.arena, methods), NOWHERE);
    return experiment_build(&ini, BUILD_NAMED, experiment, error);
}

/* How well a method suits the command: the user's own formulas best, and a program not at all. */
static int suitability(const ExperimentMethod *method)
{
    return method->spec.program ? 0 : method->spec.entry ? 1 : 2;
}

/* The first of those that suit it best; NULL on failure. */
static const ExperimentMethod *choose_method(const Experiment *experiment, Error *error)
{
    const ExperimentMethod *chosen = experiment->methods.items;
    size_t as_good = 0;
    FOR_EACH (const ExperimentMethod, method, &experiment->methods)
        chosen = suitability(method) > suitability(chosen) ? method : chosen;
    FOR_EACH (const ExperimentMethod, method, &experiment->methods)
        as_good += suitability(method) == suitability(chosen);
    if (suitability(chosen) == 0) {
        error_set(error, ERROR_INPUT, NOWHERE,
                  "%s is a whole program, which has no formulas to explain; expected a direction "
                  "such as beta = max(0, gy/pp)",
                  chosen->label);
        return NULL;
    }
    if (as_good > 1)
        warning("this explains %s, the first of %zu directions; --method names another",
                chosen->label, as_good);
    return chosen;
}

static bool explain(const Arguments *arguments, Text *out, Error *error)
{
    Arena *arena = arguments->arena;
    Experiment experiment;
    Explanation explanation;
    if (!build(arguments, option_value(arguments, "method"), &experiment, error))
        return false;
    const ExperimentMethod *method = choose_method(&experiment, error);
    if (!method || !explanation_open(arena, method, &explanation, error))
        return false;

    const Definition descent = {"c", option_value(arguments, "descent"), {.file = "--descent"}};
    const Search *search = &method->method.search;
    ClaimTest claim;
    if (descent.text) {
        const Definitions values = method_formulas(arena, &method->spec);
        double c = 0;
        if (!descent_constant(&descent, &values, search, &c, error))
            return false;
        claim =
            descent_claim_test(arena, &explanation.direction, search, c, experiment.options.seed);
    }
    if (!alarm_open(experiment.options.time_limit, error) ||
        !explanation_run(arena, &experiment, &explanation, error))
        return false;
    if (option_value(arguments, "json"))
        explain_in_json(&explanation, descent.text ? &claim : NULL, out);
    else
        explain_in_words(arena, &explanation, descent.text ? &claim : NULL, out);
    return true;
}

const Command explain_command = {
    .name = "explain",
    .operands = "CONFIG",
    .least = 1,
    .most = 1,
    .summary = "Say what is new in a direction, which parts act, and whether it descends",
    .details = "It runs one direction on the config's problems, and writes no files:\n"
               "  cgbench explain mine.ini --method Mine --descent '1 - 1/(4*c)'",
    .options =
        (const Option[]){
            {.name = "method",
             .value = "NAME",
             .help = "the direction (default: the config's first with formulas)"},
            {.name = "descent",
             .value = "FORMULA",
             .help = "look for a counterexample to g'd <= -FORMULA |g|^2"},
            OPTION_SET,
            {.name = "json", .help = "print the answers as JSON"},
            {0},
        },
    .evaluates = true,
    .run = explain,
};
