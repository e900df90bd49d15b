/* What each built-in problem costs, at its default size and its start. */
#include <stdio.h>

#include "core/vector/storage.h"
#include "registry/registry.h"
#include "solve/runner.h"
#include "support/measure.h"

static void print_cost(const Problem *problem)
{
    Arena arena = {0};
    Evaluation call = {.objective = objective_of(&arena, problem, 0, 0)};
    VectorStore store = {.arena = &arena, .n = call.objective->n};
    call.x = vector_new(&store);
    problem->start(call.objective, call.x);
    const double value = least_seconds(evaluation_run, &call, 0.005);
    call.g = vector_new(&store);
    const double both = least_seconds(evaluation_run, &call, 0.005), n = (double)store.n;
    printf("%-22s%7zu%9.2f%9.2f", problem->name, store.n, 1e9 * value / n, 1e9 * both / n);
    arena_free(&arena);
}

int main(void)
{
    Arena arena = {0};
    const ProblemList problems = problems_built_in(&arena);
    printf("Nanoseconds per variable: problem, n, f alone, f with the gradient\n");
    for (size_t i = 0; i < problems.count; i++) {
        print_cost(problems.items[i]);
        printf(i % 2 == 1 || i + 1 == problems.count ? "\n" : "    ");
    }
    arena_free(&arena);
    return 0;
}
