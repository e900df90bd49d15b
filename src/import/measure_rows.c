#include "import/measure_rows.h"

#include <string.h>

static bool is_in_problem_column(const Sheet *sheet)
{
    return sheet_has(sheet, COLUMN_PROBLEM) &&
           sheet->measure.position == sheet->columns[COLUMN_PROBLEM].position;
}

/* The costs that a cell names. With `name`, they stand beside a problem's name, which that gets. */
static CellFormat measure_in(Arena *arena, const char *cell, const char **name)
{
    if (!name)
        return cell_format_parse(cell);
    size_t length = 0;
    CellFormat format = cell_format_from_heading(cell, &length);
    if (format.count == 0)
        format = cell_format_from_joined(&cell, &length);
    *name = trimmed_copy(arena, cell, length);
    return format;
}

static bool holds_measures(const Sheet *sheet, size_t position, bool with_names)
{
    Arena arena = {0};
    size_t costs = 0, r = 0;
    for (const char *name = NULL; r < sheet->rows.count; r++) {
        const CellFormat format = measure_in(&arena, row_cell(&sheet->rows.items[r], position),
                                             with_names ? &name : NULL);
        if (format.count == 0)
            break;
        costs += cell_format_costs(&format);
    }
    arena_free(&arena);
    return r == sheet->rows.count && costs > 0;
}

void measure_rows_find(Sheet *sheet)
{
    for (size_t i = 0; i < sheet->header.count && !sheet->measure.field.match; i++)
        if (!sheet_uses(sheet, i) && holds_measures(sheet, i, false))
            sheet->measure = (SheetColumn){field_of(COLUMN_NI), i};
    /* Headings are often a problem and a cost in one, but the names of rows are not. */
    const SheetColumn *problem = &sheet->columns[COLUMN_PROBLEM];
    if (!sheet->measure.field.match && problem->field.match && sheet->import->options->transpose &&
        holds_measures(sheet, problem->position, true))
        sheet->measure = *problem;
}

typedef struct {
    Sheet *sheet;
    Arena *arena;
    size_t width; /* of the rows as they were */
    size_t measures;
    CellFormat formats[MAX_PARTS]; /* of each measure */
    Index instances;               /* the places among `joined`, by the cells that name them */
    CellRows joined;
    LIST(unsigned) seen; /* for each of those, a bit for each measure that it has */
    CellRow above;       /* the cells that named the instance of the row before */
} Joiner;

/* The cells that name the row's instance. A blank problem continues the row above. */
static CellRow instance_cells(Joiner *joiner, const CellRow *row, const char *name)
{
    const Sheet *sheet = joiner->sheet;
    CellRow cells = blank_row(joiner->arena, joiner->width, row->line);
    const bool continued = sheet_has(sheet, COLUMN_PROBLEM) &&
                           !row_cell(row, sheet->columns[COLUMN_PROBLEM].position)[0];
    for (size_t i = 0; i < joiner->width; i++) {
        if (i == sheet->measure.position)
            cells.items[i] = name ? name : "";
        else if (sheet_uses(sheet, i) && !(sheet->skipped && sheet->skipped[i]))
            cells.items[i] =
                continued && !row_cell(row, i)[0] ? row_cell(&joiner->above, i) : row_cell(row, i);
    }
    return joiner->above = cells;
}

static bool is_same_measure(const CellFormat *a, const CellFormat *b)
{
    return cell_formats_agree(a, b) && a->parts[0].per_second == b->parts[0].per_second;
}

static bool join_row(Joiner *joiner, const CellRow *row)
{
    const Sheet *sheet = joiner->sheet;
    Import *import = sheet->import;
    import->place.line = row->line;
    const char *cell = row_cell(row, sheet->measure.position), *name = NULL;
    const CellFormat format =
        measure_in(joiner->arena, cell, is_in_problem_column(sheet) ? &name : NULL);
    size_t measure = 0;
    while (measure < joiner->measures && !is_same_measure(&format, &joiner->formats[measure]))
        measure++;
    if (format.count == 0 || measure == MAX_PARTS)
        return fail_import(import, "the measure is '%s', expected one such as ni, nf, ng or cpu",
                           excerpt_of(cell).text);
    if (row->count < joiner->width ||
        row_filled(row) > row_filled(&(CellRow){.items = row->items, .count = joiner->width}))
        return fail_import(import, "the row has %zu cells, expected %zu as in the header",
                           row->count, joiner->width);
    if (measure == joiner->measures) {
        joiner->formats[measure] = format;
        joiner->measures++;
    }

    const CellRow cells = instance_cells(joiner, row, name);
    const StringList key = {.items = cells.items, .count = cells.count};
    const size_t results = sheet->results.count, count = joiner->joined.count;
    const size_t place = index_intern(joiner->arena, &joiner->instances,
                                      strings_join(joiner->arena, &key, "\n"), count);
    if (place == count) {
        const CellRow whole =
            blank_row(joiner->arena, joiner->width + MAX_PARTS * results, row->line);
        memcpy(whole.items, cells.items, joiner->width * sizeof *cells.items);
        list_push(joiner->arena, &joiner->joined, whole);
        list_push(joiner->arena, &joiner->seen, 0);
    }
    if (joiner->seen.items[place] & 1U << measure)
        return fail_import(import,
                           "a second row gives '%s' for the instance of line %d, expected one",
                           excerpt_of(cell).text, joiner->joined.items[place].line);
    joiner->seen.items[place] |= 1U << measure;
    for (size_t c = 0; c < results; c++)
        joiner->joined.items[place].items[joiner->width + measure * results + c] =
            row->items[sheet->results.items[c].position];
    return true;
}

bool measure_rows_join(Sheet *sheet)
{
    if (!sheet->measure.field.match || sheet->results.count == 0)
        return true;
    Arena *arena = sheet->import->arena;
    Joiner joiner = {.sheet = sheet, .arena = arena, .width = sheet->header.count};
    /* A title's row is then that of its first instance, and no instance is under two titles. */
    for (size_t r = 0, title = 0; r < sheet->rows.count; r++) {
        for (; title < sheet->titled.count && sheet->titled.items[title].row == r; title++) {
            sheet->titled.items[title].row = joiner.joined.count;
            joiner.instances = (Index){0};
        }
        if (!join_row(&joiner, &sheet->rows.items[r]))
            return false;
    }
    const size_t results = sheet->results.count, width = joiner.width + MAX_PARTS * results;
    const ResultColumn *old = sheet->results.items;
    const CellRow header = blank_row(arena, width, sheet->header.line);
    ColumnContent *contents = arena_new(arena, ColumnContent, width);
    memcpy(header.items, sheet->header.items, joiner.width * sizeof *header.items);
    memset(&sheet->results, 0, sizeof sheet->results);
    for (size_t i = 0; i < joiner.measures * results; i++) {
        list_push(
            arena, &sheet->results,
            (ResultColumn){joiner.width + i, old[i % results].method, joiner.formats[i / results]});
        contents[joiner.width + i].has_number = true;
    }
    sheet->header = header;
    sheet->contents = contents;
    sheet->skipped = NULL;
    sheet->rows = joiner.joined;
    sheet->first_width = width;
    return true;
}
