/* Compiled code for the loops of executors. That of the built-in problems is compiled with the
 * program; for others the system's compiler is asked. It has the interpreter's operations in the
 * interpreter's order, and so gives the same bits. */
#ifndef MODELS_GENERATE_GENERATE_H
#define MODELS_GENERATE_GENERATE_H

#include "core/base/index.h"
#include "core/base/text.h"
#include "core/formula/bytecode.h"

/* Gives compiled code to the executors of one formula, `f`: to all of them, or to none. Whether it
 * is worth a compiler's time is decided by the formula's size and by CGBENCH_COMPILE alone. */
void generate_for(Arena *arena, const Graph *graph, Node f, Executor *const *executors,
                  size_t count);

/* For the build: from now on, generate_for compiles nothing, and adds its C functions to these. */
void generate_record(Arena *arena, Index *functions);

/* A C file of the functions, with their table under the name `generated_functions`. */
void generate_file(const Index *functions, Text *file);

#endif
