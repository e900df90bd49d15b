/* What the columns mean, from the file's own header, or from its shape if it has none. */
#include <stdlib.h>
#include <string.h>

#include "import/sheet.h"
#include "registry/aliases.h"

/* A column `start` holds our own numbers, or else points. */
static void locate_x0(Sheet *sheet)
{
    for (size_t i = 0; i < sheet->header.count && !sheet->x0.field.match; i++) {
        bool names_point = word_names_x0(sheet->header.items[i]);
        if (field_from_name(sheet->header.items[i]).column == COLUMN_START)
            for (size_t r = sheet->body; r < sheet->grid.rows.count && !names_point; r++) {
                const CellRow *row = &sheet->grid.rows.items[r];
                const char *cell = row_cell(row, i);
                names_point = row->count == sheet->header.count && cell[0] && !is_numeral(cell) &&
                              !word_marks_failure(cell) &&
                              !names_equal(cell, sheet->header.items[i]);
            }
        if (names_point)
            sheet->x0 = (SheetColumn){field_of(COLUMN_START), i};
    }
}

/* R and pandas leave out the heading of the rows' names. */
static void add_missing_heading(Sheet *sheet)
{
    size_t first = sheet->body;
    while (first < sheet->grid.rows.count &&
           (sheet_is_note(sheet, &sheet->grid.rows.items[first]) ||
            sheet_is_subheader(sheet, &sheet->grid.rows.items[first])))
        first++;
    const size_t width = sheet->header.count;
    const CellRow *row = first < sheet->grid.rows.count ? &sheet->grid.rows.items[first] : NULL;
    bool names_problem = false;
    FOR_EACH (const char *const, heading, &sheet->header)
        names_problem |=
            field_from_name(*heading).match && field_from_name(*heading).column == COLUMN_PROBLEM;
    if (!row || row->count <= width || !row->items[width][0])
        return;
    const bool spaced = sheet->grid.delimiter == ' ';
    const bool numbered =
        strcmp(row->items[0], "1") == 0 || (spaced && strcmp(row->items[0], "0") == 0);
    if (spaced && word_names_aside(sheet->header.items[0]))
        return;
    if (!(numbered && (row->count == width + 1 || (spaced && !is_numeral(row->items[1])))) &&
        !(spaced && !names_problem && row->count == width + 1))
        return;
    const char **items = arena_new(sheet->import->arena, const char *, width + 1);
    items[0] = "";
    memcpy(items + 1, sheet->header.items, width * sizeof *items);
    sheet->header.items = items;
    sheet->header.count++;
}

/* pandas names the columns of its index on a row under the other headings. */
static void take_headings_above(Sheet *sheet)
{
    const CellRow own = sheet->header, above = sheet->above;
    const size_t lead = row_filled(&own);
    if (lead == 0 || above.count != own.count || count_cost_formats(&own) > 0 ||
        row_filled(&above) + lead != own.count || row_cell(&above, lead - 1)[0] ||
        row_filled(&sheet->second_above) > 1)
        return;
    sheet->header.items = arena_new(sheet->import->arena, const char *, own.count);
    for (size_t i = 0; i < own.count; i++)
        sheet->header.items[i] = i < lead ? own.items[i] : above.items[i];
    sheet->above = (CellRow){0};
}

/* Whether names without a heading are those of problems: one is known, or all end in a number. */
static bool rows_are_problems(const Sheet *sheet)
{
    enum { ROWS_JUDGED = 50 };
    bool numbered = true, known = false;
    Arena arena = {0};
    for (size_t i = 0; i < sheet->rows.count && i < ROWS_JUDGED; i++) {
        const char *name = row_cell(&sheet->rows.items[i], 0);
        numbered &= !name[0] || is_digit(name[strlen(name) - 1]);
        known |= problem_meanings(&arena, bare_name(&arena, name)).count > 0;
    }
    arena_free(&arena);
    return known || numbered || sheet->rows.count > ROWS_JUDGED;
}

static bool refuse_missing_problem(Sheet *sheet, const char *near)
{
    Import *import = sheet->import;
    error_set(import->error, EXIT_BAD_INPUT, import->place,
              "no column is named problem, expected a header such as "
              "problem,n,method,status,ni,nf,ng,cpu");
    if (near)
        error_append(import->error, "; is it '%s'?", excerpt_of(near).text);
    return sheet_suggest_columns(sheet);
}

/* The names in a first column without a heading are problems or methods; else the file is of one
 * problem. */
static bool settle_missing_problem(Sheet *sheet)
{
    Suggestion suggestion = {.wanted = run_columns[COLUMN_PROBLEM].name};
    FOR_EACH (const char *const, heading, &sheet->header)
        suggestion_offer(&suggestion, *heading);
    if (suggestion.best)
        return refuse_missing_problem(sheet, suggestion.best);
    const bool has_costs = count_cost_formats(&sheet->header) > 0;
    const bool unnamed = !sheet->header.items[0][0] && (sheet->contents[0].has_text || !has_costs);
    if (unnamed && (sheet_has(sheet, COLUMN_METHOD) || !has_costs)) {
        sheet->columns[COLUMN_PROBLEM] = (SheetColumn){field_of(COLUMN_PROBLEM), 0};
    } else if (unnamed) {
        const ColumnId column = rows_are_problems(sheet) ? COLUMN_PROBLEM : COLUMN_METHOD;
        sheet->columns[column] = (SheetColumn){field_of(column), 0};
        import_notice(sheet->import,
                      column == COLUMN_PROBLEM ? NOTICE_ROWS_PROBLEMS : NOTICE_ROWS_METHODS);
    } else if (!sheet_has(sheet, COLUMN_METHOD)) {
        return refuse_missing_problem(sheet, NULL);
    }
    return true;
}

bool sheet_from_header(Sheet *sheet, size_t header)
{
    Import *import = sheet->import;
    const CellRow *rows = sheet->grid.rows.items;
    sheet->header = rows[header];
    sheet->titles = header;
    sheet->body = header + 1;
    if (header > 0 && !rows[header - 1].is_note)
        sheet->above = rows[header - 1];
    if (header > 1 && sheet->above.count > 0 && !rows[header - 2].is_note)
        sheet->second_above = rows[header - 2];
    import->place.line = import->header_line = sheet->header.line;
    while (sheet->body < sheet->grid.rows.count && (sheet_is_note(sheet, &rows[sheet->body]) ||
                                                    row_repeats(&rows[sheet->body], &rows[header])))
        sheet->body++;

    if (sheet->grid.delimiter == ' ')
        spaced_join_headings(sheet);
    if (sheet->grid.delimiter != ' ' || !spaced_align_header(sheet))
        add_missing_heading(sheet);
    take_headings_above(sheet);
    if (!is_our_header(&sheet->header))
        locate_x0(sheet);
    if (!sheet_locate(sheet, COLUMN_PROBLEM, COLUMN_METHOD) ||
        !sheet_locate(sheet, COLUMN_START, COLUMN_START))
        return false;
    if (!sheet_has(sheet, COLUMN_METHOD) && sheet->body < sheet->grid.rows.count &&
        sheet_is_subheader(sheet, &rows[sheet->body])) {
        if (sheet->below.count == 0)
            sheet->below = rows[sheet->body];
        sheet->body++;
    }
    sheet_collect_rows(sheet);
    if (!sheet_has(sheet, COLUMN_PROBLEM) && !settle_missing_problem(sheet))
        return false;
    import->sizes.stated |=
        sheet_has(sheet, COLUMN_PROBLEM) && !sheet_has(sheet, COLUMN_N) &&
        strchr(sheet->header.items[sheet->columns[COLUMN_PROBLEM].position], '/');
    return wide_header_read(sheet) && (sheet->results.count > 0 || long_header_read(sheet));
}

static bool holds_only_costs(const CellRow *row)
{
    FOR_EACH (const char *const, cell, row)
        if ((*cell)[0] && !is_numeral(*cell) && !word_marks_failure(*cell))
            return false;
    return true;
}

/* Whether the cells count up from 0 or 1, as the numbers of rows or columns do. */
static bool counts_up(const char *cell, size_t place, const char *first)
{
    return (first[0] == '0' || first[0] == '1') && !first[1] && cell[count_digits(cell)] == '\0' &&
           strtoul(cell, NULL, 10) == place + (size_t)(first[0] - '0');
}

static void add_matrix_columns(Sheet *sheet, size_t width, bool has_names)
{
    Import *import = sheet->import;
    if (!has_names)
        sheet->header = (CellRow){arena_new(import->arena, const char *, width), width, 0, false};
    for (size_t i = 0; i < width; i++) {
        if (!has_names)
            sheet->header.items[i] =
                width == 1 ? sheet->name : arena_printf(import->arena, "column %zu", i + 1);
        list_push(import->arena, &sheet->results,
                  (ResultColumn){.position = i, .method = sheet->header.items[i]});
    }
}

/* The matrix that Dolan and Moré's perf.m takes: a row a problem, a column a method, and NaN for a
 * failure. */
bool sheet_from_matrix(Sheet *sheet)
{
    Import *import = sheet->import;
    const CellRow *rows = sheet->grid.rows.items;
    const size_t count = sheet->grid.rows.count;
    if (count == 0)
        return fail_import(import, "the file is empty, expected a header and runs");
    size_t first = 0;
    while (first < count && (sheet_is_note(sheet, &rows[first]) || !holds_only_costs(&rows[first])))
        first++;
    size_t usual_rows = 0;
    const size_t usual = grid_usual_width(&sheet->grid, &usual_rows);
    const size_t width = first < count ? rows[first].count : usual;
    /* The row that is most likely to be the header. */
    size_t header = 0;
    while (header + 1 < first && (rows[header].count != width || row_filled(&rows[header]) < width))
        header++;
    bool is_matrix = first < count && width == usual;
    const bool has_names = first > 0 && rows[header].count == width &&
                           (width == 1 || row_filled(&rows[header]) > 1) &&
                           !sheet_is_note(sheet, &rows[header]);
    if (has_names) {
        sheet->header = rows[header];
        is_matrix &= header + 1 == first;
        FOR_EACH (const char *const, name, &sheet->header) {
            is_matrix &=
                !field_from_name(*name).match && !word_names_aside(*name) && !is_numeral(*name);
            if (is_numeral(*name) || cell_has_parts(*name))
                sheet->header.count = 0;
        }
    }
    bool numbered_rows = count - first > 2 && width > 1, numbered_columns = width > 1 && !has_names;
    for (size_t r = first; r < count; r++) {
        is_matrix &= sheet_is_note(sheet, &rows[r]) ||
                     holds_only_costs(&(CellRow){.items = rows[r].items, .count = 1}) ||
                     word_begins_summary(rows[r].items[0]);
        numbered_rows &= counts_up(rows[r].items[0], r - first, rows[first].items[0]);
    }
    import->place.line = import->header_line = rows[header].line;
    if (!is_matrix || numbered_rows) {
        Suggestion suggestion = {.wanted = run_columns[COLUMN_PROBLEM].name};
        FOR_EACH (const char *const, heading, &rows[header])
            suggestion_offer(&suggestion, *heading);
        return refuse_missing_problem(sheet, suggestion.best);
    }

    for (size_t i = 0; i < width; i++)
        numbered_columns &= counts_up(rows[first].items[i], i, "0") && rows[first].items[i][0];
    add_matrix_columns(sheet, width, has_names);
    sheet->titles = first - has_names;
    sheet->body = first + numbered_columns; /* pandas' header */
    sheet->numbers_problems = true;
    import_notice(import, NOTICE_MATRIX);
    sheet_collect_rows(sheet);
    return sheet_read_notes(sheet) && sheet_take_noted_format(sheet);
}
