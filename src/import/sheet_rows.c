/* The rows under a header. */
#include <string.h>

#include "import/sheet.h"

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

bool row_repeats(const CellRow *row, const CellRow *header)
{
    size_t i = 0;
    while (i < header->count && names_equal(row_cell(row, i), header->items[i]))
        i++;
    return i == header->count;
}

const char *sheet_cell(const Sheet *sheet, ColumnId column)
{
    return sheet_has(sheet, column) ? row_cell(sheet->row, sheet->columns[column].position) : "";
}

/* As files that were joined, and tables over several pages, have it. */
static bool repeats_header(const Sheet *sheet, const CellRow *row)
{
    enum { MOST_HEADER_ROWS = 4 };
    for (size_t r = sheet->body; r > 0 && sheet->body - r < MOST_HEADER_ROWS; r--) {
        const CellRow *above = &sheet->grid.rows.items[r - 1];
        if (row->count == above->count && row_repeats(row, above))
            return true;
    }
    return sheet->titles < sheet->body &&
           row_repeats(row, &sheet->grid.rows.items[sheet->titles]) &&
           row_filled(&sheet->grid.rows.items[sheet->titles]) > 1;
}

/* PrettyTables.jl prints each column's type under its name. */
static bool names_types(const CellRow *row)
{
    FOR_EACH (const char *const, cell, row)
        if ((*cell)[0] && !word_names_type(*cell))
            return false;
    return true;
}

static void note_contents(Sheet *sheet, const CellRow *row)
{
    for (size_t i = 0; i < row->count && i < sheet->header.count; i++) {
        ColumnContent *content = &sheet->contents[i];
        const char *cell = row->items[i];
        Status status = STATUS_FAILED;
        if (!cell[0] || content->has_parts ||
            (content->has_number && is_digit(cell[0]) && !strchr(cell, '/')))
            continue;
        if (cell_has_parts(cell))
            content->has_parts = true;
        else if (is_numeral(cell))
            content->has_number |= strcmp(cell, "-1") != 0;
        else if (!content->has_text && !(content->has_number && cell[0] == '-'))
            content->has_text =
                !status_from_word(strrchr(cell, '/') ? strrchr(cell, '/') + 1 : cell, &status);
    }
}

void sheet_collect_rows(Sheet *sheet)
{
    enum { ROWS_JUDGED = 10000 };
    Import *import = sheet->import;
    sheet->contents = arena_new(import->arena, ColumnContent, sheet->header.count);
    for (size_t r = sheet->body; r < sheet->grid.rows.count; r++) {
        CellRow row = sheet->grid.rows.items[r];
        if (sheet_is_note(sheet, &row) || repeats_header(sheet, &row) ||
            (r == sheet->body && names_types(&row)))
            continue;
        if (sheet->grid.delimiter == ' ' && !sheet_is_subheader(sheet, &row))
            spaced_align_row(sheet, &row);
        if (sheet->rows.count < ROWS_JUDGED || !sheet_has(sheet, COLUMN_METHOD))
            note_contents(sheet, &row);
        list_push(import->arena, &sheet->rows, row);
    }
    sheet->first_width = sheet->rows.count > 0 ? sheet->rows.items[0].count : 0;
    import->numerals = (Numerals){
        .rows = sheet->rows.items, .count = sheet->rows.count, .delimiter = sheet->grid.delimiter};
}

/* Whether two rows differ in their starting point alone. */
static bool starts_tell_rows_apart(Sheet *sheet)
{
    static const ColumnId keys[] = {COLUMN_N, COLUMN_M, COLUMN_METHOD, COLUMN_START};
    Arena arena = {0};
    Index seen = {0};
    Text key = {0};
    const char *problem = "", *cells[COUNT_OF(keys)] = {0};
    bool differ = false;
    for (size_t r = 0; r < sheet->rows.count && !differ; r++) {
        sheet->row = &sheet->rows.items[r];
        const bool continued = !sheet_cell(sheet, COLUMN_PROBLEM)[0];
        problem = continued ? problem : sheet_cell(sheet, COLUMN_PROBLEM);
        text_truncate(&key, 0);
        text_add(&key, problem);
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            if (!cells[i] || !continued || sheet_cell(sheet, keys[i])[0])
                cells[i] = sheet_cell(sheet, keys[i]);
            text_printf(&key, "\n%s", cells[i]);
        }
        const CellRow *first =
            &sheet->rows.items[index_intern(&arena, &seen, text_string(&key), r)];
        differ = !names_equal(row_cell(first, sheet->x0.position),
                              row_cell(sheet->row, sheet->x0.position));
    }
    text_free(&key);
    arena_free(&arena);
    return differ;
}

void sheet_survey_instances(Sheet *sheet)
{
    Import *import = sheet->import;
    for (size_t r = 0; r < sheet->rows.count && import->labels == LABELS_FOREIGN; r++) {
        sheet->row = &sheet->rows.items[r];
        name_sizes_offer(import->arena, &import->sizes, sheet_cell(sheet, COLUMN_PROBLEM));
    }
    /* Programs log the start beside each run, and it is then no part of the problem's name. */
    if (sheet->x0.field.match && !sheet->stated && sheet->results.count == 0 &&
        !starts_tell_rows_apart(sheet)) {
        import_ignore(import, sheet->header.items[sheet->x0.position]);
        sheet->x0 = (SheetColumn){0};
    }
    sheet->row = NULL;
}

static bool refuse_width(const Sheet *sheet, const char *hint)
{
    return fail_import(sheet->import, "the row has %zu cells, expected %zu as in %s; %s",
                       sheet->row->count, sheet->header.count,
                       sheet->stated ? "--columns" : "the header", hint);
}

bool sheet_reaches(const Sheet *sheet, size_t position)
{
    return position < sheet->row->count || refuse_width(sheet, "is it cut short?");
}

/* Some programs end every row with a delimiter. */
static bool is_too_long(const Sheet *sheet)
{
    bool padded = sheet->row->count == sheet->first_width;
    for (size_t i = sheet->header.count; padded && i < sheet->row->count; i++)
        padded = sheet->row->items[i][0] == '\0';
    return sheet->row->count > sheet->header.count && !padded;
}

static bool is_summary(const Sheet *sheet)
{
    const char *problem = sheet_cell(sheet, COLUMN_PROBLEM), *first = row_cell(sheet->row, 0);
    if (sheet_cell(sheet, COLUMN_METHOD)[0])
        return sheet->import->labels == LABELS_FOREIGN &&
               word_is_total(sheet_has(sheet, COLUMN_PROBLEM) ? problem : first);
    if (word_begins_summary(problem) || word_begins_summary(first))
        return true;
    /* "Total variation" with a size is a problem. */
    const bool sized = is_numeral(sheet_cell(sheet, COLUMN_N));
    return !sized && words_begin_summary(problem[0] ? problem : first, sheet_has(sheet, COLUMN_N));
}

bool sheet_next_row(Sheet *sheet)
{
    for (size_t r = sheet->row ? (size_t)(sheet->row - sheet->rows.items) + 1 : 0;
         r < sheet->rows.count; r++) {
        sheet->row = &sheet->rows.items[r];
        sheet->import->place.line = sheet->row->line;
        if (is_summary(sheet)) {
            import_notice(sheet->import, NOTICE_SUMMARY);
            continue;
        }
        sheet->ragged = is_too_long(sheet);
        return !sheet->ragged ||
               refuse_width(sheet, "a name or a number that holds the delimiter needs quotes");
    }
    return false;
}

bool sheet_read_instance(Sheet *sheet, PendingRun *pending)
{
    static const ColumnId numbers[] = {COLUMN_N, COLUMN_M, COLUMN_START};
    Import *import = sheet->import;
    Instance *instance = &pending->record.instance;
    instance->problem = sheet_cell(sheet, COLUMN_PROBLEM);
    pending->x0 = sheet->x0.field.match ? row_cell(sheet->row, sheet->x0.position) : "";
    if (sheet->numbers_problems) {
        instance->problem =
            arena_printf(import->arena, "%zu", (size_t)(sheet->row - sheet->rows.items) + 1);
    } else if (!sheet_has(sheet, COLUMN_PROBLEM)) {
        instance->problem = sheet->name;
        import_notice_once(import, NOTICE_FILE_PROBLEM);
    } else if (!instance->problem[0]) {
        instance->problem = sheet->last.problem;
        if (!pending->x0[0] && sheet->last_x0)
            pending->x0 = sheet->last_x0;
        if (!sheet_cell(sheet, COLUMN_N)[0]) {
            instance->n = sheet->last.n;
            instance->m = sheet->last.m;
        }
    }
    pending->record.method =
        sheet_has(sheet, COLUMN_METHOD) ? sheet_cell(sheet, COLUMN_METHOD) : sheet->name;
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (!import_cell(import, pending, field_of(numbers[i]), sheet_cell(sheet, numbers[i])))
            return false;
    sheet->last = *instance;
    sheet->last_x0 = pending->x0;
    return true;
}
