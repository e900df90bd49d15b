/* A table of text, and its writers for a terminal, Markdown, HTML and LaTeX. They do the escaping.
 */
#ifndef REPORT_FORMAT_TABULAR_H
#define REPORT_FORMAT_TABULAR_H

#include <stdbool.h>
#include <stdint.h>

#include "core/base/text.h"
#include "experiment/config/looks.h"
#include "system/slab.h"

/* The width of text for a file or a pipe. */
enum { PAGE_WIDTH = 132 };

/* Only text that is aligned to the left may be wrapped over several lines. */
typedef enum { ALIGN_LEFT, ALIGN_RIGHT } Align;

typedef enum {
    HIGHLIGHT_NONE,
    HIGHLIGHT_BEST,   /* bold, where there is bold */
    HIGHLIGHT_FAILED, /* this and the rest are colours, where there are colours */
    HIGHLIGHT_MARKED,
    HIGHLIGHT_GOOD,
    HIGHLIGHT_BAD,
} Highlight;

typedef struct {
    const char *text;
    double key; /* by which a web page sorts; NaN for the text, infinity for last */
    Highlight highlight;
    uint8_t overhang;  /* the number of characters from the decimal point on, which is aligned */
    uint8_t tip;       /* a place among the table's tips, counted from 1; or 0 */
    bool names_method; /* whether LaTeX may show the method's mathematics in place of its name */
} Cell;

typedef struct {
    const char *heading; /* a newline in it breaks the line, where a format has lines */
    const char *group;   /* a heading over this column and its neighbours with the same pointer */
    Align align;
    bool joined;       /* whether it must stay in one block with the column before it */
    bool names_method; /* as in a cell: of the group, or without one, of the heading */
} TabularColumn;

/* Starts as {.arena = arena}. Add all the columns, then the cells row by row. Strings are not
 * copied. A table that is too wide is cut into blocks, each led by the key columns. */
typedef struct {
    Arena *arena;
    size_t key_columns;
    LIST(TabularColumn) columns;
    LIST(Cell) cells;
    Slab texts;       /* room for those of a table that may have millions of cells */
    StringList tips;  /* what a web page shows when the pointer rests on a cell */
    bool has_totals;  /* whether the last row is set off, and is never sorted */
    bool many_blocks; /* whether blocks are the usual form, so that cells need not wrap to avoid
                         them */
} Tabular;

typedef struct {
    const char *title;
    const char *caption; /* a sentence or two; or NULL */
    Tabular tabular;
    StringList legend;  /* what the table cannot be read without, a paragraph each */
    StringList details; /* further paragraphs, which the screen leaves out */
} CaptionedTable;

/* A table that so far has one column, a key. */
Tabular tabular_with_key(Arena *arena, const char *heading);
void tabular_column(Tabular *tabular, const char *heading, Align align);
void tabular_add(Tabular *tabular, const char *text);
void tabular_add_cell(Tabular *tabular, Cell cell);
#define tabular_printf(tabular, ...) \
    tabular_add(tabular, arena_printf((tabular)->arena, __VA_ARGS__))

/* Each adds a paragraph to a CaptionedTable. */
#define table_legend(table, ...)                        \
    list_push((table)->tabular.arena, &(table)->legend, \
              arena_printf((table)->tabular.arena, __VA_ARGS__))
#define table_detail(table, ...)                         \
    list_push((table)->tabular.arena, &(table)->details, \
              arena_printf((table)->tabular.arena, __VA_ARGS__))

size_t tabular_rows(const Tabular *tabular);
const Cell *tabular_cell(const Tabular *tabular, size_t row, size_t column);

/* The width of the table as text, if nothing is wrapped. */
size_t tabular_text_width(const Tabular *tabular);
/* A width of 0 means PAGE_WIDTH. */
void tabular_write_text(const Tabular *tabular, size_t width, Text *text);
/* The same, with a terminal's codes for bold and for the colours of verdicts. */
void tabular_write_coloured(const Tabular *tabular, size_t width, Text *text);

void tabular_write_markdown(const Tabular *tabular, Text *text);
/* Writes at most `most_rows` of the rows, and the totals. */
void tabular_write_html(const Tabular *tabular, const char *id, size_t most_rows, Text *text);

typedef struct {
    const char *caption;
    bool users_caption; /* whether it is the user's text, in which nothing becomes mathematics */
    const char *label;  /* of letters, digits and : . _ - alone; or NULL */
    const char *key;    /* the sentence that says what the cells hold, for later parts; or NULL */
    StringList notes;   /* paragraphs below the table */
    double width;       /* in printer's points, 72 to the inch */
    bool floats;        /* whether it is set in floats, and not as a longtable */
    const Looks *looks; /* or NULL */
} LatexForm;

/* How well a table fits: as it is, with smaller type or short text wrapped, or not in one piece. */
typedef enum { LATEX_ROOMY, LATEX_SQUEEZED, LATEX_CUT } LatexFit;
LatexFit tabular_latex_fit(const Tabular *tabular, const LatexForm *form);

/* Writes a file that compiles alone, and that a paper with booktabs and longtable can \input.
 * Returns the width of the widest block, which exceeds the form's only if nothing makes it fit. */
double tabular_write_latex(const Tabular *tabular, const LatexForm *form, Text *text);

#endif
