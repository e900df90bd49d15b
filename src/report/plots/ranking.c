#include "report/plots/ranking.h"

#include <math.h>

#include "report/format/wording.h"

enum { TOP_METHODS = 20 };

Panel intervals_panel(const Findings *findings)
{
    return (Panel){.x = {.label = arena_printf(findings->arena, "%s over that of the baseline",
                                               measures[findings->measure].markup),
                         .markup = true,
                         .scale = SCALE_LOG2},
                   .drawing = DRAW_POINTS,
                   .spread = true,
                   .guide = GUIDE_AT_ONE};
}

void ranking_report(Findings *findings, Output *output)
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
    output_figure(output, &(Figure){.stem = "ranking", .panels = {.items = &panel, .count = 1}});
    const Picture picture = {
        "ranking", arena_printf(arena,
                                "The best methods by rank, each with the runs that it solves, and "
                                "its ratio to %s over what both solve, with the %s interval.",
                                findings_label(findings, findings->baseline),
                                words_confidence(arena, confidence))};
    list_push(arena, &findings->pictures, picture);
}
