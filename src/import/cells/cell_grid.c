#include "import/cells/cell_grid.h"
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
