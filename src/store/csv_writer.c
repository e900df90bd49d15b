#include "store/csv_writer.h"

#include <csv.h>
#include <math.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"

bool csv_needs_guard(const char *cell)
{
    const char first = cell[strspn(cell, " \t\r\n")];
    return first != '\0' && strchr("=+-@'", first);
}

static void begin_cell(CsvWriter *writer)
{
    if (writer->in_row)
        text_add_char(writer->text, ',');
    writer->in_row = true;
}

static void add_cell(CsvWriter *writer, const char *cell)
{
    begin_cell(writer);
    const size_t length = strlen(cell);
    /* Other programs may split at a semicolon or a tab, and trim what is not quoted. */
    const bool quoted = strpbrk(cell, ",;\"\t\r\n") ||
                        (length > 0 && (is_space(cell[0]) || is_space(cell[length - 1])));
    if (!quoted) {
        text_add_bytes(writer->text, cell, length);
        return;
    }
    const size_t size = csv_write(NULL, 0, cell, length);
    text_repeat(writer->text, ' ', size);
    csv_write(writer->text->data + writer->text->length - size, size, cell, length);
}

void csv_add_text(CsvWriter *writer, const char *cell)
{
    if (!csv_needs_guard(cell)) {
        add_cell(writer, cell);
        return;
    }
    Text guarded = {0};
    text_printf(&guarded, "'%s", cell);
    add_cell(writer, text_string(&guarded));
    text_free(&guarded);
}

void csv_add_number(CsvWriter *writer, double value)
{
    begin_cell(writer);
    size_t count = 0;
    if (count_from_number(value, &count) && !signbit(value))
        text_printf(writer->text, "%zu", count);
    else if (value == -INFINITY)
        text_add(writer->text, "-1e999"); /* a spreadsheet takes -inf for a formula */
    else if (!isnan(value))
        text_add(writer->text, number_text(value).text);
}

void csv_end_row(CsvWriter *writer)
{
    text_add_char(writer->text, '\n');
    writer->in_row = false;
}
