/* Loops without calls over arrays that are read and written with fixed steps, as C. */
#ifndef MODELS_GENERATE_STRIDED_H
#define MODELS_GENERATE_STRIDED_H

#include "core/base/index.h"
#include "core/formula/bytecode.h"

/* Element i is at first + i step of `data`, or if that is NULL of the loop's array `array`. */
typedef struct {
    const double *data;
    ptrdiff_t array, first, step;
} Strided;

typedef LIST(Strided) StridedList;

/* A sum in progress. A loop adds its term i to lanes[i mod LANES] while i < `in_lanes`, and leaves
 * the later terms in `rest` for its caller. */
typedef struct {
    double lanes[LANES];
    double overlap[LANES]; /* takes the terms that a last vector repeats */
    double rest[2 * LANES];
} StridedSum;

typedef struct {
    Node node;
    Strided to;
    bool is_summed; /* `to` is the first place of a StridedSum */
} StridedOutput;

/* Input k of the graph is inputs[k]. Nothing that is read may be written. */
typedef struct {
    Graph graph;
    StridedList inputs;
    LIST(StridedOutput) outputs;
    size_t count;
} StridedBody;

typedef struct {
    size_t function; /* its number in the index */
    ptrdiff_t count;
    const Strided *places;
    const double *constants;
} StridedLoop;

/* `in_lanes` is a multiple of LANES, and less than two of them short of the count. */
typedef void StridedFunction(ptrdiff_t count, ptrdiff_t in_lanes, const Strided *places,
                             const double *constants, const double *const *arrays);

/* The nodes that the outputs need, each after its operands, in the graph's arena. */
NodeList strided_needed(const StridedBody *body);

/* Adds the body's function to the index, in `scratch`, unless it is there. The loop goes in
 * `arena`. */
StridedLoop strided_write(Arena *arena, Arena *scratch, const StridedBody *body, Index *functions);

const char *strided_source(Arena *arena, const Index *functions);

/* Whether the bytecode is short, and makes no call, so that it can be part of such a loop. */
bool bytecode_is_inline(const Bytecode *bytecode);

/* Adds such bytecode's operations to a graph, and returns the nodes of its outputs, in the graph's
 * arena. Inputs that it does not read may be anything. */
const Node *bytecode_into_graph(const Bytecode *bytecode, const Node *inputs, Graph *graph);

#endif
