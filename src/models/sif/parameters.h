/* Integer and real parameters, their arithmetic, and the names that they index. */
#ifndef MODELS_SIF_PARAMETERS_H
#define MODELS_SIF_PARAMETERS_H

#include <stdint.h>

#include "models/sif/cards.h"
#include "models/sif/declared.h"

typedef struct {
    double value;
    bool assigned;
    const Card *changed_in; /* the latest outermost loop that assigns it */
} ParameterCell;

/* Integers and reals are named apart, and both are held as doubles. */
typedef struct {
    Arena *arena;
    const Deck *deck;
    Error *error;
    Index keys; /* of the cells, with exact case */
    LIST(ParameterCell) cells;
} Parameters;

#define fail_card(parameters, card, ...) \
    fail_input((parameters)->error, deck_place((parameters)->deck, (card)->line), __VA_ARGS__)

enum { MAX_NAME_INDICES = 5 }; /* all that a field has room for */

/* A field, taken apart once so that loops need not look its parameters up. */
typedef struct {
    const char *text;
    uint8_t stem_length;
    uint8_t index_count;
    bool indexed;                     /* as X(I,J) is */
    uint32_t cells[MAX_NAME_INDICES]; /* of the indices; else, for a parameter, its own */
} Name;

typedef struct {
    char text[NAME_WIDTH + MAX_NAME_INDICES * sizeof "-2147483647"];
} Expansion;

/* `is_array` says that brackets hold indices. */
bool name_parse(Parameters *parameters, const Card *card, const char *text, bool is_array,
                Name *name);
/* Each makes a parsed name that of a parameter. */
void name_bind_integer(Parameters *parameters, Name *name);
void name_bind_real(Parameters *parameters, Name *name);

/* X(I,J) becomes X3,4. NULL on failure. */
const char *name_expand(const Parameters *parameters, const Card *card, const Name *name,
                        Expansion *room);

bool parameter_get(Parameters *parameters, const Card *card, const Name *name, double *value);

typedef struct Arithmetic Arithmetic;

/* A card such as IA or R*. */
typedef struct {
    const Arithmetic *arithmetic;
    double (*function)(double);
    double number;
} Assignment;

/* NULL unless the card assigns a parameter. */
const Arithmetic *arithmetic_find(const Card *card);

/* `names` are fields 2, 3 and 5. */
bool assignment_parse(Parameters *parameters, const Card *card, Name names[3],
                      Assignment *assignment);
bool assignment_execute(Parameters *parameters, const Card *card, const Name names[3],
                        const Assignment *assignment);

#endif
