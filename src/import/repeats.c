#include "import/repeats.h"

#include <string.h>

enum { ROWS_JUDGED = 20000, COLUMNS_JUDGED = 100 };

static bool is_read(const Sheet *sheet, size_t position)
{
    FOR_EACH (const ResultColumn, column, &sheet->results)
        if (column->position == position)
            return true;
    return sheet_uses(sheet, position) && !(sheet->skipped && sheet->skipped[position]);
}

typedef struct {
    size_t position;
    size_t values; /* that the column has */
    size_t runs;   /* that the rows would be, if it were part of their names */
} CandidateColumn;

static CandidateColumn try_column(const Sheet *sheet, size_t position, size_t rows)
{
    static const ColumnId names[] = {COLUMN_PROBLEM, COLUMN_N, COLUMN_M, COLUMN_METHOD,
                                     COLUMN_START};
    Arena arena = {0};
    Index values = {0}, runs = {0};
    Text key = {0};
    for (const CellRow *row = sheet->rows.items; row < sheet->rows.items + rows; row++) {
        text_truncate(&key, 0);
        text_add(&key, row_cell(row, position));
        index_intern(&arena, &values, text_string(&key), 0);
        for (size_t i = 0; i < COUNT_OF(names); i++)
            if (sheet_has(sheet, names[i]))
                text_printf(&key, "\n%s", row_cell(row, sheet->columns[names[i]].position));
        index_intern(&arena, &runs, text_string(&key), 0);
    }
    const CandidateColumn candidate = {position, values.count, runs.count};
    text_free(&key);
    arena_free(&arena);
    return candidate;
}

static const char *heading_at(const Sheet *sheet, size_t position)
{
    return row_cell(sheet->stated ? &sheet->headings : &sheet->header, position);
}

static void append_column(const Sheet *sheet, size_t position)
{
    if (heading_at(sheet, position)[0])
        error_append(sheet->import->error, "the column '%s'",
                     excerpt_of(heading_at(sheet, position)).text);
    else
        error_append(sheet->import->error, "column %zu", position + 1);
}

static void suggest_tag(const Sheet *sheet, size_t position)
{
    Import *import = sheet->import;
    const char *heading = heading_at(sheet, position),
               *key = heading_as_name(import->arena, heading);
    if (!is_letter(key[0]) || !key[1])
        key = "case";
    if (sheet->stated || !heading[0] || strpbrk(heading, ",=")) {
        error_append(import->error,
                     "\nIn --columns, problem+%s in its place makes it part of the problem, and "
                     "method+%s part of the method.",
                     key, key);
        return;
    }
    static const char *const labels[] = {"problem", "method"};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        error_append(import->error, "\nIf it is part of the %s, add --rename ", labels[i]);
        error_append_quoted(import->error,
                            arena_printf(import->arena, "%s=%s+%s", heading, labels[i], key));
    }
}

/* A column that names runs has few values, each of them often. One of measurements, which differ
 * too when a run is repeated, has many. */
static void explain_rows(Sheet *sheet, const CellRow *first, const CellRow *second)
{
    Import *import = sheet->import;
    const size_t rows = sheet->rows.count < ROWS_JUDGED ? sheet->rows.count : ROWS_JUDGED;
    CandidateColumn best = {0};
    bool names_runs = false;
    for (size_t i = 0; i < sheet->header.count && i < COLUMNS_JUDGED; i++) {
        if (is_read(sheet, i) || names_equal(row_cell(first, i), row_cell(second, i)))
            continue;
        const CandidateColumn next = try_column(sheet, i, rows);
        const bool few = next.values <= 2 || 2 * next.values <= rows;
        if (best.runs == 0 || few > names_runs ||
            (few == names_runs && next.runs * best.values > best.runs * next.values)) {
            best = next;
            names_runs = few;
        }
    }
    if (best.runs == 0)
        return;
    error_append(import->error, "; they differ in ");
    append_column(sheet, best.position);
    error_append(import->error, ", which is not read ('%s' and '%s')",
                 excerpt_of(row_cell(first, best.position)).text,
                 excerpt_of(row_cell(second, best.position)).text);
    if (names_runs) {
        suggest_tag(sheet, best.position);
        import->repeated = false;
    } else {
        error_append(import->error,
                     ", and which --columns can make part of the problem or the method");
    }
}

void repeats_explain(Sheet *sheet)
{
    Import *import = sheet->import;
    if (import->earlier < import->first_of_file)
        return;
    const bool lacks_name = !sheet_names_problems(sheet) ||
                            (!sheet_has(sheet, COLUMN_METHOD) && sheet->results.count == 0);
    const int line = table_origin(import->table, import->earlier).line;
    const CellRow *first = NULL;
    bool title_between = false;
    FOR_EACH (const CellRow, row, &sheet->rows)
        first = !first && row->line == line ? row : first;
    FOR_EACH (const CellRow, row, &sheet->grid.rows)
        title_between |= row->line > line && row->line < sheet->row->line && row_filled(row) == 1;
    const bool in_other_table = import->earlier < import->first_of_table;
    if (lacks_name && (in_other_table || title_between) && !import->options->titles) {
        error_append(import->error,
                     "; if each table's title names its problem or its method, add --titles");
        import->repeated = false;
    } else if (in_other_table) {
        import->repeated = false;
    } else if (first) {
        explain_rows(sheet, first, sheet->row);
    }
}
