#include "report/output/figure_script.h"

#include <math.h>
#include <string.h>

#include "report/format/escape.h"
#include "report/output/axis.h"
#include "system/embed.h"

/* The script, with a {{slot}} for each part that depends on the figure. Its terminals count fonts,
 * lines and markers in different units. In SVG the outline of a marker is `pointsize` units wide
 * whatever the line width, so a larger canvas would make it a hairline. */
EMBED(figure_template, "src/report/output/figure.gp");

/* Okabe and Ito's colours, with a wine red for their yellow, which is too pale on white; then eight
 * more. Five kinds of dashes and thirteen markers keep the styles apart without colour. */
static const char *const colours[STYLE_COUNT] = {
    "#0072B2", "#D55E00", "#009E73", "#000000", "#CC79A7", "#E69F00", "#56B4E9", "#882255",
    "#999933", "#7B3FC4", "#8C510A", "#E7298A", "#117733", "#666666", "#66C21E", "#CC1111"};
static const char *const dashes[] = {"solid", "(8,4)", "(2,3)", "(10,3,2,3)", "(14,5)"};
static const int markers[] = {6, 4, 8, 12, 10, 2, 7, 5, 9, 13, 11, 1, 3};

enum { MARKS_ON_A_LINE = 4 };

/* Lengths are in printer's points, of which an inch has 72. */
static const double LEFT = 48, WIDE_LEFT = 68, RIGHT = 14, BELOW = 36, ABOVE = 8, TITLE = 18;
static const double CHARACTER_WIDTH = 5.6, LEGEND_ROW = 12.5, LEGEND_SAMPLE = 46;
static const double LEAST_ROW = 13, ROW_FOR_POINT = 8, LEAST_ROWS_WIDTH = 220;

typedef struct {
    const char *labels[STYLE_COUNT];
    size_t others; /* the most grey series in a panel */
    size_t entries, longest;
} Legend;

typedef struct {
    size_t columns;
    double width, height;
    double cell_width, cell_height; /* a panel with its margins */
    double left, above, below;
    bool titled;
    size_t legend_rows;
    double legend_height;
} Layout;

static Legend legend_of(const Figure *figure)
{
    Legend legend = {0};
    FOR_EACH (const Panel, panel, &figure->panels) {
        size_t others = 0;
        FOR_EACH (const Series, series, &panel->series) {
            if (series->style >= STYLE_COUNT) {
                others++;
            } else if (series->label && !legend.labels[series->style]) {
                const size_t width = display_width(series->label);
                legend.labels[series->style] = series->label;
                legend.longest = width > legend.longest ? width : legend.longest;
                legend.entries++;
            }
        }
        legend.others = others > legend.others ? others : legend.others;
    }
    legend.entries += legend.others > 0;
    if (legend.others > 0 && legend.longest < sizeof "200 others")
        legend.longest = sizeof "200 others";
    return legend;
}

static Layout layout_of(const Figure *figure, const Legend *legend)
{
    const size_t columns = figure->columns ? figure->columns : 1;
    const size_t rows = (figure->panels.count + columns - 1) / columns;
    const double entry = LEGEND_SAMPLE + CHARACTER_WIDTH * (double)legend->longest;
    Layout layout = {.columns = columns, .left = LEFT, .above = ABOVE, .below = BELOW};
    /* gnuplot starts another column of the legend at the height of a panel, even off the page. */
    const double panel_height = columns > 1 ? 95 : rows > 1 ? 120 : 195;
    const double least_across =
        fmax(ceil((double)legend->entries / floor(panel_height / LEGEND_ROW - 1)), 1);
    layout.width = ceil(fmax(fmax(360, 170 * (double)columns), least_across * entry + 20));
    layout.cell_width = layout.width / (double)columns;
    /* Side by side, a long title would run into the next, and then the legend must serve for all.
     */
    layout.titled = true;
    FOR_EACH (const Panel, panel, &figure->panels)
        if (panel->title && columns > 1 &&
            CHARACTER_WIDTH * (double)display_width(panel->title) >= layout.cell_width)
            layout.titled = false;
    FOR_EACH (const Panel, panel, &figure->panels) {
        layout.left = axis_has_long_numbers(&panel->y) ? WIDE_LEFT : layout.left;
        layout.above = panel->title && layout.titled ? ABOVE + TITLE : layout.above;
        if (axis_slants(&panel->x, layout.cell_width - LEFT - RIGHT))
            layout.below = BELOW + 0.65 * CHARACTER_WIDTH * (double)axis_longest_word(&panel->x);
    }
    layout.cell_height = layout.above + layout.below + panel_height;
    const Panel *first = figure->panels.items;
    if (panel_has_rows(first)) {
        size_t points = 0;
        FOR_EACH (const Series, series, &first->series)
            points += series->points.count;
        layout.left = RIGHT + CHARACTER_WIDTH * (double)axis_longest_word(&first->y);
        layout.cell_width = layout.width = ceil(fmax(layout.width, layout.left + LEAST_ROWS_WIDTH));
        layout.cell_height = layout.above + layout.below +
                             fmax(60, fmax(LEAST_ROW * (double)first->y.words.count,
                                           ROW_FOR_POINT * (double)points / 0.7));
    }

    const size_t across = (size_t)((layout.width - 20) / entry + 1e-9);
    layout.legend_rows = (legend->entries + across - 1) / across;
    layout.legend_height = LEGEND_ROW * (double)layout.legend_rows + 8;
    layout.height = ceil(layout.cell_height * (double)rows + layout.legend_height);
    return layout;
}

static void write_styles(const Legend *legend, Text *text)
{
    for (size_t style = 0; style < STYLE_COUNT; style++)
        if (legend->labels[style] || style == 0)
            text_printf(text,
                        "set style line %zu linecolor rgb \"%s\" dashtype %s linewidth 1.2 "
                        "pointtype %d\n",
                        style + 1, colours[style % COUNT_OF(colours)],
                        dashes[style % COUNT_OF(dashes)], markers[style % COUNT_OF(markers)]);
    text_printf(text, "set style line %d linecolor rgb \"#C4C4C4\" linewidth 0.5 pointtype 1\n",
                STYLE_COUNT + 1);
}

static bool is_drawn(const Panel *panel, const Point *point)
{
    return axis_shows(&panel->x, point->x) && axis_shows(&panel->y, point->y);
}

static bool has_points(const Panel *panel, const Series *series)
{
    FOR_EACH (const Point, point, &series->points)
        if (is_drawn(panel, point))
            return true;
    return false;
}

static bool has_marks(const Panel *panel, const Series *series)
{
    return series->style < STYLE_COUNT && panel->drawing <= DRAW_LINES;
}

static void write_point(const Panel *panel, double x, const Point *point, Text *text)
{
    text_printf(text, "%.9g %.9g", x, point->y);
    const PlotAxis *axis = panel_has_rows(panel) ? &panel->x : &panel->y;
    const double value = panel_has_rows(panel) ? x : point->y;
    const bool known = axis_shows(axis, point->low) && axis_shows(axis, point->high);
    if (panel->spread)
        text_printf(text, " %.6g %.6g", known ? point->low : value, known ? point->high : value);
    text_add_char(text, '\n');
}

/* A few markers on a curve, staggered so that those of equal curves all show. */
static void write_marks(const Panel *panel, const Series *series, double stagger, Text *text)
{
    const Point *at = series->points.items, *last = at + series->points.count - 1;
    PlotAxis span = panel->x;
    span.to = panel->drawing == DRAW_LINES && axis_shows(&span, last->x) ? last->x : span.to;
    for (size_t mark = 0; mark < MARKS_ON_A_LINE; mark++) {
        const double x = axis_value_at(&span, ((double)mark + stagger) / (double)MARKS_ON_A_LINE);
        while (at < last && (at[1].x <= x || !is_drawn(panel, at)))
            at++;
        const Point *mark_at = at;
        while (!is_drawn(panel, mark_at))
            mark_at--;
        text_printf(text, "%.9g %.9g\n", panel->drawing == DRAW_STEPS ? fmax(x, at->x) : mark_at->x,
                    mark_at->y);
    }
}

/* Steps are written corner by corner, so that their bands can be filled. */
static void write_points(const Panel *panel, size_t number, Text *text)
{
    size_t named = 0, marked = 0;
    FOR_EACH (const Series, series, &panel->series)
        named += series->style < STYLE_COUNT;
    FOR_EACH (const Series, series, &panel->series) {
        if (!has_points(panel, series))
            continue;
        const size_t s = (size_t)(series - panel->series.items) + 1;
        text_add(text, "\n# ");
        quote_gnuplot(text, series->label ? series->label : "");
        text_printf(text, "\n$curve%zu_%zu << END\n", number, s);
        const Point *before = NULL;
        FOR_EACH (const Point, point, &series->points) {
            if (!is_drawn(panel, point))
                continue;
            if (before && panel->drawing == DRAW_STEPS)
                write_point(panel, point->x, before, text);
            write_point(panel, point->x, point, text);
            before = point;
        }
        if (has_marks(panel, series)) {
            text_printf(text, "END\n$marks%zu_%zu << END\n", number, s);
            write_marks(panel, series, ((double)marked++ + 0.5) / (double)named, text);
        }
        text_add(text, "END\n");
    }
}

/* From the back to the front. */
typedef enum { LAYER_GREY, LAYER_SPREAD, LAYER_CURVE, LAYER_MARKS, LAYER_COUNT } PlotLayer;

/* How a series is drawn in a layer; NULL if it is not. */
static const char *plot_clause(const Panel *panel, const Series *series, PlotLayer layer)
{
    static const char *const curves[] = {[DRAW_STEPS] = "1:2 with lines",
                                         [DRAW_LINES] = "1:2 with lines",
                                         [DRAW_LINKED] = "1:2 with linespoints",
                                         [DRAW_POINTS] = "1:2 with points"};
    if ((layer == LAYER_GREY) != (series->style >= STYLE_COUNT) || !has_points(panel, series))
        return NULL;
    if (layer == LAYER_MARKS)
        return has_marks(panel, series) ? curves[DRAW_POINTS] : NULL;
    if (layer != LAYER_SPREAD)
        return curves[panel->drawing];
    if (!panel->spread)
        return NULL;
    if (panel_has_rows(panel))
        return "3:2:($4 - $3):(0) with vectors nohead";
    return panel->drawing == DRAW_STEPS
               ? "1:3:4 with filledcurves fillstyle transparent solid 0.16 noborder"
               : "1:3:(0):($4 - $3) with vectors heads size screen 0.006,90 fixed";
}

static void write_legend(const Legend *legend, Drawing drawing, Text *text)
{
    const char *with = drawing == DRAW_POINTS ? "points" : "linespoints";
    for (size_t style = 0; style < STYLE_COUNT; style++) {
        if (!legend->labels[style])
            continue;
        text_printf(text, ", \\\n    keyentry with %s linestyle %zu title ", with, style + 1);
        quote_gnuplot(text, legend->labels[style]);
    }
    if (legend->others > 0)
        text_printf(text, ", \\\n    keyentry with %s linestyle %d title \"%zu other%s\"",
                    drawing == DRAW_POINTS ? "points" : "lines", STYLE_COUNT + 1, legend->others,
                    legend->others == 1 ? "" : "s");
}

static void write_plot(const Panel *panel, size_t number, Text *text)
{
    static const char *const guides[] = {
        [GUIDE_NONE] = "NaN", [GUIDE_AT_ONE] = "1", [GUIDE_DIAGONAL] = "x"};
    const bool upright = panel_has_rows(panel) && panel->guide == GUIDE_AT_ONE;
    if (upright)
        text_add(text, "  set arrow 1 from first 1, graph 0 to first 1, graph 1 nohead linecolor "
                       "rgb \"#777777\" linewidth 0.6\n");
    text_printf(text, "  plot %s with lines linecolor rgb \"#777777\" linewidth 0.6 notitle",
                guides[upright ? GUIDE_NONE : panel->guide]);
    for (PlotLayer layer = 0; layer < LAYER_COUNT; layer++) {
        FOR_EACH (const Series, series, &panel->series) {
            const char *how = plot_clause(panel, series, layer);
            if (!how)
                continue;
            const bool bar = layer == LAYER_SPREAD && panel->drawing != DRAW_STEPS;
            text_printf(text, ", \\\n    $%s%zu_%zu using %s ",
                        layer == LAYER_MARKS ? "marks" : "curve", number,
                        (size_t)(series - panel->series.items) + 1, how);
            if (bar)
                text_printf(text, "linewidth 0.6 linecolor rgb \"%s\" notitle",
                            colours[series->style % COUNT_OF(colours)]);
            else
                text_printf(text, "linestyle %zu notitle",
                            (series->style < STYLE_COUNT ? series->style : STYLE_COUNT) + 1);
        }
    }
}

static void write_frame(const Panel *panel, const Layout *layout, size_t place, Text *text)
{
    const size_t row = place / layout->columns, column = place % layout->columns;
    const double left = layout->cell_width * (double)column + layout->left;
    const double top = layout->height - layout->cell_height * (double)row - layout->above;
    const double width = layout->cell_width - layout->left - RIGHT;
    const double height = layout->cell_height - layout->above - layout->below;
    text_printf(text,
                "\n  set lmargin at screen %.4f; set rmargin at screen %.4f\n"
                "  set tmargin at screen %.4f; set bmargin at screen %.4f\n  set title ",
                left / layout->width, (left + width) / layout->width, top / layout->height,
                (top - height) / layout->height);
    quote_gnuplot(text, panel->title && layout->titled ? panel->title : "");
    text_add(text, " noenhanced offset 0,-0.6\n");
    axis_write(&panel->x, 'x', width, text);
    axis_write(&panel->y, 'y', height, text);
}

/* Copies the template up to a slot, and moves past that. */
static void copy_until(const char **rest, const char *slot, Text *text)
{
    const char *found = strstr(*rest, slot);
    text_add_bytes(text, *rest, (size_t)(found - *rest));
    *rest = found + strlen(slot);
}

void figure_script(const Figure *figure, Text *text)
{
    Arena arena = {0};
    const size_t count = figure->panels.count;
    Panel *panels = arena_new(&arena, Panel, count);
    for (size_t p = 0; p < count; p++) {
        panels[p] = figure->panels.items[p];
        panels[p].x = axis_fit(&figure->panels.items[p], 'x');
        panels[p].y = axis_fit(&figure->panels.items[p], 'y');
    }
    Figure fitted = *figure;
    fitted.panels.items = panels;
    const Legend legend = legend_of(&fitted);
    const Layout layout = layout_of(&fitted, &legend);

    const char *rest = figure_template;
    copy_until(&rest, "{{width}}", text);
    text_printf(text, "%.0f", layout.width);
    copy_until(&rest, "{{height}}", text);
    text_printf(text, "%.0f", layout.height);
    copy_until(&rest, "{{styles and points}}\n", text);
    write_styles(&legend, text);
    for (size_t p = 0; p < count; p++)
        write_points(&panels[p], p + 1, text);
    copy_until(&rest, "{{stem}}", text);
    quote_gnuplot(text, figure->stem);
    copy_until(&rest, "{{panels}}\n", text);
    for (size_t p = 0; p < count; p++) {
        const bool with_legend = p + 1 == count && legend.entries > 0;
        write_frame(&panels[p], &layout, p, text);
        if (with_legend)
            text_printf(text,
                        "  set key at screen 0.5,%.4f center top vertical maxrows %zu Left reverse "
                        "samplen 3.5 width 1 spacing leading noenhanced\n",
                        (layout.legend_height - 4) / layout.height, layout.legend_rows);
        write_plot(&panels[p], p + 1, text);
        if (with_legend)
            write_legend(&legend, panels[p].drawing, text);
        text_add_char(text, '\n');
    }
    text_add(text, rest);
    arena_free(&arena);
}
