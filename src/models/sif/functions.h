/* The function parts of a file, and which of their cards define each type. */
#ifndef MODELS_SIF_FUNCTIONS_H
#define MODELS_SIF_FUNCTIONS_H

#include "models/sif/data_part.h"

typedef struct {
    const Card *first, *end;
} CardSpan;

typedef struct {
    Arena *scratch;
    const Deck *deck;
    SifFailure *failure;
    Part part;
    const Family *family;
    CardSpan shared;    /* the temporaries and globals */
    CardSpan *of_types; /* each from its T card on */
    size_t cards_executed;
} Functions;

static inline Place functions_place(const Functions *functions, const Card *card)
{
    return deck_place(functions->deck, card->line);
}

#define fail_function(functions, card, ...) \
    fail_input((functions)->failure->error, functions_place(functions, card), __VA_ARGS__)

/* Refuses a file that calls routines of its own. */
bool functions_check_self_contained(const Deck *deck, SifFailure *failure);

/* Finds each type's cards. The fields up to `family` must be set. */
bool functions_open(Functions *functions);

#endif
