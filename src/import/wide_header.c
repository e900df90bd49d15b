#include "import/wide_header.h"
#include "import/measure_rows.h"

#include <string.h>

static void add_result(Sheet *sheet, size_t position, const char *method, CellFormat format)
{
    list_push(sheet->import->arena, &sheet->results, (ResultColumn){position, method, format});
}

/* "VLS (NI/NF/NG)" or VLS_time; and over cells of one part, time_VLS or VLS_f. */
static ResultColumn split_heading(const Sheet *sheet, size_t position)
{
    const char *heading = sheet->header.items[position];
    const ColumnContent *content = &sheet->contents[position];
    size_t length = 0;
    ResultColumn column = {position, NULL, cell_format_from_heading(heading, &length)};
    if (column.format.count == 0 && !content->has_parts && sheet->common.count == 0)
        column.format = cell_format_from_joined(&heading, &length);
    column.method = trimmed_copy(sheet->import->arena, heading, length);
    return column;
}

static void read_headings(Sheet *sheet)
{
    bool joined = false;
    for (size_t i = 0; i < sheet->header.count && !joined; i++)
        joined = !sheet_uses(sheet, i) && split_heading(sheet, i).format.count > 0;
    for (size_t i = 0; i < sheet->header.count; i++) {
        const char *heading = sheet->header.items[i];
        const ColumnContent *content = &sheet->contents[i];
        if (sheet_uses(sheet, i))
            continue;
        const ResultColumn column = split_heading(sheet, i);
        const bool is_other = joined && column.format.count == 0 && sheet->common.count == 0 &&
                              (content->has_number || content->has_text);
        if (word_names_remarks(heading) ||
            ((word_names_aside(heading) || is_other) && !content->has_parts))
            import_ignore(sheet->import, heading);
        else
            list_push(sheet->import->arena, &sheet->results, column);
    }
}

/* A header of two rows. What spans several columns stands over the first of them. */
static void read_groups(Sheet *sheet, const CellRow *names, const CellRow *formats)
{
    const bool formats_span = formats->line < names->line;
    const char *label = "", *part = "";
    for (size_t i = 0; i < formats->count || i < names->count; i++) {
        if (sheet_uses(sheet, i))
            continue;
        if (row_cell(names, i)[0] || formats_span)
            label = row_cell(names, i);
        if (row_cell(formats, i)[0] || !formats_span || !label[0])
            part = row_cell(formats, i);
        const CellFormat format = cell_format_parse(part);
        const bool is_margin = formats_span && names_equal(label, "All"); /* pandas' totals */
        if (format.count == 0 || is_margin)
            import_ignore(sheet->import, part[0] && !is_margin ? part : row_cell(names, i));
        else
            add_result(sheet, i, label, format);
    }
}

/* The cell format that all the row's cells over results repeat, if they do. */
static CellFormat repeated_format(const Sheet *sheet, const CellRow *row)
{
    const char *text = NULL;
    for (size_t i = 0; i < row->count; i++) {
        const char *cell = row->items[i];
        if (!cell[0] || names_equal(cell, row_cell(&sheet->header, i)))
            continue;
        if (text && strcmp(text, cell) != 0)
            return (CellFormat){0};
        text = cell;
    }
    return cell_format_parse(text ? text : "");
}

/* How many of a row's cells stand over results. */
static size_t count_over_results(const Sheet *sheet, const CellRow *row)
{
    size_t count = 0;
    for (size_t i = 0; i < sheet->header.count; i++)
        count += row_cell(row, i)[0] && !sheet_uses(sheet, i);
    return count;
}

/* A row of one method may have a cell of several parts too. */
static void take_cells_of_row(Sheet *sheet)
{
    bool has_parts = false;
    for (size_t i = 0; i < sheet->header.count; i++) {
        const CellFormat format = bare_format(sheet->header.items[i]);
        has_parts |=
            format.count > 1 && cell_format_costs(&format) > 1 && sheet->contents[i].has_parts;
    }
    for (size_t i = 0; has_parts && i < sheet->header.count; i++) {
        const CellFormat format = bare_format(sheet->header.items[i]);
        if (format.count > 0 && !sheet_uses(sheet, i))
            add_result(sheet, i, NULL, format);
        else if (!sheet_uses(sheet, i))
            import_ignore(sheet->import, sheet->header.items[i]);
    }
}

/* Whether the header's own row names costs of one method. One such name over cells of several parts
 * is a method's, as GN is. */
static bool is_of_one_method(const Sheet *sheet)
{
    const size_t formats = count_cost_formats(&sheet->header);
    size_t with_parts = 0;
    bool has_status = false, has_legend = false, has_number = false;
    for (size_t i = 0; i < sheet->header.count; i++) {
        const Field field = field_from_name(sheet->header.items[i]);
        has_status |= field.column == COLUMN_STATUS;
        if (field.column == COLUMN_STATUS && field.match >= MATCH_CLEAR &&
            !sheet->contents[i].has_parts)
            return true; /* several methods would each have a status */
        with_parts += sheet->contents[i].has_parts && !sheet_uses(sheet, i);
        has_legend |= bare_format(sheet->header.items[i]).count > 1 &&
                      bare_format(sheet->header.items[i]).parts[0].match;
        has_number |= sheet->contents[i].has_number && !sheet_uses(sheet, i);
    }
    return formats > 1 ||
           (formats == 1 && (has_status || (has_legend && with_parts < 2) ||
                             (has_number && with_parts == 0 && sheet->common.count == 0)));
}

static bool check_formats_known(Sheet *sheet)
{
    bool known = sheet->common.count > 0 || sheet->rows.count == 0;
    bool has_values = false;
    FOR_EACH (const CellRow, row, &sheet->rows) /* then that row is the fault */
        known |= row->count > sheet->header.count && cell_has_parts(row->items[row->count - 1]);
    FOR_EACH (const ResultColumn, column, &sheet->results) {
        const ColumnContent content = column->position < sheet->header.count
                                          ? sheet->contents[column->position]
                                          : (ColumnContent){0};
        known |= column->format.count > 0 || content.has_parts;
        has_values |= content.has_number || content.has_text;
    }
    if (sheet->results.count > 0 && (known || !has_values))
        return true;
    error_set(sheet->import->error, ERROR_INPUT, sheet->import->place,
              "nothing says what the cells hold, expected a column named method, cells such as "
              "26/118/97, or a legend such as NI or NI/CPU under the header");
    return sheet_suggest_columns(sheet);
}

/* Where the rows name the costs, each heading is a method's whole name. */
static bool read_measure_rows(Sheet *sheet)
{
    for (size_t i = 0; i < sheet->header.count; i++) {
        const char *heading = sheet->header.items[i];
        if (sheet_uses(sheet, i))
            continue;
        if (word_names_aside(heading))
            import_ignore(sheet->import, heading);
        else
            add_result(sheet, i, heading, (CellFormat){0});
    }
    return measure_rows_join(sheet);
}

/* Headings such as whole_time and final_value look like methods with their costs. Real methods each
 * have a cost, and some two of them the same one. */
static bool check_methods_comparable(Sheet *sheet)
{
    Arena *arena = sheet->import->arena;
    Index index = {0};
    unsigned *costs = arena_new(arena, unsigned, sheet->results.count), seen = 0, shared = 0;
    FOR_EACH (const ResultColumn, column, &sheet->results) {
        unsigned *own = &costs[index_intern(arena, &index, column->method, index.count)];
        for (size_t i = 0; i < column->format.count; i++)
            *own |=
                field_is_cost(column->format.parts[i]) ? 1U << column->format.parts[i].column : 0;
        *own |= column->format.count == 0 ? ~0U : 0;
    }
    bool each_has_cost = true;
    for (size_t i = 0; i < index.count; i++) {
        each_has_cost &= costs[i] != 0;
        shared |= seen & costs[i];
        seen |= costs[i];
    }
    if (each_has_cost && (shared || index.count < 2))
        return true;
    error_set(sheet->import->error, ERROR_INPUT, sheet->import->place,
              "the headings are not understood, expected a column named method, or the same costs "
              "for each method, as in FR_iter and PRP_iter");
    return sheet_suggest_columns(sheet);
}

bool wide_header_read(Sheet *sheet)
{
    const CellRow *header = &sheet->header, *above = &sheet->above, *below = &sheet->below;
    if (sheet_has(sheet, COLUMN_METHOD)) {
        take_cells_of_row(sheet);
        return sheet->results.count == 0 || sheet_read_notes(sheet);
    }
    if (!sheet_read_notes(sheet))
        return false;
    measure_rows_find(sheet);
    if (sheet->measure.field.match)
        return read_measure_rows(sheet);
    const bool names_above = count_over_results(sheet, above) > 0;
    if (below->count > 0 && count_cost_formats(below) == 0) {
        read_groups(sheet, below, header);
    } else if (below->count > 0) {
        sheet->common = repeated_format(sheet, below);
        if (sheet->common.count > 0)
            read_headings(sheet);
        else
            read_groups(sheet, header, below);
    } else if (names_above && count_over_results(sheet, header) == 0) { /* pandas' pivot */
        const CellRow *second = &sheet->second_above;
        if (count_cost_formats(second) > count_cost_formats(above))
            read_groups(sheet, above, second);
        else if (count_cost_formats(above) > 0)
            read_groups(sheet, second, above);
    } else if (names_above && count_cost_formats(header) > 1) {
        read_groups(sheet, above, header);
    } else if (names_above && count_cost_formats(above) > 1 &&
               repeated_format(sheet, above).count == 0) {
        read_groups(sheet, header, above);
    } else {
        if (count_cost_formats(header) < 2 && !sheet_take_noted_format(sheet))
            return false;
        if (is_of_one_method(sheet)) {
            if (sheet->titled.count == 0)
                import_notice(sheet->import, NOTICE_FILE_METHOD);
            take_cells_of_row(sheet);
            return true;
        }
        read_headings(sheet);
        return check_formats_known(sheet) && check_methods_comparable(sheet);
    }
    return check_formats_known(sheet);
}
