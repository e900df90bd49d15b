/* cc rosenbrock.c $(pkg-config --cflags --libs cgbench) */
#include <cgbench.h>
#include <stdio.h>

static double rosenbrock(size_t n, const double *x, double *g, void *data)
{
    (void)n;
    (void)data;
    const double valley = x[1] - x[0] * x[0], along = 1 - x[0];
    if (g) {
        g[0] = -400 * x[0] * valley - 2 * along;
        g[1] = 200 * valley;
    }
    return 100 * valley * valley + along * along;
}

int main(void)
{
    double x[] = {-1.2, 1};
    CgbenchOptions options = cgbench_default_options();
    options.method = "HZ(eta=0.1)";
    options.search = "approximate-wolfe";
    options.tolerance = 1e-8;

    const CgbenchOutcome outcome = cgbench_minimize(2, x, rosenbrock, NULL, &options);
    if (outcome.status != CGBENCH_SOLVED) {
        fprintf(stderr, "%s\n", outcome.message);
        return 1;
    }
    printf("x = (%.6f, %.6f) after %zu steps\n", x[0], x[1], outcome.ni);
    return 0;
}
