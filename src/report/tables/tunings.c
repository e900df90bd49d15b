#include "report/tables/tunings.h"

#include <math.h>

#include "report/analysis/sweep.h"
#include "report/tables/common_cells.h"
#include "store/csv_writer.h"

/* With one problem nothing is left to choose by. */
static double if_validated(const Tuning *tuning, double figure)
{
    return tuning->folds > 1 ? figure : NAN;
}

static void write_csv(const Findings *findings, const Tunings *tunings, Output *output)
{
    Text text = {0};
    CsvWriter csv = {.text = &text};
    text_add(&text,
             "best,baseline,candidates,ratio,both_solved_ratio,runs_solved,runs,held_out_ratio,"
             "held_out_both_solved_ratio,held_out_runs_solved,folds_with_best,folds\n");
    FOR_EACH (const Tuning, tuning, tunings) {
        const Assessment *own = &tuning->of_best, *held = &tuning->held_out;
        const double figures[] = {(double)tuning->candidates,
                                  own->ratio,
                                  own->both_solved_ratio,
                                  (double)own->runs_solved,
                                  (double)own->runs,
                                  if_validated(tuning, held->ratio),
                                  if_validated(tuning, held->both_solved_ratio),
                                  if_validated(tuning, (double)held->runs_solved),
                                  if_validated(tuning, (double)tuning->folds_with_best),
                                  (double)tuning->folds};
        csv_add_text(&csv, findings_label(findings, tuning->best));
        csv_add_text(&csv, findings_label(findings, tuning->baseline));
        for (size_t i = 0; i < COUNT_OF(figures); i++)
            csv_add_number(&csv, figures[i]);
        csv_end_row(&csv);
    }
    output_file(output, "tuning.csv", &text);
}

CaptionedTable tunings_report(const Findings *findings, Output *output)
{
    static const char *const headings[] = {
        "of", "ratio", "solved", "held-out ratio", "held-out solved", "chosen"};
    Arena *arena = findings->arena;
    const Tunings tunings = tunings_find(arena, &findings->study, findings->measure,
                                         findings->baseline, findings->options->seed);
    if (tunings.count == 0)
        return (CaptionedTable){0};
    write_csv(findings, &tunings, output);

    Tabular tabular = tabular_with_key(arena, "best");
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        tabular_column(&tabular, headings[i], ALIGN_RIGHT);
    bool same_search = false;
    FOR_EACH (const Tuning, tuning, &tunings) {
        same_search |= tuning->baseline != findings->baseline;
        const Assessment *own = &tuning->of_best;
        tabular_add(&tabular, findings_label(findings, tuning->best));
        tabular_printf(&tabular, "%zu", tuning->candidates);
        tabulate_ratio(&tabular, own->ratio, 4);
        tabulate_share(&tabular, own->runs_solved, own->runs);
        tabulate_ratio(&tabular, if_validated(tuning, tuning->held_out.ratio), 4);
        if (tuning->folds > 1) {
            tabulate_share(&tabular, tuning->held_out.runs_solved, tuning->held_out.runs);
            tabulate_share(&tabular, tuning->folds_with_best, tuning->folds);
        } else {
            tabular_add(&tabular, "-");
            tabular_add(&tabular, "-");
        }
    }
    const char *caption =
        arena_printf(arena,
                     "The best values of each sweep, by %s with a failure at ten times the dearest "
                     "success. Their ratio to %s flatters them, as the same problems chose them. "
                     "held-out: by cross-validation, in which each problem is run with the values "
                     "that are best on all the others; quote this. "
                     "chosen: how often those are the best values.",
                     findings_cost(findings, findings->measure),
                     same_search ? "the baseline under the same search"
                                 : findings_label(findings, findings->baseline));
    return (CaptionedTable){
        .title = "Choosing a parameter", .caption = caption, .tabular = tabular};
}
