/* The titles above a table and the notes among or below its rows. */
#include <string.h>

#include "import/notes.h"
#include "import/sheet.h"

bool sheet_is_note(const Sheet *sheet, const CellRow *row)
{
    const char *first = row_cell(row, 0);
    if (row_is_remark(&sheet->grid, row))
        return true;
    if (sheet->grid.delimiter != ' ')
        return strncmp(first, "Table ", strlen("Table ")) == 0 && row_filled(row) == 1;
    return (names_equal(first, "Table") && strchr("123456789IV", row_cell(row, 1)[0]) &&
            !cell_has_parts(row->items[row->count - 1])) ||
           names_equal(first, "Note:") || names_equal(first, "Notes:") ||
           names_equal(first, "(Continued)");
}

static bool take_note(Sheet *sheet, const char *note, Place place)
{
    Import *import = sheet->import;
    const CellFormat format = note_cell_format(note);
    if (format.count > 0 && sheet->format.count == 0)
        sheet->format = format;
    else if (format.count > 0 && !cell_formats_agree(&format, &sheet->format))
        sheet->conflicting_format = place;

    const double unit = note_time_unit(note);
    if (unit > 0 && import->per_second > 0 && unit != import->per_second)
        return fail_input(
            import->error, place,
            "this line names another unit of time than one above it, expected one unit");
    if (unit > 0)
        import->per_second = unit;
    return true;
}

bool sheet_read_notes(Sheet *sheet)
{
    Text note = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < sheet->grid.rows.count; i++) {
        const CellRow *row = &sheet->grid.rows.items[i];
        if (i >= sheet->titles && !(row->items[0][0] && row_filled(row) == 1) &&
            !sheet_is_note(sheet, row))
            continue;
        text_truncate(&note, 0);
        FOR_EACH (const char *const, cell, row)
            text_printf(&note, "%s ", *cell);
        ok = take_note(sheet, text_string(&note), (Place){sheet->grid.file, row->line});
    }
    text_free(&note);
    return ok;
}

/* One of several parts may stand anywhere in a title or note; one of one part is a whole title, or
 * the name of the sheet or the file. */
bool sheet_take_noted_format(Sheet *sheet)
{
    if (sheet->conflicting_format.line > 0)
        return fail_input(sheet->import->error, sheet->conflicting_format,
                          "this legend differs from one above it, expected one for the whole file");
    sheet->common = sheet->format;
    for (size_t i = 0; i < sheet->grid.rows.count && sheet->common.count == 0; i++) {
        const CellRow *row = &sheet->grid.rows.items[i];
        if (i >= sheet->titles && !row->is_note)
            continue;
        FOR_EACH (const char *const, title, row) {
            const CellFormat format = cell_format_parse(*title);
            if (sheet->common.count == 0 && field_is_cost(format.parts[0]))
                sheet->common = format;
        }
    }
    bool has_parts = false;
    for (size_t i = 0; i < sheet->header.count; i++)
        has_parts |= sheet->contents[i].has_parts && !sheet_uses(sheet, i);
    if (sheet->common.count > 0 || has_parts)
        return true;
    const CellFormat named = cell_format_parse(sheet->name);
    if (field_is_cost(named.parts[0])) {
        sheet->common = named;
        import_notice(sheet->import, NOTICE_NAMED_COST);
    } else if (sheet->numbers_problems) {
        sheet->common = cell_format_parse(run_columns[COLUMN_CPU].name);
        import_notice(sheet->import, NOTICE_MATRIX_COST);
    }
    return true;
}
