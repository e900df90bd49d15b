/* Evaluates a graph on demand: only the nodes that a result needs, and of `if`, `and` and `or` only
 * the operands that decide it. It gives the bytecode's bits, more slowly, and serves formulas whose
 * inputs are dear to compute. */
#ifndef CORE_FORMULA_LAZY_H
#define CORE_FORMULA_LAZY_H

#include "core/formula/graph.h"

typedef struct {
    const NodeInfo *nodes;
    size_t count;
    /* Gives an input's value. It may ask for the values of other nodes. */
    double (*input)(void *owner, size_t input);
    void *owner;

    double *values;
    bool *known;
    Node *waiting; /* a stack of the nodes whose operands are being evaluated */
    size_t depth;
} LazyGraph;

/* Allocates the work space of one that has its first four fields. */
void lazy_open(Arena *arena, LazyGraph *lazy);
/* Forgets every value, because the inputs have changed. */
void lazy_forget(LazyGraph *lazy);
double lazy_value(LazyGraph *lazy, Node node);

/* Whether operand k has a say in the result, given the value of the first operand. */
bool operand_matters(Operation operation, size_t k, double first);

#endif
