#include "models/sif/free_format.h"

#include <string.h>

#include "core/base/memory.h"
#include "models/sif/cards.h"

static const struct {
    size_t first, width;
} FIELDS[] = {{1, 2},           {4, NAME_WIDTH},   {14, NAME_WIDTH}, {24, NUMBER_WIDTH},
              {39, NAME_WIDTH}, {49, NUMBER_WIDTH}};

enum { EXPRESSION_FIELD = 3 };

bool free_format_translate(const char *strings, bool has_expression, FixedCard *card, Place place,
                           Error *error)
{
    const size_t fields = has_expression ? EXPRESSION_FIELD + 1 : COUNT_OF(FIELDS);
    *card = (FixedCard){0};
    memset(card->text, ' ', sizeof card->text - 1);
    for (size_t k = 0; *strings; k++) {
        if (k == fields)
            return fail_input(error, place, "'%.24s' is left over, expected %zu strings at most",
                              strings, fields);
        const size_t width =
            has_expression && k == EXPRESSION_FIELD ? EXPRESSION_WIDTH : FIELDS[k].width;
        const size_t length = strcspn(strings, " \t_");
        if (length > width)
            return fail_input(error, place,
                              "'%.*s' is too long for field %zu, expected at most %zu characters",
                              (int)length, strings, k + 1, width);
        memcpy(card->text + FIELDS[k].first, strings, length);
        strings += length > 0 ? length : 1; /* an underscore is an empty string */
        strings += strspn(strings, " \t");
    }
    return true;
}
