/* The diagonal preconditioner h, and any CG direction in the variables that it scales. */
#ifndef CORE_SOLVE_PRECONDITIONER_H
#define CORE_SOLVE_PRECONDITIONER_H

#include "core/solve/direction.h"
#include "core/vector/diagonal.h"

/* A run's diagonal. */
typedef struct {
    size_t n;
    double *b;           /* 1/h */
    const double *fixed; /* unless NULL, b keeps these values */
    bool has_pair;
} Diagonal;

/* Takes one vector from the store. */
Diagonal diagonal_open(VectorStore *store, const double *fixed);
/* Sets h = 1. */
void diagonal_reset(Diagonal *diagonal);

/* The change of b that a pair calls for, which the caller makes. There is none unless s.y > 0. */
DiagonalChange diagonal_learn(Diagonal *diagonal, PairLengths lengths, double sy);

static const DiagonalChange DIAGONAL_UNCHANGED = {.scale = 1};

static inline StepVectors step_vectors(const LastStep *step)
{
    return (StepVectors){step->scalars.alpha, step->d, step->g, step->p};
}

/* `plain` must form its direction by direction_combine, and keep no vectors. Unless `fixed` is NULL
 * it is 1/h throughout, and nothing is learnt. */
Direction preconditioned_direction(Arena *arena, Direction plain, const double *fixed);

#endif
