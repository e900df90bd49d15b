/* Ratios with their intervals, a row each. */
#include "report/plots/plots.h"

#include <math.h>

#include "report/format/wording.h"

enum { TOP_METHODS = 20 };

static Panel intervals_panel(const Findings *findings)
{
    return (Panel){.x = {.label = arena_printf(findings->arena, "%s over that of the baseline",
                                               measures[findings->measure].markup),
                         .markup = true,
                         .scale = SCALE_LOG2},
                   .drawing = DRAW_POINTS,
                   .spread = true,
                   .guide = GUIDE_AT_ONE};
}

void plot_ranking(const Findings *findings, Output *output)
{
    const double confidence = findings_confidence(findings);
    if (!findings->ranked || isnan(confidence))
        return;
    Arena *arena = findings->arena;
    Panel panel = intervals_panel(findings);
    panel.y.names_methods = true;
    for (size_t place = 0; place < findings->study.methods; place++) {
        const size_t method = findings->ranking.order[place],
                     rank = findings->ranking.standings[method].rank;
        const Assessment *s = &findings->assessments[method];
        if (rank == 0 || s->measure != findings->measure ||
            (place >= TOP_METHODS && findings->styles[method] == STYLE_COUNT))
            continue;
        Series series = {.style = findings->styles[method]};
        list_push(arena, &series.points,
                  (Point){s->both_solved_ratio, (double)panel.y.words.count, s->verdict_low,
                          s->verdict_high});
        list_push(arena, &panel.series, series);
        list_push(arena, &panel.y.words,
                  arena_printf(arena, "%zu. %s  %zu/%zu", rank, findings_label(findings, method),
                               s->runs_solved, s->runs));
    }
    const char *caption = arena_printf(
        arena,
        "The best methods, in order of rank and with the runs that each solves. A point is the "
        "ratio to %s where both solve, and its bar is the %s interval.",
        findings_label(findings, findings->baseline), words_confidence(arena, confidence));
    output_figure(
        output,
        &(Figure){.stem = "ranking", .caption = caption, .panels = {.items = &panel, .count = 1}});
}

/* A direction has the style of the first of its methods that has one. */
static size_t style_of_line(const Findings *findings, const Matches *matches)
{
    FOR_EACH (const Match, match, matches)
        if (findings->styles[match->method] < STYLE_COUNT)
            return findings->styles[match->method];
    return STYLE_COUNT;
}

void plot_searches(const Findings *findings, Output *output)
{
    Arena *arena = findings->arena;
    const BySearch *by_search = &findings->by_search;
    if (by_search->directions.count == 0)
        return;
    Panel panel = intervals_panel(findings);
    size_t *rows = arena_new(arena, size_t, by_search->searches.count); /* from 1 */
    for (size_t d = 0; d < by_search->shown; d++) {
        const CrossedDirection *direction = &by_search->directions.items[d];
        Series series = {.label = direction->name,
                         .style = style_of_line(findings, &direction->matches)};
        FOR_EACH (const Match, match, &direction->matches) {
            if (rows[match->search] == 0) {
                list_push(arena, &panel.y.words, by_search->searches.items[match->search]);
                rows[match->search] = panel.y.words.count;
            }
            const Assessment *s = match->assessment;
            const double row = (double)rows[match->search] - 1 +
                               0.7 * (((double)d + 0.5) / (double)by_search->shown - 0.5);
            if (s->measure == findings->measure)
                list_push(arena, &series.points,
                          (Point){s->both_solved_ratio, row, s->verdict_low, s->verdict_high});
        }
        list_push(arena, &panel.series, series);
    }
    const char *caption =
        arena_printf(arena,
                     "Each point is a method's ratio to %s under one search, where both solve. Its "
                     "bar is the interval that the verdict rests on.",
                     by_search->baseline);
    output_figure(output, &(Figure){.stem = "searches",
                                    .latex_stem = "searches-plot",
                                    .caption = caption,
                                    .panels = {.items = &panel, .count = 1}});
}
