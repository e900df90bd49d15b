/* A figure as data. */
#ifndef REPORT_OUTPUT_FIGURE_H
#define REPORT_OUTPUT_FIGURE_H

#include <stdbool.h>
#include <stdint.h>

#include "core/base/text.h"
#include "experiment/config/looks.h"

/* A point that is not finite, or not positive on a logarithmic axis, is not drawn. */
typedef struct {
    double x, y;
    double low, high; /* if the panel has `spread` */
} Point;

typedef struct {
    const char *label; /* a method's, for the legend; NULL for no entry there */
    size_t style;
    LIST(Point) points;
} Series;

typedef enum {
    SCALE_LINEAR,
    SCALE_LOG2,
    SCALE_LOG10,
    SCALE_FITTING, /* logarithmic if the values are positive and span two decades */
} Scale;

typedef struct {
    const char *label;
    bool markup; /* whether the label is gnuplot's enhanced text, as no user's text may be */
    Scale scale;
    double from, to;    /* fitted to the points if they are equal */
    bool whole;         /* whether only whole numbers get a tick */
    StringList words;   /* if there are any, they label the positions 0, 1, ... */
    bool names_methods; /* whether those words hold methods' labels */
} PlotAxis;

typedef enum {
    DRAW_STEPS,  /* from the first point to the last, level until the next */
    DRAW_LINES,  /* straight, with a few markers */
    DRAW_LINKED, /* straight, with a marker on each point */
    DRAW_POINTS,
} Drawing;

typedef enum { GUIDE_NONE, GUIDE_AT_ONE, GUIDE_DIAGONAL } Guide;

typedef struct {
    const char *title; /* or NULL */
    bool title_names_method;
    PlotAxis x, y;
    Drawing drawing;
    bool spread; /* a band around steps, or a bar on each point */
    Guide guide;
    LIST(Series) series;
} Panel;

/* Whether the y axis is categorical. The panel then has one row for each label, from the top, with
 * horizontal bars and an upright guide. */
static inline bool panel_has_rows(const Panel *panel)
{
    return panel->y.words.count > 0;
}

/* Panels fill up to `columns` columns, or one, row by row. One legend stands below them all. */
typedef struct {
    const char *stem;       /* the name of its files, without folder or ending */
    const char *caption;    /* for a web page; or NULL */
    const char *latex_stem; /* of its .tex file, if a table has the name STEM.tex; or NULL */
    size_t columns;
    LIST(Panel) panels;
} Figure;

/* The last is the PDF over which the figure's .tex file sets the text. */
typedef enum {
    PICTURE_SVG,
    PICTURE_PDF,
    PICTURE_PNG,
    PICTURE_WITHOUT_TEXT,
    PICTURE_KINDS,
} PictureKind;

/* What follows the stem in each picture's name. */
static const char *const picture_endings[PICTURE_KINDS] = {".svg", ".pdf", ".png", "-notext.pdf"};

/* How figures are drawn. */
typedef struct {
    double width;              /* in printer's points, 72 to the inch */
    bool kinds[PICTURE_KINDS]; /* that are wanted as files */
    bool for_page;             /* whether a web page needs the SVG, wanted or not */
    const Looks *looks;        /* or NULL */
} PlotForm;

#endif
