/* Runs bytecode on many elements at a time, or over a vector. */
#ifndef MODELS_FORMULA_EXECUTOR_H
#define MODELS_FORMULA_EXECUTOR_H

#include "models/formula/block.h"

/* Gives outermost loops a second body, without guards or short inner loops, for the blocks away
 * from their ends. No bit of any result changes. Comes before executor_open. */
void bytecode_add_interiors(Arena *arena, const Bytecode *bytecode);

/* Gives the bytecode its work space. Returns NULL if memory is short. */
Executor *executor_open(Arena *arena, const Bytecode *bytecode);

/* inputs[k] and outputs[k] are columns of `count` values, for any count. An input that the bytecode
 * does not read may be NULL. No output may overlap an input. */
void executor_run(Executor *executor, size_t count, const double *const *inputs,
                  double *const *outputs);

/* Runs bytecode that has no inputs, but loads and loops. */
void executor_run_over(Executor *executor, const Vectors *vectors, double *outputs);

/* The same from g = 0, whatever g holds. It takes no pass over g to clear it. */
void executor_run_afresh(Executor *executor, const Vectors *vectors, double *outputs);

/* The value of such a node that does not depend on x. */
double bytecode_value(const Graph *graph, Node node);

/* Whether such a node takes at most `limit` iterations of loops in all. Innermost loops are not
 * run. */
bool bytecode_iterations_within(const Graph *graph, Node node, double limit);

#endif
