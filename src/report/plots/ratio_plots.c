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
    static const size_t styles[VERDICT_COUNT] = {
        [VERDICT_BASELINE] = 0,   [VERDICT_WORSE] = 1,     [VERDICT_BETTER] = 2,
        [VERDICT_INDISTINCT] = 3, [VERDICT_TRADE_OFF] = 4, [VERDICT_NONE] = 5};
    const double confidence = findings_confidence(findings);
    if (!findings->ranked || isnan(confidence))
        return;
    Arena *arena = findings->arena;
    Panel panel = intervals_panel(findings);
    Series series[VERDICT_COUNT] = {0};
    for (size_t place = 0; place < findings->study.methods; place++) {
        const size_t method = findings->ranking.order[place],
                     rank = findings->ranking.standings[method].rank;
        const Assessment *s = &findings->assessments[method];
        if (rank == 0 || s->measure != findings->measure ||
            (place >= TOP_METHODS && findings->styles[method] == STYLE_COUNT))
            continue;
        list_push(arena, &series[s->verdict].points,
                  (Point){s->both_solved_ratio, (double)panel.y.words.count, s->verdict_low,
                          s->verdict_high});
        list_push(arena, &panel.y.words,
                  arena_printf(arena, "%zu. %s  %zu/%zu", rank, findings_label(findings, method),
                               s->runs_solved, s->runs));
    }
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        series[verdict].label = verdict == VERDICT_NONE ? "no verdict" : verdict_names[verdict];
        series[verdict].style = styles[verdict];
        if (series[verdict].points.count > 0)
            list_push(arena, &panel.series, series[verdict]);
    }
    const char *caption = arena_printf(
        arena,
        "The best methods by rank, each with the runs that it solves, and "
        "its ratio to %s over what both solve, with the %s interval.",
        findings_label(findings, findings->baseline), words_confidence(arena, confidence));
    output_figure(
        output,
        &(Figure){.stem = "ranking", .caption = caption, .panels = {.items = &panel, .count = 1}});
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
        Series series = {.label = direction->name, .style = d + 1};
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
    const char *caption = arena_printf(arena,
                                       "The ratio to %s under each search, over what both "
                                       "solve, with the interval of its verdict.",
                                       by_search->baseline);
    output_figure(
        output,
        &(Figure){.stem = "searches", .caption = caption, .panels = {.items = &panel, .count = 1}});
}
