/* Prints NI, NF and NG for each method on the command line, after eight threads at once have got
 * the same counts from the library. The problem is the example plug-in's, which is linked in, so
 * that the program and the library evaluate the same code. */
#include <cgbench.h>
#include <cgbench_plugin.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

enum { THREADS = 8, N = 40, MOST_METHODS = 100 };

typedef struct {
    pthread_t thread;
    int method_count;
    char **methods;
    pthread_barrier_t *start;
    char rows[MOST_METHODS][128];
} Caller;

static double objective(size_t n, const double *x, double *g, void *instance)
{
    (void)n;
    return cgbench_problem.evaluate(instance, x, g);
}

static void *call_all(void *context)
{
    Caller *caller = context;
    const CgbenchValue values[] = {{.number = cgbench_problem.parameters[0].standard},
                                   {.number = cgbench_problem.parameters[1].standard}};
    CgbenchInstance instance = {.n = N, .parameters = values};
    pthread_barrier_wait(caller->start);
    for (int i = 0; i < caller->method_count; i++) {
        double x[N];
        cgbench_problem.start(&instance, x);
        CgbenchOptions options = cgbench_default_options();
        options.method = caller->methods[i];
        const CgbenchOutcome outcome = cgbench_minimize(N, x, objective, &instance, &options);
        snprintf(caller->rows[i], sizeof caller->rows[i], "%zu,%zu,%zu", outcome.ni, outcome.nf,
                 outcome.ng);
    }
    return NULL;
}

int main(int count, char **words)
{
    static Caller callers[THREADS];
    pthread_barrier_t start;
    if (count - 1 > MOST_METHODS || pthread_barrier_init(&start, NULL, THREADS) != 0)
        return 1;
    for (int t = 0; t < THREADS; t++) {
        callers[t] = (Caller){.method_count = count - 1, .methods = words + 1, .start = &start};
        if (pthread_create(&callers[t].thread, NULL, call_all, &callers[t]) != 0)
            return 1;
    }
    for (int t = 0; t < THREADS; t++) {
        if (pthread_join(callers[t].thread, NULL) != 0 ||
            memcmp(callers[t].rows, callers[0].rows, sizeof callers[t].rows) != 0) {
            fprintf(stderr, "Thread %d got other counts than the first.\n", t + 1);
            return 1;
        }
    }
    for (int i = 0; i < count - 1; i++)
        puts(callers[0].rows[i]);
    return 0;
}
