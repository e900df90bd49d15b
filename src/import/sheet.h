/* The second step in reading a table: what the rows and columns of a grid mean. */
#ifndef IMPORT_SHEET_H
#define IMPORT_SHEET_H

#include <stdbool.h>
#include <stddef.h>

#include "import/cell_format.h"
#include "import/cells/cells.h"
#include "import/import.h"

/* A column of runs.csv in this file. One that it lacks is {0}. */
typedef struct {
    Field field;
    size_t position;
} SheetColumn;

/* A column of the wide form. */
typedef struct {
    size_t position;
    const char *method; /* NULL for that of the row, or of the file */
    CellFormat format;  /* if it has its own */
} ResultColumn;

/* What the cells of a column are like. */
typedef struct {
    bool has_parts;  /* as 26/118/97 has */
    bool has_number; /* other than -1 */
    bool has_text;   /* that is no status, and no mark of failure */
} ColumnContent;

typedef struct {
    Import *import;
    CellGrid grid;
    const char *name; /* of the sheet or the file, for a method or a problem that has no column */

    /* The header: the grid's rows from `titles` to `body`, of which `header` names the problems. */
    size_t titles, body;
    CellRow header;
    CellRow above, below; /* that may be part of it; or {0} */
    CellRow second_above;
    bool stated; /* whether the user gave the columns */

    SheetColumn columns[COLUMN_COUNT];
    SheetColumn x0;
    StringList figure_names;    /* by place in the header; NULL for the other columns */
    bool *skipped;              /* for each column, whether it is to be passed over in silence */
    bool numbers_problems;      /* whether the rows are problems without names */
    LIST(ResultColumn) results; /* none in the long form */
    CellFormat format;          /* from a title or a note */
    Place conflicting_format;   /* of one that says otherwise */
    CellFormat common;          /* for the results that have none of their own */

    LIST(CellRow) rows; /* of data, lined up with the header */
    ColumnContent *contents;
    const CellRow *row; /* in hand */
    size_t first_width; /* the number of cells in the first row of data */
    bool ragged;        /* whether a row was too long */
    Instance last;      /* for a row that leaves its problem blank */
    const char *last_x0;
} Sheet;

/* sheet_header.c: finding the header, and the columns in it. */

/* The delimiter under which some row is most like a header, or 0. With `strict`, only a header that
 * names the problems counts. */
char header_delimiter(const char *text, bool strict);
/* The place of the row that is most like a header, or the count of rows. */
size_t header_find(const CellGrid *grid);
/* Cuts a grid where another header begins, to its right or below. */
void header_split_tables(Arena *arena, const CellGrid *grid, CellGrids *tables);

/* Fills in the columns from `first` to `last`. It is an error if two could be the same one. */
bool sheet_locate(Sheet *sheet, ColumnId first, ColumnId last);
static inline bool sheet_has(const Sheet *sheet, ColumnId column)
{
    return sheet->columns[column].field.match != MATCH_NONE;
}
/* Whether a place in the header is that of a column that has been located, or is skipped. */
bool sheet_uses(const Sheet *sheet, size_t position);
/* Appends to the error a --columns that the user can complete. Returns false. */
bool sheet_suggest_columns(const Sheet *sheet);

/* The ways to the columns' meaning. Each leaves the rows collected. */
bool sheet_from_header(Sheet *sheet, size_t header);
bool sheet_from_list(Sheet *sheet, const StringList *list);
bool sheet_from_matrix(Sheet *sheet);
/* Whether the list has an item for each column. */
bool list_fits_grid(const StringList *list, const CellGrid *grid);

/* wide_header.c */

size_t count_cost_formats(const CellRow *row);
/* Whether a row names costs, or methods under a header that does. */
bool sheet_is_subheader(const Sheet *sheet, const CellRow *row);
/* Finds the columns of results, if the header has them for each method. */
bool wide_header_read(Sheet *sheet);

/* spaced_rows.c: between spaces, a word's column must be worked out. */

void spaced_join_headings(Sheet *sheet);
/* Spreads a header of two rows over the columns; false if it has one. */
bool spaced_align_header(Sheet *sheet);
void spaced_align_row(const Sheet *sheet, CellRow *row);

/* sheet_notes.c */

/* Whether the row is a remark, or a caption among the rows. */
bool sheet_is_note(const Sheet *sheet, const CellRow *row);
/* Takes the cell format and the unit of time from the titles and the notes. */
bool sheet_read_notes(Sheet *sheet);
/* Settles the common format from those. */
bool sheet_take_noted_format(Sheet *sheet);

/* sheet_rows.c */

bool cell_has_parts(const char *cell);
/* Whether a cell is a status or a mark of failure, and could be no heading. */
bool status_in_row(const CellRow *row);
/* Whether `row` begins with all the cells of `header`. */
bool row_repeats(const CellRow *row, const CellRow *header);
/* Fills in `rows` and `contents`, once the columns that name a run are located. */
void sheet_collect_rows(Sheet *sheet);
/* Decides whether names hold sizes, and whether starting points tell instances apart. */
void sheet_survey_instances(Sheet *sheet);

/* Moves to the next row of data. At the end `ragged` says whether an error was the cause. */
bool sheet_next_row(Sheet *sheet);
/* Empty if the file has no such column. */
const char *sheet_cell(const Sheet *sheet, ColumnId column);
/* Whether the row reaches a place in the header; an error if not. */
bool sheet_reaches(const Sheet *sheet, size_t position);
/* Reads what names the row's run. A blank problem is that of the row before. */
bool sheet_read_instance(Sheet *sheet, PendingRun *pending);

/* Whether it is that of runs.csv. */
bool is_our_header(const CellRow *header);
/* A row a run. */
bool long_header_read(Sheet *sheet);
bool long_form_read(Sheet *sheet);
/* A row an instance, and a column or several a method. */
bool wide_form_read(Sheet *sheet);

#endif
