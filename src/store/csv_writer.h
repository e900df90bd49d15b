/* Writing CSV, a cell at a time. */
#ifndef STORE_CSV_WRITER_H
#define STORE_CSV_WRITER_H

#include <stdbool.h>

#include "core/base/text.h"

/* Starts as {.text = text}. */
typedef struct {
    Text *text;
    bool in_row;
} CsvWriter;

/* Text that a spreadsheet would take for a formula gets a ' before it, which the reader drops. */
void csv_add_text(CsvWriter *writer, const char *cell);
/* Whether csv_add_text would put a ' before the cell. */
bool csv_needs_guard(const char *cell);
/* At its shortest, a count in plain digits; NaN is an empty cell. */
void csv_add_number(CsvWriter *writer, double value);
void csv_end_row(CsvWriter *writer);

#endif
