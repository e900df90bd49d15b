/* A figure -> the gnuplot script that draws it. */
#include "report/output/figure_files.h"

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
 * more, and grey. Five kinds of dashes and thirteen markers keep the styles apart without colour.
 */
static const char *const colours[STYLE_COUNT + 1] = {
    "#0072B2", "#D55E00", "#009E73", "#000000", "#CC79A7", "#E69F00",
    "#56B4E9", "#882255", "#999933", "#7B3FC4", "#8C510A", "#E7298A",
    "#117733", "#666666", "#66C21E", "#CC1111", "#C4C4C4"};
static const char *const dashes[] = {"solid", "(8,4)", "(2,3)", "(10,3,2,3)", "(14,5)"};
static const int markers[] = {6, 4, 8, 12, 10, 2, 7, 5, 9, 13, 11, 1, 3};

enum { MARKS_ON_A_LINE = 4 };

typedef struct {
    const FigureLayout *layout;
    bool hides_text; /* whether one of the pictures has none */
    Text *text;
} ScriptWriter;

static void write_styles(const FigureLayout *layout, Text *text)
{
    bool used[STYLE_COUNT + 1] = {0};
    FOR_EACH (const Frame, frame, &layout->frames)
        FOR_EACH (const Series, series, &frame->panel.series)
            used[series->style < STYLE_COUNT ? series->style : STYLE_COUNT] = true;
    for (size_t style = 0; style < STYLE_COUNT; style++)
        if (used[style])
            text_printf(text,
                        "set style line %zu linecolor rgb \"%s\" dashtype %s linewidth 1.2 "
                        "pointtype %d\n",
                        style + 1, colours[style], dashes[style % COUNT_OF(dashes)],
                        markers[style % COUNT_OF(markers)]);
    text_printf(text, "set style line %d linecolor rgb \"%s\" linewidth 0.5 pointtype 1\n",
                STYLE_COUNT + 1, colours[STYLE_COUNT]);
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

static bool has_band(const Panel *panel, const Series *series)
{
    return series->style < STYLE_COUNT && panel->drawing == DRAW_STEPS && panel->spread &&
           series->points.count > 1;
}

static void write_point(const Panel *panel, double x, const Point *point, Text *text)
{
    text_printf(text, "%.9g %.9g", x, point->y);
    const PlotAxis *axis = panel_has_rows(panel) ? &panel->x : &panel->y;
    const double value = panel_has_rows(panel) ? x : point->y;
    const bool known = axis_shows(axis, point->low) && axis_shows(axis, point->high);
    if (panel->spread && panel->drawing != DRAW_STEPS)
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

/* A band is one polygon: along the highest shares, and back along the lowest. gnuplot's filling
 * between two curves leaves hairlines in a PDF wherever the curves step. */
static void write_band(const Series *series, Text *text)
{
    const Point *points = series->points.items;
    const size_t count = series->points.count;
    for (size_t i = 0; i + 1 < count; i++)
        text_printf(text, "%.9g %.6g\n%.9g %.6g\n", points[i].x, points[i].high, points[i + 1].x,
                    points[i].high);
    for (size_t i = count - 1; i-- > 0;)
        text_printf(text, "%.9g %.6g\n%.9g %.6g\n", points[i + 1].x, points[i].low, points[i].x,
                    points[i].low);
}

/* Steps are written corner by corner. */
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
        if (has_band(panel, series)) {
            text_printf(text, "END\n$band%zu_%zu << END\n", number, s);
            write_band(series, text);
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
    const bool in_background = series->style >= STYLE_COUNT && !panel_has_rows(panel);
    if ((layer == LAYER_GREY) != in_background || !has_points(panel, series))
        return NULL;
    if (layer == LAYER_MARKS)
        return has_marks(panel, series) ? curves[DRAW_POINTS] : NULL;
    if (layer != LAYER_SPREAD)
        return curves[panel->drawing];
    if (!panel->spread)
        return NULL;
    if (panel_has_rows(panel))
        return "3:2:($4 - $3):(0) with vectors nohead";
    if (panel->drawing != DRAW_STEPS)
        return "1:3:(0):($4 - $3) with vectors heads size screen 0.006,90 fixed";
    return has_band(panel, series)
               ? "1:2 with filledcurves closed fillstyle transparent solid 0.16 noborder"
               : NULL;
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
                        layer == LAYER_MARKS            ? "marks"
                        : layer == LAYER_SPREAD && !bar ? "band"
                                                        : "curve",
                        number, (size_t)(series - panel->series.items) + 1, how);
            if (bar)
                text_printf(text, "linewidth 0.6 linecolor rgb \"%s\" notitle",
                            colours[series->style < STYLE_COUNT ? series->style : STYLE_COUNT]);
            else
                text_printf(text, "linestyle %zu notitle",
                            (series->style < STYLE_COUNT ? series->style : STYLE_COUNT) + 1);
        }
    }
}

/* A character that enhanced text would take for markup gets a backslash before it. */
static void add_as_markup(const char *start, const char *end, Text *markup)
{
    for (const char *c = start; c < end; c++)
        text_printf(markup, "%s%c", strchr("\\^_@&~{}", *c) ? "\\" : "", *c);
}

static bool needs_markup(const ScriptWriter *writer, const PlacedText *placed)
{
    size_t start = 0;
    FOR_EACH (const Cell, line, &placed->lines)
        if (line->names_method && looks_find_math(writer->layout->looks, line->text, 0, &start))
            return true;
    return placed->markup;
}

static void add_line(const ScriptWriter *writer, const Cell *line, Text *markup)
{
    const Looks *looks = line->names_method ? writer->layout->looks : NULL;
    size_t done = 0, start = 0;
    for (const Look *look; (look = looks_find_math(looks, line->text, done, &start));) {
        add_as_markup(line->text + done, line->text + start, markup);
        text_add(markup, look->math.markup);
        done = start + strlen(look->name);
    }
    add_as_markup(line->text + done, line->text + strlen(line->text), markup);
}

/* Writes a string expression. The text of a tick is a format, in which % is doubled. */
static void write_string(const ScriptWriter *writer, const PlacedText *placed, bool enhanced,
                         bool is_format)
{
    Text *text = writer->text;
    const bool computed = writer->hides_text || placed->lines.count > 1;
    text_add(text, computed ? "shown(" : "");
    FOR_EACH (const Cell, line, &placed->lines) {
        Text own = {0}, format = {0};
        if (enhanced && !placed->markup)
            add_line(writer, line, &own);
        else
            text_add(&own, line->text);
        for (const char *c = text_string(&own); *c; c++)
            text_repeat(&format, *c, *c == '%' && is_format ? 2 : 1);
        text_add(text, line == placed->lines.items ? "" : ".\"\\n\".");
        quote_gnuplot(text, text_string(&format));
        text_free(&own);
        text_free(&format);
    }
    text_add(text, computed ? ")" : "");
}

/* The key is one for the whole figure, and each entry has its own place. */
static void write_legend(const ScriptWriter *writer, Drawing drawing)
{
    const FigureLayout *layout = writer->layout;
    FOR_EACH (const LegendEntry, entry, &layout->legend) {
        const bool enhanced = needs_markup(writer, &entry->text);
        text_printf(writer->text, ", \\\n    keyentry with %s linestyle %zu title ",
                    drawing == DRAW_POINTS        ? "points"
                    : entry->style == STYLE_COUNT ? "lines"
                                                  : "linespoints",
                    entry->style + 1);
        write_string(writer, &entry->text, enhanced, false);
        text_printf(writer->text, " at screen %.4f,%.4f %senhanced", entry->text.x / layout->width,
                    entry->text.y / layout->height, enhanced ? "" : "no");
    }
}

static void write_axis(const ScriptWriter *writer, const PlotAxis *axis, char name,
                       const PlacedTicks *ticks)
{
    Text *text = writer->text;
    /* gnuplot's rounding drops a tick that lies just on the end of a decade axis. */
    const double slack = axis->scale == SCALE_LOG10 ? 1.000001 : 1;
    const bool downwards = name == 'y' && axis->words.count > 0;
    text_printf(text, "  unset logscale %c; set %crange [%.12g:%.12g]", name, name,
                downwards ? axis->to : axis->from / slack,
                downwards ? axis->from : axis->to * slack);
    if (axis->scale != SCALE_LINEAR)
        text_printf(text, "; set logscale %c %d", name, axis->scale == SCALE_LOG2 ? 2 : 10);

    bool enhanced = false;
    FOR_EACH (const PlacedTick, tick, ticks)
        enhanced |= needs_markup(writer, &tick->text);
    text_printf(text, "\n  set %ctics %senhanced ", name, enhanced ? "" : "no");
    if (ticks->count > 0 && ticks->items[0].text.angle != 0)
        text_printf(text, "rotate by %d right ", ticks->items[0].text.angle);
    text_add_char(text, '(');
    FOR_EACH (const PlacedTick, tick, ticks) {
        text_add(text, tick == ticks->items ? "" : ", ");
        write_string(writer, &tick->text, enhanced, true);
        text_printf(text, tick->value < 0 ? " (%.12g)" : " %.12g", tick->value);
    }
    text_add(text, ")\n");
}

/* gnuplot's own places for titles and for the labels of axes depend on the terminal. */
static void write_label(const ScriptWriter *writer, const PlacedText *label)
{
    const FigureLayout *layout = writer->layout;
    const bool enhanced = needs_markup(writer, label);
    for (size_t i = 0; i < label->lines.count; i++) {
        const double down = LINE_HEIGHT * ((double)i - (double)(label->lines.count - 1) / 2);
        PlacedText line = *label;
        line.lines = (CellLines){.items = &label->lines.items[i], .count = 1};
        text_add(writer->text, "  set label ");
        write_string(writer, &line, enhanced, false);
        text_printf(writer->text, " at screen %.4f,%.4f center%s %senhanced\n",
                    (label->x + (label->angle ? down : 0)) / layout->width,
                    (label->y - (label->angle ? 0 : down)) / layout->height,
                    label->angle ? " rotate by 90" : "", enhanced ? "" : "no");
    }
}

static void write_frame(const ScriptWriter *writer, const Frame *frame)
{
    const FigureLayout *layout = writer->layout;
    text_printf(writer->text,
                "\n  set lmargin at screen %.4f; set rmargin at screen %.4f\n"
                "  set tmargin at screen %.4f; set bmargin at screen %.4f\n  unset label\n",
                frame->left / layout->width, frame->right / layout->width,
                frame->top / layout->height, frame->bottom / layout->height);
    FOR_EACH (const PlacedText, label, &frame->labels)
        write_label(writer, label);
    write_axis(writer, &frame->panel.x, 'x', &frame->x_ticks);
    write_axis(writer, &frame->panel.y, 'y', &frame->y_ticks);
}

static void write_endings(const PlotForm *form, Text *text)
{
    text_add(text, "endings = \"");
    for (PictureKind kind = 0; kind < PICTURE_KINDS; kind++)
        text_printf(text, "%s%s", form->kinds[kind] ? picture_endings[kind] : "",
                    form->kinds[kind] ? " " : "");
    text_add(text, "\"\n");
    if (form->for_page && !form->kinds[PICTURE_SVG])
        text_add(text, "if (draft ne \"\") { endings = endings.\".svg\" }  # for report.html\n");
    text_printf(text,
                "shown(text) = ending eq \"%s\" ? \" \" : text  # LaTeX sets that one's text\n",
                picture_endings[PICTURE_WITHOUT_TEXT]);
}

void figure_script(const FigureLayout *layout, const PlotForm *form, const char *stem, Text *text)
{
    const ScriptWriter writer = {layout, form->kinds[PICTURE_WITHOUT_TEXT], text};
    const char *rest = figure_template;
    template_copy(&rest, "{{width}}", text);
    text_printf(text, "%.0f", layout->width);
    template_copy(&rest, "{{height}}", text);
    text_printf(text, "%.0f", layout->height);
    template_copy(&rest, "{{size}}", text);
    text_printf(text, "%g", FONT_SIZE);
    template_copy(&rest, "{{styles and points}}\n", text);
    write_styles(layout, text);
    for (size_t p = 0; p < layout->frames.count; p++)
        write_points(&layout->frames.items[p].panel, p + 1, text);
    template_copy(&rest, "{{stem}}", text);
    quote_gnuplot(text, stem);
    template_copy(&rest, "{{endings}}\n", text);
    write_endings(form, text);
    template_copy(&rest, "{{panels}}\n", text);
    for (size_t p = 0; p < layout->frames.count; p++) {
        const Frame *frame = &layout->frames.items[p];
        write_frame(&writer, frame);
        write_plot(&frame->panel, p + 1, text);
        if (p + 1 == layout->frames.count)
            write_legend(&writer, frame->panel.drawing);
        text_add_char(text, '\n');
    }
    text_add(text, rest);
}
