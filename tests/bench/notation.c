/* What vector notation and typed searches cost, over the built-ins that take the same steps. */
#include <math.h>
#include <stdio.h>

#include "experiment/config/experiment_build.h"
#include "solve/runner.h"
#include "support/measure.h"
#include "system/warning.h"

enum { N = 10000, STEPS = 40, ROUNDS = 12 };

static const char sections[] =
    "[method VectorHZ]\n"
    "beta = max((y - 2*d*norm(y)^2/(d'*y))'*g/(d'*y), -1/(norm(d)*min(0.01, norm(p))))\n"
    "[method VectorMPRP]\n"
    "next = -g + g'*y/norm(p)^2*d - g'*d/norm(p)^2*y\n"
    "[search TypedArmijo]\n"
    "decrease = phi <= phi0 + 1e-4*a*dphi0\n"
    "[search TypedWolfe]\n"
    "decrease = phi <= phi0 + 0.01*a*dphi0\n"
    "curvature = dphi >= 0.1*dphi0\n";

typedef struct {
    Method method;
    Solver *solver;
    const Objective *objective;
    Outcome outcome;
} TimedRun;

static void run_once(void *context)
{
    TimedRun *run = context;
    run->objective->problem->start(run->objective, solver_start(run->solver));
    run->outcome = solver_run(run->solver);
}

static bool open_run(Arena *arena, const char *method, TimedRun *run, Error *error)
{
    Ini ini = {.arena = arena};
    Experiment experiment;
    const char *text =
        arena_printf(arena, "[experiment]\nmethods = %s\nproblems = ROSE\n%s", method, sections);
    if (!ini_parse(&ini, text, "notation.ini", error) ||
        !experiment_build(&ini, BUILD_NAMED, &experiment, error))
        return false;
    run->method = experiment.methods.items[0].method;
    run->objective = objective_named(arena, "TRIDIA", N, 0);
    Task task = task_of(&run->method, run->objective);
    task.stopping.max_iterations = STEPS;
    run->solver = solver_open(arena, &task);
    return run->solver || fail_system(error, "memory is short");
}

int main(void)
{
    static const char *const pairs[][2] = {
        {"VectorHZ", "HZ"},
        {"VectorMPRP", "MPRP"},
        {"MPRP(search=TypedArmijo)", "MPRP(search=armijo)"},
        {"HZ(search=TypedWolfe)", "HZ(search=weak-wolfe)"},
        {"HZ(search=TypedWolfe, algorithm=bisect)", "HZ(search=bisection-wolfe)"},
        {"HZ(first=if(k == 0, 1/norm(d), alpha*dphi0prev/dphi0))", "HZ(first=slope)"},
    };
    printf("Milliseconds for %d steps on TRIDIA(%d)\n%8s %8s %6s %6s\n", STEPS, N, "typed",
           "built-in", "NF", "NF");
    double worst = 0;
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        Arena arena = {0};
        Error error;
        TimedRun runs[2];
        if (!open_run(&arena, pairs[i][0], &runs[0], &error) ||
            !open_run(&arena, pairs[i][1], &runs[1], &error)) {
            warning("%s", error.message);
            return 1;
        }
        /* In turn, so that both meet the same load on the machine. */
        double seconds[2] = {INFINITY, INFINITY};
        for (int round = 0; round < 2 * ROUNDS; round++)
            seconds[round % 2] =
                fmin(seconds[round % 2], least_seconds(run_once, &runs[round % 2], 0.02));
        printf("%8.2f %8.2f %6zu %6zu  %s\n", 1e3 * seconds[0], 1e3 * seconds[1],
               runs[0].outcome.nf, runs[1].outcome.nf, pairs[i][0]);
        worst = fmax(worst, seconds[0] / seconds[1]);
        arena_free(&arena);
    }
    target_at_most("typed / built-in at n = 10^4, the worst", worst, 1.1);
    return 0;
}
