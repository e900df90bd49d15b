#include "import/layout.h"

#include <stdlib.h>
#include <string.h>

#include "import/wide_header.h"
#include "registry/aliases.h"

enum { MOST_JOINED = 12, ROWS_JUDGED = 200 };

/* Further on, a vague name such as TEST may be a method's. */
static bool names_instance(const char *heading, bool is_first)
{
    const Field field = field_from_name(heading);
    if (field.column == COLUMN_PROBLEM && field.match == MATCH_VAGUE)
        return is_first;
    return (field.match && field.column < COLUMN_METHOD) || word_names_x0(heading);
}

/* "CPU time" may be two columns, and is one only if no row is as wide as the header. */
static void spaced_join_headings(Sheet *sheet)
{
    Arena *arena = sheet->import->arena;
    const CellRow words = sheet->header;
    size_t widest = 0;
    for (size_t r = sheet->body; r < sheet->grid.rows.count && r - sheet->body < ROWS_JUDGED; r++) {
        const CellRow *row = &sheet->grid.rows.items[r];
        if (row->count > widest && !sheet_is_note(sheet, row) && !row_repeats(row, &words))
            widest = row->count;
    }
    CellRow *header = &sheet->header;
    *header = blank_row(arena, words.count, words.line);
    header->count = 0;
    for (size_t at = 0, taken = 0; at < words.count; at += taken) {
        const bool too_wide = header->count + words.count - at > widest;
        const char *heading = words.items[at];
        taken = 1;
        for (size_t count = 2; count <= 4 && at + count <= words.count && words.items[at][1];
             count++) {
            const char *joined = join_words(arena, words.items + at, count);
            const Field field = field_from_name(joined),
                        last = field_from_name(words.items[at + count - 1]);
            const bool one_thing = word_names_x0(joined) || (field.match && field.per_second > 0) ||
                                   (field.match && last.match && field.column == COLUMN_PROBLEM &&
                                    last.column == COLUMN_PROBLEM && words.count > 2);
            if (one_thing || (too_wide && field.match && last.column != COLUMN_N)) {
                heading = joined;
                taken = count;
            }
        }
        header->items[header->count++] = heading;
    }
}

/* The words of a header's row that stand over results. */
static CellRow result_headings(CellRow row)
{
    size_t lead = 0;
    for (size_t i = 0; i < row.count && i < MOST_JOINED; i++)
        if (names_instance(row.items[i], lead == 0) ||
            (i == 0 && field_from_name(row.items[0]).column == COLUMN_METHOD))
            lead = i + 1;
    return lead ? (CellRow){row.items + lead, row.count - lead, row.line, false} : row;
}

/* Each word over an equal share of the last `total` columns. */
static CellRow spread_words(Arena *arena, CellRow words, const CellRow *header, size_t lead,
                            size_t total)
{
    CellRow row = blank_row(arena, lead + total, words.line);
    for (size_t i = 0; i < row.count; i++)
        row.items[i] = i >= lead ? words.items[(i - lead) / (total / words.count)]
                       : header  ? header->items[i]
                                 : "";
    return row;
}

/* Whether the words are one list, written out so many times. */
static bool repeats_for_each(CellRow words, size_t times)
{
    if (times < 2 || words.count <= times || words.count % times != 0)
        return false;
    for (size_t i = words.count / times; i < words.count; i++)
        if (!names_equal(words.items[i], words.items[i - words.count / times]))
            return false;
    return true;
}

/* Spreads a header of two rows over the columns. False if it has only one. */
static bool spaced_align_header(Sheet *sheet)
{
    Arena *arena = sheet->import->arena;
    const CellRow own = result_headings(sheet->header), above = result_headings(sheet->above);
    const CellRow second = result_headings(sheet->second_above);
    const CellRow *next =
        sheet->body < sheet->grid.rows.count ? &sheet->grid.rows.items[sheet->body] : NULL;
    const CellRow below = next && sheet_is_subheader(sheet, next) ? *next : (CellRow){0};
    const size_t lead = sheet->header.count - own.count;
    sheet->above = sheet->second_above = (CellRow){0};
    if (lead == 0)
        return false;
    if (own.count > 0 && below.count > 0 && below.count % own.count == 0) {
        sheet->header = spread_words(arena, own, &sheet->header, lead, below.count);
        sheet->below = spread_words(arena, below, NULL, lead, below.count);
        return below.count > own.count;
    }
    if (repeats_for_each(own, above.count)) {
        sheet->above = spread_words(arena, above, NULL, lead, own.count);
        return true;
    }
    if (own.count > 0 || above.count == 0)
        return false;
    /* pandas' pivot */
    const CellRow blanks = blank_row(arena, 1, sheet->header.line);
    sheet->header = spread_words(arena, blanks, &sheet->header, lead, above.count);
    sheet->above = spread_words(arena, above, NULL, lead, above.count);
    if (second.count > 0 && above.count % second.count == 0)
        sheet->second_above = spread_words(arena, second, NULL, lead, above.count);
    return true;
}

/* After our own columns come the problems' metrics. Their headings move to `metric_names`, so that
 * one named time or error is not taken for a cost. */
static void take_metric_names(Sheet *sheet)
{
    Arena *arena = sheet->import->arena;
    const char **headings = arena_new(arena, const char *, sheet->header.count);
    sheet->header.items =
        memcpy(headings, sheet->header.items, sheet->header.count * sizeof *headings);
    for (size_t i = 0; i < sheet->header.count && is_our_header(&sheet->header); i++) {
        const bool is_metric = i > COLUMN_VIOLATIONS && is_metric_name(sheet->header.items[i]);
        list_push(arena, &sheet->metric_names, is_metric ? sheet->header.items[i] : NULL);
        if (is_metric)
            sheet->header.items[i] = "";
    }
}

/* Finds the columns of a table with a row a run. */
static bool long_header_read(Sheet *sheet)
{
    take_metric_names(sheet);
    if (!sheet_locate(sheet, COLUMN_STATUS, COLUMN_RESTARTS) ||
        !sheet_locate(sheet, COLUMN_MINIMUM, COLUMN_COUNT - 1))
        return false;
    if (!sheet_has(sheet, COLUMN_NI) && !sheet_has(sheet, COLUMN_NF) &&
        !sheet_has(sheet, COLUMN_NG) && !sheet_has(sheet, COLUMN_CPU)) {
        error_set(sheet->import->error, ERROR_INPUT, sheet->import->place,
                  "no column holds a cost, expected ni, nf, ng or cpu");
        return sheet_suggest_columns(sheet);
    }
    if (!sheet_has(sheet, COLUMN_STATUS) && !sheet->import->options->solved_if)
        import_notice(sheet->import, NOTICE_NO_STATUS);
    /* Where there is no f, "minimum" is a run's own last value, as Optim.jl has it. */
    if (!sheet_has(sheet, COLUMN_F))
        sheet->columns[COLUMN_MINIMUM] = (SheetColumn){0};
    sheet->import->has_minimum = sheet_has(sheet, COLUMN_MINIMUM);
    for (size_t i = 0; i < sheet->header.count; i++)
        if (!sheet_uses(sheet, i))
            import_ignore(sheet->import, sheet->header.items[i]);
    if (!is_our_header(&sheet->header))
        return sheet_read_notes(sheet);
    sheet->import->labels = LABELS_OF_RUNS;
    return true;
}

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
    enum { NAMES_JUDGED = 50 };
    bool numbered = true, known = false;
    Arena arena = {0};
    for (size_t i = 0; i < sheet->rows.count && i < NAMES_JUDGED; i++) {
        const char *name = row_cell(&sheet->rows.items[i], 0);
        numbered &= !name[0] || is_digit(name[strlen(name) - 1]);
        known |= problem_meanings(&arena, bare_name(&arena, name)).count > 0;
    }
    arena_free(&arena);
    return known || numbered || sheet->rows.count > NAMES_JUDGED;
}

static bool refuse_missing_problem(Sheet *sheet, const char *near)
{
    Import *import = sheet->import;
    error_set(import->error, ERROR_INPUT, import->place,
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
    const bool titled = sheet_names_problems(sheet);
    if (suggestion.best && !titled)
        return refuse_missing_problem(sheet, suggestion.best);
    const bool has_costs = count_cost_formats(&sheet->header) > 0;
    const bool unnamed = !sheet->header.items[0][0] && (sheet->contents[0].has_text || !has_costs);
    if (titled) {
        if (unnamed && has_costs && !sheet_has(sheet, COLUMN_METHOD))
            sheet->columns[COLUMN_METHOD] = (SheetColumn){field_of(COLUMN_METHOD), 0};
    } else if (unnamed && (sheet_has(sheet, COLUMN_METHOD) || !has_costs)) {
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
    for (size_t i = 0; i < sheet->header.count; i++)
        sheet_take_tag(sheet, i);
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
