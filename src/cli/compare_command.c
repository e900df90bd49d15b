/* cgbench compare */
#include <string.h>

#include "cli/comparing.h"
#include "cli/reading.h"
#include "core/base/bounds.h"
#include "experiment/folder/folder.h"
#include "experiment/folder/sources.h"
#include "report/setup.h"

static bool compare(const Arguments *arguments, Text *out, Error *error)
{
    Arena *arena = arguments->arena;
    const StringList source = {.items = arguments->operands.items, .count = 1};
    const char *path = arguments->operands.items[1], *folder = option_value(arguments, "output");
    if (!folder)
        folder = folder_default(arena, path, "-comparison");

    Sources sources;
    ReportOptions options;
    if (!sources_load(arena, &source, &(ReadOptions){0}, &sources, error))
        return false;
    static const struct {
        const char *option, *key;
    } overrides[] = {{"--gradient-weight", "gradient_weight"},
                     {"--measure", "measure"},
                     {"--printed-as-solved", "printed_as_solved"}};
    for (size_t i = 0; i < COUNT_OF(overrides); i++) {
        const char *value = option_value(arguments, overrides[i].option + strlen("--"));
        if (value)
            ini_set(&sources.config, SECTION_EXPERIMENT, overrides[i].key, value,
                    (Place){.file = overrides[i].option});
    }
    if (!report_options_from(&sources.config, &options, error))
        return false;
    options.plots = !option_value(arguments, "no-plots");
    ComparisonRequest request = {
        .source = source.items[0], .runs = &sources.table, .folder = folder};
    return option_count(arguments, "jobs", 1, MAX_WORKERS, &options.jobs, error) &&
           reading_printed(arguments, path, &request.printed, error) &&
           comparing_run(arguments, &request, options, out, &(const char *){NULL}, error);
}

const Command compare_command = {
    .name = "compare",
    .operands = "SOURCE PUBLISHED.csv",
    .least = 2,
    .most = 2,
    .summary = "Set runs beside a printed table, and say whether it reproduces",
    .details =
        "The source is a results folder or a file of runs. Cells are matched by problem, size\n"
        "and method label. The paper's own ratios are read from PUBLISHED.ratios.csv, if any.\n"
        "Each cell that differs is rerun with noise the size of rounding error, to see whether\n"
        "that can give the printed cost.",
    .options =
        (const Option[]){
            {.name = "output",
             .letter = 'o',
             .value = "DIR",
             .help = "the folder to write in (default: results/PUBLISHED-comparison)"},
            {.name = "baseline", .value = "METHOD", .help = "the method that the ratios divide by"},
            {.name = "gradient-weight",
             .value = "W",
             .help = "count the cost as N_total = NF + W NG"},
            {.name = "measure", .value = "NAME", .help = "the cost: ntotal, ni, nf, ng or cpu"},
            {.name = "printed-as-solved",
             .value = "LIST",
             .help = "statuses whose counts the paper prints as if solved"},
            {.name = "reruns",
             .value = "N",
             .help = "the most reruns of a cell with rounding noise (default: 99)"},
            {.name = "jobs",
             .letter = 'j',
             .value = "N",
             .help = "worker processes (default: one for each core)"},
            {.name = "no-plots", .help = "write the gnuplot scripts, but do not draw them"},
            OPTIONS_READING,
            {0},
        },
    .run = compare,
};
