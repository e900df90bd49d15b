#include "support/sheet.h"

#include <csv.h>
#include <stdlib.h>

#include "core/base/bounds.h"
#include "support/check.h"
#include "system/files.h"

typedef struct {
    Arena *arena;
    Sheet sheet;
} Reading;

static void take_cell(void *bytes, size_t length, void *context)
{
    Reading *reading = context;
    list_push(reading->arena, &reading->sheet.cells,
              arena_copy_bytes(reading->arena, bytes, length));
}

static void end_row(int ending, void *context)
{
    (void)ending;
    Sheet *sheet = &((Reading *)context)->sheet;
    if (sheet->columns == 0)
        sheet->columns = sheet->cells.count;
    else
        sheet->rows++;
    assert_int_equal(sheet->cells.count, (sheet->rows + 1) * sheet->columns);
}

Sheet sheet_read(Arena *arena, const char *path)
{
    Error error;
    const char *text = file_read_text(arena, path, MAX_DATA_BYTES, NOWHERE, &error);
    expect(text, "%s", error.message);
    Reading reading = {.arena = arena};
    struct csv_parser parser;
    assert_int_equal(csv_init(&parser, CSV_STRICT), 0);
    assert_int_equal(csv_parse(&parser, text, strlen(text), take_cell, end_row, &reading),
                     strlen(text));
    assert_int_equal(csv_fini(&parser, take_cell, end_row, &reading), 0);
    csv_free(&parser);
    return reading.sheet;
}

const char *sheet_text(const Sheet *sheet, size_t row, const char *column)
{
    size_t place = 0;
    while (place < sheet->columns && strcmp(sheet->cells.items[place], column) != 0)
        place++;
    expect(place < sheet->columns && row < sheet->rows, "no column %s in row %zu", column, row);
    return sheet->cells.items[(row + 1) * sheet->columns + place];
}

double sheet_number(const Sheet *sheet, size_t row, const char *column)
{
    const char *text = sheet_text(sheet, row, column);
    return text[0] ? strtod(text, NULL) : NAN;
}
