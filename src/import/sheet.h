/* The second step in reading a table: what the rows and columns of a grid mean. */
#ifndef IMPORT_SHEET_H
#define IMPORT_SHEET_H

#include <stdbool.h>
#include <stddef.h>

#include "import/header.h"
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

/* What the titles call the problem and the method, from a row of data on. Either may be NULL. */
typedef struct {
    size_t row;
    const char *problem, *method;
} TitledRows;

typedef struct {
    Import *import;
    CellGrid grid;
    const char *name; /* of the sheet or the file, for a method or a problem that has no column */

    /* The header: the grid's rows from `titles` to `body`, of which `header` names the problems. */
    size_t titles, body;
    CellRow header;
    CellRow above, below; /* that may be part of it; or {0} */
    CellRow second_above;
    bool stated;      /* whether the user gave the columns, which are then the cells of `header` */
    CellRow headings; /* the file's own in that case, if it has one for each column */

    SheetColumn columns[COLUMN_COUNT];
    SheetColumn x0;
    SheetColumn measure;     /* that names the cost of each row, if the rows have different ones */
    StringList metric_names; /* by place in the header; NULL for the other columns */
    bool *skipped;           /* for each column, whether it is to be passed over in silence */
    bool numbers_problems;   /* whether the rows are problems without names */
    LIST(ResultColumn) results; /* none in the long form */
    CellFormat format;          /* from a title or a note */
    Place conflicting_format;   /* of one that says otherwise */
    CellFormat common;          /* for the results that have none of their own */

    CellRows rows; /* of data, lined up with the header */
    LIST(TitledRows) titled;
    ColumnContent *contents;
    const CellRow *row; /* in hand */
    size_t first_width; /* the number of cells in the first row of data */
    size_t next_title;  /* the first of `titled` that is not reached yet */
    Instance last;      /* for a row that leaves its problem blank */
    const char *last_x0;
} Sheet;

/* Fills in the columns from `first` to `last`. It is an error if two could be the same one. */
bool sheet_locate(Sheet *sheet, ColumnId first, ColumnId last);
static inline bool sheet_has(const Sheet *sheet, ColumnId column)
{
    return sheet->columns[column].field.match != MATCH_NONE;
}
/* Whether a column or a title names the problems. */
bool sheet_names_problems(const Sheet *sheet);
/* Takes the column as a part of a label if its heading says so, as method+memory does. */
bool sheet_take_tag(Sheet *sheet, size_t position);
/* Whether a place in the header is that of a column that has been located, or is skipped. */
bool sheet_uses(const Sheet *sheet, size_t position);
/* Appends to the error a --columns that the user can complete. Returns false. */
bool sheet_suggest_columns(const Sheet *sheet);

/* Whether a row names costs, or methods under a header that does. */
bool sheet_is_subheader(const Sheet *sheet, const CellRow *row);
/* Whether the row is a remark, or a caption among the rows. */
bool sheet_is_note(const Sheet *sheet, const CellRow *row);
/* Under --columns, whether a row above the data has a heading for each column. */
bool sheet_is_stated_heading(const Sheet *sheet, const CellRow *row);
/* Takes the cell format and the unit of time from the titles and the notes. */
bool sheet_read_notes(Sheet *sheet);
/* Settles the common format from those titles and notes. */
bool sheet_take_noted_format(Sheet *sheet);

/* Between spaces a blank leaves no cell and a name may make several, so the words of a row are
 * lined up with the header by what they look like. A row that fits in no clear way is left as it
 * is, to be refused for its width. */
void spaced_align_row(const Sheet *sheet, CellRow *row);
/* Fills in `rows` and `contents`, once the columns that name a run are located. */
void sheet_collect_rows(Sheet *sheet);

#endif
