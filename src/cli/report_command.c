/* cgbench report */
#include "cli/command.h"

#include "cli/reading.h"
#include "core/base/names.h"
#include "experiment/config/load.h"
#include "experiment/config/options.h"
#include "experiment/config/results.h"
#include "experiment/folder/folder.h"
#include "experiment/folder/renaming.h"
#include "experiment/folder/selection.h"
#include "experiment/folder/sources.h"
#include "report/setup.h"
#include "system/paths.h"
#include <string.h>

static bool is_filtered(const Arguments *arguments)
{
    return option_value(arguments, "methods") || option_value(arguments, "problems");
}

static bool apply_overrides(const Arguments *arguments, Ini *config, Error *error)
{
    const StringList overrides = option_values(arguments, "set");
    for (size_t i = 0; i < overrides.count; i++) {
        Definition entry;
        if (!override_parse(arguments->arena, overrides.items[i], &entry, error))
            return false;
        const ExperimentKey *key = experiment_key_find(entry.name);
        if (key && key->scope != SCOPE_REPORT)
            return fail_input(
                error, entry.place,
                "%s changes the runs, expected a key that changes only the report%s", key->name,
                strcmp(key->name, "tolerance") == 0 ? "; for a table of runs, --solved-if 'gnorm "
                                                      "<= TOLERANCE' says which are solved"
                                                    : "");
        if (names_equal(entry.name, "published") && !names_equal(entry.text, "none"))
            return fail_input(error, entry.place,
                              "report makes no comparison with a printed table, expected the "
                              "command cgbench compare SOURCE %s",
                              entry.text);
        ini_set(config, SECTION_EXPERIMENT, entry.name, entry.text, entry.place);
    }
    const char *baseline = option_value(arguments, "baseline");
    const char *weight = option_value(arguments, "gradient-weight");
    if (baseline)
        ini_set(config, SECTION_EXPERIMENT, "baseline", baseline, (Place){.file = "--baseline"});
    if (weight)
        ini_set(config, SECTION_EXPERIMENT, "gradient_weight", weight,
                (Place){.file = "--gradient-weight"});
    return true;
}

/* A folder's runs mean what they say, so an option that finds only folders would go unheeded. */
static bool check_options_apply(const Arguments *arguments, Error *error)
{
    static const char *const of_files[] = {"solved-if", "blank",  "repeats",
                                           "transpose", "titles", "decimal"};
    FOR_EACH (const char *const, source, &arguments->operands)
        if (!path_is_folder(*source))
            return true;
    for (size_t i = 0; i < COUNT_OF(of_files); i++)
        if (option_value(arguments, of_files[i]))
            return fail_input(
                error, NOWHERE,
                "--%s says how to read a file, but every source is a results folder; to "
                "use it on a folder's runs, name its " RUNS_NAME,
                of_files[i]);
    return true;
}

static bool prepare(const Arguments *arguments, bool in_place, Sources *sources, Error *error)
{
    ReadOptions reading;
    if (!reading_options(arguments, &reading, error) || !check_options_apply(arguments, error))
        return false;
    reading.several_files = arguments->operands.count > 1;
    if (!sources_load(arguments->arena, &arguments->operands, &reading, sources, error) ||
        !sources_rename(sources, &reading, error) || !reading_check_renames(&reading, error))
        return false;
    const char *options = reading_sentence(arguments);
    if (options)
        config_add_lines(&sources->config, "notes", &(StringList){.items = &options, .count = 1});
    if (is_filtered(arguments)) {
        if (!selection_apply(&sources->table, option_value(arguments, "methods"),
                             option_value(arguments, "problems"), error))
            return false;
        inventory_rewrite_lists(&sources->inventory, &sources->table, &sources->config);
    }
    const char *of_folder = ini_value(&sources->config, SECTION_EXPERIMENT, "baseline");
    if (!apply_overrides(arguments, &sources->config, error))
        return false;
    sources_settle_baseline(sources, of_folder);
    if (!in_place || !ini_value(&sources->config, SECTION_RESULTS, "command"))
        results_stamp(&sources->config, "report", sources->table.runs.count);
    return true;
}

static bool report(const Arguments *arguments, Text *out, Error *error)
{
    Arena *arena = arguments->arena;
    const char *folder = option_value(arguments, "output");
    if (!folder)
        folder = folder_default(arena, arguments->operands.items[0], "-report");
    Sources sources;
    ReportOptions options;
    Verbosity verbosity;
    const bool in_place = arguments->operands.count == 1 && !is_filtered(arguments) &&
                          !option_value(arguments, "rename") &&
                          paths_same_file(arguments->operands.items[0], folder);
    /* The options are read again once the paths in the config have moved. */
    if (!option_verbosity(arguments, &verbosity, error) ||
        !prepare(arguments, in_place, &sources, error) ||
        !report_options_from(&sources.config, &options, error) ||
        !report_check(&sources.table, &options, error) ||
        !(in_place || folder_accepts_report(arena, folder, &arguments->operands, error)) ||
        !folder_lock(arena, folder, error) ||
        !folder_save(folder, in_place ? NULL : &sources.table, &sources.copies, &sources.config,
                     error) ||
        !report_options_from(&sources.config, &options, error))
        return false;
    options.verbosity = verbosity;
    return report_write(&sources.table, &options, folder, out, error);
}

const Command report_command = {
    .name = "report",
    .operands = "SOURCE...",
    .least = 1,
    .most = SIZE_MAX,
    .summary = "Write tables, ratios and profiles from runs that exist",
    .details =
        "A source is a results folder, or a table of runs: CSV, xlsx, LaTeX, Markdown, plain\n"
        "text or perprof-py's. Several are joined, which also merges shards. The first folder\n"
        "brings its title, baseline and gradient weight.",
    .options =
        (const Option[]){
            {.name = "output",
             .letter = 'o',
             .value = "DIR",
             .help = "the results folder (default: results/SOURCE-report)"},
            {.name = "baseline", .value = "METHOD", .help = "the method that the ratios divide by"},
            {.name = "methods", .value = "LIST", .help = "keep only these, in this order"},
            {.name = "problems",
             .value = "LIST",
             .help = "keep only these problems, instances or sets"},
            {.name = "gradient-weight",
             .value = "W",
             .help = "count the cost as N_total = NF + W NG"},
            OPTIONS_READING,
            {.name = "set",
             .value = "KEY=VALUE",
             .help = "override a key that changes only the report",
             .repeats = true},
            OPTIONS_VERBOSITY,
            {0},
        },
    .run = report,
};
