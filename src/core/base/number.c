#include "core/base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/memory.h"
#include "core/base/names.h"

static const double LARGEST_COUNT = 0x1p53;

static size_t exponent_length(const char *text)
{
    if (lower_case(text[0]) != 'e' && lower_case(text[0]) != 'd')
        return 0;
    const size_t sign = text[1] == '+' || text[1] == '-';
    const size_t digits = count_digits(text + 1 + sign);
    return digits ? 1 + sign + digits : 0;
}

size_t number_scan(const char *text, double *value)
{
    const size_t whole = count_digits(text);
    const bool has_point = text[whole] == '.';
    const size_t fraction = has_point ? count_digits(text + whole + 1) : 0;
    if (whole + fraction == 0)
        return 0;
    const size_t mantissa = whole + has_point + fraction;
    const size_t length = mantissa + exponent_length(text + mantissa);

    /* strtod gets a copy: it knows no D, and would read 0x1 as hexadecimal. */
    char nearby[64];
    Arena scratch = {0};
    char *copy = length < sizeof nearby ? nearby : arena_new(&scratch, char, length + 1);
    memcpy(copy, text, length);
    copy[length] = '\0';
    if (length > mantissa)
        copy[mantissa] = 'e';
    *value = strtod(copy, NULL);
    arena_free(&scratch);
    return length;
}

bool number_parse(const char *text, double *value)
{
    const char *digits = text + (text[0] == '-' || text[0] == '+');
    double size = 0;
    const size_t length = number_scan(digits, &size);
    if (length == 0 || digits[length] != '\0' || !isfinite(size))
        return false;
    *value = text[0] == '-' ? -size : size;
    return true;
}

bool count_from_number(double value, size_t *count)
{
    if (!(value >= 0 && value <= LARGEST_COUNT && value == floor(value)))
        return false;
    *count = (size_t)value;
    return true;
}

bool count_parse(const char *text, size_t *count)
{
    double value = 0;
    return number_parse(text, &value) && count_from_number(value, count);
}

/* 1e-06 becomes 1e-6, and 1e+20 becomes 1e20. */
static void shorten_exponent(char *text)
{
    char *exponent = strchr(text, 'e');
    if (!exponent)
        return;
    const char *digits = exponent + 2 + (exponent[2] == '0');
    memmove(exponent + 1 + (exponent[1] == '-'), digits, strlen(digits) + 1);
}

NumberText number_text(double value)
{
    NumberText number = {"nan"};
    if (isnan(value))
        return number;
    /* Fifteen digits are exact for any decimal that short, and %g drops the zeros. */
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(number.text, sizeof number.text, "%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    shorten_exponent(number.text);
    return number;
}
