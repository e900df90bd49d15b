/* The memory's bandwidth on one core, and how much of it the kernels reach at n = 10^7. Bytes are
 * counted as STREAM counts them: those that the code loads and stores. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "core/vector/kernels.h"
#include "core/vector/lanes.h"
#include "core/vector/storage.h"
#include "support/measure.h"
#include "system/exit.h"

enum { N = 10000000 };

typedef struct {
    double *x, *g, *p, *d, *trial;
    size_t n;
    double sink;
} Vectors;

static VECTORISED void read_three(void *vectors)
{
    Vectors *v = vectors;
    const double *x = v->x, *g = v->g, *p = v->p;
    SUM_OVER(v->sink, i, 0, v->n, x[i] + g[i] + p[i]);
}

static void copy(void *vectors)
{
    const Vectors *v = vectors;
    memcpy(v->trial, v->x, N * sizeof *v->x);
}

static VECTORISED void triad(void *vectors)
{
    const Vectors v = *(Vectors *)vectors;
    INDEPENDENT
    for (size_t i = 0; i < N; i++)
        v.trial[i] = v.x[i] + 3 * v.g[i];
}

/* The fastest kind of pass, since no line is fetched only to be overwritten. */
static VECTORISED void update(void *vectors)
{
    const Vectors v = *(Vectors *)vectors;
    INDEPENDENT
    for (size_t i = 0; i < N; i++)
        v.trial[i] += 3 * v.g[i];
}

static void turn(void *vectors)
{
    const Vectors *v = vectors;
    vector_next_direction(N, &(DirectionUpdate){1, 0.5, 0, 0.1, v->g, v->p, v->x, v->d, v->trial});
}

static void step(void *vectors)
{
    const Vectors *v = vectors;
    vector_step(N, v->x, 0.1, v->d, v->trial);
}

static void products(void *vectors)
{
    const Vectors *v = vectors;
    Products sums;
    vector_products(N, v->g, v->p, v->d, WANT_GY | WANT_DY | WANT_YY, &sums);
}

typedef struct {
    const char *name;
    void (*run)(void *vectors);
    double streams;
} Pass;

enum { PROBES = 4, PASSES = 7, ROUNDS = 6 };

static const Pass passes[PASSES] = {
    {"machine: reading", read_three, 3},
    {"machine: update in place", update, 3},
    {"machine: memcpy", copy, 2},
    {"machine: triad", triad, 3},
    {"kernel: direction, slope and trial point", turn, 5},
    {"kernel: trial point", step, 3},
    {"kernel: slope and scalars", products, 3},
};

/* The best bytes a second of each. They take turns, so that all meet the same state of the machine.
 */
static void measure_rates(Vectors *vectors, double rates[PASSES])
{
    for (int round = 0; round < ROUNDS; round++)
        for (size_t i = 0; i < PASSES; i++)
            rates[i] = fmax(rates[i], passes[i].streams * (double)N * sizeof(double) /
                                          least_seconds(passes[i].run, vectors, 0.1));
}

int main(void)
{
    Arena arena = {0};
    VectorStore store = {.arena = &arena, .n = N};
    Vectors v = {.n = N};
    double **const all[] = {&v.x, &v.g, &v.p, &v.d, &v.trial};
    for (size_t k = 0; k < COUNT_OF(all); k++) {
        double *vector = *all[k] = vector_new(&store);
        if (!vector)
            return EXIT_FAILED;
        for (size_t i = 0; i < N; i++)
            vector[i] = (double)(k + 1);
    }

    printf("Gigabytes a second at n = 10^7\n");
    double rates[PASSES] = {0}, bandwidth = 0, streams = 0, time = 0;
    measure_rates(&v, rates);
    for (size_t i = 0; i < PASSES; i++) {
        printf("  %-42s%6.1f\n", passes[i].name, rates[i] / 1e9);
        if (i < PROBES) {
            bandwidth = fmax(bandwidth, rates[i]);
        } else {
            streams += passes[i].streams;
            time += passes[i].streams / rates[i];
        }
    }
    target_at_least("an iteration's kernels / the machine's best", streams / time / bandwidth, 0.8);
    arena_free(&arena);
    return 0;
}
