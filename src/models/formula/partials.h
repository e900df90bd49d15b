/* The chain rule for one plain operation. Private to this folder. */
#ifndef MODELS_FORMULA_PARTIALS_H
#define MODELS_FORMULA_PARTIALS_H

#include "core/formula/graph.h"

/* The derivative of f by some node: `value` where `guard` holds, and elsewhere 0. The guard is kept
 * apart because in a branch that is not taken the value may be NaN, and 0 times NaN is not 0. */
typedef struct {
    Node guard;
    Node value;
} Adjoint;

/* Turns the adjoint of `node` into its share of the adjoint of its operand number k. False if the
 * share is always 0. */
bool adjoint_pass(Graph *graph, Node node, size_t k, Adjoint *adjoint);

#endif
