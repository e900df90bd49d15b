/* Finding a file's delimiter, its header, and the columns in that. */
#include <string.h>

#include "core/base/string_list.h"
#include "import/sheet.h"

enum { ROWS_SEARCHED = 100, CELLS_JUDGED = 1000 };

/* 0 for a row that is no header. Above all a header names the problem, then the method and a cost;
 * the first with all three wins. Between others the longer row does, and so not a title such as
 * "Problem,MGH". */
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
 * leave the heading of the rows' names blank. */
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
           (next->count == row->count && (!row->items[0][0] || count_cost_formats(row) > 0));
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
    /* Last, since any sentence splits at spaces. */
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
        CellGrid half = {.file = table.file, .name = table.name, .delimiter = table.delimiter};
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

void header_split_tables(Arena *arena, const CellGrid *grid, CellGrids *tables)
{
    const HeaderGuess guess = guess_header(grid, true);
    if (guess.score == 0) {
        list_push(arena, tables, *grid);
        return;
    }
    CellRow *rows = grid->rows.items;
    const CellRow *header = &rows[guess.row];
    size_t problem = 0, first = 0, seen = 0;
    while (field_from_name(header->items[problem]).column != COLUMN_PROBLEM ||
           !field_from_name(header->items[problem]).match)
        problem++;
    const char *heading = header->items[problem];
    for (size_t i = 0; i <= grid->rows.count; i++) {
        const bool is_header =
            i < grid->rows.count && names_equal(row_cell(&rows[i], problem), heading) &&
            row_filled(&rows[i]) > 1 && !holds_result(&rows[i]) && !status_in_row(&rows[i]);
        /* Only results under it make a row the header of a table. */
        if (is_header && seen == 0 && i < guess.row && i + 1 < grid->rows.count &&
            holds_result(&rows[i + 1]))
            header = &rows[i];
        seen += seen == 0 && i<grid->rows.count && & rows[i]> header && holds_result(&rows[i]);
        if (i < grid->rows.count && !(is_header && seen > 0 && !row_repeats(&rows[i], header)))
            continue;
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
        add_halves(arena, table, header, problem, tables);
        header = &rows[i];
        first = next;
        seen = 0;
    }
}

bool sheet_locate(Sheet *sheet, ColumnId first, ColumnId last)
{
    const char *ties[COLUMN_COUNT] = {0};
    for (size_t i = 0; i < sheet->header.count; i++) {
        const Field field = field_from_name(sheet->header.items[i]);
        if (!field.match || field.column < first || field.column > last ||
            (sheet->x0.field.match && sheet->x0.position == i))
            continue;
        SheetColumn *located = &sheet->columns[field.column];
        if (field.match == located->field.match)
            ties[field.column] = sheet->header.items[i];
        if (field.match > located->field.match) {
            *located = (SheetColumn){field, i};
            ties[field.column] = NULL;
        }
    }
    for (ColumnId column = first; column <= last; column++) {
        if (!ties[column])
            continue;
        error_set(sheet->import->error, EXIT_BAD_INPUT, sheet->import->place,
                  "the columns '%s' and '%s' could both be %s, expected one",
                  excerpt_of(sheet->header.items[sheet->columns[column].position]).text,
                  excerpt_of(ties[column]).text, run_columns[column].name);
        return sheet_suggest_columns(sheet);
    }
    return true;
}

bool sheet_uses(const Sheet *sheet, size_t position)
{
    for (ColumnId column = 0; column < COLUMN_COUNT; column++)
        if (sheet_has(sheet, column) && sheet->columns[column].position == position)
            return true;
    return (sheet->x0.field.match && sheet->x0.position == position) ||
           (sheet->skipped && position < sheet->header.count && sheet->skipped[position]);
}

bool sheet_suggest_columns(const Sheet *sheet)
{
    enum { MOST_SHOWN = 30 };
    size_t rows = 0, counts[COLUMN_COUNT] = {0};
    const size_t width =
        sheet->header.count ? sheet->header.count : grid_usual_width(&sheet->grid, &rows);
    FOR_EACH (const char *const, heading, &sheet->header)
        counts[field_from_name(*heading).column] += field_from_name(*heading).match != MATCH_NONE;
    StringList items = {0};
    for (size_t i = 0; i < width && i < MOST_SHOWN; i++) {
        const Field field = field_from_name(row_cell(&sheet->header, i));
        const bool is_clear = field.match && counts[field.column] == 1;
        list_push(sheet->import->arena, &items,
                  i == 0 && counts[COLUMN_PROBLEM] == 0 && !is_clear && !sheet->numbers_problems
                      ? "problem"
                  : is_clear ? run_columns[field.column].name
                             : "?");
    }
    error_append(
        sheet->import->error,
        "; say what each column is with --columns %s%s, where each ? is one of problem, n, "
        "x0, method, status, ni, nf, ng and cpu, a method's cells as in PRP:ni/nf/ng, or - "
        "to skip it",
        strings_join(sheet->import->arena, &items, ","), width > MOST_SHOWN ? ",..." : "");
    return false;
}
