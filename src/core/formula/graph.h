/* Formulas as a graph of operations. Building one folds constants, shares equal subexpressions and
 * turns small whole powers into products, but never reorders arithmetic. A node's operands come
 * before it, so every pass over a graph is a loop and none recurses. */
#ifndef CORE_FORMULA_GRAPH_H
#define CORE_FORMULA_GRAPH_H

#include <stdint.h>

#include "core/base/index.h"
#include "core/formula/operation.h"

/* A position in a graph. */
typedef uint32_t Node;
typedef LIST(Node) NodeList;

/* A bit for each loop index. */
typedef uint64_t IndexSet;
enum { MAX_INDICES = 64 };

/* It must outlive the bytecode that reads it. Outside 1 to count, an entry is 0. */
typedef struct {
    const double *values;
    size_t count;
} DataList;

typedef struct {
    Operation operation;
    Node operands[3];
    double value;         /* of a constant */
    const DataList *list; /* of an OP_ENTRY */
    uint32_t slot;        /* which input; or the index of an OP_INDEX or a loop */
    uint32_t tag;         /* the builder's own; nodes with different tags are never shared */
    IndexSet pinned;      /* loops that the node may not be moved out of */

    IndexSet free;   /* the indices on which the value depends */
    IndexSet bound;  /* those of the loops in it, but for parts with no free index */
    uint32_t height; /* the longest chain of loops that ends here */
    bool reads_x;
    bool whole; /* known to be a whole number */
} NodeInfo;

/* Starts as {.arena = arena}. Bytecode keeps nothing of it, so the arena may be a temporary one. */
typedef struct {
    Arena *arena;
    LIST(NodeInfo) nodes;
    HashTable table; /* so that equal nodes are shared */
} Graph;

Node graph_constant(Graph *graph, double value);
/* Inputs are numbered from 0. */
Node graph_input(Graph *graph, size_t input);
Node graph_unary(Graph *graph, Operation operation, Node a);
Node graph_binary(Graph *graph, Operation operation, Node a, Node b);
/* The branch that is not taken has no effect, even if it is NaN. */
Node graph_select(Graph *graph, Node condition, Node then, Node otherwise);
/* `a and b` for use as a condition, where true need not be 1. */
Node graph_both(Graph *graph, Node a, Node b);
/* a - rounding(a/b) b */
Node graph_remainder(Graph *graph, Operation rounding, Node a, Node b);

/* Adds any node, from the fields up to `pinned`, without simplifying it. */
Node graph_add(Graph *graph, NodeInfo info);
Node graph_loop(Graph *graph, Operation operation, uint32_t index, Node term, Node first,
                Node last);

/* A copy, since adding a node may move the others. */
static inline NodeInfo graph_info(const Graph *graph, Node node)
{
    return graph->nodes.items[node];
}

/* Whether the node is a constant, and if so its value. */
bool graph_is_constant(const Graph *graph, Node node, double *value);

static inline IndexSet index_bit(uint32_t index)
{
    return (IndexSet)1 << index;
}

#endif
