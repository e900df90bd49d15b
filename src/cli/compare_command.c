/* cgbench compare */
#include <stdio.h>

#include "cli/command.h"
#include "cli/reading.h"
#include "experiment/config/grid.h"
#include "experiment/folder/folder.h"
#include "experiment/folder/reruns.h"
#include "experiment/folder/sources.h"
#include "report/compare/comparison.h"
#include "report/setup.h"

/* The baseline is --baseline, or else the paper's own, or else the folder's. NULL stands for the
 * first method that both sides have. */
static const char *baseline_of(const Arguments *arguments, const ComparisonInput *input,
                               const char *of_folder)
{
    const char *asked = option_value(arguments, "baseline");
    size_t place = 0;
    if (asked)
        return table_has_method(input->printed, asked, &place)
                   ? asked
                   : label_canonical(arguments->arena, asked);
    const char *const usual[] = {input->ratios.baseline, of_folder};
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        if (usual[i] && table_has_method(input->printed, usual[i], &place) &&
            table_has_method(input->ours, usual[i], &place))
            return usual[i];
    return NULL;
}

/* Finds which of the differing cells rounding decides. */
static bool rerun(const Arguments *arguments, ComparisonInput *input, Error *error)
{
    Arena *arena = arguments->arena;
    const Pairing *pairing = &input->pairing;
    RerunRequest request = {.source = arguments->operands.items[0],
                            .table = input->ours,
                            .count = DEFAULT_RERUNS,
                            .may_run_plug_ins = option_value(arguments, "reruns") != NULL};
    if (!option_count(arguments, "reruns", 0, 1000, &request.count, error))
        return false;
    bool any = false;
    for (size_t cell = 0; cell < pairing->originals.count; cell++) {
        const bool differs = pairing_match(pairing, cell) == CELLS_UNTESTED;
        list_push(arena, &request.runs, differs ? pairing->originals.items[cell] : NULL);
        any |= differs;
    }
    input->reruns = request.count;
    if (any && request.count > 0)
        input->untested = reruns_test(arena, &request, pairing->stabilities);
    return true;
}

static bool compare(const Arguments *arguments, Text *out, Error *error)
{
    Arena *arena = arguments->arena;
    const StringList source = {.items = arguments->operands.items, .count = 1};
    const char *path = arguments->operands.items[1], *folder = option_value(arguments, "output");
    if (!folder)
        folder = folder_default(arena, path, "-comparison");

    Sources sources;
    ReportOptions options;
    RunTable printed = {.arena = arena};
    ComparisonInput input = {.printed = &printed, .ours = &sources.table, .path = path};
    if (!sources_load(arena, &source, &(ReadOptions){0}, &sources, error) ||
        !reading_printed(arguments, path, &sources.table, &printed, &input.ratios, &input.notes,
                         error))
        return false;
    const char *weight = option_value(arguments, "gradient-weight");
    if (weight)
        ini_set(&sources.config, SECTION_EXPERIMENT, "gradient_weight", weight,
                (Place){.file = "--gradient-weight"});
    const char *measure = option_value(arguments, "measure");
    if (measure)
        ini_set(&sources.config, SECTION_EXPERIMENT, "measure", measure,
                (Place){.file = "--measure"});
    if (!report_options_from(&sources.config, &options, error))
        return false;
    options.plots = !option_value(arguments, "no-plots");
    options.baseline = baseline_of(arguments, &input, options.baseline);
    input.pairing = pairing_make(arena, input.printed, input.ours);
    if (!rerun(arguments, &input, error) ||
        !comparison_write(&input, &options, folder, out, error) || !output_flush(out, error))
        return false;
    fprintf(stderr, "The comparison and its scatter plot are in %s.\n", folder);
    return true;
}

const Command compare_command = {
    .name = "compare",
    .operands = "SOURCE PUBLISHED.csv",
    .least = 2,
    .most = 2,
    .summary = "Set our runs beside a printed table",
    .details =
        "The source is a results folder or a file of runs. Cells are matched by problem, size\n"
        "and method label. The paper's own ratios are read from PUBLISHED.ratios.csv, if any.",
    .options =
        (const Option[]){
            {.name = "output",
             .letter = 'o',
             .value = "DIR",
             .help = "the folder to write in (default results/PUBLISHED-comparison)"},
            {.name = "baseline", .value = "METHOD", .help = "the method that the ratios divide by"},
            {.name = "gradient-weight", .value = "W", .help = "N_total = NF + W NG"},
            {.name = "measure",
             .value = "NAME",
             .help = "of the ratios: ntotal, ni, nf, ng or cpu"},
            {.name = "reruns",
             .value = "N",
             .help = "of each differing cell, to see if rounding decides it (default 12)"},
            {.name = "no-plots", .help = "write the gnuplot script, but do not draw it"},
            OPTIONS_READING,
            {0},
        },
    .run = compare,
};
