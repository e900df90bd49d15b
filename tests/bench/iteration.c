/* Each solver's own time per iteration and variable, on TRIDIA: the whole run less the time in
 * the objective. */
#include <malloc.h>
#include <math.h>
#include <stdio.h>

#include "support/measure.h"
#include "support/minimisers.h"
#include "system/clock.h"

/* An objective that times the one behind it. */
typedef struct {
    const Objective *inner;
    double (*clock)(void);
    double inside;
    size_t calls;
} Stopwatch;

static void timed_start(const Objective *objective, double *x)
{
    const Objective *inner = ((Stopwatch *)objective->data)->inner;
    inner->problem->start(inner, x);
}

static double timed_both(const Objective *objective, const double *x, double *g)
{
    Stopwatch *watch = objective->data;
    const double begun = watch->clock();
    const double f = objective_evaluate(watch->inner, x, g);
    watch->inside += watch->clock() - begun;
    watch->calls++;
    return f;
}

static double timed_value(const Objective *objective, const double *x)
{
    return timed_both(objective, x, NULL);
}

static void read_clock(void *watch)
{
    ((Stopwatch *)watch)->clock();
}

typedef struct {
    size_t n, iterations;
    int rounds;
} Size;

typedef struct {
    double own, whole; /* seconds an iteration */
} Cost;

static Cost iteration_cost(const Minimiser *minimiser, const Objective *inner, Size size)
{
    static const Problem timed = {.start = timed_start, .value = timed_value, .both = timed_both};
    /* The processor's clock is too slow to read around a short call; the least of many rounds by
     * the wall clock leaves out those that were interrupted. */
    Stopwatch watch = {.inner = inner, .clock = size.n < 1000000 ? clock_wall : clock_cpu};
    const double reading = least_seconds(read_clock, &watch, 0.005);
    const Objective objective = {.problem = &timed, .n = inner->n, .data = &watch};
    Minimisation *run = minimisation_open(minimiser, &objective, 0, size.iterations);
    Cost least = {INFINITY, INFINITY};
    for (int round = 0; round < size.rounds; round++) {
        watch.inside = 0;
        watch.calls = 0;
        const double begun = watch.clock();
        minimisation_run(run);
        const double whole = watch.clock() - begun, ni = (double)minimisation_ending(run).ni;
        /* Of a call's two readings, one falls inside it. */
        least.own = fmin(least.own, (whole - watch.inside - (double)watch.calls * reading) / ni);
        least.whole = fmin(least.whole, whole / ni);
    }
    minimisation_close(run);
    return least;
}

static double heap_bytes(void)
{
    const struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd);
}

/* Under a non-monotone rule and an audit, which is when a run holds the most. */
static double vectors_held(size_t n)
{
    Arena arena = {0};
    const Method method = method_of(&arena, "HS3", "nonmonotone");
    Task task = task_of(&method, objective_named(&arena, "ROSEX", n, 0));
    task.stopping.max_iterations = 5;
    task.audit = true;
    const double before = heap_bytes();
    run_task(&arena, &task);
    const double held = (heap_bytes() - before) / (double)(n * sizeof(double));
    arena_free(&arena);
    return round(10 * held) / 10; /* the rest is padding and scalars */
}

int main(void)
{
    static const Size sizes[] = {
        {100, 50, 500}, {10000, 50, 50}, {1000000, 12, 3}, {10000000, 12, 2}};
    static const Minimiser plain = {"L-BFGS", OURS, "L-BFGS(search=parabola-wolfe)", NULL};
    static const Minimiser diagonal = {"diagonal", OURS, "L-BFGS-DIAGONAL(margin=0)", NULL};
    static const Minimiser *const minimisers[] = {&CG_DESCENT, &PRP,   &GSL_PR,
                                                  &LIB_LBFGS,  &plain, &diagonal};
    require_openblas();
    Cost costs[COUNT_OF(sizes)][COUNT_OF(minimisers)];

    printf("The solver's own nanoseconds per iteration and variable\n%10s", "n");
    for (size_t c = 0; c < COUNT_OF(minimisers); c++)
        printf("%12s", minimisers[c]->name);
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        Arena arena = {0};
        const Objective *objective = objective_named(&arena, "TRIDIA", sizes[s].n, 0);
        printf("\n%10zu", sizes[s].n);
        for (size_t c = 0; c < COUNT_OF(minimisers); c++) {
            costs[s][c] = iteration_cost(minimisers[c], objective, sizes[s]);
            printf("%12.2f", 1e9 * costs[s][c].own / (double)sizes[s].n);
        }
        arena_free(&arena);
    }
    printf("\n");
    target_at_most("own time at n = 10^4, CG-DESCENT / GSL", costs[1][0].own / costs[1][2].own,
                   1.0 / 3);
    target_at_most("own time at n = 10^4, PRP / GSL", costs[1][1].own / costs[1][2].own, 1.0 / 3);
    target_at_most("own time at n = 10^4, L-BFGS-DIAGONAL / L-BFGS with as many pairs",
                   costs[1][5].own / costs[1][4].own, 1);
    target_at_most("time per iteration, n = 10^7 / n = 10^6", costs[3][0].whole / costs[2][0].whole,
                   20);
    target_at_most("vectors of length n that a CG run holds", vectors_held(1000000), 7);
    return 0;
}
