/* The two figures of a comparison. */
#include <math.h>

#include "report/compare/comparison_parts.h"

enum { MOST_PANELS = 12, PANELS_A_ROW = 2 };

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
                  (Series){.label = comparison->methods->items[method],
                           .style = comparison->styles[method]});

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

Figure comparison_scatter(const Comparison *comparison)
{
    Figure figure = {.stem = "agreement", .caption = "Our counts against the printed ones."};
    for (size_t i = 0; i < COUNTED; i++) {
        const Panel panel = scatter_panel(comparison, counted_measures[i]);
        if (panel.series.count > 0)
            list_push(comparison->arena, &figure.panels, panel);
    }
    figure.columns = figure.panels.count;
    return figure;
}

static Panel ranges_panel(Arena *arena, const char *title)
{
    Panel panel = {.title = title,
                   .title_names_method = true,
                   .x = {.label = "printed cost", .scale = SCALE_LOG10},
                   .y = {.label = "ours / printed", .scale = SCALE_LOG2},
                   .drawing = DRAW_POINTS,
                   .spread = true,
                   .guide = GUIDE_AT_ONE};
    list_push(arena, &panel.series,
              (Series){.label = "within the range of the reruns", .style = 0});
    list_push(arena, &panel.series, (Series){.label = "outside it", .style = 1});
    return panel;
}

Figure comparison_ranges(const Comparison *comparison)
{
    Arena *arena = comparison->arena;
    const RunTable *ours = &comparison->pairing.tables[SIDE_OURS];
    const size_t methods = ours->methods.count, count = methods <= MOST_PANELS ? methods : 1;
    Panel *panels = arena_new(arena, Panel, count);
    for (size_t i = 0; i < count; i++)
        panels[i] = ranges_panel(arena, count == methods ? ours->methods.items[i] : NULL);

    for (size_t cell = 0; cell < ours->runs.count; cell++) {
        const CellTest *test = &comparison->reproduction.cells[cell];
        const Run *run = &ours->runs.items[cell];
        if (!cells_differ(test->match) || isnan(test->printed + test->low))
            continue;
        const double own = measure_of(run, test->measure, comparison->rules.gradient_weight);
        const double printed = fmax(test->printed, 1);
        const Point point = {.x = printed,
                             .y = fmax(fmin(own, test->high), 1) / printed,
                             .low = fmax(test->low, 1) / printed,
                             .high = fmax(test->high, 1) / printed};
        Series *series = panels[count == methods ? run->method : 0].series.items;
        list_push(arena, &series[test->within == ANSWER_NO].points, point);
    }

    Figure figure = {.stem = "ranges",
                     .caption =
                         "The cells that differ. A point is our run and its bar is the range "
                         "of the reruns; a bar that misses 1 misses the printed cost."};
    for (const Panel *panel = panels; panel < panels + count; panel++)
        if (panel->series.items[0].points.count + panel->series.items[1].points.count > 0)
            list_push(arena, &figure.panels, *panel);
    figure.columns = figure.panels.count < PANELS_A_ROW ? figure.panels.count : PANELS_A_ROW;
    return figure;
}
