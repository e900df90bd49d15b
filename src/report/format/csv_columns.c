#include "report/format/csv_columns.h"

#include "store/csv_writer.h"

void csv_write_headings(const CsvColumn *columns, Text *text)
{
    CsvWriter csv = {.text = text};
    for (const CsvColumn *column = columns; column->heading; column++)
        csv_add_text(&csv, column->heading);
    csv_end_row(&csv);
}

void csv_write_row(const CsvColumn *columns, const void *row, Text *text)
{
    CsvWriter csv = {.text = text};
    for (const CsvColumn *column = columns; column->heading; column++) {
        const void *member = (const char *)row + column->offset;
        if (column->kind == CSV_TEXT) {
            const char *string = *(const char *const *)member;
            csv_add_text(&csv, string ? string : "");
        } else if (column->kind == CSV_COUNT) {
            csv_add_number(&csv, (double)*(const size_t *)member);
        } else {
            csv_add_number(&csv, *(const double *)member);
        }
    }
    csv_end_row(&csv);
}
