#include "import/numerals.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/number.h"
#include "core/base/utf8.h"

enum { LONGEST_NUMERAL = 400, GROUP = 3 };

typedef struct {
    char text[LONGEST_NUMERAL];
} Numeral;

typedef struct {
    bool valid;
    double value;
} ParsedNumber;

/* Copies a cell as ASCII, with plain minus signs and spaces. False if it cannot be a number. */
static bool plain_numeral(const char *cell, Numeral *numeral)
{
    size_t length = 0;
    while (*cell && length + 1 < sizeof numeral->text) {
        uint32_t code = (unsigned char)*cell;
        const size_t size = code < 0x80 ? 1 : utf8_decode(cell, &code);
        const char *plain = size > 1 ? utf8_plain_form(code) : cell;
        if (size == 0 || !plain)
            return false;
        if (*plain)
            numeral->text[length++] = *plain;
        cell += size;
    }
    numeral->text[length] = '\0';
    return *cell == '\0';
}

/* The number if `mark` is the decimal mark. The other mark, a space or a ' may part thousands. */
static ParsedNumber read_with_mark(const char *text, char mark)
{
    const bool negative = *text == '-';
    text += *text == '-' || *text == '+';

    Numeral bare;
    size_t length = count_digits(text);
    const bool may_group = length > 0 && length <= GROUP && *text != '0';
    memcpy(bare.text, text, length);
    text += length;
    const char separator = *text;
    if (may_group && separator && separator != mark && strchr(".,' ", separator))
        for (; *text == separator && count_digits(text + 1) == GROUP; text += 1 + GROUP) {
            memcpy(bare.text + length, text + 1, GROUP);
            length += GROUP;
        }
    /* Nobody parts the thousands of a mantissa, so 1.234e5 has one reading. */
    if (*text != mark && *text != '\0' && !(is_letter(*text) && *text == separator))
        return (ParsedNumber){0};
    memcpy(bare.text + length, text, strlen(text) + 1);
    if (*text == mark)
        bare.text[length] = '.';

    double size = 0;
    const size_t used = number_scan(bare.text, &size);
    return (ParsedNumber){used > 0 && bare.text[used] == '\0', negative ? -size : size};
}

/* The decimal mark of all the numbers that have one reading, or 0 if there is no such mark. */
static char survey(const Numerals *numerals)
{
    bool points = false, commas = false;
    for (size_t r = 0; r < numerals->count; r++) {
        FOR_EACH (const char *const, cell, &numerals->rows[r]) {
            Numeral parts = {""};
            if (!strpbrk(*cell, ".,") || strlen(*cell) >= sizeof parts.text)
                continue;
            memcpy(parts.text, *cell, strlen(*cell));
            for (char *rest = parts.text; rest;) {
                Numeral numeral = {""};
                if (!plain_numeral(strsep(&rest, "/"), &numeral) || !strpbrk(numeral.text, ".,"))
                    continue;
                const bool point = read_with_mark(numeral.text, '.').valid;
                const bool comma = read_with_mark(numeral.text, ',').valid;
                points |= point && !comma;
                commas |= comma && !point;
            }
        }
    }
    return (char)(points == commas ? 0 : points ? '.' : ',');
}

/* The decimal mark for a numeral with two readings, or 0 if nothing settles it. */
static char settle_mark(Numerals *numerals, char written, bool whole)
{
    if (!numerals->surveyed)
        numerals->decimal_mark = survey(numerals);
    numerals->surveyed = true;
    if (numerals->decimal_mark)
        return numerals->decimal_mark;
    /* Decimal commas bring semicolons with them, and a time has decimals, not thousands. */
    if (whole)
        return numerals->delimiter == ',' || numerals->delimiter == '&' ? '.' : '\0';
    return (char)(written == '.' || numerals->delimiter == ';' ? written : 0);
}

NumeralKind numeral_read(Numerals *numerals, const char *cell, bool whole, double *value)
{
    Numeral numeral = {""};
    if (!plain_numeral(cell, &numeral))
        return NUMERAL_NONE;
    const char *written = strpbrk(numeral.text, ".,");
    const ParsedNumber point = read_with_mark(numeral.text, '.');
    const ParsedNumber comma = written ? read_with_mark(numeral.text, ',') : (ParsedNumber){0};
    *value = point.valid ? point.value : comma.value;
    if (numerals->stated_mark && written) {
        const ParsedNumber stated = numerals->stated_mark == '.' ? point : comma;
        *value = stated.value;
        return stated.valid ? NUMERAL_CLEAR : NUMERAL_NONE;
    }
    if (!point.valid || !comma.valid)
        return point.valid || comma.valid ? NUMERAL_CLEAR : NUMERAL_NONE;

    const char mark = settle_mark(numerals, *written, whole);
    if (mark == ',')
        *value = comma.value;
    if (!mark)
        return NUMERAL_AMBIGUOUS;
    return whole && *value != floor(*value) ? NUMERAL_MEAN : NUMERAL_CLEAR;
}

bool is_numeral(const char *cell)
{
    double value = 0;
    return numeral_read(&(Numerals){0}, cell, false, &value) != NUMERAL_NONE;
}

bool thousands_padded(const char *cell, double value)
{
    const size_t digits = strspn(cell, "0123456789");
    return digits > 0 && (cell[digits] == '.' || cell[digits] == ',') &&
           strcmp(cell + digits + 1, "000") == 0 && value == (double)strtoull(cell, NULL, 10);
}

void thousands_note(Thousands *thousands, ColumnId column, const char *cell, double value,
                    Place place)
{
    if (!thousands_padded(cell, value)) {
        thousands->columns[column].plain += value >= 0; /* -1 is a mark of failure */
        return;
    }
    char *ambiguous = thousands->columns[column].ambiguous;
    thousands->columns[column].padded++;
    if (cell[0] == '0' || strlen(cell) >= sizeof thousands->columns[column].ambiguous) {
        thousands->columns[column].unambiguous = true;
    } else if (!ambiguous[0]) {
        memcpy(ambiguous, cell, strlen(cell) + 1);
        thousands->columns[column].place = place;
    }
}

/* Several counts are hardly all whole thousands. Sizes often are, so they need the counts' word. */
static bool has_decimals(const Thousands *thousands, ColumnId column)
{
    if (thousands->has_means && run_columns[column].kind != CELL_SIZE)
        return true;
    size_t plain = 0, padded = 0;
    for (ColumnId count = COLUMN_NI; count <= COLUMN_NG; count++) {
        plain += thousands->columns[count].plain;
        padded += thousands->columns[count].padded;
    }
    return thousands->columns[column].plain == 0 &&
           (thousands->columns[column].unambiguous || (plain == 0 && padded > 1) ||
            (run_columns[column].kind != CELL_SIZE && thousands->columns[column].padded > 1));
}

bool thousands_settled(const Thousands *thousands, Error *error)
{
    if (thousands->needs_means.message[0] && !thousands->has_means) {
        *error = thousands->needs_means;
        return false;
    }
    for (ColumnId column = 0; column < COLUMN_COUNT; column++) {
        const char *cell = thousands->columns[column].ambiguous;
        const int digits = (int)strcspn(cell, ".,");
        if (cell[0] && !has_decimals(thousands, column))
            return fail_input(error, thousands->columns[column].place,
                              "%s is '%s', expected " TWO_READINGS
                              ", so write %.*s or %.*s000" STATE_THE_MARK,
                              run_columns[column].name, cell, digits, cell, digits, cell);
    }
    return true;
}
