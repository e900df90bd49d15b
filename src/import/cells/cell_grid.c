#include "import/cells/cell_grid.h"
#include "core/base/names.h"
#include "core/base/text.h"

#include <string.h>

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

bool row_is_empty_or_rule(const CellRow *row)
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
        if (!row_is_empty_or_rule(row))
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

const char *join_words(Arena *arena, const char *const *words, size_t count)
{
    Text joined = {0};
    for (size_t i = 0; i < count; i++)
        text_printf(&joined, "%s%s", i ? " " : "", words[i]);
    return text_finish(&joined, arena);
}

CellRow blank_row(Arena *arena, size_t count, int line)
{
    CellRow row = {arena_new(arena, const char *, count), count, line, false};
    for (size_t i = 0; i < count; i++)
        row.items[i] = "";
    return row;
}

bool grid_transpose(Arena *arena, CellGrid *grid, Error *error)
{
    CellRows turned = {0}, rows = {0};
    size_t width = 0;
    FOR_EACH (const CellRow, row, &grid->rows) {
        const bool is_title = rows.count == 0 && row_filled(row) == 1 && row->items[0][0];
        if (is_title || row_is_remark(grid, row)) {
            CellRow note = blank_row(arena, 1, row->line);
            note.items[0] = is_title ? row->items[0] : join_words(arena, row->items, row->count);
            note.is_note = true;
            list_push(arena, &turned, note);
        } else {
            list_push(arena, &rows, *row);
            width = row->count > width ? row->count : width;
        }
    }
    if (width * rows.count > MAX_SPREAD_CELLS)
        return fail_input(error, ((Place){.file = grid->file}),
                          "the table is too large for --transpose, expected at most %zu cells",
                          MAX_SPREAD_CELLS);
    /* Between spaces a blank leaves no cell, so only the corner may be missing. */
    const bool spaced = grid->delimiter == ' ';
    const bool lacks_corner = spaced && rows.count > 0 && rows.items[0].count + 1 == width;
    for (size_t r = lacks_corner; spaced && r < rows.count; r++)
        if (rows.items[r].count != width)
            return fail_input(error, ((Place){grid->file, rows.items[r].line}),
                              "the row has %zu cells, expected %zu, as --transpose needs even rows",
                              rows.items[r].count, width);
    for (size_t c = 0; c < width; c++) {
        CellRow row = blank_row(arena, rows.count, (int)c + 1);
        for (size_t r = lacks_corner && c == 0; r < rows.count; r++)
            row.items[r] = row_cell(&rows.items[r], c - (lacks_corner && r == 0));
        list_push(arena, &turned, row);
    }
    grid->rows = turned;
    grid->file = arena_printf(arena, "%s:transposed", grid->file);
    grid->delimiter = (char)(spaced ? '\t' : grid->delimiter);
    grid_drop_empty_rows(grid);
    return true;
}

bool row_repeats(const CellRow *row, const CellRow *header)
{
    size_t i = 0;
    while (i < header->count && names_equal(row_cell(row, i), header->items[i]))
        i++;
    return i == header->count;
}
