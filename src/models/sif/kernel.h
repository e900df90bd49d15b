/* The function parts of a file: each type of element or group becomes bytecode. */
#ifndef MODELS_SIF_KERNEL_H
#define MODELS_SIF_KERNEL_H

#include "models/formula/executor.h"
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

/* The inputs are the arguments, which are the internal variables if there are any, and then the
 * parameters. The outputs are the value, and for `both` its derivative in each argument. */
typedef struct {
    const Bytecode *value, *both;
    size_t argument_count, parameter_count;
    bool is_inline;     /* a plan's loops compute it, and not the interpreter */
    bool is_polynomial; /* it has only + - and * */
} Kernel;

/* `known` holds each parameter's value where all uses agree on it, and otherwise NaN. `transform`
 * gets the matrix that turns elemental variables into arguments, in the scratch arena. */
bool kernel_compile(Functions *functions, Arena *arena, uint32_t type, const double *known,
                    Kernel *kernel, Terms *transform);

#endif
