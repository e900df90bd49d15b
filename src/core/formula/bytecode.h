/* Straight-line bytecode that computes some nodes of a graph, and the two ways to run it. */
#ifndef CORE_FORMULA_BYTECODE_H
#define CORE_FORMULA_BYTECODE_H

#include "core/formula/graph.h"

/* The number of elements that each operation handles at a time. A caller that gathers its inputs
 * does best to gather this many. */
enum { BLOCK = 256 };

typedef struct Bytecode Bytecode;

/* Only what the outputs need is kept. All bytecode from one graph gives the same bits for a node,
 * so one for f alone agrees with one for f and its derivatives. */
const Bytecode *bytecode_compile(Arena *arena, const Graph *graph, const Node *outputs,
                                 size_t count);

/* Also compiles the outputs after the first by themselves, with their scatters in the same order.
 */
void bytecode_compile_with_rest(Arena *arena, const Graph *graph, const Node *outputs, size_t count,
                                const Bytecode **whole, const Bytecode **rest);

/* Gives outermost loops a second body, without guards or short inner loops, for the blocks away
 * from their ends. No bit of any result changes. Comes before executor_open. */
void bytecode_add_interiors(Arena *arena, const Bytecode *bytecode);

bool bytecode_reads(const Bytecode *bytecode, size_t input);

/* One element at a time, in bytecode_memory_size doubles that bytecode_reset has prepared. */
size_t bytecode_memory_size(const Bytecode *bytecode);
void bytecode_reset(const Bytecode *bytecode, double *memory);
void bytecode_run(const Bytecode *bytecode, const double *inputs, double *outputs, double *memory);

/* Many elements at a time: an executor is bytecode with its work space. */
typedef struct Executor Executor;

/* NULL if memory is short. */
Executor *executor_open(Arena *arena, const Bytecode *bytecode);

/* inputs[k] and outputs[k] are columns of `count` values, for any count. An input that the bytecode
 * does not read may be NULL. No output may overlap an input. */
void executor_run(Executor *executor, size_t count, const double *const *inputs,
                  double *const *outputs);

/* The vector that loads read, and the one that scatters add to. Outside 1 to n, a load gives 0 and
 * a scatter does nothing. */
typedef struct {
    size_t n;
    const double *x;
    double *g;
} Vectors;

/* Runs bytecode that has no inputs, but loads and loops. */
void executor_run_over(Executor *executor, const Vectors *vectors, double *outputs);

/* The value of such a node that does not depend on x. */
double bytecode_value(const Graph *graph, Node node);

/* Whether such a node takes at most `limit` iterations of loops in all. Innermost loops are not
 * run. */
bool bytecode_iterations_within(const Graph *graph, Node node, double limit);

#endif
