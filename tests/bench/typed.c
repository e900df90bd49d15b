/* What a typed problem costs, against the same problem in vectorised C. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/formula/formula_problem.h"
#include "registry/registry.h"
#include "support/measure.h"
#include "system/exit.h"

enum { N = 10000 };

static const double SECONDS_EACH = 0.4;

typedef struct {
    const char *name; /* of the built-in */
    const char *f;
} Twin;

static const Twin twins[] = {
    {"FLETCHCR", "sum(i, 1, n-1, 100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2)"},
    {"ROSEX", "sum(i, 1, n/2, 100*(x[2*i] - x[2*i-1]^2)^2 + (1 - x[2*i-1])^2)"},
    {"TRIG", "sum(i, 1, n, (n - sum(j, 1, n, cos(x[j])) + i*(1 - cos(x[i])) - sin(x[i]))^2)"},
    {"TRID",
     "sum(i, 1, n, ((3 - 2*x[i])*x[i] - if(i > 1, x[i-1], 0) - 2*if(i < n, x[i+1], 0) + 1)^2)"},
    {"BAND", "sum(i, 1, n, (x[i]*(2 + 5*x[i]^2) + 1"
             " - sum(j, max(1, i-5), min(n, i+1), if(j != i, x[j]*(1 + x[j]), 0)))^2)"},
};

static bool open_problem(Arena *arena, const Problem *problem, Objective *objective, Error *error)
{
    size_t n = N, m = 0;
    return problem && problem_resolve_size(problem, &n, &m, NOWHERE, error) &&
           (objective_open(objective, arena, problem, n, m) || fail_system(error, "out of memory"));
}

/* `ratio` is that of f with the gradient. */
static bool compare(Arena *arena, const Twin *twin, double *ratio, Error *error)
{
    Definition lines[] = {{.name = "n", .text = "2"},
                          {.name = "x0", .text = "sin(i)"},
                          {.name = "f", .text = twin->f}};
    const Definitions definitions = {.items = lines, .count = COUNT_OF(lines)};
    const Problem *made = formula_problem_make(arena, twin->name, &definitions, NOWHERE, error);
    Objective typed = {0}, interpreted = {0}, c = {0};
    if (!open_problem(arena, made, &typed, error) ||
        !open_problem(arena, problem_find(arena, twin->name), &c, error))
        return false;
    if (setenv("CGBENCH_COMPILE", "never", 1) != 0 ||
        !open_problem(arena, made, &interpreted, error) || unsetenv("CGBENCH_COMPILE") != 0)
        return fail_system(error, "out of memory");
    double *x = arena_try_alloc(arena, N, sizeof *x), *g = arena_try_alloc(arena, N, sizeof *g);
    if (!x || !g)
        return fail_system(error, "out of memory");
    made->start(&typed, x);
    if (!(fabs(objective_evaluate(&typed, x, g) / objective_evaluate(&c, x, g) - 1) <= 1e-12))
        return fail_system(error, "the two forms of %s differ", twin->name);

    Evaluation evaluations[] = {
        {&c, x, NULL}, {&typed, x, NULL}, {&c, x, g}, {&typed, x, g}, {&interpreted, x, g}};
    TimedWork works[COUNT_OF(evaluations)];
    for (size_t k = 0; k < COUNT_OF(works); k++)
        works[k] = (TimedWork){.work = evaluation_run, .context = &evaluations[k]};
    time_in_turn(works, COUNT_OF(works), SECONDS_EACH);
    *ratio = works[3].seconds / works[2].seconds;
    printf("  %-9s f %5.1f   f and g %5.1f   the same, interpreted %5.1f\n", twin->name,
           works[1].seconds / works[0].seconds, *ratio, works[4].seconds / works[2].seconds);
    return true;
}

int main(void)
{
    Arena arena = {0};
    Error error = {0};
    double logarithms = 0, band = NAN;
    bool ok = true;
    printf("Time of a typed problem over that of its C version, at n = %d:\n", N);
    for (size_t i = 0; ok && i < COUNT_OF(twins); i++) {
        double ratio = NAN;
        ok = compare(&arena, &twins[i], &ratio, &error);
        logarithms += log(ratio);
        band = strcmp(twins[i].name, "BAND") == 0 ? ratio : band;
    }
    arena_free(&arena);
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
        return EXIT_FAILED;
    }
    const size_t count = COUNT_OF(twins);
    target_at_most("typed f and g over C, geometric mean", exp(logarithms / (double)count), 2);
    target_at_most("typed BAND over C", band, 5);
    return EXIT_DONE;
}
