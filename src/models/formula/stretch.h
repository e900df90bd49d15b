/* Compiled code for the stretches of executors' loops. That of the built-in problems is compiled
 * with the program; for others the system's compiler is asked. It has the interpreter's operations
 * in the interpreter's order, and so gives the same bits. */
#ifndef MODELS_FORMULA_STRETCH_H
#define MODELS_FORMULA_STRETCH_H

#include "core/base/index.h"
#include "models/formula/executor.h"

/* Gives compiled code to all the executors of one formula, `f`, or to none, and returns which. The
 * formula's size and CGBENCH_COMPILE alone decide whether it is worth a compiler's time. */
bool stretches_compile(Arena *arena, const Graph *graph, Node f, Executor *const *executors,
                       size_t count);

/* For the build: from now on, stretches_compile only adds its functions' bodies to this index. */
void stretches_record(Arena *arena, Index *functions);

/* The C file of such functions. */
const char *stretches_source(Arena *arena, const Index *functions);

#endif
