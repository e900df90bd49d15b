/* Reverse-mode differentiation of a formula in x. */
#ifndef MODELS_FORMULA_GRADIENT_H
#define MODELS_FORMULA_GRADIENT_H

#include "core/formula/graph.h"

/* Appends scatters and repeats which, as outputs of bytecode, add the gradient of f to g. */
void gradient_add(Graph *graph, Node f, NodeList *outputs);

/* The derivatives, in the first `count` inputs, of a formula that has no loops and no x. */
void gradient_in_inputs(Graph *graph, Node f, size_t count, Node *slopes);

#endif
