/* Loops of plain arithmetic over arrays that are read and written with fixed steps, as C. */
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

typedef struct {
    Node node;
    Strided to;
} StridedOutput;

/* Input k of the graph is inputs[k]. Nothing that is read may be written. */
typedef struct {
    Graph graph;
    StridedList inputs;
    LIST(StridedOutput) outputs;
    size_t count;
    /* Element i of the first output is added to place i mod LANES, with step 1. The count is then
     * less than LANES, or a multiple. */
    bool is_summed;
} StridedBody;

typedef struct {
    size_t function; /* its number in the index */
    ptrdiff_t count;
    const Strided *places;
    const double *constants;
} StridedLoop;

typedef void StridedFunction(ptrdiff_t count, const Strided *places, const double *constants,
                             const double *const *arrays);

/* Adds the body's function to the index, in `scratch`, unless it is there. The loop goes in
 * `arena`. */
StridedLoop strided_write(Arena *arena, Arena *scratch, const StridedBody *body, Index *functions);

const char *strided_source(Arena *arena, const Index *functions);

/* Whether the bytecode is short, and has only + - * /, so that it can be part of such a loop. */
bool bytecode_is_arithmetic(const Bytecode *bytecode);

/* Adds such bytecode's operations to a graph, and returns the nodes of its outputs, in the graph's
 * arena. Inputs that it does not read may be anything. */
const Node *bytecode_into_graph(const Bytecode *bytecode, const Node *inputs, Graph *graph);

#endif
