/* Where each part of a figure stands, at the width at which it will be printed. Lengths are in
 * printer's points, 72 to the inch, from the lower left corner. */
#ifndef REPORT_OUTPUT_FIGURE_LAYOUT_H
#define REPORT_OUTPUT_FIGURE_LAYOUT_H

#include "report/format/table_layout.h"
#include "report/output/figure.h"

/* All text has one size, whatever the width. */
#define FONT_SIZE 8.0
#define LINE_HEIGHT 9.5

typedef enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } TextAnchor;

/* Lines of text. The point is at the start, the middle or the end of each line, and half way down
 * them all. */
typedef struct {
    CellLines lines;
    bool markup; /* as in a PlotAxis */
    double x, y;
    TextAnchor anchor;
    int angle; /* in degrees */
} PlacedText;

typedef struct {
    double value;
    PlacedText text;
} PlacedTick;

typedef LIST(PlacedTick) PlacedTicks;

typedef struct {
    Panel panel; /* with its axes fitted */
    double left, right, bottom, top;
    PlacedTicks x_ticks, y_ticks;
    LIST(PlacedText) labels; /* its title and the labels of its axes */
} Frame;

/* The sample of the style stands to the left of the text. */
typedef struct {
    size_t style;
    PlacedText text;
} LegendEntry;

typedef struct {
    const Looks *looks; /* or NULL */
    double width, height;
    LIST(Frame) frames;
    LIST(LegendEntry) legend;
} FigureLayout;

FigureLayout figure_layout(Arena *arena, const Figure *figure, double width, const Looks *looks);

#endif
