/* What formula_reader.c makes of a direction's text, and formulas.c runs. Private to those two. */
#ifndef CORE_SOLVE_COMPILED_H
#define CORE_SOLVE_COMPILED_H

#include "core/formula/bytecode.h"
#include "core/solve/direction.h"

enum { SCALARS = sizeof(Scalars) / sizeof(double) };

/* A run's memory holds the bytecode's inputs, its outputs and its registers. The inputs are the
 * scalars and then the extra ones. The outputs are these four, and then those that others name. */
enum { THETA, BETA, GAMMA, RESTART, RESULTS };

typedef struct {
    enum { EXTRA_RECALLED, EXTRA_PRODUCT, EXTRA_MAX_NORM } kind;
    size_t u, v;   /* of a product */
    size_t output; /* the value to recall, or the first of the factors of the norm's vector */
} ExtraInput;

typedef LIST(ExtraInput) ExtraInputs;

struct DirectionFormulas {
    const Bytecode *code;
    ExtraInputs extras;
    size_t outputs;
    size_t older, kept; /* the number of older vectors, and the first of their factors */
    size_t tail; /* the factors of d and the older vectors in `next`; 0 if it has none of those */
};

#endif
