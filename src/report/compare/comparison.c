#include "report/compare/comparison.h"

#include <math.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "report/compare/comparison_tables.h"
#include "report/findings/notes.h"
#include "report/format/escape.h"
#include "report/output/output.h"
#include "system/files.h"
#include "system/paths.h"

enum { SECTION_COUNT = 7, PROSE_WIDTH = 100 };

typedef struct {
    const char *title;
    StringList notes;
    CaptionedTable sections[SECTION_COUNT]; /* the first is the long one */
} ComparisonPage;

static void note_names(Arena *arena, ComparisonPage *page, const char *kind, Side side,
                       const StringList *names)
{
    if (names->count == 0)
        return;
    Text note = {0};
    text_printf(&note, "%s only in %s, and left out (%zu):", kind,
                side == SIDE_PRINTED ? "the printed table" : "our runs", names->count);
    for (size_t i = 0; i < names->count; i++)
        text_printf(&note, " %s%c", names->items[i], i + 1 < names->count ? ';' : '.');
    list_push(arena, &page->notes, text_finish(&note, arena));
}

static bool refuse_disjoint(Arena *arena, const ComparisonInput *input, Error *error)
{
    const RunTable *tables[] = {input->printed, input->ours};
    error_set(error, ERROR_INPUT, (Place){.file = input->path},
              "no cell is among the runs, expected the same problems, sizes and method labels");
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        if (tables[i]->runs.count > 0)
            error_append(error, "; %s with %s on %s", i == 0 ? "it begins" : "the runs begin",
                         tables[i]->methods.items[0],
                         instance_label(arena, &tables[i]->instances.items[0]));
    return false;
}

/* The printed ratios can stand beside the others only if all have one baseline. */
static void place_printed_ratios(Comparison *comparison, const ComparisonInput *input,
                                 size_t baseline, ComparisonPage *page)
{
    const PrintedRatios *printed = &input->ratios;
    const StringList *methods = comparison->methods;
    Arena *arena = comparison->arena;
    if (!printed->baseline)
        return;
    if (!names_equal(printed->baseline, methods->items[baseline])) {
        list_push(arena, &page->notes,
                  arena_printf(arena, "The printed ratios are against %s, and are left out.",
                               printed->baseline));
        return;
    }
    if (comparison->pairing.tables[SIDE_PRINTED].runs.count < input->printed->runs.count)
        list_push(arena, &page->notes,
                  "The printed ratios are of the whole table, the others of the shared cells.");
    comparison->printed_ratios = arena_new(arena, double, methods->count);
    for (size_t method = 0, place = 0; method < methods->count; method++)
        if (table_has_method(input->printed, methods->items[method], &place))
            comparison->printed_ratios[method] = printed->ratios[place];
}

static void fill_sections(ComparisonPage *page, const Comparison *comparison, size_t baseline,
                          double weight, size_t reruns)
{
    const char *ratios = arena_printf(
        comparison->arena,
        "Geometric means against %s, with N_total = NF + %s NG. A printed ratio is the paper's own "
        "figure, whatever its measure (--measure chooses ours); a recomputed one follows from its "
        "table. "
        "The verdict rests on the interval where both solve, and on the failures.",
        comparison->methods->items[baseline], number_text(weight).text);
    const CaptionedTable sections[SECTION_COUNT] = {
        {"Cell by cell",
         "NI/NF/NG from the standard start, or how the run failed. Of the cells that differ, "
         "rounding decides those marked ~, and not those marked !.",
         .tabular = comparison_cells(comparison)},
        {"Outcomes", "An exact cell has every printed count right, even if our run then fails.",
         .tabular = comparison_outcomes(comparison)},
        {"Cells that differ",
         arena_printf(comparison->arena,
                      "Rounding decides a cell if our status or counts change in one of %zu reruns "
                      "from starts that differ by 1e-15 of their size.",
                      reruns),
         .tabular = comparison_differences(comparison)},
        {"Printed as solved, but not solutions",
         "Our run has every printed count, and never meets the gradient test. gnorm is at its "
         "iterate of least f.",
         .tabular = comparison_false_solutions(comparison)},
        {"Counts",
         "Over the cells that both solve. Percentages are of the printed count, and ours/printed "
         "is a geometric mean.",
         .tabular = comparison_counts(comparison)},
        {"Least cost",
         "The instances on which a method costs least, ties included: the left edge of a profile.",
         .tabular = comparison_best_shares(comparison)},
        {"Ratios", ratios, .tabular = comparison_ratios(comparison)},
    };
    for (size_t i = 0; i < SECTION_COUNT; i++)
        page->sections[i] = sections[i];
}

/* The summaries come last, where a terminal leaves them in view. */
static void write_text(const ComparisonPage *page, size_t width, Text *text)
{
    const size_t prose = width > 0 && width < PROSE_WIDTH ? width : PROSE_WIDTH;
    wrap_plain(text, "", page->title, prose);
    for (const CaptionedTable *section = page->sections; section < page->sections + SECTION_COUNT;
         section++) {
        if (tabular_rows(&section->tabular) == 0)
            continue;
        text_printf(text, "\n%s\n", section->title);
        wrap_plain(text, "", section->caption, prose);
        text_add_char(text, '\n');
        tabular_write_text(&section->tabular, width, text);
    }
    FOR_EACH (const char *const, note, &page->notes) {
        text_add_char(text, '\n');
        wrap_plain(text, "", *note, prose);
    }
}

static void add_paragraph(Text *text, const char *lead, const char *words)
{
    text_add(text, lead);
    escape_markdown(text, words);
    text_add(text, "\n\n");
}

/* The summaries come first, where a page opens. */
static void write_markdown(const ComparisonPage *page, const Figure *figure, Text *text)
{
    add_paragraph(text, "# ", page->title);
    FOR_EACH (const char *const, note, &page->notes)
        add_paragraph(text, "", *note);
    if (figure->panels.count > 0)
        text_printf(text, "![Our counts against the printed ones](%s.svg)\n\n", figure->stem);
    for (size_t i = 1; i <= SECTION_COUNT; i++) {
        const CaptionedTable *section = &page->sections[i % SECTION_COUNT];
        if (tabular_rows(&section->tabular) == 0)
            continue;
        add_paragraph(text, "## ", section->title);
        add_paragraph(text, "", section->caption);
        tabular_write_markdown(&section->tabular, text);
        text_add(text, i < SECTION_COUNT ? "\n" : "");
    }
}

/* Ours against the printed, for the cells that both solve. Empty if there are none. */
static Panel scatter_panel(const Comparison *comparison, Measure measure)
{
    Arena *arena = comparison->arena;
    const char *symbol = measures[measure].symbol;
    Panel panel = {.x = {.label = arena_printf(arena, "printed %s", symbol), .scale = SCALE_LOG10},
                   .y = {.label = arena_printf(arena, "our %s", symbol), .scale = SCALE_LOG10},
                   .drawing = DRAW_POINTS,
                   .guide = GUIDE_DIAGONAL};
    for (size_t method = 0; method < comparison->methods->count; method++)
        list_push(arena, &panel.series,
                  (Series){.label = comparison->methods->items[method], .style = method});

    const RunTable *tables = comparison->pairing.tables;
    double largest = 0;
    for (size_t i = 0; i < tables[SIDE_PRINTED].runs.count && panel.series.items; i++) {
        const Run *printed = &tables[SIDE_PRINTED].runs.items[i];
        const Run *ours = &tables[SIDE_OURS].runs.items[i];
        const double x = measure_of(printed, measure, 0), y = measure_of(ours, measure, 0);
        if (printed->status != STATUS_SOLVED || ours->status != STATUS_SOLVED || isnan(x + y))
            continue;
        const Point point = {.x = fmax(x, 1), .y = fmax(y, 1)};
        list_push(arena, &panel.series.items[printed->method].points, point);
        largest = fmax(largest, fmax(point.x, point.y));
    }
    /* One range on both axes makes the diagonal the square's, with a margin for the markers. */
    panel.x.from = panel.y.from = 0.7;
    panel.x.to = panel.y.to = 1.5 * largest;
    return largest > 0 ? panel : (Panel){0};
}

static bool write_files(const Comparison *comparison, const ComparisonPage *page,
                        const ReportOptions *options, Output *output)
{
    Figure figure = {.stem = "agreement"};
    for (size_t i = 0; i < COUNTED; i++) {
        const Panel panel = scatter_panel(comparison, counted_measures[i]);
        if (panel.series.count > 0)
            list_push(comparison->arena, &figure.panels, panel);
    }
    figure.columns = figure.panels.count;

    Text text = {0};
    write_text(page, 0, &text);
    output_file(output, "comparison.txt", &text);
    write_markdown(page, &figure, &text);
    output_file(output, "comparison.md", &text);
    comparison_write_csv(comparison, &text);
    output_file(output, "agreement.csv", &text);
    comparison_write_cells(comparison, &text);
    output_file(output, "cells.csv", &text);
    if (figure.panels.count > 0)
        output_figure(output, &figure);
    const bool drawn = output_draw(output, options->plots, options->jobs);
    return output_commit(output) && drawn;
}

static bool analyse(Comparison *comparison, const ComparisonInput *input,
                    const ReportOptions *options, ComparisonPage *page, Error *error)
{
    Arena *arena = comparison->arena;
    comparison->pairing = input->pairing;
    comparison->methods = &comparison->pairing.tables[SIDE_PRINTED].methods;
    if (comparison->methods->count == 0)
        return refuse_disjoint(arena, input, error);
    const char *wanted = options->baseline;
    size_t baseline = 0;
    if (wanted && !table_has_method(&comparison->pairing.tables[SIDE_PRINTED], wanted, &baseline)) {
        error_set(error, ERROR_INPUT, NOWHERE,
                  "the baseline is '%s', expected a method that both sides have", wanted);
        error_suggest_among(error, wanted, comparison->methods);
        return false;
    }

    comparison->agreements = agreements_make(arena, &comparison->pairing);
    for (Side side = 0; side < SIDE_COUNT; side++) {
        Study *study = &comparison->studies[side];
        RunTable *table = arena_new(arena, RunTable, 1);
        *table = pairing_shared_measures(arena, &comparison->pairing, side);
        *study = study_make(
            arena, table,
            (Rules){.gradient_weight = options->gradient_weight, .measure = options->measure});
        comparison->assessments[side] = assessments_make(arena, study, baseline, options->seed);
    }
    page->title = arena_printf(arena, "Our runs beside %s", path_name(input->path));
    for (Side side = 0; side < SIDE_COUNT; side++) {
        note_names(arena, page, "Methods", side, &comparison->pairing.only[side].methods);
        note_names(arena, page, "Instances", side, &comparison->pairing.only[side].instances);
        note_names(arena, page, "Runs", side, &comparison->pairing.only[side].cells);
    }
    if (options->setup.counts_searches)
        list_push(arena, &page->notes, counting_sentence);
    FOR_EACH (const char *const, note, &options->setup.notes)
        list_push(arena, &page->notes, *note);
    if (input->untested)
        list_push(arena, &page->notes,
                  arena_printf(arena, "Cells that differ were not tested for rounding: %s.",
                               input->untested));
    place_printed_ratios(comparison, input, baseline, page);
    fill_sections(page, comparison, baseline, options->gradient_weight, input->reruns);
    return true;
}

bool comparison_write(const ComparisonInput *input, const ReportOptions *options,
                      const char *folder, Text *summary, Error *error)
{
    Arena arena = {0};
    Comparison comparison = {.arena = &arena};
    Output output = {.arena = &arena,
                     .folder = folder,
                     .purpose = PURPOSE_COMPARISON,
                     .error = error,
                     .form = plot_form(options)};
    ComparisonPage page = {0};
    FOR_EACH (const char *const, note, &input->notes)
        list_push(&arena, &page.notes, *note);
    const bool ok = analyse(&comparison, input, options, &page, error) &&
                    folder_make(folder, error) && write_files(&comparison, &page, options, &output);
    if (ok)
        write_text(&page, options->width, summary);
    arena_free(&arena);
    return ok;
}
