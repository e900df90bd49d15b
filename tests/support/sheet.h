/* A clean CSV file with a header, read apart from the product's own reader. */
#ifndef SUPPORT_SHEET_H
#define SUPPORT_SHEET_H

#include "core/base/memory.h"

typedef struct {
    StringList cells; /* row by row, the header first */
    size_t columns;
    size_t rows; /* without the header */
} Sheet;

Sheet sheet_read(Arena *arena, const char *path);

/* Rows count from 0. An unknown column fails the test, and an empty number is NaN. */
const char *sheet_text(const Sheet *sheet, size_t row, const char *column);
double sheet_number(const Sheet *sheet, size_t row, const char *column);

#endif
