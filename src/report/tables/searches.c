#include "report/tables/searches.h"

#include <math.h>
#include <string.h>

#include "core/base/string_list.h"
#include "report/analysis/crossing.h"
#include "report/findings/prose.h"
#include "report/format/wording.h"
#include "report/plots/ranking.h"
#include "report/tables/common_cells.h"
#include "report/tables/exports.h"
#include "store/csv_writer.h"

/* The table and the plot stay small; searches.csv has all. */
enum { MOST_DIRECTIONS = 8, MOST_NAMES = 8 };

typedef struct {
    Findings *findings;
    Crossing crossing;
    StringList search_names;
    const char *baseline;
    size_t shown; /* the first so many directions */
} SearchesReport;

/* From the config, or for imported runs from the label. */
static MethodParts parts_of(const Findings *findings, size_t method)
{
    const MethodNote *note = findings->method_notes[method];
    if (note)
        return (MethodParts){arena_printf(findings->arena, "%s; %s", note->formula,
                                          note->restart ? note->restart : ""),
                             note->search_call};
    const Variant *variant = &findings->study.table->variants.items[method];
    const Tag *search = variant_tag(variant, "search");
    return search ? (MethodParts){variant_label(findings->arena, variant, search), search->value}
                  : (MethodParts){0};
}

/* The names of the matches' methods, or of their baselines, with the tags that all of them share.
 */
static const char *shared_label(const Findings *findings, const Matches *matches, bool of_baselines)
{
    Arena *arena = findings->arena;
    StringList names = {0};
    Variant shared = {0};
    FOR_EACH (const Match, match, matches) {
        const Variant *own =
            &findings->study.table->variants.items[of_baselines ? match->baseline : match->method];
        const Variant before = match == matches->items ? *own : shared;
        strings_add_once(arena, &names, own->name);
        shared = (Variant){0};
        FOR_EACH (const Tag, tag, &before.tags) {
            const Tag *theirs = variant_tag(own, tag->key);
            if (theirs && strcmp(theirs->value, tag->value) == 0)
                list_push(arena, &shared.tags, *tag);
        }
    }
    shared.name = strings_join(arena, &names, "/");
    return variant_label(arena, &shared, NULL);
}

static const char *direction_name(const SearchesReport *report, const Matches *matches)
{
    return shared_label(report->findings, matches, false);
}

/* Where there are too many to show, those that the other plots name come first, then the best. */
static void put_best_first(SearchesReport *report)
{
    const Findings *findings = report->findings;
    const size_t methods = findings->study.methods;
    Matches *directions = report->crossing.directions.items;
    size_t *owner = arena_new(findings->arena, size_t, methods), placed = 0;
    Matches *before = arena_new(findings->arena, Matches, report->crossing.directions.count + 1);
    for (size_t d = 0; d < report->crossing.directions.count; d++) {
        before[d + 1] = directions[d];
        FOR_EACH (const Match, match, &directions[d])
            owner[match->method] = d + 1;
    }
    for (size_t turn = 0; turn < 2 * methods; turn++) {
        const size_t method = findings->ranking.order[turn % methods];
        Matches *matches = &before[owner[method]];
        if (matches->count > 0 && (turn >= methods || findings->styles[method] < STYLE_COUNT)) {
            directions[placed++] = *matches;
            matches->count = 0;
        }
    }
}

static void note_dependence(const SearchesReport *report, const Matches *matches)
{
    Arena *arena = report->findings->arena;
    NameGroups groups = {0};
    FOR_EACH (const Match, match, matches)
        groups_add(arena, &groups, prose_outcome(match->assessment),
                   report->search_names.items[match->search]);
    StringList parts = {0};
    FOR_EACH (const NameGroup, group, &groups)
        list_push(arena, &parts,
                  arena_printf(arena, "%s under %s", group->key,
                               words_join(arena, &group->names, MOST_NAMES)));
    findings_note(report->findings, "The verdict on %s against %s depends on the search: %s.",
                  direction_name(report, matches), report->baseline,
                  words_list(arena, &parts, parts.count));
}

static void note_verdicts(const SearchesReport *report)
{
    Arena *arena = report->findings->arena;
    NameGroups steady = {0};
    StringList others = {0}, parts = {0};
    for (size_t d = 0; d < report->crossing.directions.count; d++) {
        const Matches *matches = &report->crossing.directions.items[d];
        const Assessment *first = matches->items[0].assessment;
        if (matches_agree(matches) && first->verdict != VERDICT_NONE)
            groups_add(arena, &steady, prose_outcome(first), direction_name(report, matches));
        else if (!matches_agree(matches) && report->shown == report->crossing.directions.count)
            note_dependence(report, matches);
        else if (!matches_agree(matches))
            list_push(arena, &others, direction_name(report, matches));
    }
    if (others.count > 0)
        findings_note(report->findings,
                      "The verdict against %s depends on the search for %s (searches.csv).",
                      report->baseline, words_join(arena, &others, MOST_NAMES));
    FOR_EACH (const NameGroup, group, &steady)
        list_push(arena, &parts,
                  arena_printf(arena, "%s %s %s", words_join(arena, &group->names, MOST_NAMES),
                               group->names.count == 1 ? "is" : "are", group->key));
    if (parts.count == 0)
        return;
    if (report->crossing.baseline_crossed)
        findings_note(report->findings, "These verdicts against %s hold under every search: %s.",
                      report->baseline, words_list(arena, &parts, parts.count));
    else
        findings_note(report->findings,
                      "Against %s, %s, under each search tried. To compare directions, run the "
                      "baseline under those searches too.",
                      report->baseline, words_list(arena, &parts, parts.count));
}

static void write_csv(const SearchesReport *report, Output *output)
{
    Text text = {0};
    CsvWriter csv = {.text = &text};
    text_add(
        &text,
        "direction,search,method,baseline,ratio,both_solved_ratio,verdict,holds," VERDICT_HEADINGS
        "\n");
    FOR_EACH (const Matches, matches, &report->crossing.directions) {
        FOR_EACH (const Match, match, matches) {
            const Assessment *s = match->assessment;
            csv_add_text(&csv, direction_name(report, matches));
            csv_add_text(&csv, report->search_names.items[match->search]);
            csv_add_text(&csv, findings_label(report->findings, match->method));
            csv_add_text(&csv, findings_label(report->findings, match->baseline));
            csv_add_number(&csv, s->ratio);
            csv_add_number(&csv, s->both_solved_ratio);
            csv_add_text(&csv, verdict_names[s->verdict]);
            csv_add_text(&csv, s->verdict == VERDICT_NONE ? ""
                               : matches_agree(matches)   ? "yes"
                                                          : "no");
            export_verdict_figures(&csv, s);
            csv_end_row(&csv);
        }
    }
    output_file(output, "searches.csv", &text);
}

static void write_figure(const SearchesReport *report, Output *output)
{
    Findings *findings = report->findings;
    Arena *arena = findings->arena;
    Panel panel = intervals_panel(findings);
    size_t *rows = arena_new(arena, size_t, report->crossing.searches.count); /* from 1 */
    for (size_t d = 0; d < report->shown; d++) {
        const Matches *matches = &report->crossing.directions.items[d];
        Series series = {.label = direction_name(report, matches), .style = d + 1};
        FOR_EACH (const Match, match, matches) {
            if (rows[match->search] == 0) {
                list_push(arena, &panel.y.words, report->search_names.items[match->search]);
                rows[match->search] = panel.y.words.count;
            }
            const Assessment *s = match->assessment;
            const double row = (double)rows[match->search] - 1 +
                               0.7 * (((double)d + 0.5) / (double)report->shown - 0.5);
            if (s->measure == findings->measure)
                list_push(arena, &series.points,
                          (Point){s->both_solved_ratio, row, s->verdict_low, s->verdict_high});
        }
        list_push(arena, &panel.series, series);
    }
    output_figure(output, &(Figure){.stem = "searches", .panels = {.items = &panel, .count = 1}});
    const Picture picture = {"searches",
                             arena_printf(arena,
                                          "The ratio to %s under each search, over what both "
                                          "solve, with the interval of its verdict.",
                                          report->baseline)};
    list_push(arena, &findings->pictures, picture);
}

static CaptionedTable tabulate(const SearchesReport *report)
{
    Arena *arena = report->findings->arena;
    Tabular tabular = tabular_with_key(arena, "method");
    tabular_column(&tabular, "search", ALIGN_LEFT);
    tabular.key_columns = 2;
    tabular_column(&tabular, "both", ALIGN_RIGHT);
    tabular_column(&tabular, "interval", ALIGN_RIGHT);
    tabular_column(&tabular, "failures", ALIGN_LEFT);
    tabular_column(&tabular, "verdict", ALIGN_LEFT);
    double confidence = NAN;
    for (size_t d = 0; d < report->shown; d++) {
        const Matches *matches = &report->crossing.directions.items[d];
        FOR_EACH (const Match, match, matches) {
            tabular_add(&tabular, direction_name(report, matches));
            tabular_add(&tabular, report->search_names.items[match->search]);
            tabulate_ratio(&tabular, match->assessment->both_solved_ratio, 3);
            tabulate_verdict(&tabular, match->assessment);
            confidence = fmax(confidence, match->assessment->confidence);
        }
    }
    Text caption = {0};
    text_printf(&caption, "Ratios to %s%s, of %s. both: over what both solve. ", report->baseline,
                report->crossing.baseline_crossed ? " under the same search" : "",
                findings_cost(report->findings, report->findings->measure));
    text_add(&caption, isnan(confidence) ? "There are too few problems for verdicts."
                                         : verdict_legend(arena, confidence));
    if (report->shown < report->crossing.directions.count)
        text_printf(&caption, " These are %zu of %zu; searches.csv has all.", report->shown,
                    report->crossing.directions.count);
    return (CaptionedTable){
        .title = "Verdicts by search", .caption = text_finish(&caption, arena), .tabular = tabular};
}

CaptionedTable searches_report(Findings *findings, Output *output)
{
    Arena *arena = findings->arena;
    MethodParts *parts = arena_new(arena, MethodParts, findings->study.methods);
    for (size_t method = 0; method < findings->study.methods; method++)
        parts[method] = parts_of(findings, method);
    SearchesReport report = {.findings = findings,
                             .crossing =
                                 crossing_make(arena, &findings->study, parts, findings->baseline,
                                               findings->options->seed)};
    const size_t directions = report.crossing.directions.count;
    if (directions == 0)
        return (CaptionedTable){0};

    report.shown = directions < MOST_DIRECTIONS ? directions : MOST_DIRECTIONS;
    if (report.shown < directions)
        put_best_first(&report);
    report.search_names = words_distinguish(arena, &report.crossing.searches);
    report.baseline = shared_label(findings, report.crossing.directions.items, true);
    if (!report.crossing.baseline_crossed) {
        report.baseline = arena_printf(arena, "%s (which keeps its one search)", report.baseline);
        /* These are the comparisons of the table of ratios, and must have its verdicts. */
        FOR_EACH (Matches, matches, &report.crossing.directions)
            FOR_EACH (Match, match, matches)
                match->assessment = &findings->assessments[match->method];
    }

    note_verdicts(&report);
    write_csv(&report, output);
    write_figure(&report, output);
    return tabulate(&report);
}
