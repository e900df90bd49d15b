/* Equations at n = 100,000: DF-SANE against SciPy's, the memory of the projection methods, and the
 * cost of a projection onto a capped sum. Its argument is the output of scipy_df_sane.py. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/number.h"
#include "core/base/random.h"
#include "core/solve/catalogue.h"
#include "core/vector/storage.h"
#include "equations/systems.h"
#include "support/measure.h"
#include "support/sheet.h"

enum { N = 100000 };

/* The linker sends all allocations here. */
static size_t allocations;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names. */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);

void *__wrap_malloc(size_t size)
{
    allocations++;
    return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    allocations++;
    return __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size)
{
    allocations++;
    return __real_realloc(memory, size);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static void run_once(void *run)
{
    run_from_start(run);
}

static void race_scipy(const Sheet *scipy)
{
    double logs = 0, least = INFINITY;
    size_t same = 0;
    printf("DF-SANE at n = %d   NI/NF  SciPy's    ms  SciPy's  times faster\n", N);
    for (size_t row = 0; row < scipy->rows; row++) {
        Arena arena = {0};
        const char *name = sheet_text(scipy, row, "problem");
        const Experiment experiment = equations_configured(
            &arena, "DF-SANE",
            arena_printf(&arena, "%s(%s, x0=%s)\ntolerance = %s\nmax_evaluations = 200", name,
                         sheet_text(scipy, row, "n"), sheet_text(scipy, row, "x0"),
                         sheet_text(scipy, row, "tolerance")));
        OpenRun *run = run_open(&arena, &experiment, 0, 0);
        const Outcome outcome = run_from_start(run);
        const double ni = sheet_number(scipy, row, "ni"), nf = sheet_number(scipy, row, "nf");
        const double ours = least_seconds(run_once, run, 0.1),
                     theirs = sheet_number(scipy, row, "cpu");
        printf("%-16s %-5s %3zu/%-3zu %3.0f/%-3.0f %6.2f %8.2f %13.1f\n", name,
               sheet_text(scipy, row, "x0"), outcome.ni, outcome.nf, ni, nf, 1e3 * ours,
               1e3 * theirs, theirs / ours);
        if ((double)outcome.ni == ni && (double)outcome.nf == nf) {
            same++;
            logs += log(theirs / ours);
            least = fmin(least, theirs / ours);
        }
        arena_free(&arena);
    }
    printf("The counts are the same on %zu of %zu, and there the least ratio is %.1f.\n", same,
           scipy->rows, least);
    target_at_least("SciPy's DF-SANE over ours, geometric mean at the same counts",
                    exp(logs / (double)same), 3);
}

static void measure_memory(void)
{
    double vectors = 0, allocated = 0;
    for (const CatalogueEntry *entry = equation_catalogue; entry->name; entry++) {
        Arena arena = {0};
        const Experiment experiment =
            equations_configured(&arena, entry->name, "EQ-SINSHIFT(100000, x0=3*i/n)");
        const OpenRun *run = run_open(&arena, &experiment, 0, 0);
        const size_t before = allocations;
        run_from_start(run);
        allocated += (double)(allocations - before);
        vectors =
            fmax(vectors, solver_memory(&experiment.methods.items[0].method, N) / vector_bytes(N));
        arena_free(&arena);
    }
    target_at_most("vectors of a projection method", vectors, 9);
    target_at_most("allocations during their runs", allocated, 0);
}

typedef struct {
    FeasibleSet set;
    double *given, *x;
} Projection;

static void project(void *context)
{
    const Projection *projection = context;
    memcpy(projection->x, projection->given, N * sizeof(double));
    feasible_set_project(&projection->set, N, projection->x);
}

static void sort(void *context)
{
    const Projection *projection = context;
    memcpy(projection->x, projection->given, N * sizeof(double));
    qsort(projection->x, N, sizeof(double), numbers_compare);
}

/* The usual way sorts. Components of very different sizes are the worst case for ours. */
static void measure_projection(void)
{
    Arena arena = {0};
    Projection projection = {{{0, NULL}, {INFINITY, NULL}, 1},
                             arena_new(&arena, double, N),
                             arena_new(&arena, double, N)};
    Random random = {1};
    double worst = 0;
    for (int spread = 1; spread <= 1000; spread *= 10) {
        for (size_t i = 0; i < N; i++)
            projection.given[i] = exp2(random_between(&random, -0.5, 0.5) * spread);
        worst = fmax(worst, least_seconds(project, &projection, 0.1) /
                                least_seconds(sort, &projection, 0.1));
    }
    target_at_most("a projection onto a capped sum over a sort, at worst", worst, 1);
    arena_free(&arena);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("Expected one argument: the output of tests/bench/scipy_df_sane.py.\n", stderr);
        return EXIT_FAILURE;
    }
    Arena arena = {0};
    const Sheet scipy = sheet_read(&arena, argv[1]);
    race_scipy(&scipy);
    measure_memory();
    measure_projection();
    arena_free(&arena);
    return 0;
}
