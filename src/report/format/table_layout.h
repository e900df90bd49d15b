/* Fitting a table into a width, for any medium: which cells wrap, and where the columns are cut
 * into blocks. */
#ifndef REPORT_FORMAT_TABLE_LAYOUT_H
#define REPORT_FORMAT_TABLE_LAYOUT_H

#include "report/format/tabular.h"

/* How a medium measures. All lengths are in its own unit. */
typedef struct {
    double (*width_of)(const Cell *cell, const Looks *looks);
    const Looks *looks; /* NULL unless the medium shows mathematics */
    double digit, gap;  /* the width of a digit, and the space between two columns */
    bool aligns_all;    /* whether it aligns decimal points outside groups of columns too */
} Ruler;

/* How far text may be squeezed. */
typedef enum { WRAP_LONG_TEXT, WRAP_ALL_TEXT, WRAP_INSIDE_WORDS } Wrapping;

/* The key columns, then some others. */
typedef LIST(size_t) ColumnBlock;

typedef struct {
    const Tabular *tabular;
    Ruler ruler;
    double *widths;     /* of each column */
    uint8_t *overhangs; /* the longest in each column, or 0 if its points are not aligned */
    Wrapping wrapping;
    LIST(ColumnBlock) blocks;
    double widest; /* of the blocks; it exceeds the width asked for only if nothing helps */
} TableLayout;

TableLayout table_layout(Arena *arena, const Tabular *tabular, Ruler ruler, double width);

double layout_block_width(const TableLayout *layout, const ColumnBlock *block);

/* The number of columns, from the block's `place`th on, that stand under one group's heading. It is
 * 1 for a column without a group. */
size_t layout_span(const TableLayout *layout, const ColumnBlock *block, size_t place);
double layout_span_width(const TableLayout *layout, const ColumnBlock *block, size_t place);

/* One row after wrapping: `count` lines, each with a cell for every column of the block. */
typedef struct {
    Cell *cells;
    size_t count;
} RowLines;

/* A group's heading is in its first column. There are no lines if the block has no group. */
RowLines layout_groups(Arena *arena, const TableLayout *layout, const ColumnBlock *block);
RowLines layout_headings(Arena *arena, const TableLayout *layout, const ColumnBlock *block);
RowLines layout_row(Arena *arena, const TableLayout *layout, const ColumnBlock *block, size_t row);

typedef LIST(Cell) CellLines;

/* Breaks a cell's text into lines of at most `width`: at a space, before a bracket or after an
 * equals sign or a hyphen, and anywhere if it must. A method's mathematics is never broken. */
CellLines cell_wrap(Arena *arena, const Ruler *ruler, Cell cell, double width);

#endif
