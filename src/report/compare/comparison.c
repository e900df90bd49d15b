#include "report/compare/comparison.h"

#include <math.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "report/compare/comparison_parts.h"
#include "report/findings/notes.h"
#include "report/format/escape.h"
#include "report/output/output.h"
#include "system/files.h"
#include "system/paths.h"

enum { SECTION_COUNT = 9, PROSE_WIDTH = 100 };

typedef struct {
    const char *title;
    StringList notes;
    CaptionedTable sections[SECTION_COUNT]; /* from the details to the verdicts */
    ComparisonConclusion conclusion;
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

static const char *rule_caption(Arena *arena, size_t reruns)
{
    return arena_printf(
        arena,
        "A cell is outside if its printed cost lies beyond our run and all %zu reruns of it with "
        "noise the size of rounding error. A column reproduces if no more cells are outside than "
        "chance and a few misprints allow, and at least %d are exact.",
        reruns, FEWEST_EXACT_CELLS);
}

static void fill_sections(ComparisonPage *page, const Comparison *comparison, size_t reruns)
{
    Arena *arena = comparison->arena;
    const bool of_equations = comparison->studies[SIDE_OURS].of_equations;
    const char *ratios = arena_printf(
        arena,
        "Each ratio is a geometric mean against %s%s. The printed one is "
        "the paper's own, whatever its measure (--measure chooses ours), and the recomputed one "
        "follows from its table. The verdict rests on the failures, and on the ratio where both "
        "methods solve.",
        comparison->methods->items[comparison->baseline],
        of_equations ? ""
                     : arena_printf(arena, ", with N_total = NF + %s NG",
                                    number_text(comparison->rules.gradient_weight).text));
    const CaptionedTable sections[SECTION_COUNT] = {
        {"Cell by cell",
         arena_printf(arena,
                      "A cell is %s from the standard start, and a word says how a run failed. "
                      "Where the two sides differ, ~ means that rounding can give the printed "
                      "cost, and ! that no rerun did.",
                      counts_heading(comparison)),
         .tabular = comparison_cells(comparison)},
        {"Counts",
         "This table is over the cells that both sides solve. Percentages are of the printed "
         "count, "
         "and ours/printed is a geometric mean.",
         .tabular = comparison_counts(comparison)},
        {"Least cost",
         "This table counts the instances on which a method costs least, ties included. That is "
         "the "
         "left edge of a profile.",
         .tabular = comparison_best_shares(comparison)},
        {"Outcomes", "An exact cell has every printed count right, even if our run then fails.",
         .tabular = comparison_outcomes(comparison)},
        {"Ratios", ratios, .tabular = comparison_ratios(comparison)},
        {"Printed as solved, but not solutions",
         of_equations ? "Our run has every printed count, and never meets the test on F."
                      : "Our run has every printed count, and never meets the gradient test. gnorm "
                        "is at its "
                        "iterate of least f.",
         .tabular = comparison_false_solutions(comparison)},
        {"Cells outside the range of rounding",
         "These are the cells to look at. A few will be here by chance; for the others, suspect a "
         "misprint, or another algorithm or problem.",
         .tabular = comparison_outside(comparison)},
        {"The printed ratios under rounding",
         "The range holds 99% of the ratios of tables that are put together from our reruns.",
         .tabular = comparison_ratio_ranges(comparison)},
        {"Does each column reproduce?", rule_caption(arena, reruns),
         .tabular = comparison_verdicts(comparison)},
    };
    for (size_t i = 0; i < SECTION_COUNT; i++)
        page->sections[i] = sections[i];
}

static size_t prose_width(size_t width)
{
    return width > 0 && width < PROSE_WIDTH ? width : PROSE_WIDTH;
}

/* `files` is a sentence on where the rest is, or NULL. */
static void write_conclusion(const ComparisonPage *page, const char *files, size_t width,
                             Text *text)
{
    text_add_char(text, '\n');
    wrap_plain(text, "", page->conclusion.evidence, prose_width(width));
    if (files)
        wrap_plain(text, "", files, prose_width(width));
    wrap_plain(text, "", page->conclusion.verdict, prose_width(width));
}

/* The verdicts come last, where a terminal leaves them in view. */
static void write_details(const ComparisonPage *page, size_t width, Text *text)
{
    const size_t prose = prose_width(width);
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

/* The verdicts come first, where a page opens. */
static void write_markdown(const ComparisonPage *page, const Output *output, Text *text)
{
    add_paragraph(text, "# ", page->title);
    add_paragraph(text, "", page->conclusion.verdict);
    add_paragraph(text, "", page->conclusion.evidence);
    FOR_EACH (const char *const, note, &page->notes)
        add_paragraph(text, "", *note);
    FOR_EACH (const Picture, picture, &output->pictures) {
        text_printf(text, "![%s](%s.svg)\n\n", picture->stem, picture->stem);
        add_paragraph(text, "", picture->caption);
    }
    for (size_t i = SECTION_COUNT; i-- > 0;) {
        const CaptionedTable *section = &page->sections[i];
        if (tabular_rows(&section->tabular) == 0)
            continue;
        add_paragraph(text, "## ", section->title);
        add_paragraph(text, "", section->caption);
        tabular_write_markdown(&section->tabular, text);
        text_add(text, i > 0 ? "\n" : "");
    }
}

static bool write_files(const Comparison *comparison, const ComparisonPage *page,
                        const ReportOptions *options, Output *output)
{
    const Figure figures[] = {comparison_ranges(comparison), comparison_scatter(comparison)};
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        if (figures[i].panels.count > 0)
            output_figure(output, &figures[i]);

    Text text = {0};
    write_details(page, 0, &text);
    write_conclusion(page, NULL, 0, &text);
    output_file(output, "comparison.txt", &text);
    write_markdown(page, output, &text);
    output_file(output, "comparison.md", &text);
    comparison_write_csv(comparison, &text);
    output_file(output, "agreement.csv", &text);
    comparison_write_cells(comparison, &text);
    output_file(output, "cells.csv", &text);
    const bool drawn = output_draw(output, options->plots, options->jobs);
    return output_commit(output) && drawn;
}

Rules comparison_rules(const ReportOptions *options)
{
    return (Rules){.gradient_weight = options->gradient_weight,
                   .measure = options->measure,
                   .printed_as_solved = options->printed_as_solved};
}

/* The place of the baseline among the methods that both sides have; 0 if none is named. */
static bool find_baseline(const ComparisonInput *input, const ReportOptions *options, size_t *place)
{
    *place = 0;
    return !options->baseline ||
           table_has_method(&input->pairing.tables[SIDE_PRINTED], options->baseline, place);
}

bool comparison_check(Arena *arena, const ComparisonInput *input, const ReportOptions *options,
                      Error *error)
{
    const StringList *methods = &input->pairing.tables[SIDE_PRINTED].methods;
    if (methods->count == 0)
        return refuse_disjoint(arena, input, error);
    if (find_baseline(input, options, &(size_t){0}))
        return true;
    error_set(error, ERROR_INPUT, NOWHERE,
              "the baseline is '%s', expected a method that both sides have", options->baseline);
    error_suggest_among(error, options->baseline, methods);
    return false;
}

bool comparison_tests_ratios(const ComparisonInput *input, const ReportOptions *options)
{
    const Unmatched *lacking = &input->pairing.only[SIDE_PRINTED];
    return input->ratios.baseline && options->baseline &&
           names_equal(input->ratios.baseline, options->baseline) &&
           lacking->instances.count + lacking->cells.count == 0;
}

static Comparison analyse(Arena *arena, const ComparisonInput *input, const ReportOptions *options)
{
    const Pairing *pairing = &input->pairing;
    Comparison comparison = {.arena = arena,
                             .path = input->path,
                             .untested = input->untested,
                             .rules = comparison_rules(options),
                             .pairing = *pairing,
                             .methods = &pairing->tables[SIDE_PRINTED].methods,
                             .styles =
                                 looks_styles_among(arena, &options->looks, &input->ours->methods,
                                                    &pairing->tables[SIDE_OURS].methods),
                             .agreements = agreements_make(arena, pairing)};
    find_baseline(input, options, &comparison.baseline);
    for (Side side = 0; side < SIDE_COUNT; side++) {
        RunTable *table = arena_new(arena, RunTable, 1);
        *table = pairing_shared_measures(arena, pairing, side);
        comparison.studies[side] = study_make(arena, table, comparison.rules);
        comparison.assessments[side] =
            assessments_make(arena, &comparison.studies[side], comparison.baseline, options->seed);
    }
    comparison.reproduction = reproduction_make(arena, pairing, &comparison.rules, options->reruns);
    if (comparison_tests_ratios(input, options))
        comparison.ratio_ranges =
            ratio_ranges(arena, pairing, &comparison.rules, comparison.assessments[SIDE_OURS],
                         comparison.baseline, options->seed);
    return comparison;
}

static ComparisonPage page_make(Comparison *comparison, const ComparisonInput *input,
                                const ReportOptions *options)
{
    Arena *arena = comparison->arena;
    ComparisonPage whole = {0}, *page = &whole;
    FOR_EACH (const char *const, note, &input->notes)
        list_push(arena, &page->notes, *note);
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
    if (!options->printed_as_solved &&
        comparison->agreements[comparison->methods->count].not_solved > 0)
        list_push(
            arena, &page->notes,
            "Our ratios count a failed run as a failure, even where the paper prints it as solved. "
            "The key printed_as_solved, or --printed-as-solved, names the statuses to count as the "
            "paper does.");
    place_printed_ratios(comparison, input, comparison->baseline, page);
    fill_sections(page, comparison, options->reruns);
    page->conclusion = comparison_conclusion(comparison);
    return whole;
}

bool comparison_write(const ComparisonInput *input, const ReportOptions *options,
                      const char *folder, Text *summary, const char **verdict, Error *error)
{
    Arena arena = {0};
    Comparison comparison = analyse(&arena, input, options);
    const ComparisonPage page = page_make(&comparison, input, options);
    Output output = {.arena = &arena,
                     .folder = folder,
                     .purpose = input->ends_a_run ? PURPOSE_PUBLISHED : PURPOSE_COMPARISON,
                     .error = error,
                     .form = plot_form(options)};
    const bool ok = folder_make(folder, error) && write_files(&comparison, &page, options, &output);
    if (ok && (!input->ends_a_run || options->verbosity == VERBOSITY_FULL))
        write_details(&page, options->width, summary);
    if (ok) {
        *verdict = arena_copy(input->ours->arena, page.conclusion.verdict);
        write_conclusion(
            &page,
            arena_printf(&arena, "Comparison: %s", path_join(&arena, folder, "comparison.md")),
            options->width, summary);
    }
    arena_free(&arena);
    return ok;
}

bool comparison_remove(const char *folder, Error *error)
{
    return file_set_commit(
        &(FileSet){.folder = folder, .purpose = PURPOSE_PUBLISHED, .complete = true}, error);
}
