/* cgbench run */
#include "cli/comparing.h"
#include "core/base/bounds.h"
#include "experiment/config/experiment_build.h"
#include "experiment/config/load.h"
#include "experiment/folder/folder.h"
#include "experiment/folder/shards.h"
#include "experiment/run/execution.h"
#include "report/setup.h"
#include "system/machine.h"
#include "system/warning.h"

static bool read_request(const Arguments *arguments, RunRequest *request, Error *error)
{
    Arena *arena = arguments->arena;
    const char *shard = option_value(arguments, "shard");
    *request = (RunRequest){.folder = option_value(arguments, "output"),
                            .shard = {1, 1},
                            .workers = machine_cores(),
                            .fresh = option_value(arguments, "fresh") != NULL};
    if (!option_count(arguments, "jobs", 1, MAX_WORKERS, &request->workers, error) ||
        (shard && !shard_parse(shard, &request->shard, error)))
        return false;
    const char *suffix = shard ? arena_printf(arena, SHARD_SUFFIX "%zu-of-%zu",
                                              request->shard.index, request->shard.count)
                               : "";
    if (!request->folder)
        request->folder = folder_default(arena, arguments->operands.items[0], suffix);
    return true;
}

/* The report carries the comparison's verdict, and so comes second. The earlier report goes first,
 * as the reruns may be interrupted; and a comparison that fails does not cost the report. */
static bool compare_and_report(const Arguments *arguments, const ComparisonRequest *request,
                               ReportOptions options, Text *out, Error *error)
{
    const char *folder = request->folder;
    Text ending = {0};
    Error later;
    const bool compared =
        report_remove(folder, error) && comparison_remove(folder, error) &&
        comparing_run(arguments, request, options, &ending, &options.reproduction, error);
    const bool reported =
        report_write(request->runs, &options, folder, out, compared ? error : &later);
    text_add(out, text_finish(&ending, arguments->arena));
    return compared && reported;
}

/* The comparison of an earlier run goes in any case, as it is no longer of these runs. */
static bool report_alone(const RunTable *table, const ReportOptions *options, const char *folder,
                         Text *out, Error *error)
{
    Error later;
    const bool reported = report_write(table, options, folder, out, error);
    return comparison_remove(folder, reported ? error : &later) && reported;
}

static bool run(const Arguments *arguments, Text *out, Error *error)
{
    Arena *arena = arguments->arena;
    const StringList overrides = option_values(arguments, "set");
    Ini ini = {.arena = arena};
    Experiment experiment;
    RunRequest request;
    Verbosity verbosity;
    PrintedTable printed = {0};
    if (!read_request(arguments, &request, error) ||
        !option_verbosity(arguments, &verbosity, error) ||
        !config_load(&ini, arguments->operands.items[0], &overrides, error) ||
        !experiment_build(&ini, BUILD_WHOLE, &experiment, error) ||
        (experiment.options.published &&
         !reading_printed(arguments, experiment.options.published, &printed, error)) ||
        !(request.fresh || folder_accepts_run(arena, request.folder, error)) ||
        !folder_lock(arena, request.folder, error))
        return false;
    for (size_t i = 0; i < experiment.notes.count; i++)
        warning("%s", experiment.notes.items[i]);

    ExperimentRuns results = {.table = {.arena = arena}};
    if (!run_experiment(&experiment, &request, &results, error))
        return false;
    folder_describe_run(&experiment, request.shard, &results);
    if (!folder_save(request.folder, &results.table, NULL, &experiment.explicit_form, error))
        return false;
    if (request.shard.count > 1) {
        if (!report_remove(request.folder, error) || !comparison_remove(request.folder, error))
            return false;
        text_printf(out,
                    "Shard %zu/%zu has %zu of %zu runs, and they are in %s. `cgbench report` joins "
                    "the shards.\n",
                    request.shard.index, request.shard.count, results.table.runs.count,
                    experiment_run_count(&experiment), request.folder);
        return true;
    }
    ReportOptions options;
    if (!report_options_from(&experiment.explicit_form, &options, error))
        return false;
    options.jobs = request.workers;
    options.verbosity = verbosity;
    const ComparisonRequest comparison = {.source = request.folder,
                                          .runs = &results.table,
                                          .printed = printed,
                                          .folder = request.folder,
                                          .ends_a_run = true};
    return printed.path ? compare_and_report(arguments, &comparison, options, out, error)
                        : report_alone(&results.table, &options, request.folder, out, error);
}

const Command run_command = {
    .name = "run",
    .operands = "CONFIG",
    .least = 1,
    .most = 1,
    .summary = "Run every method on every problem, and write tables, ratios and profiles",
    .details = "Each run is stored as it ends. The same command goes on after an interruption,\n"
               "and after an edit of the config it runs only what has changed. If the config has\n"
               "published = FILE, the run ends by saying whether that table reproduces.",
    .options =
        (const Option[]){
            {.name = "output",
             .letter = 'o',
             .value = "DIR",
             .help = "the results folder (default: results/mine for mine.ini)"},
            {.name = "jobs",
             .letter = 'j',
             .value = "N",
             .help = "worker processes (default: one for each core)"},
            OPTION_SET,
            {.name = "shard", .value = "K/N", .help = "run only the Kth of N equal parts"},
            {.name = "fresh", .help = "ignore the stored runs, and run everything again"},
            OPTIONS_VERBOSITY,
            {0},
        },
    .run = run,
};
