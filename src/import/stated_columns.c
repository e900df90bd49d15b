#include "import/stated_columns.h"

#include <string.h>

#include "import/cells/delimited.h"
#include "import/measure_rows.h"
#include "import/pending_run.h"

static const char REPEAT[] = "...";

static bool repeats_last(const StringList *list)
{
    return list->count > 1 && strcmp(list->items[list->count - 1], REPEAT) == 0;
}

/* Between spaces, it is that of the widest row whose name is one word. */
static size_t data_width(const CellGrid *grid)
{
    size_t rows = 0, widest = 0;
    for (size_t r = 0; r < grid->rows.count && grid->delimiter == ' '; r++) {
        const CellRow *row = &grid->rows.items[r];
        size_t words = 0;
        FOR_EACH (const char *const, cell, row)
            words += !is_numeral(*cell) && !cell_has_parts(*cell) && !word_marks_failure(*cell);
        widest = words <= 1 && row->count > widest ? row->count : widest;
    }
    return widest > 0 ? widest : grid_usual_width(grid, &rows);
}

bool list_fits_grid(const StringList *list, const CellGrid *grid)
{
    const size_t width = data_width(grid), header = header_find(grid);
    if (repeats_last(list))
        return width + 1 >= list->count;
    bool fits = header < grid->rows.count && grid->rows.items[header].count == list->count;
    /* Between spaces the rows differ, and some programs end every row with a delimiter. */
    for (size_t i = 0; i < grid->rows.count && !fits; i++) {
        const CellRow *row = &grid->rows.items[i];
        fits = (row->count == list->count && (row->count == width || grid->delimiter == ' ')) ||
               (row->count == width && width == list->count + 1 && !row->items[width - 1][0]) ||
               (grid->delimiter == ' ' && header == grid->rows.count && width > list->count);
    }
    return fits;
}

char list_delimiter(const StringList *list, const char *text, char likely)
{
    enum { ROWS_JUDGED = 200 };
    const char candidates[] = {likely, ',', ';', '\t', '|', ' '};
    for (size_t i = 0; likely && i < COUNT_OF(candidates); i++) {
        Arena arena = {0};
        Error ignored; /* with another delimiter the quotes may pair up */
        CellGrid grid = {.delimiter = candidates[i]};
        cells_split(&arena, text, ROWS_JUDGED, &grid, &ignored);
        size_t rows = 0;
        const bool fits = grid_usual_width(&grid, &rows) > 1 && list_fits_grid(list, &grid);
        arena_free(&arena);
        if (fits)
            return candidates[i];
    }
    return likely;
}

static bool refuse_item(const Sheet *sheet, const char *item, const char *expected)
{
    return fail_input(sheet->import->error, NOWHERE, "--columns has '%s', expected %s",
                      excerpt_of(item).text, expected);
}

static bool take_column(Sheet *sheet, SheetColumn *column, Field field, size_t position)
{
    if (column->field.match)
        return refuse_item(sheet, sheet->header.items[position], "that meaning once");
    *column = (SheetColumn){field, position};
    return true;
}

/* A cost, a status, f or gnorm goes among the results, even if it proves to be of the long form. */
static bool take_item(Sheet *sheet, size_t position)
{
    Arena *arena = sheet->import->arena;
    const char *item = sheet->header.items[position], *colon = strrchr(item, ':');
    const Field field = colon ? (Field){0} : field_from_name(item);
    const CellFormat format = cell_format_parse(colon ? colon + 1 : item);
    if (!item[0] || strcmp(item, "-") == 0 || strcmp(item, "_") == 0 || names_equal(item, "skip") ||
        names_equal(item, "ignore")) {
        sheet->skipped[position] = true;
        return true;
    }
    if (sheet_take_tag(sheet, position))
        return true;
    if (strcmp(item, "measure") == 0)
        return take_column(sheet, &sheet->measure, field_of(COLUMN_NI), position);
    if (word_names_x0(item))
        return take_column(sheet, &sheet->x0, field_of(COLUMN_START), position);
    if (field.match && format.count == 0) {
        if (field.column == COLUMN_PROBLEM) {
            sheet->import->sizes.stated = strchr(item, '/') != NULL;
            sheet->import->sizes.denied = !sheet->import->sizes.stated;
        }
        return take_column(sheet, &sheet->columns[field.column], field, position);
    }
    if (strcmp(item, "?") == 0 || strcmp(item, REPEAT) == 0 || colon == item ||
        (format.count == 0 && (colon || strchr(item, '/'))))
        return refuse_item(sheet, item, "a meaning such as ni, ni/nf/ng or PRP:cpu in its place");
    for (const char *part = colon ? colon + 1 : item; format.count > 0 && part;) {
        const char *name = arena_copy_bytes(arena, part, strcspn(part, "/"));
        if (cell_format_parse(name).count == 0 && strcmp(name, "-") != 0)
            return refuse_item(sheet, item, "parts among status, ni, nf, ng, cpu, f, gnorm and -");
        part = strchr(part, '/') ? strchr(part, '/') + 1 : NULL;
    }
    const char *method = colon               ? trimmed_copy(arena, item, (size_t)(colon - item))
                         : format.count == 0 ? item
                                             : NULL;
    list_push(arena, &sheet->results, (ResultColumn){position, method, format});
    return true;
}

static bool has_letter(const char *text)
{
    while (*text && !is_letter(*text))
        text++;
    return *text != '\0';
}

static bool is_number(const Sheet *sheet, const char *cell)
{
    Status status = STATUS_FAILED;
    return is_numeral(cell) || cell_has_parts(cell) ||
           import_stated_status(sheet->import, cell, &status) ||
           /* It may have a mark, as >1000 and 26* have, or be one that LaTeX hides. */
           (strpbrk(cell, "0123456789") && (cell[0] == '\\' || !has_letter(cell)));
}

/* Whether a cell that is no number can be a result of its column. A heading may be f or t too. */
static bool is_word_of_result(const ResultColumn *column, const char *cell)
{
    Status status = STATUS_FAILED;
    const char *slash = strrchr(cell, '/');
    if (slash && cell_format_parse(cell).count == 0 && word_marks_failure(slash + 1))
        return true;
    if (!status_from_word(cell, &status))
        return false;
    if (column->format.count == 1 && column->format.parts[0].column == COLUMN_STATUS)
        return true;
    return status != STATUS_SOLVED && (strcmp(cell, "F") == 0 || !is_letter(cell[0]) || cell[1]);
}

/* Whether a cell that should name the run is plainly the heading of its column. */
static bool has_heading_for_name(const Sheet *sheet, const CellRow *row)
{
    for (ColumnId column = COLUMN_PROBLEM; column <= COLUMN_METHOD; column++) {
        if (!sheet_has(sheet, column) || sheet->columns[column].position >= row->count)
            continue;
        const char *cell = row->items[sheet->columns[column].position];
        const Field field = field_from_name(cell);
        if ((field.match && field.column == column && !names_equal(cell, "test")) ||
            (column == COLUMN_PROBLEM && !cell[0] && sheet->columns[column].position == 0))
            return true;
    }
    return false;
}

static bool is_row_of_runs(const Sheet *sheet, const CellRow *row)
{
    size_t numbers = 0, words = 0, others = 0;
    FOR_EACH (const ResultColumn, column, &sheet->results) {
        const char *cell = row_cell(row, column->position);
        if (cell[0])
            ++*(is_number(sheet, cell)            ? &numbers
                : is_word_of_result(column, cell) ? &words
                                                  : &others);
    }
    if (has_heading_for_name(sheet, row))
        return false;
    /* Between spaces, a title's words may fall into any column. */
    if (sheet->grid.delimiter == ' ')
        return numbers + words > 0 && (numbers > 0 ? numbers + words >= others : others == 0);
    const bool has_size =
        sheet_has(sheet, COLUMN_N) && is_numeral(row_cell(row, sheet->columns[COLUMN_N].position));
    return numbers > 0 || has_size || (words > 0 && others == 0);
}

/* The rows before the first with a result are titles and headers, unless the user has counted them.
 * Notes do not count. */
static void find_body(Sheet *sheet)
{
    const ReadOptions *options = sheet->import->options;
    const size_t own = header_find(&sheet->grid);
    for (size_t passed = 0; sheet->body < sheet->grid.rows.count; sheet->body++) {
        CellRow row = sheet->grid.rows.items[sheet->body];
        if (sheet_is_note(sheet, &row))
            continue;
        if (sheet->grid.delimiter == ' ')
            spaced_align_row(sheet, &row);
        if (options->counts_header_rows ? passed++ == options->header_rows
                                        : is_row_of_runs(sheet, &row))
            break;
        if (!sheet_is_stated_heading(sheet, &row))
            continue;
        if (sheet->headings.count == 0 || sheet->body == own)
            sheet->headings = row;
        /* A header that is known for one, with its other rows, is no cause for a warning. */
        const bool known = own < sheet->grid.rows.count &&
                           (sheet->body <= own || count_cost_formats(&row) > 0 || !row.items[0][0]);
        if (!known && !options->counts_header_rows)
            import_notice_at(sheet->import, NOTICE_STATED_HEADER, row.line);
    }
    sheet->titles = sheet->body;
}

/* The unit in the heading of a column that is known to hold times: "Wall (ms)", or FR_time_ms. */
static double heading_time_unit(const char *heading)
{
    const double noted = note_time_unit(heading);
    const char *last = heading + strlen(heading);
    while (last > heading && !strchr("_([", last[-1]))
        last--;
    /* FR_MS may be a method, and time_min the least of several times. */
    const bool may_be_unit = last > heading && *last == lower_case(*last) &&
                             strcmp(last, "min") != 0 && strcmp(last, "h") != 0;
    return noted > 0 || !may_be_unit ? noted : time_unit_from_word(last);
}

/* What a heading says of the unit or the codes of a column that the user has named plainly. */
static void refine_field(Field *field, const char *heading)
{
    const Field own = field_from_name(heading);
    if (field->column == COLUMN_STATUS && own.column == COLUMN_STATUS &&
        field->codes == CODES_UNKNOWN)
        field->codes = own.codes;
    if (field->column == COLUMN_CPU && field->per_second == 0)
        field->per_second = own.per_second > 0 ? own.per_second : heading_time_unit(heading);
}

static void refine_results(Sheet *sheet)
{
    for (size_t r = 0; r < sheet->body; r++) {
        const CellRow *row = &sheet->grid.rows.items[r];
        if (!sheet_is_stated_heading(sheet, row))
            continue;
        FOR_EACH (ResultColumn, column, &sheet->results) {
            size_t at = column->position; /* a heading may span the columns to its right */
            while (at > 0 && !row->items[at][0])
                at--;
            if (column->format.count == 0 && note_time_unit(row->items[at]) > 0)
                sheet->import->per_second = note_time_unit(row->items[at]);
            for (size_t i = 0; i < column->format.count; i++)
                refine_field(&column->format.parts[i], row->items[at]);
        }
    }
}

/* The heading over the method's first column. Between spaces it is the `from_end`th last word. */
static const char *heading_of(const Sheet *sheet, size_t position, size_t from_end)
{
    enum { MOST_HEADER_ROWS = 3 };
    for (size_t r = sheet->body; r > 0 && sheet->body - r < MOST_HEADER_ROWS; r--) {
        const CellRow *row = &sheet->grid.rows.items[r - 1];
        const bool by_word = sheet->grid.delimiter == ' ' && row->count != sheet->header.count;
        const char *cell = row_cell(row, by_word ? row->count - from_end : position);
        if (!cell[0] || sheet_is_note(sheet, row) ||
            (cell_format_parse(cell).count > 0 && count_cost_formats(row) > 1))
            continue;
        size_t length = 0;
        cell_format_from_heading(cell, &length);
        return trimmed_copy(sheet->import->arena, cell, length);
    }
    return NULL;
}

/* The second ni in the list is the second method's, and so on. Returns the number of methods. */
static size_t name_methods(Sheet *sheet)
{
    Arena *arena = sheet->import->arena;
    size_t seen[COLUMN_COUNT] = {0}, methods = 0;
    size_t *numbers = arena_new(arena, size_t, sheet->results.count);
    for (size_t i = 0; i < sheet->results.count; i++) {
        numbers[i] = seen[sheet->results.items[i].format.parts[0].column]++;
        methods = numbers[i] >= methods ? numbers[i] + 1 : methods;
    }
    const char **names = arena_new(arena, const char *, methods);
    for (size_t i = 0; i < sheet->results.count && methods > 1; i++) {
        const char **name = &names[numbers[i]];
        if (!*name)
            *name = heading_of(sheet, sheet->results.items[i].position, methods - numbers[i]);
        if (!*name)
            *name = arena_printf(arena, "column %zu", sheet->results.items[i].position + 1);
        sheet->results.items[i].method = *name;
    }
    return methods;
}

/* Warns where the header, as far as it is understood, disagrees with the list. */
static void check_own_header(Sheet *sheet)
{
    const size_t header = header_find(&sheet->grid);
    if (header >= sheet->body)
        return;
    const CellRow *row = &sheet->grid.rows.items[header];
    for (size_t i = 0; i < row->count && row->count == sheet->header.count; i++) {
        const Field own = field_from_name(row->items[i]),
                    stated = field_from_name(sheet->header.items[i]);
        if (own.match >= MATCH_CLEAR && stated.match && own.column != stated.column)
            import_notice_at(sheet->import, NOTICE_OVERRIDDEN, row->line);
    }
}

static bool settle_form(Sheet *sheet)
{
    size_t named = 0, parts = 0, costs = 0;
    const char *unknown = NULL;
    FOR_EACH (const ResultColumn, column, &sheet->results) {
        named += column->method != NULL;
        unknown = column->format.count == 0 ? column->method : unknown;
        parts += column->format.count;
        costs += cell_format_costs(&column->format);
    }
    if (named > 0 && (named < sheet->results.count || sheet_has(sheet, COLUMN_METHOD)))
        return unknown ? refuse_item(sheet, unknown,
                                     "problem, n, m, x0, method, status, ni, nf, "
                                     "ng, cpu, f, gnorm, or - to skip the column")
                       : fail_input(sheet->import->error, NOWHERE,
                                    "--columns names the method of some results, expected that of "
                                    "all, or one column of methods");
    if (sheet->measure.field.match)
        return (named > 0 && parts == 0) ||
               fail_input(
                   sheet->import->error, NOWHERE,
                   "--columns has measure, expected a method's name for each column of results");
    if (costs == 0 && !unknown)
        return fail_input(sheet->import->error, NOWHERE,
                          "--columns has no cost, expected ni, nf, ng or cpu among them");
    const size_t methods = named == 0 ? name_methods(sheet) : named;
    if (methods > 1 && sheet_has(sheet, COLUMN_METHOD))
        return fail_input(sheet->import->error, NOWHERE,
                          "--columns has a result twice, expected it once beside a method");
    if (named > 0 || methods > 1 || parts > sheet->results.count)
        return !unknown || sheet_take_noted_format(sheet);
    FOR_EACH (const ResultColumn, column, &sheet->results)
        sheet->columns[column->format.parts[0].column] =
            (SheetColumn){column->format.parts[0], column->position};
    sheet->results.count = 0;
    return true;
}

bool sheet_from_list(Sheet *sheet, const StringList *list)
{
    Import *import = sheet->import;
    const size_t listed = list->count - repeats_last(list), usual = data_width(&sheet->grid);
    const size_t width = repeats_last(list) && usual > listed ? usual : listed;
    sheet->stated = true;
    sheet->header = (CellRow){arena_new(import->arena, const char *, width), width, 0, false};
    sheet->skipped = arena_new(import->arena, bool, width);
    for (size_t i = 0; i < width; i++) {
        sheet->header.items[i] = list->items[i < listed ? i : listed - 1];
        if (!take_item(sheet, i))
            return false;
    }
    if (!list_fits_grid(list, &sheet->grid))
        return fail_import(import,
                           "the table has %zu columns, expected %zu as in --columns; - skips a "
                           "column, and ... at the end repeats the last meaning",
                           usual, listed);
    sheet->numbers_problems = !sheet_has(sheet, COLUMN_PROBLEM) && !sheet_has(sheet, COLUMN_METHOD);
    find_body(sheet);
    check_own_header(sheet);
    refine_results(sheet);
    sheet_collect_rows(sheet);
    import->place.line = sheet->rows.count > 0 ? sheet->rows.items[0].line : 0;
    sheet->numbers_problems &= !sheet_names_problems(sheet);
    if (!sheet_read_notes(sheet) || !settle_form(sheet) || !measure_rows_join(sheet))
        return false;
    import->has_minimum = sheet_has(sheet, COLUMN_MINIMUM);
    if (sheet->results.count == 0 && !sheet_has(sheet, COLUMN_STATUS) &&
        !import->options->solved_if)
        import_notice(import, NOTICE_NO_STATUS);
    return true;
}
