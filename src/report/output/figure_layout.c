#include "report/output/figure_layout.h"

#include <math.h>
#include <string.h>

#include "report/format/escape.h"
#include "report/format/latex.h"
#include "report/output/axis.h"

/* Around the whole figure, between an axis and its ticks' text, and to the right of a panel. */
static const double EDGE = 2, TICK_GAP = 5, RIGHT = 12;
static const double LEGEND_SAMPLE = 31, LEGEND_GAP = 8, LEGEND_ROW = 12, LEGEND_ABOVE = 4;
static const double LEAST_COLUMN = 110, LEAST_CROWDED_COLUMN = 80, LEAST_PANEL_HEIGHT = 45;
static const double LEAST_ROW = 12, ROW_FOR_POINT = 11;

/* A figure and its caption must fit the 550 points of the text block of `article`. */
static const double TALLEST = 490;

/* Words that cannot stand side by side slant at this angle, or else stand upright. */
enum { SLANT = 40, UPRIGHT = 90, MOST_TITLE_LINES = 2, MOST_ROOMY_ROWS = 3 };
static const double SIN_OF_SLANT = 0.643, COS_OF_SLANT = 0.766;

/* The greater of the widths in DejaVu Sans, which is the usual sans-serif font and a wide one, and
 * in LaTeX's font. */
static double text_width(const Cell *cell, const Looks *looks)
{
    looks = cell->names_method ? looks : NULL;
    size_t start = 0;
    if (looks_find_math(looks, cell->text, 0, &start))
        return 1.2 * latex_width(cell->text, looks);
    double width = 5.1 * (double)display_width(cell->text);
    for (const char *c = cell->text; *c; c++)
        width += strchr(" iljtfrI.,:;()[]-/", *c) ? -1.9
                 : strchr("mwMW%&@", *c)          ? 2.8
                 : strchr("=+<>#~", *c)           ? 1.7
                 : *c >= 'A' && *c <= 'Z'         ? 0.8
                                                  : 0;
    return fmax(width, latex_width(cell->text, NULL));
}

typedef struct {
    Arena *arena;
    Ruler ruler;
    size_t columns, rows;
    double cell_width;         /* of a panel with its margins */
    double left, above, below; /* those margins, the same for all panels */
    double panel_height;
    bool titled;
} PanelGrid;

static PlacedText wrapped(const PanelGrid *grid, const char *text, bool names_method, double width)
{
    const Cell cell = {.text = text, .names_method = names_method};
    return (PlacedText){.lines = text ? cell_wrap(grid->arena, &grid->ruler, cell, width)
                                      : (CellLines){0},
                        .anchor = ANCHOR_MIDDLE};
}

static double width_of(const PanelGrid *grid, const PlacedText *text)
{
    double width = 0;
    FOR_EACH (const Cell, line, &text->lines) {
        /* Markup takes no room itself, and its scripts take less than other text. */
        const size_t scripted = text->markup && strchr(line->text, '{') ? 3 : 0;
        width = fmax(width, text_width(line, grid->ruler.looks) - 5.1 * (double)scripted);
    }
    return width;
}

static double height_of(const PlacedText *text)
{
    return LINE_HEIGHT * (double)text->lines.count;
}

static PlacedText title_of(const PanelGrid *grid, const Panel *panel)
{
    return wrapped(grid, grid->titled ? panel->title : NULL, panel->title_names_method,
                   grid->cell_width - 2 * EDGE);
}

static PlacedText label_of(const PanelGrid *grid, const PlotAxis *axis, double length)
{
    PlacedText label = wrapped(grid, axis->label, false, length);
    label.markup = axis->markup;
    return label;
}

static PlacedText x_label_of(const PanelGrid *grid, const Panel *panel)
{
    return label_of(grid, &panel->x, grid->cell_width - 2 * EDGE);
}

static PlacedText y_label_of(const PanelGrid *grid, const Panel *panel)
{
    return label_of(grid, &panel->y, grid->panel_height + 2 * LINE_HEIGHT);
}

static PlacedTicks ticks_of(const PanelGrid *grid, const PlotAxis *axis, char name, double length)
{
    const Ticks ticks = axis_ticks(grid->arena, axis, name, length);
    PlacedTicks placed = {0};
    FOR_EACH (const Tick, tick, &ticks) {
        PlacedText text = wrapped(grid, tick->text, axis->names_methods, 0.55 * grid->cell_width);
        text.markup = axis->words.count == 0;
        text.anchor = name == 'x' ? ANCHOR_MIDDLE : ANCHOR_END;
        list_push(grid->arena, &placed, (PlacedTick){tick->value, text});
    }
    return placed;
}

static double widest_tick(const PanelGrid *grid, const PlacedTicks *ticks)
{
    double widest = 0;
    FOR_EACH (const PlacedTick, tick, ticks)
        widest = fmax(widest, width_of(grid, &tick->text));
    return widest;
}

static double tallest_tick(const PlacedTicks *ticks)
{
    double tallest = 0;
    FOR_EACH (const PlacedTick, tick, ticks)
        tallest = fmax(tallest, height_of(&tick->text));
    return tallest;
}

/* Turns the words of an x axis if they need it, and returns the height that its ticks take. */
static double turn_ticks(const PanelGrid *grid, Frame *frame, double length)
{
    const double widest = widest_tick(grid, &frame->x_ticks);
    const double slot = length / fmax(1, (double)frame->panel.x.words.count);
    if (frame->panel.x.words.count == 0 || widest + TICK_GAP <= slot)
        return tallest_tick(&frame->x_ticks);
    const bool slants = COS_OF_SLANT * widest + EDGE <= grid->left + slot / 2 &&
                        SIN_OF_SLANT * slot >= tallest_tick(&frame->x_ticks);
    FOR_EACH (PlacedTick, tick, &frame->x_ticks) {
        tick->text.angle = slants ? SLANT : UPRIGHT;
        tick->text.anchor = ANCHOR_END;
    }
    return slants ? SIN_OF_SLANT * widest + LINE_HEIGHT : widest + TICK_GAP;
}

/* Makes the ticks of every frame for the grid's panel height, and the margins that hold them. */
static void set_margins(PanelGrid *grid, FigureLayout *layout)
{
    grid->left = grid->above = grid->below = 0;
    FOR_EACH (Frame, frame, &layout->frames) {
        const PlacedText title = title_of(grid, &frame->panel);
        const PlacedText label = y_label_of(grid, &frame->panel);
        frame->y_ticks = ticks_of(grid, &frame->panel.y, 'y', grid->panel_height);
        grid->left = fmax(grid->left, 2 * EDGE + height_of(&label) +
                                          widest_tick(grid, &frame->y_ticks) + TICK_GAP + EDGE);
        grid->above = fmax(grid->above, EDGE + TICK_GAP + height_of(&title));
    }
    const double length = grid->cell_width - grid->left - RIGHT;
    FOR_EACH (Frame, frame, &layout->frames) {
        const PlacedText label = x_label_of(grid, &frame->panel);
        frame->x_ticks = ticks_of(grid, &frame->panel.x, 'x', length);
        grid->below = fmax(grid->below, TICK_GAP + turn_ticks(grid, frame, length) +
                                            height_of(&label) + 2 * EDGE);
    }
}

/* Entries fill the legend row by row. Their heights are from its top, until that is known. Returns
 * the legend's height. */
static double place_legend(const PanelGrid *grid, const Figure *figure, FigureLayout *layout)
{
    const char *labels[STYLE_COUNT + 1] = {0};
    size_t others = 0; /* the most grey series in a panel */
    FOR_EACH (const Panel, panel, &figure->panels) {
        size_t grey = 0;
        FOR_EACH (const Series, series, &panel->series) {
            grey += series->label && series->style >= STYLE_COUNT;
            if (series->style < STYLE_COUNT && !labels[series->style])
                labels[series->style] = series->label;
        }
        others = grey > others ? grey : others;
    }
    if (others > 0)
        labels[STYLE_COUNT] =
            arena_printf(grid->arena, "%zu other%s", others, others == 1 ? "" : "s");

    const double room = layout->width - 2 * EDGE;
    double entry = 0, height = 0, row = 0;
    for (size_t style = 0; style <= STYLE_COUNT; style++) {
        if (!labels[style])
            continue;
        PlacedText text = wrapped(grid, labels[style], true, room - LEGEND_SAMPLE);
        text.anchor = ANCHOR_START;
        entry = fmax(entry, LEGEND_SAMPLE + width_of(grid, &text) + LEGEND_GAP);
        list_push(grid->arena, &layout->legend, (LegendEntry){style, text});
    }
    const size_t count = layout->legend.count;
    if (count == 0)
        return 0;
    const double rows = ceil((double)count / fmax(1, floor((room + LEGEND_GAP) / entry)));
    const size_t across = (size_t)ceil((double)count / rows);
    const double margin = fmax(EDGE, (layout->width + LEGEND_GAP - entry * (double)across) / 2);
    for (size_t i = 0; i < count; i++) {
        PlacedText *text = &layout->legend.items[i].text;
        const double own = height_of(text) + LEGEND_ROW - LINE_HEIGHT;
        height += i % across == 0 ? row : 0;
        row = i % across == 0 ? own : fmax(row, own);
        text->x = margin + entry * (double)(i % across) + LEGEND_SAMPLE;
        text->y = -LEGEND_ABOVE - height - own / 2;
    }
    return LEGEND_ABOVE + height + row + 2 * EDGE;
}

/* A text is centred on its panel, unless it would then leave the panel's cell. */
static void add_centred(const PanelGrid *grid, Frame *frame, PlacedText text, double y)
{
    const double half = width_of(grid, &text) / 2 + EDGE;
    text.x = fmin((frame->left + frame->right) / 2, frame->right + RIGHT - half);
    text.y = y;
    list_push(grid->arena, &frame->labels, text);
}

static void place_frame(const PanelGrid *grid, size_t place, double figure_height, Frame *frame)
{
    const Panel *panel = &frame->panel;
    const size_t row = place / grid->columns, column = place % grid->columns;
    const double cell_left = grid->cell_width * (double)column;
    frame->left = cell_left + grid->left;
    frame->right = cell_left + grid->cell_width - RIGHT;
    frame->top = figure_height - grid->above -
                 (grid->above + grid->panel_height + grid->below) * (double)row;
    frame->bottom = frame->top - grid->panel_height;

    FOR_EACH (PlacedTick, tick, &frame->x_ticks) {
        tick->text.x =
            frame->left + axis_share_at(&panel->x, tick->value) * (frame->right - frame->left);
        tick->text.y =
            frame->bottom - TICK_GAP - (tick->text.angle ? 0 : height_of(&tick->text) / 2);
    }
    FOR_EACH (PlacedTick, tick, &frame->y_ticks) {
        const double share = axis_share_at(&panel->y, tick->value);
        tick->text.x = frame->left - TICK_GAP;
        tick->text.y =
            frame->bottom + (panel_has_rows(panel) ? 1 - share : share) * grid->panel_height;
    }
    const PlacedText title = title_of(grid, panel), x_label = x_label_of(grid, panel);
    add_centred(grid, frame, title, frame->top + EDGE + height_of(&title) / 2);
    add_centred(grid, frame, x_label, frame->bottom - grid->below + EDGE + height_of(&x_label) / 2);
    PlacedText y_label = y_label_of(grid, panel);
    y_label.angle = UPRIGHT;
    y_label.x = cell_left + EDGE + height_of(&y_label) / 2;
    y_label.y = fmin((frame->bottom + frame->top) / 2,
                     frame->top + grid->above - EDGE - width_of(grid, &y_label) / 2);
    list_push(grid->arena, &frame->labels, y_label);
}

static PanelGrid grid_of(Arena *arena, const Figure *figure, double width, const Looks *looks)
{
    const double wanted = fmax(1, (double)figure->columns), panels = (double)figure->panels.count;
    double columns = fmin(wanted, fmax(1, floor(width / LEAST_COLUMN)));
    if (panels > columns * MOST_ROOMY_ROWS)
        columns = fmin(wanted, fmax(1, floor(width / LEAST_CROWDED_COLUMN)));
    PanelGrid grid = {.arena = arena,
                      .ruler = {.width_of = text_width, .looks = looks},
                      .columns = (size_t)columns,
                      .rows = (size_t)ceil(panels / columns),
                      .cell_width = width / columns,
                      .titled = true};
    grid.panel_height = grid.columns > 1 || grid.rows > 1 ? fmax(75, 0.36 * grid.cell_width)
                                                          : fmax(105, 0.56 * grid.cell_width);
    /* Long titles leave no room for many panels, and then the legend must serve for all. */
    bool titled = true;
    FOR_EACH (const Panel, panel, &figure->panels)
        titled &=
            !panel->title_names_method || title_of(&grid, panel).lines.count <= MOST_TITLE_LINES;
    grid.titled = titled;
    return grid;
}

/* A categorical y axis needs room for the words of each row, and for each point. The rows are
 * equally high if they then fit the room, and otherwise each is as high as it needs. Returns the
 * distance from the panel's top to the top of each row, and last to the panel's bottom. */
static const double *row_edges(const PanelGrid *grid, const Panel *panel, double room)
{
    const PlacedTicks ticks = ticks_of(grid, &panel->y, 'y', 0);
    const double rows = (double)ticks.count, tallest = tallest_tick(&ticks);
    const double gap = tallest > LINE_HEIGHT ? TICK_GAP : 0;
    size_t points = 0;
    FOR_EACH (const Series, series, &panel->series)
        points += series->points.count;
    const double least = fmax(LEAST_ROW, fmax(60, ROW_FOR_POINT * (double)points) / rows);
    const bool equal = (tallest + gap) * rows <= room;
    double *edges = arena_new(grid->arena, double, ticks.count + 1);
    for (size_t i = 0; i < ticks.count; i++)
        edges[i + 1] =
            edges[i] + fmax(least, (equal ? tallest : height_of(&ticks.items[i].text)) + gap);
    return edges;
}

/* Where y, which lies in the row nearest to it, stands on an axis whose rows have these edges. */
static double place_in_row(double y, const double *edges, size_t rows)
{
    const size_t row = (size_t)round(y);
    const double depth = edges[row] + (y - (double)row + 0.5) * (edges[row + 1] - edges[row]);
    return (double)rows * depth / edges[rows] - 0.5;
}

/* The frame gets copies of its series, since the figure's own must not change. */
static void move_into_rows(Arena *arena, const double *edges, Frame *frame)
{
    const Panel given = frame->panel;
    const size_t rows = given.y.words.count;
    FOR_EACH (PlacedTick, tick, &frame->y_ticks)
        tick->value = place_in_row(tick->value, edges, rows);
    memset(&frame->panel.series, 0, sizeof frame->panel.series);
    FOR_EACH (const Series, series, &given.series) {
        Series moved = {.label = series->label, .style = series->style};
        FOR_EACH (const Point, point, &series->points)
            list_push(
                arena, &moved.points,
                (Point){point->x, place_in_row(point->y, edges, rows), point->low, point->high});
        list_push(arena, &frame->panel.series, moved);
    }
}

FigureLayout figure_layout(Arena *arena, const Figure *figure, double width, const Looks *looks)
{
    FigureLayout layout = {.looks = looks, .width = floor(width)};
    FOR_EACH (const Panel, panel, &figure->panels) {
        Frame frame = {.panel = *panel};
        frame.panel.x = axis_fit(panel, 'x');
        frame.panel.y = axis_fit(panel, 'y');
        list_push(arena, &layout.frames, frame);
    }
    PanelGrid grid = grid_of(arena, figure, layout.width, looks);
    const double legend = place_legend(&grid, figure, &layout);
    set_margins(&grid, &layout);
    const double room = (TALLEST - legend) / (double)grid.rows - grid.above - grid.below;
    if (layout.frames.count > 0 && panel_has_rows(&layout.frames.items[0].panel)) {
        Frame *frame = &layout.frames.items[0];
        const double *edges = row_edges(&grid, &frame->panel, room);
        grid.panel_height = edges[frame->panel.y.words.count];
        set_margins(&grid, &layout);
        move_into_rows(arena, edges, frame);
    } else {
        grid.panel_height = fmax(LEAST_PANEL_HEIGHT, fmin(grid.panel_height, room));
        set_margins(&grid, &layout);
    }

    layout.height =
        ceil((grid.above + grid.panel_height + grid.below) * (double)grid.rows + legend);
    for (size_t place = 0; place < layout.frames.count; place++)
        place_frame(&grid, place, layout.height, &layout.frames.items[place]);
    FOR_EACH (LegendEntry, entry, &layout.legend)
        entry->text.y += legend;
    return layout;
}
