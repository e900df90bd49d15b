/* The SIF reader against the C problems, on Zhang's instances, and how its time to load grows.
 * SIF_DIR names the folder of the collection's files. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/bounds.h"
#include "models/sif/sif.h"
#include "registry/registry.h"
#include "support/measure.h"
#include "system/clock.h"
#include "system/exit.h"
#include "system/files.h"
#include "system/paths.h"

static const double SECONDS_EACH = 0.04;
static const double MOST_RATIO = 3;

static _Noreturn void give_up(const char *message)
{
    fprintf(stderr, "%s\n", message);
    exit(EXIT_FAILED);
}

/* `parameters` is a text such as "N=10 M=4". */
static const Problem *load(Arena *arena, const char *folder, const char *name,
                           const char *parameters)
{
    Definitions definitions = {0};
    for (char *rest = arena_copy(arena, parameters); rest && rest[0];) {
        const char *key = strsep(&rest, "="), *value = strsep(&rest, " ");
        list_push(arena, &definitions, (Definition){.name = key, .text = value});
    }
    const char *path = path_join(arena, folder, arena_printf(arena, "%s.SIF", name));
    const Problem *problem = NULL;
    Error error;
    if (sif_load(arena, path, &definitions, NOWHERE, &problem, &error) != SIF_LOADED)
        give_up(error.message);
    return problem;
}

/* f and the gradient at a point near the start. */
static TimedWork evaluation_of(Arena *arena, const Problem *problem, size_t n)
{
    Objective *objective = arena_new(arena, Objective, 1);
    Error error;
    size_t m = 0;
    if (!problem_resolve_size(problem, &n, &m, NOWHERE, &error))
        give_up(error.message);
    double *x = arena_try_alloc(arena, n, sizeof *x), *g = arena_try_alloc(arena, n, sizeof *g);
    if (!x || !g || !objective_open(objective, arena, problem, n, m))
        give_up("out of memory");
    problem->start(objective, x);
    for (size_t i = 0; i < n; i++)
        x[i] += 0.1 * sin((double)i + 1);
    Evaluation *evaluation = arena_new(arena, Evaluation, 1);
    *evaluation = (Evaluation){objective, x, g};
    return (TimedWork){.work = evaluation_run, .context = evaluation};
}

/* A row is "problem,n,parameters". */
static double compare_row(const char *folder, char *row)
{
    Arena arena = {0};
    const char *name = strsep(&row, ","), *size = strsep(&row, ",");
    const Problem *built_in = problem_find(&arena, name);
    if (!built_in || !row)
        give_up("tests/data/cute-instances.csv has a row that names no built-in problem");
    const Problem *read = load(&arena, folder, name, row);
    TimedWork works[] = {evaluation_of(&arena, built_in, strtoul(size, NULL, 10)),
                         evaluation_of(&arena, read, read->n.default_n)};
    time_in_turn(works, COUNT_OF(works), SECONDS_EACH);
    const double c = works[0].seconds, sif = works[1].seconds;
    printf("%-10s %6s %10.2f %10.2f %7.1f\n", name, size, 1e6 * c, 1e6 * sif, sif / c);
    arena_free(&arena);
    return sif / c;
}

static double mean_ratio(const char *folder)
{
    Arena arena = {0};
    Error error;
    char *rest = file_read_text(&arena, "tests/data/cute-instances.csv", MEBIBYTE, NOWHERE, &error);
    if (!rest)
        give_up(error.message);
    printf("%-10s %6s %10s %10s %7s\n", "problem", "n", "C, us", "SIF, us", "ratio");
    double logarithms = 0;
    size_t count = 0;
    for (strsep(&rest, "\n"); rest && rest[0]; count++)
        logarithms += log(compare_row(folder, strsep(&rest, "\n")));
    arena_free(&arena);
    return exp(logarithms / (double)count);
}

static double load_time(const char *folder, const char *name, const char *parameters)
{
    Arena arena = {0};
    const double began = clock_cpu();
    load(&arena, folder, name, parameters);
    const double seconds = clock_cpu() - began;
    arena_free(&arena);
    return seconds;
}

static void print_load_times(const char *folder)
{
    static const struct {
        const char *name, *small, *large;
    } FILES[] = {
        {"ARWHEAD", "N=10000", "N=100000"},  {"BRYBND", "N=10000", "N=100000"},
        {"CURLY30", "N=10000", "N=100000"},  {"DIXMAANL", "M=3334", "M=33334"},
        {"FMINSURF", "P=100", "P=317"},      {"NCB20B", "N=10000", "N=100000"},
        {"SPARSINE", "N=10000", "N=100000"}, {"SPMSRTLS", "M=3334", "M=33334"},
        {"WOODS", "NS=2500", "NS=25000"},
    };
    printf("\nTime to load at n = 10^5, over that at 10^4:\n");
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        const double small = load_time(folder, FILES[i].name, FILES[i].small);
        const double large = load_time(folder, FILES[i].name, FILES[i].large);
        printf("%-10s %5.1f  (%.2f s)\n", FILES[i].name, large / small, large);
    }
}

int main(void)
{
    const char *folder = getenv("SIF_DIR");
    if (!folder || !folder[0]) {
        puts("SIF: not measured; set SIF_DIR to the folder of the collection's files");
        return EXIT_DONE;
    }
    const double mean = mean_ratio(folder);
    print_load_times(folder);
    putchar('\n');
    target_at_most("SIF evaluation over C, geometric mean", mean, MOST_RATIO);
    return EXIT_DONE;
}
