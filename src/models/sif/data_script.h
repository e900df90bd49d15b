/* The data part is a small program, with parameters and loops. Running it hands on each data card
 * with its names expanded and its values filled in. */
#ifndef MODELS_SIF_DATA_SCRIPT_H
#define MODELS_SIF_DATA_SCRIPT_H

#include "models/sif/cards.h"

/* Fields 3 and 4, or 5 and 6. On a Z card the first pair's value is the parameter in field 5. */
typedef struct {
    const char *name;
    double exact; /* NaN for what is no number */
    double value; /* the same, rounded as CUTEst has it */
    bool blank;   /* no value was written, and so it is 0 */
} Pair;

typedef struct {
    const Card *card;
    const char *kind;
    const char *subject;
    Pair pairs[2];
} DataRecord;

typedef bool RecordReader(void *context, const DataRecord *record);

/* Adds the data cards of each section, with the loops written out, to `records`. So a file that is
 * too large is refused before it has taken much time or any memory. */
bool data_part_count(const Deck *deck, size_t *records, Error *error);

bool data_part_execute(const Deck *deck, RecordReader *reader, void *context, Error *error);

/* Whether the card is neither an assignment nor a part of a loop's frame. */
bool card_is_data(const Card *card);
/* A data card's code without its X or Z. */
const char *card_kind(const Card *card);

#endif
