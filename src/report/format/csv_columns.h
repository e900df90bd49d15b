/* A CSV file as a constant table of columns. Each column names a member of a struct, of which one
 * is filled in for each row, so a heading cannot part from its values. */
#ifndef REPORT_FORMAT_CSV_COLUMNS_H
#define REPORT_FORMAT_CSV_COLUMNS_H

#include <stddef.h>

#include "core/base/text.h"

typedef enum { CSV_TEXT, CSV_NUMBER, CSV_COUNT } CsvKind;

/* A table of these ends with a row without a heading. */
typedef struct {
    const char *heading;
    size_t offset;
    CsvKind kind;
} CsvColumn;

/* The member is a string, a double or a size_t. NULL and NaN are empty cells. */
/* clang-format off */
#define CSV_COLUMN(Row, heading, member)     \
    {heading, offsetof(Row, member),         \
     _Generic((Row){0}.member, const char *: CSV_TEXT, double: CSV_NUMBER, size_t: CSV_COUNT)}
/* clang-format on */

void csv_write_headings(const CsvColumn *columns, Text *text);
void csv_write_row(const CsvColumn *columns, const void *row, Text *text);

#endif
