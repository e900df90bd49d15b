/* A table of text, laid out for a terminal, Markdown, LaTeX or HTML. Cells are escaped here. */
#ifndef REPORT_FORMAT_TABULAR_H
#define REPORT_FORMAT_TABULAR_H

#include <stdbool.h>

#include "core/base/text.h"

/* The width of text for a file or a pipe. */
enum { PAGE_WIDTH = 132 };

typedef enum { ALIGN_LEFT, ALIGN_RIGHT } Align;

typedef enum {
    HIGHLIGHT_NONE,
    HIGHLIGHT_BEST,   /* bold, where there is bold */
    HIGHLIGHT_FAILED, /* this and the rest are colours of a web page */
    HIGHLIGHT_MARKED,
    HIGHLIGHT_GOOD,
    HIGHLIGHT_BAD,
} Highlight;

typedef struct {
    const char *text;
    double key; /* by which a web page sorts; NaN for the text, infinity for last */
    Highlight highlight;
} Cell;

typedef struct {
    const char *heading;
    Align align;
} TabularColumn;

/* Starts as {.arena = arena}. Add all the columns, then the cells row by row. Strings are not
 * copied. A table that is too wide is cut into blocks, each led by the key columns. */
typedef struct {
    Arena *arena;
    size_t key_columns;
    LIST(TabularColumn) columns;
    LIST(Cell) cells;
} Tabular;

typedef struct {
    const char *title, *caption;
    Tabular tabular;
} CaptionedTable;

/* A table that so far has one column, a key. */
Tabular tabular_with_key(Arena *arena, const char *heading);
void tabular_column(Tabular *tabular, const char *heading, Align align);
void tabular_add(Tabular *tabular, const char *text);
void tabular_add_cell(Tabular *tabular, Cell cell);
#define tabular_printf(tabular, ...) \
    tabular_add(tabular, arena_printf((tabular)->arena, __VA_ARGS__))

size_t tabular_rows(const Tabular *tabular);
const Cell *tabular_cell(const Tabular *tabular, size_t row, size_t column);

/* A width of 0 means PAGE_WIDTH. */
void tabular_write_text(const Tabular *tabular, size_t width, Text *text);
void tabular_write_markdown(const Tabular *tabular, Text *text);
/* At most `most_rows` of the rows. */
void tabular_write_html(const Tabular *tabular, const char *id, size_t most_rows, Text *text);

typedef struct {
    const char *caption;
    const char *label;  /* of letters, digits and : . _ - alone; or NULL */
    const char *legend; /* a paragraph below the table, or NULL */
} LatexWords;

/* A file that compiles alone, and that a paper with booktabs and longtable can \input. */
void tabular_write_latex(const Tabular *tabular, LatexWords words, Text *text);

/* The key columns, then as many others as fit in `width` when they stand `gap` apart. */
typedef LIST(size_t) ColumnBlock;
typedef LIST(ColumnBlock) ColumnBlocks;
ColumnBlocks tabular_blocks(const Tabular *tabular, const size_t *widths, size_t gap, size_t width);

#endif
