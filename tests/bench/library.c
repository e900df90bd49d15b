/* What a call of the library costs beyond its iterations: reading the options, compiling a formula,
 * allocating and freeing. */
#include <stdio.h>

#include "cgbench.h"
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

int main(void)
{
    static const char *const methods[] = {"CG-DESCENT-6", "L-BFGS",      "CG-DESCENT",
                                          "DAI-KOU",      "HZ(eta=0.1)", "beta = max(0, gy/pp)"};
    double dearest = 0;
    printf("Microseconds of a library call on 2 variables, beyond its iterations\n");
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        TimedCall call = {.options = cgbench_default_options()};
        call.options.method = methods[i];
        const double microseconds = 1e6 * least_seconds(call_library, &call, 0.1);
        if (call.outcome.status != CGBENCH_SOLVED) {
            fprintf(stderr, "%s: %s\n", methods[i], call.outcome.message);
            return 1;
        }
        printf("%24s %8.1f\n", methods[i], microseconds);
        dearest = microseconds > dearest ? microseconds : dearest;
    }
    target_at_most("microseconds of the dearest call", dearest, 50);
    return 0;
}
