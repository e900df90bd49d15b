/* What a call of the library costs beyond its iterations: reading the options, compiling a formula,
 * allocating and freeing. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "cgbench.h"
#include "core/method/programs.h"
#include "core/solve/catalogue.h"
#include "support/measure.h"

/* The start is its minimiser, so a call makes one evaluation and no step. */
static double bowl(size_t n, const double *x, double *g, void *data)
{
    (void)data;
    for (size_t i = 0; g && i < n; i++)
        g[i] = 2 * x[i];
    return x[0] * x[0] + x[1] * x[1];
}

typedef struct {
    CgbenchOptions options;
    CgbenchOutcome outcome;
} TimedCall;

static void call_library(void *context)
{
    TimedCall *call = context;
    call->outcome = cgbench_minimize(2, (double[]){0, 0}, bowl, NULL, &call->options);
}

static double microseconds_of(const char *method)
{
    TimedCall call = {.options = cgbench_default_options()};
    call.options.method = method;
    const double seconds = least_seconds(call_library, &call, 0.03);
    if (call.outcome.status != CGBENCH_SOLVED) {
        fprintf(stderr, "%s: %s\n", method, call.outcome.message);
        exit(EXIT_FAILURE);
    }
    return 1e6 * seconds;
}

static double print_cost(const char *method)
{
    const double microseconds = microseconds_of(method);
    printf("%24s %8.1f\n", method, microseconds);
    return microseconds;
}

int main(void)
{
    printf("Microseconds of a library call on 2 variables, beyond its iterations\n");
    double most = print_cost("beta = max(0, gy/pp)"), of_directions = 0;
    for (const Program *const *program = programs; *program; program++)
        most = fmax(most, print_cost((*program)->name));
    const char *dearest = NULL;
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++) {
        const double microseconds = microseconds_of(entry->name);
        if (microseconds > of_directions) {
            of_directions = microseconds;
            dearest = entry->name;
        }
    }
    printf("%24s %8.1f, the dearest direction\n", dearest, of_directions);
    target_at_most("microseconds of the dearest method's call", fmax(most, of_directions), 50);
    return 0;
}
