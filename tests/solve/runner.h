/* Methods from a few words, and runs of them. Any fault in the words fails the test. */
#ifndef TESTS_SOLVE_RUNNER_H
#define TESTS_SOLVE_RUNNER_H

#include "core/solve/solve.h"

/* A rule's name, and after a `;` each of its settings that changes: "armijo; shrink = 0.1". */
Search search_of(Arena *arena, const char *words);

/* A program or a catalogue's direction, in the same form, or else a formula: "beta = gy/pp".
 * "restart = CONDITION" may follow a direction. A program keeps its own search. */
Method method_of(Arena *arena, const char *words, const char *search);

/* A 0 for n or m is the default. */
const Objective *objective_of(Arena *arena, const Problem *problem, size_t n, size_t m);
const Objective *objective_named(Arena *arena, const char *name, size_t n, size_t m);

/* To a 2-norm of 1e-6, in at most 9999 steps. */
Task task_of(const Method *method, const Objective *objective);

/* From the standard start. */
Outcome run_task(Arena *arena, const Task *task);

#endif
