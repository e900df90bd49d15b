/* The parameters that a file offers to its user: those marked $-PARAMETER. */
#ifndef MODELS_SIF_SIZES_H
#define MODELS_SIF_SIZES_H

#include "models/sif/cards.h"
#include "models/sif/sif.h"

/* The summary outlives the deck. */
SifSummary deck_summary(Arena *arena, const Deck *deck);

/* Writes the user's values on the cards. */
bool deck_adjust(Deck *deck, const Definitions *parameters, Place asked_at, Error *error);

#endif
