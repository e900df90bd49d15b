/* A direction d = -theta g + beta d + gamma y, compiled from its formulas. */
#ifndef CORE_SOLVE_FORMULAS_H
#define CORE_SOLVE_FORMULAS_H

#include "core/formula/definition.h"
#include "core/solve/solve.h"

/* theta, beta and gamma, and then NULL. */
extern const char *const coefficient_names[];
/* The same with `next`, the whole direction: the keys that make a section a new direction. */
extern const char *const formula_keys[];

typedef struct {
    Definitions assignments; /* parameters, named values and formula_keys, in order */
    Definitions restarts;    /* conditions, any of which restarts */
    Place place;             /* of the method, for a fault that belongs to no one line */
    const char *rule;        /* the search's name, for messages */
    bool has_delta, has_sigma;
    bool for_equations;   /* there is no f, and s is not alpha d */
    bool conditions_only; /* they restart a direction that has no formulas */
    /* Unless NULL, gets the formulas' choices, and they are then evaluated on demand. */
    struct Choices *choices;
} DirectionText;

typedef struct DirectionFormulas DirectionFormulas;

/* NULL on failure: a broken formula, a value that nothing uses, or one named like a scalar. */
const DirectionFormulas *formulas_compile(Arena *arena, const DirectionText *text, Error *error);

/* The formulas as the direction, which restarts on their conditions. */
Method formulas_method(const DirectionFormulas *formulas, const Search *search);

/* Whether the formulas read the scalar at this offset in Scalars. */
bool formulas_read(const DirectionFormulas *formulas, size_t offset);
const struct Extras *formulas_extras(const DirectionFormulas *formulas);
/* The values of the last step, in the state of a direction that formulas_method made. */
struct ExtrasRun *formulas_values(void *state);

/* A run keeps this many doubles for the direction, and resets them before its first step. */
size_t formulas_memory_size(const DirectionFormulas *formulas);
void formulas_reset(const DirectionFormulas *formulas, double *memory);

/* To be called once after every step, restarts too, since `prev` reads the call before.
 * Of the extra inputs it has only recalled numbers: the others need the method. */
Coefficients formulas_evaluate(const DirectionFormulas *formulas, const Scalars *scalars,
                               double *memory);

#endif
