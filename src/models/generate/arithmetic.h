/* Short bytecode of + - * / alone, which can be part of a strided loop. */
#ifndef MODELS_GENERATE_ARITHMETIC_H
#define MODELS_GENERATE_ARITHMETIC_H

#include "core/formula/bytecode.h"

bool bytecode_is_arithmetic(const Bytecode *bytecode);

/* Adds such bytecode's operations to a graph, and returns the nodes of its outputs, in the graph's
 * arena. Inputs that it does not read may be anything. */
const Node *bytecode_into_graph(const Bytecode *bytecode, const Node *inputs, Graph *graph);

#endif
