/* The problems' own metrics, such as a PSNR. */
#include "report/tables/report_tables.h"

#include <math.h>

static const RunOutcome *main_outcome(const Study *study, size_t instance, size_t method)
{
    static const RunOutcome none = {0};
    const size_t c = study->main_case[instance];
    return c == NO_CASE ? &none : study_outcome(study, method, c);
}

typedef struct {
    bool shows_m;
    bool unsolved, worse; /* which marks occur, for the legend */
} MetricsFormat;

static void add_row(const Study *study, size_t instance, const char *name, MetricsFormat *format,
                    Tabular *tabular)
{
    const Instance *row = &study->table->instances.items[instance];
    tabular_add(tabular, row->problem);
    tabulate_size(tabular, row->n);
    if (format->shows_m)
        tabulate_size(tabular, row->m);
    tabular_add(tabular, name);
    for (size_t method = 0; method < study->methods; method++) {
        const RunOutcome *outcome = main_outcome(study, instance, method);
        const Metric *metric = outcome->run ? metric_find(outcome->run->metrics, name) : NULL;
        if (!metric || isnan(metric->value)) {
            tabulate_keyed(tabular, NAN, "?");
            continue;
        }
        Cell cell = {.text = arena_printf(tabular->arena, outcome->solved ? "%#.6g%s" : "(%#.6g)%s",
                                          metric->value, outcome->worse_minimum ? "*" : ""),
                     .key = metric->value};
        if (outcome->worse_minimum)
            cell.highlight = HIGHLIGHT_MARKED;
        else if (!outcome->solved)
            cell.highlight = HIGHLIGHT_FAILED;
        format->unsolved |= !outcome->solved;
        format->worse |= outcome->worse_minimum;
        tabular_add_cell(tabular, cell);
    }
}

CaptionedTable tabulate_metrics(const Findings *findings)
{
    const Study *study = &findings->study;
    const RunTable *table = study->table;
    if (table->metric_names.count == 0)
        return (CaptionedTable){0};
    MetricsFormat format = {0};
    FOR_EACH (const Instance, instance, &table->instances)
        format.shows_m |= instance->m > 0;
    Tabular tabular = tabular_with_key(findings->arena, "problem");
    tabular_column(&tabular, "n", ALIGN_RIGHT);
    if (format.shows_m)
        tabular_column(&tabular, "m", ALIGN_RIGHT);
    tabular_column(&tabular, "figure", ALIGN_LEFT);
    tabular.key_columns = tabular.columns.count;
    FOR_EACH (const char *const, label, &table->methods)
        list_push(findings->arena, &tabular.columns,
                  (TabularColumn){.heading = *label, .align = ALIGN_RIGHT, .names_method = true});
    tabular.many_blocks = true;

    for (size_t instance = 0; instance < table->instances.count; instance++) {
        FOR_EACH (const char *const, name, &table->metric_names) {
            bool has = false;
            for (size_t method = 0; method < study->methods && !has; method++) {
                const Run *run = main_outcome(study, instance, method)->run;
                has = run && metric_find(run->metrics, *name);
            }
            if (has)
                add_row(study, instance, *name, &format, &tabular);
        }
    }
    CaptionedTable result = {
        .title = "The problems' own measures",
        .caption = arena_printf(
            findings->arena, "The problems measure these values at each run's final point%s.",
            study->starts.count > 1 ? ", from the start of the main table" : ""),
        .tabular = tabular};
    if (format.unsolved)
        table_legend(&result, "A value in brackets is from a run that is not solved.");
    if (format.worse)
        table_legend(&result, "%s", worse_minimum_legend(findings));
    table_legend(&result, "Where methods reach the same minimum, a gap between them shows where "
                          "each stopped, and not which is better.");
    return result;
}
