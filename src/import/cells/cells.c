/* Which form a file has, and the plainest of them: text with a delimiter. */
#include <stdint.h>
#include <string.h>

#include "core/base/names.h"
#include "import/cells/forms.h"
#include "store/csv_reader.h"
#include "system/files.h"
#include "system/paths.h"

enum { ROWS_JUDGED = 200 };

size_t row_filled(const CellRow *row)
{
    size_t filled = 0;
    FOR_EACH (const char *const, cell, row)
        filled += (*cell)[0] != '\0';
    return filled;
}

bool row_is_remark(const CellGrid *grid, const CellRow *row)
{
    const char *first = row_cell(row, 0);
    if (row->is_note || !first[0] || !strchr("#%`", first[0]))
        return row->is_note;
    return row_filled(row) == 1 || (grid->delimiter == ' ' && !first[strspn(first, "#%")]);
}

static bool is_empty_or_rule(const CellRow *row)
{
    FOR_EACH (const char *const, cell, row)
        if ((*cell)[0] && ((*cell)[strspn(*cell, "-:=+")] || strlen(*cell) < strlen("---")))
            return false;
    return true;
}

void grid_drop_empty_rows(CellGrid *grid)
{
    size_t kept = 0;
    FOR_EACH (const CellRow, row, &grid->rows)
        if (!is_empty_or_rule(row))
            grid->rows.items[kept++] = *row;
    grid->rows.count = kept;
}

size_t grid_spread(CellGrid *grid, CellSpan span)
{
    CellRow *first = &grid->rows.items[span.row];
    const char *text = row_cell(first, span.column);
    size_t visited = first->count;
    if (span.column == 0 && span.columns > 1) {
        first->is_note |= text[0] && row_filled(first) == 1;
        span.columns = 1; /* a title, or a name over the numbers and names of the problems */
    }
    for (size_t r = span.row; r - span.row < span.rows && r < grid->rows.count; r++, visited++) {
        CellRow *row = &grid->rows.items[r];
        for (size_t c = span.column; c - span.column < span.columns && c < row->count; c++) {
            if (!row->items[c][0] && !first->is_note)
                row->items[c] = text;
            visited++;
        }
    }
    return visited;
}

bool cells_split(Arena *arena, const char *text, size_t most, CellGrid *grid, Error *error)
{
    CsvReader reader;
    csv_open(&reader, text, grid->delimiter, grid->file);
    while (grid->rows.count < most && csv_next_row(&reader, error)) {
        CellRow row = {.items = arena_new(arena, const char *, reader.cells.count),
                       .count = reader.cells.count,
                       .line = reader.place.line};
        const char *bytes = arena_copy_bytes(arena, reader.bytes.data, reader.bytes.length);
        for (size_t i = 0; i < row.count; i++) {
            row.items[i] = bytes + (reader.cells.items[i] - reader.bytes.data);
            if (grid->delimiter == '|')
                row.items[i] = markdown_plain(arena, row.items[i]);
        }
        if (grid->delimiter == ' ')
            spaced_join_words(arena, &row);
        if (!is_empty_or_rule(&row))
            list_push(arena, &grid->rows, row);
    }
    const bool failed = reader.failed;
    csv_close(&reader);
    return !failed;
}

static bool has_digit(const CellGrid *grid, const CellRow *row)
{
    FOR_EACH (const char *const, cell, row)
        if (strpbrk(*cell, "0123456789"))
            return !row_is_remark(grid, row);
    return false;
}

size_t grid_usual_width(const CellGrid *grid, size_t *rows)
{
    size_t widths[ROWS_JUDGED], count = 0, usual = 0;
    for (size_t i = 0; i < grid->rows.count && count < ROWS_JUDGED; i++)
        if (has_digit(grid, &grid->rows.items[i]))
            widths[count++] = grid->rows.items[i].count;
    *rows = 0;
    for (size_t i = 0; i < count; i++) {
        size_t alike = 0;
        for (size_t k = 0; k < count; k++)
            alike += widths[k] == widths[i];
        if (alike >= *rows) { /* of two, the later is less likely a title */
            *rows = alike;
            usual = widths[i];
        }
    }
    return usual;
}

/* A comma may be a decimal one, and any sentence splits at spaces, so those two come last. */
static char evenest_delimiter(const char *text)
{
    for (const char *delimiter = ";\t|,"; *delimiter; delimiter++) {
        Arena arena = {0};
        Error ignored; /* with another delimiter the quotes may pair up */
        CellGrid grid = {.delimiter = *delimiter};
        cells_split(&arena, text, ROWS_JUDGED, &grid, &ignored);
        size_t rows = 0;
        const size_t width = grid_usual_width(&grid, &rows);
        arena_free(&arena);
        if (width > 1)
            return *delimiter;
    }
    return ' ';
}

bool cells_from_text(Arena *arena, const char *path, const char *text, char delimiter,
                     CellGrids *grids, Error *error)
{
    if (latex_has_rows(text))
        return latex_read(arena, path, text, grids, error);
    CellGrid grid = {.file = path, .delimiter = '|'};
    if (drawn_has_rows(text)) {
        drawn_read(arena, text, &grid);
    } else {
        grid.delimiter = (char)(delimiter ? delimiter : evenest_delimiter(text));
        const char *tabbed = grid.delimiter == ' ' ? spaced_with_tabs(arena, text) : NULL;
        if (tabbed)
            grid.delimiter = '\t';
        if (!cells_split(arena, tabbed ? tabbed : text, SIZE_MAX, &grid, error))
            return false;
    }
    list_push(arena, grids, grid);
    return true;
}

static bool begins_with(const char *bytes, const char *signature)
{
    return strncmp(bytes, signature, strlen(signature)) == 0;
}

/* In MATLAB's strings a quote is doubled. */
static const char *matlab_string(Arena *arena, const char *text)
{
    Text quoted = {0};
    for (; *text; text++)
        text_repeat(&quoted, *text, *text == '\'' ? 2 : 1);
    return text_finish(&quoted, arena);
}

static bool is_mat_file(const char *bytes)
{
    if (begins_with(bytes, "MATLAB ") && strstr(bytes, "MAT-file"))
        return true;
    /* Octave's text is a plain matrix only if it holds one variable. */
    const char *name = begins_with(bytes, "# Created by Octave") ? strstr(bytes, "# name:") : NULL;
    return begins_with(bytes, "Octave-1-") || (name && strstr(name + 1, "# name:"));
}

bool cells_decode(Arena *arena, const char *path, const char *bytes, size_t length, char **text,
                  CellGrids *grids, Error *error)
{
    const Place file = {.file = path};
    *text = NULL;
    if (begins_with(bytes, "PK\3\4"))
        return workbook_read(arena, path, bytes, length, grids, error);
    if (begins_with(bytes, "\xD0\xCF\x11\xE0"))
        return fail_input(error, file,
                          "this is an old or an encrypted workbook, expected it saved as xlsx "
                          "without a password, or as CSV");
    if (is_mat_file(bytes))
        return fail_input(error, file,
                          "this is a MAT file, expected CSV; MATLAB or Octave writes its first "
                          "variable so with\n  c = struct2cell(load('%s')); "
                          "dlmwrite('%s.csv', c{1}, 'precision', 17)\n"
                          "or, for a table, with writetable in place of dlmwrite and no precision",
                          matlab_string(arena, path), matlab_string(arena, path_stem(arena, path)));
    *text = text_from_bytes(arena, path, bytes, length, error);
    return *text != NULL;
}
