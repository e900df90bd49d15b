/* Free-form input, which is defined by its translation into fixed form. */
#ifndef MODELS_SIF_FREE_FORMAT_H
#define MODELS_SIF_FREE_FORMAT_H

#include <stdbool.h>

#include "core/base/error.h"

typedef struct {
    char text[66];
} FixedCard;

/* Lays one card's strings out in their columns. With `has_expression` the fourth is the last, and
 * fills field 7. A string too long for its field is refused, where the format would cut it. */
bool free_format_translate(const char *strings, bool has_expression, FixedCard *card, Place place,
                           Error *error);

#endif
