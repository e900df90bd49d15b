/* Runs the data part: executes its assignments and loops, and hands on each data card with its
 * names expanded and its values filled in. */
#ifndef MODELS_SIF_EXECUTE_H
#define MODELS_SIF_EXECUTE_H

#include "models/sif/statements.h"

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

#endif
