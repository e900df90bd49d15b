/* Numbers to and from text. The point is always '.', since the program never calls setlocale and
 * the library reads text in the C locale. */
#ifndef CORE_BASE_NUMBER_H
#define CORE_BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

/* Reads an unsigned decimal such as 12, .5, 1e-6 or 1D-6 from the front of `text`.
 * Returns its length, or 0 if there is none. One that is too large gives infinity. */
size_t number_scan(const char *text, double *value);

/* Whether the whole text is one finite decimal, with or without a sign. */
bool number_parse(const char *text, double *value);

/* Whether the whole text is a whole number from 0 to 2^53; 1e6 is one. */
bool count_parse(const char *text, size_t *count);
bool count_from_number(double value, size_t *count);

typedef struct {
    char text[32];
} NumberText;

/* The shortest text that reads back as the same double: 0.5, 1000, 1e-06 as 1e-6, nan, inf. */
NumberText number_text(double value);

/* The order of two doubles, for qsort. */
static inline int numbers_compare(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

#endif
