/* What formula_reader.c makes of a direction's text, and formulas.c runs. Private to those two. */
#ifndef CORE_SOLVE_COMPILED_H
#define CORE_SOLVE_COMPILED_H

#include "core/formula/bytecode.h"
#include "core/formula/extras.h"
#include "core/solve/direction.h"

enum { SCALARS = sizeof(Scalars) / sizeof(double) };

/* A run's memory holds the bytecode's inputs, its outputs and its registers. The inputs are the
 * scalars and then the extra ones. The outputs are these four, and then those that others name. */
enum { THETA, BETA, GAMMA, RESTART, RESULTS };

struct DirectionFormulas {
    const Bytecode *code;
    Extras extras;
    LIST(size_t) measured; /* the extra inputs that the bytecode reads, but for recalled numbers */
    size_t tail; /* the factors of d and the further vectors in `next`; 0 if it has none of those */
};

#endif
