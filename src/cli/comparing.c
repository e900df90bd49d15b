#include "cli/comparing.h"

#include "core/base/bounds.h"
#include "experiment/config/grid.h"
#include "experiment/folder/reruns.h"
#include "report/analysis/reproduction.h"
#include "system/warning.h"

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

typedef struct {
    const Pairing *pairing;
    Rules rules;
    size_t least; /* reruns of every cell */
} StoppingRule;

static bool has_enough_reruns(const void *context, size_t cell, const RunList *reruns)
{
    const StoppingRule *rule = context;
    const RunTable *tables = rule->pairing->tables;
    const CellTest test = cell_test(&rule->rules, &tables[SIDE_PRINTED].runs.items[cell],
                                    &tables[SIDE_OURS].runs.items[cell], reruns);
    return reruns->count >= rule->least && cell_is_decided(&test);
}

static bool rerun(const Arguments *arguments, const ComparisonRequest *request,
                  const ReportOptions *options, ComparisonInput *input, Error *error)
{
    if (options->reruns == 0)
        return true;
    const Pairing *pairing = &input->pairing;
    const bool for_ratios =
        comparison_tests_ratios(input, options) && options->reruns >= RERUNS_FOR_RATIOS;
    const StoppingRule rule = {.pairing = pairing,
                               .rules = comparison_rules(options),
                               .least = for_ratios ? RERUNS_FOR_RATIOS : 0};
    const RerunRequest reruns = {
        .source = request->source,
        .table = input->ours,
        .runs = pairing->originals.items,
        .run_count = pairing->originals.count,
        .most = options->reruns,
        .workers = options->jobs,
        .may_run_plug_ins = request->ends_a_run || option_value(arguments, "reruns"),
        .enough = has_enough_reruns,
        .context = &rule,
    };
    return reruns_make(arguments->arena, &reruns, pairing->reruns, &input->untested, error);
}

bool comparing_run(const Arguments *arguments, const ComparisonRequest *request,
                   ReportOptions options, Text *out, const char **verdict, Error *error)
{
    Arena *arena = arguments->arena;
    PrintedTable printed = request->printed;
    ComparisonInput input = {.printed = &printed.table,
                             .ours = request->runs,
                             .path = printed.path,
                             .ends_a_run = request->ends_a_run};
    if (!option_count(arguments, "reruns", 0, MAX_RERUNS, &options.reruns, error))
        return false;
    reading_match_printed(arguments, &printed, input.ours, &input.notes);
    input.ratios = printed.ratios;
    options.baseline = baseline_of(arguments, &input, options.baseline);
    input.pairing = pairing_make(arena, input.printed, input.ours);
    /* --set may have chosen other methods or problems, and those runs are good in themselves. */
    if (request->ends_a_run && input.pairing.originals.count == 0) {
        warning("%s has none of these runs, so nothing was compared", input.path);
        return true;
    }
    return comparison_check(arena, &input, &options, error) &&
           rerun(arguments, request, &options, &input, error) &&
           comparison_write(&input, &options, request->folder, out, verdict, error);
}
