#include "import/numbers.h"

#include <math.h>
#include <string.h>

#include "core/base/bounds.h"
#include "import/cells/cells.h"
#include "import/import.h"
#include "system/files.h"
#include "system/warning.h"

static size_t count_numerals(const CellRow *row)
{
    size_t count = 0;
    FOR_EACH (const char *const, cell, row)
        count += is_numeral(*cell);
    return count;
}

/* pandas numbers the columns that have no names: ,0,1,2 */
static bool numbers_columns(const CellRow *row)
{
    return row->count > 2 && !row->items[0][0] && strcmp(row->items[1], "0") == 0 &&
           strcmp(row->items[2], "1") == 0;
}

/* A title may hold a number too, but a row of data holds little else. */
static size_t first_data_row(const CellGrid *grid)
{
    size_t rows = 0, most = 0, first = 0;
    const size_t width = grid_usual_width(grid, &rows);
    for (size_t i = 0; i < grid->rows.count; i++) {
        const CellRow *row = &grid->rows.items[i];
        if (row->count == width && !row_is_remark(grid, row) && count_numerals(row) > most)
            most = count_numerals(row);
    }
    for (; first < grid->rows.count; first++) {
        const CellRow *row = &grid->rows.items[first];
        const size_t numerals = count_numerals(row);
        if (numerals > 0 && !row_is_remark(grid, row) && !numbers_columns(row) &&
            (numerals == row_filled(row) || is_numeral(row_cell(row, 0)) ||
             (row->count == width && 2 * numerals > most)))
            break;
    }
    return first;
}

/* NumPy writes the header as a comment. R gives its row names no heading. */
static CellRow header_above(Arena *arena, const CellGrid *grid, size_t first)
{
    const size_t width = grid->rows.items[first].count;
    CellRow header = first > 0 ? grid->rows.items[first - 1] : (CellRow){0};
    const char *mark = row_cell(&header, 0);
    if (header.count > width && mark[0] && !mark[strspn(mark, "#%")])
        header = (CellRow){.items = header.items + 1, .count = header.count - 1};
    const bool row_names = header.count + 1 == width && header.count > 1 && mark[0] != '#';
    if (header.is_note || (header.count != width && !row_names) ||
        (width > 2 && row_filled(&header) == 1))
        return (CellRow){0};
    CellRow whole = {.items = arena_new(arena, const char *, width), .count = width};
    for (size_t i = 0; i < width; i++)
        whole.items[i] = row_names && i == 0 ? "" : header.items[i - row_names];
    whole.items[0] += strspn(whole.items[0], "#% ");
    return whole;
}

static void read_cell(Arena *arena, Numerals *numerals, Place place, const char *cell,
                      NumberColumn *column, size_t row)
{
    const NumeralKind kind = numeral_read(numerals, cell, false, &column->values[row]);
    if (kind == NUMERAL_NONE)
        column->values[row] = NAN;
    if (column->fault || (kind == NUMERAL_CLEAR && isfinite(column->values[row])))
        return;
    column->fault = arena_printf(
        arena, "%s:%d: a cell is '%s', expected %s", place.file, place.line, excerpt_of(cell).text,
        kind == NUMERAL_AMBIGUOUS ? "a number with one reading; that mark may part decimals or "
                                    "thousands"
                                  : "a finite number");
}

static bool read_grid(Arena *arena, Arena *scratch, const CellGrid *grid, NumberTable *table,
                      Error *error)
{
    const size_t first = first_data_row(grid);
    if (first == grid->rows.count)
        return fail_input(error, ((Place){.file = grid->file}),
                          "there are no numbers, expected rows of them");
    const CellRow header = header_above(scratch, grid, first), *rows = grid->rows.items + first;
    const size_t count = grid->rows.count - first;
    size_t width = rows->count;
    while (!rows->items[width - 1][0] && !row_cell(&header, width - 1)[0]) /* a last delimiter */
        width--;
    const size_t skipped = width > 1 && header.count > 0 && !header.items[0][0];
    LIST(const CellRow *) kept = {0};
    for (const CellRow *row = rows; row < rows + count; row++) {
        const Place place = {grid->file, row->line};
        if (row_is_remark(grid, row))
            continue;
        if (word_begins_summary(row_cell(row, 0)) ||
            (width > 1 && count_numerals(row) == 0 && row_filled(row) == 1)) {
            warning("%s:%d: a note or a row of totals is left out", place.file, place.line);
            continue;
        }
        const CellRow beyond = {row->items + width, row->count > width ? row->count - width : 0, 0,
                                false};
        if (row->count < width || row_filled(&beyond) > 0)
            return fail_input(error, place, "the row has %zu cells, expected %zu as on line %d",
                              row->count, width, rows->line);
        list_push(scratch, &kept, row);
    }

    Numerals numerals = {.rows = rows, .count = count, .delimiter = grid->delimiter};
    table->rows = kept.count;
    for (size_t i = skipped; i < width; i++) {
        NumberColumn column = {.heading = arena_copy(arena, row_cell(&header, i)),
                               .values = arena_new(arena, double, kept.count)};
        for (size_t r = 0; r < kept.count; r++)
            read_cell(arena, &numerals, (Place){grid->file, kept.items[r]->line},
                      kept.items[r]->items[i], &column, r);
        list_push(arena, &table->columns, column);
    }
    return kept.count > 0 || fail_input(error, ((Place){.file = grid->file}),
                                        "there are only totals, expected rows of numbers");
}

bool number_table_read(Arena *arena, const char *path, Place asked_at, NumberTable *table,
                       Error *error)
{
    Arena scratch = {0};
    Text bytes = {0};
    CellGrids grids = {0};
    char *text = NULL;
    *table = (NumberTable){0};
    bool ok = file_read(path, MAX_DATA_BYTES, asked_at, &bytes, error) &&
              cells_decode(&scratch, path, text_string(&bytes), bytes.length, &text, &grids, error);
    text_free(&bytes);
    ok = ok && (!text || cells_from_text(&scratch, path, text, 0, &grids, error));
    if (ok && grids.count > 1)
        warning("%s has %zu tables, and only the first is read", path, grids.count);
    ok = ok && read_grid(arena, &scratch, &grids.items[0], table, error);
    arena_free(&scratch);
    return ok;
}
