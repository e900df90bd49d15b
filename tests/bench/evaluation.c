/* What each built-in problem costs, at its default size and its start, in passes over x. */
#include <stdio.h>

#include "core/vector/kernels.h"
#include "core/vector/storage.h"
#include "registry/registry.h"
#include "solve/runner.h"
#include "support/measure.h"

static void take_dot_product(void *evaluation)
{
    const Evaluation *asked = evaluation;
    vector_dot(asked->objective->n, asked->x, asked->x);
}

static void print_cost(const Problem *problem)
{
    Arena arena = {0};
    Evaluation call = {.objective = objective_of(&arena, problem, 0, 0)};
    VectorStore store = {.arena = &arena, .n = call.objective->n};
    call.x = vector_new(&store);
    problem->start(call.objective, call.x);
    Evaluation both = {call.objective, call.x, vector_new(&store)};
    TimedWork works[] = {{.work = take_dot_product, .context = &call},
                         {.work = evaluation_run, .context = &call},
                         {.work = evaluation_run, .context = &both}};
    time_in_turn(works, COUNT_OF(works), 0.015);
    printf("%-22s%7zu%9.1f%9.1f", problem->name, store.n, works[1].seconds / works[0].seconds,
           works[2].seconds / works[0].seconds);
    arena_free(&arena);
}

int main(void)
{
    Arena arena = {0};
    const ProblemList problems = problems_built_in(&arena);
    printf("Time over that of x.x: problem, n, f alone, f with the gradient\n");
    for (size_t i = 0; i < problems.count; i++) {
        print_cost(problems.items[i]);
        printf(i % 2 == 1 || i + 1 == problems.count ? "\n" : "    ");
    }
    arena_free(&arena);
    return 0;
}
