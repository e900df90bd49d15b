/* What a call to Python costs beyond the function itself, in elapsed time. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "models/script/script.h"
#include "support/measure.h"
#include "system/clock.h"
#include "system/exit.h"
#include "system/warning.h"

enum { ROUNDS = 25 };

/* One section gives both measurements, since each section has a process of its own. Its "value" is
 * the time of a bare call, and its gradient is a real call. */
static Objective open_function(Arena *arena, size_t calls, size_t n)
{
    Script script = {.language = languages,
                     .command = "/usr/bin/python3",
                     .path = "tests/bench/support/rosenbrock.py"};
    const char *timed = arena_printf(arena, "timed(x, %zu)[0]", calls);
    list_push(arena, &script.code, (Definition){.name = "fun", .text = timed});
    list_push(arena, &script.code, (Definition){.name = "jac", .text = "fg(x)[1]"});
    list_push(arena, &script.values,
              (Definition){.name = "n", .text = arena_printf(arena, "%zu", n)});
    Error error = {.message = "out of memory"};
    Objective objective;
    const Problem *problem = script_problem(arena, "timed", &script, n, true, &error);
    if (!problem || !objective_open(&objective, arena, problem, n, 0)) {
        warning("%s", error.message);
        exit(EXIT_FAILED);
    }
    return objective;
}

/* The least of alternating rounds: of a call from here, and of one inside the same interpreter. */
static void time_calls(size_t n, size_t calls, double *through, double *bare)
{
    Arena arena = {0};
    const Objective objective = open_function(&arena, calls, n);
    double *x = arena_new(&arena, double, n), *g = arena_new(&arena, double, n);
    objective.problem->start(&objective, x);
    *through = *bare = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        *bare = fmin(*bare, objective_evaluate(&objective, x, NULL));
        objective.problem->gradient(&objective, x, g);
        const double began = clock_wall();
        for (size_t i = 0; i < calls; i++)
            objective.problem->gradient(&objective, x, g);
        *through = fmin(*through, (clock_wall() - began) / (double)calls);
    }
    printf("n = %zu: %.4g microseconds a call from cgbench, %.4g bare\n", n, 1e6 * *through,
           1e6 * *bare);
    scripts_stop();
    arena_free(&arena);
}

int main(void)
{
    double through = NAN, bare = NAN;
    time_calls(100, 1000, &through, &bare);
    target_at_most("microseconds beyond the Python function at n = 100", 1e6 * (through - bare),
                   30);
    time_calls(1000000, 4, &through, &bare);
    target_at_most("a call over the bare NumPy call at n = 10^6", through / bare, 1.3);
    return 0;
}
