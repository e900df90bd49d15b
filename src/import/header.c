#include "import/header.h"

#include <string.h>

#include "import/cells/delimited.h"
#include "import/numerals.h"

enum { ROWS_SEARCHED = 100, CELLS_JUDGED = 1000 };

bool cell_has_parts(const char *cell)
{
    return is_digit(cell[0]) && cell[strspn(cell, "0123456789., ")] == '/';
}

bool status_in_row(const CellRow *row)
{
    Status status = STATUS_FAILED;
    FOR_EACH (const char *const, cell, row) {
        const char *slash = strrchr(*cell, '/');
        const bool is_heading = (*cell)[0] && !(*cell)[1] && is_letter(**cell) && **cell != 'F';
        if (!is_heading && (strcmp(*cell, "F") == 0 || cell_format_parse(*cell).count == 0) &&
            !word_names_aside(*cell) && status_from_word(slash ? slash + 1 : *cell, &status))
            return true;
    }
    return false;
}

CellFormat bare_format(const char *cell)
{
    size_t length = 0;
    const CellFormat format = cell_format_parse(cell);
    const bool named = format.count > 1 && !format.parts[0].match &&
                       cell_format_from_heading(cell, &length).count > 0;
    return named ? (CellFormat){0} : format;
}

size_t count_cost_formats(const CellRow *row)
{
    size_t formats = 0;
    FOR_EACH (const char *const, cell, row) {
        const CellFormat format = bare_format(*cell);
        formats += cell_format_costs(&format) > 0;
    }
    return formats;
}

bool is_our_header(const CellRow *header)
{
    size_t i = 0;
    while (i < header->count && i < COLUMN_COUNT &&
           strcmp(header->items[i], run_columns[i].name) == 0)
        i++;
    return i > COLUMN_VIOLATIONS; /* the last column of format 1 */
}

/* A row that is no header scores 0. Above all a header names the problem, then the method and a
 * cost; the first with all three wins. Between others the longer row does, and so not a title such
 * as "Problem,MGH". */
static size_t score_as_header(const CellRow *row)
{
    size_t problem = 0, method = 0, cost = 0, filled = 0;
    for (size_t i = 0; i < row->count && i < CELLS_JUDGED; i++) {
        const Field field = field_from_name(row->items[i]);
        if (field.column == COLUMN_PROBLEM && field.match > problem)
            problem = field.match;
        method |= field.column == COLUMN_METHOD;
        cost |= field_is_cost(field);
        filled += row->items[i][0] != '\0';
    }
    const size_t rank = problem + MATCH_DECISIVE * (method + (method & cost));
    /* pandas puts the name of its index on a row of its own. */
    const bool stands_alone = problem >= MATCH_CLEAR && row->count > 2 && !row->is_note;
    if (problem && filled == 1 && stands_alone)
        return 1;
    return problem && filled > 1 ? rank * (CELLS_JUDGED + 1) + (method & cost ? 0 : filled) : 0;
}

static bool holds_result(const CellRow *row)
{
    for (size_t i = 0; i < row->count && i < CELLS_JUDGED; i++)
        if (is_numeral(row->items[i]) || cell_has_parts(row->items[i]))
            return true;
    return false;
}

/* A header that names no problem must stand right over rows of its own width, and name a cost or
 * the methods, or leave the heading of the rows' names blank. */
static bool heads_results(const CellGrid *grid, size_t at)
{
    const CellRow *row = &grid->rows.items[at], *next = row + 1,
                  *end = grid->rows.items + grid->rows.count;
    if (next + 1 < end && !holds_result(next) && !row_cell(next, 0)[0])
        next++;
    if (next >= end || row_is_remark(grid, row) || holds_result(row) || next->count < 2 ||
        !(holds_result(next) || status_in_row(next)))
        return false;
    const bool lacks_first =
        next->count == row->count + 1 && grid->delimiter == ' ' && !is_numeral(next->items[0]);
    return lacks_first ||
           (next->count == row->count && (!row->items[0][0] || count_cost_formats(row) > 0 ||
                                          field_from_name(row->items[0]).column == COLUMN_METHOD));
}

typedef struct {
    size_t row, score;
} HeaderGuess;

static HeaderGuess guess_header(const CellGrid *grid, bool of_problems)
{
    HeaderGuess best = {grid->rows.count, 0};
    for (size_t i = 0; i < grid->rows.count && i < ROWS_SEARCHED; i++) {
        const size_t score =
            of_problems ? score_as_header(&grid->rows.items[i]) : heads_results(grid, i);
        if (score > best.score)
            best = (HeaderGuess){i, score};
    }
    return best;
}

size_t header_find(const CellGrid *grid)
{
    const HeaderGuess named = guess_header(grid, true), other = guess_header(grid, false);
    /* A problem may be called "test", and a title between spaces may speak of one. */
    const bool is_title =
        named.row < other.row && other.score && grid->delimiter == ' ' &&
        count_cost_formats(&grid->rows.items[named.row]) == 0 &&
        field_from_name(grid->rows.items[other.row].items[0]).column == COLUMN_METHOD;
    const bool is_data = named.row > other.row && holds_result(&grid->rows.items[other.row + 1]) &&
                         named.score && holds_result(&grid->rows.items[named.row]) &&
                         count_cost_formats(&grid->rows.items[named.row]) == 0;
    return named.score && !is_title && !is_data ? named.row : other.row;
}

static char best_delimiter(const char *text, const char *delimiters, bool of_problems)
{
    char best = 0;
    for (size_t most = 0; *delimiters; delimiters++) {
        Arena arena = {0};
        Error ignored; /* with another delimiter the quotes may pair up */
        CellGrid grid = {.delimiter = *delimiters};
        cells_split(&arena, text, ROWS_SEARCHED, &grid, &ignored);
        const size_t score = guess_header(&grid, of_problems).score;
        arena_free(&arena);
        if (score > most) {
            most = score;
            best = *delimiters;
        }
    }
    return best;
}

char header_delimiter(const char *text, bool strict)
{
    char best = best_delimiter(text, ",;\t|", true);
    if (!best && !strict)
        best = best_delimiter(text, ";\t|,", false);
    /* Spaces are tried last, since any sentence splits at them. */
    return (char)(best ? best : best_delimiter(text, " ", true));
}

/* To save paper, a table may be printed as two halves side by side. */
static void add_halves(Arena *arena, CellGrid table, const CellRow *header, size_t problem,
                       CellGrids *tables)
{
    size_t width = problem + 2;
    while (width < header->count && !names_equal(header->items[width], header->items[problem]))
        width++;
    if (width >= header->count || table.delimiter == ' ' || header->count > CELLS_JUDGED) {
        list_push(arena, tables, table);
        return;
    }
    width -= problem;
    for (size_t first = 0; first + problem < header->count; first += width) {
        CellGrid half = table;
        half.rows = (CellRows){0};
        FOR_EACH (const CellRow, row, &table.rows) {
            const bool is_last = first + width + problem >= header->count;
            const size_t left = row->count > first ? row->count - first : 0;
            const CellRow part = {row->items + (left ? first : 0),
                                  is_last || left < width ? left : width, row->line, false};
            if (row_filled(row) == 1 && row->items[0][0])
                list_push(arena, &half.rows, *row);
            else if (row_filled(&part) > 0)
                list_push(arena, &half.rows, part);
        }
        list_push(arena, tables, half);
    }
}

void header_name_corner(CellGrid *grid)
{
    FOR_EACH (CellRow, row, &grid->rows) {
        if (row->is_note)
            continue;
        size_t corner = 0, known = 0;
        while (corner < row->count && field_from_name(row->items[corner]).column == COLUMN_METHOD)
            corner++;
        for (size_t i = corner; i < row->count; i++) {
            const Field field = field_from_name(row->items[i]);
            known += field.column == COLUMN_PROBLEM && field.match ? row->count
                                                                   : field.match != MATCH_NONE;
        }
        for (size_t i = 0; i < corner && 2 * known <= row->count - corner; i++)
            row->items[i] = i == 0 ? "problem" : "";
        return;
    }
}

void header_split_tables(Arena *arena, const CellGrid *grid, bool halves, CellGrids *tables)
{
    const HeaderGuess guess = guess_header(grid, true);
    if (guess.score == 0) {
        list_push(arena, tables, *grid);
        return;
    }
    CellRow *rows = grid->rows.items;
    const CellRow *header = &rows[guess.row];
    size_t problem = 0, first = 0;
    bool has_results = false; /* whether any stand under `header` so far */
    while (field_from_name(header->items[problem]).column != COLUMN_PROBLEM ||
           !field_from_name(header->items[problem]).match)
        problem++;
    const char *heading = header->items[problem];
    for (size_t i = 0; i <= grid->rows.count; i++) {
        const bool is_header =
            i < grid->rows.count && names_equal(row_cell(&rows[i], problem), heading) &&
            row_filled(&rows[i]) > 1 && !holds_result(&rows[i]) && !status_in_row(&rows[i]);
        /* Only results under it make a row the header of a table. */
        if (is_header && !has_results && i < guess.row && i + 1 < grid->rows.count &&
            holds_result(&rows[i + 1]))
            header = &rows[i];
        if (i < grid->rows.count) {
            has_results = has_results || (&rows[i] > header && holds_result(&rows[i]));
            if (!is_header || !has_results || row_repeats(&rows[i], header))
                continue;
        }
        /* Both tables get the notes between them, but the rows of a header go with that. */
        size_t end = i, next = i;
        while (i < grid->rows.count && next > first && !holds_result(&rows[next - 1]) &&
               !status_in_row(&rows[next - 1])) {
            next--;
            end = row_filled(&rows[next]) > 1 ? next : end;
        }
        CellGrid table = *grid;
        table.rows.items = rows + first;
        table.rows.count = end - first;
        if (halves)
            add_halves(arena, table, header, problem, tables);
        else
            list_push(arena, tables, table);
        header = &rows[i];
        first = next;
        has_results = false;
    }
}
