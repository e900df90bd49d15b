/* CG-DESCENT on TRIDIA(10000) against the same iteration in plain loops, one job a loop. This file
 * is compiled with -O2 and no further help to the vectoriser. On a quadratic the search takes f at
 * a short step, and then f and the gradient at the minimiser of the parabola. */
#include <math.h>
#include <stdio.h>

#include "support/measure.h"
#include "support/minimisers.h"

enum { N = 10000 };

typedef struct {
    double x[N], g[N], d[N], y[N], trial_x[N], trial_g[N];
    size_t iterations;
    double gnorm;
} Plain;

static double value(const double *x)
{
    double f = (x[0] - 1) * (x[0] - 1);
    for (int i = 1; i < N; i++)
        f += (i + 1) * (2 * x[i] - x[i - 1]) * (2 * x[i] - x[i - 1]);
    return f;
}

static void gradient(const double *x, double *g)
{
    g[0] = 2 * (x[0] - 1);
    for (int i = 1; i < N; i++) {
        const double weighted = (i + 1) * (2 * x[i] - x[i - 1]);
        g[i - 1] -= 2 * weighted;
        g[i] = 4 * weighted;
    }
}

static double dot(const double *u, const double *v)
{
    double sum = 0;
    for (int i = 0; i < N; i++)
        sum += u[i] * v[i];
    return sum;
}

static double max_norm(const double *v)
{
    double largest = 0;
    for (int i = 0; i < N; i++)
        largest = fabs(v[i]) > largest ? fabs(v[i]) : largest;
    return largest;
}

static void combine(double a, const double *u, double b, const double *v, double *out)
{
    for (int i = 0; i < N; i++)
        out[i] = a * u[i] + b * v[i];
}

static void run_plain(void *plain)
{
    Plain *p = plain;
    for (int i = 0; i < N; i++)
        p->x[i] = 1;
    gradient(p->x, p->g);
    combine(-1, p->g, 0, p->g, p->d);
    double f = value(p->x), step = 0.01 / max_norm(p->g);

    for (size_t k = 0; k < p->iterations; k++) {
        const double slope = dot(p->g, p->d), probe = 0.2 * step;
        combine(1, p->x, probe, p->d, p->trial_x);
        step = -slope * probe / (2 * ((value(p->trial_x) - f) / probe - slope));
        combine(1, p->x, step, p->d, p->x);
        f = value(p->x);
        gradient(p->x, p->trial_g);
        p->gnorm = max_norm(p->trial_g);

        combine(1, p->trial_g, -1, p->g, p->y);
        const double gd = dot(p->trial_g, p->d), dy = gd - slope;
        const double beta = (dot(p->trial_g, p->y) - 2 * dot(p->y, p->y) * gd / dy) / dy;
        const double least = -1 / (sqrt(dot(p->d, p->d)) * fmin(0.01, sqrt(dot(p->g, p->g))));
        combine(-1, p->trial_g, fmax(beta, least), p->d, p->d);
        for (int i = 0; i < N; i++)
            p->g[i] = p->trial_g[i];
    }
}

int main(void)
{
    Arena arena = {0};
    Minimisation *run =
        minimisation_open(&CG_DESCENT, objective_named(&arena, "TRIDIA", N, 0), 1e-6, 500L * N);
    const double ours = least_seconds(minimisation_run, run, 0.5);
    Plain *plain = arena_new(&arena, Plain, 1);
    plain->iterations = minimisation_ending(run).ni;
    const double theirs = least_seconds(run_plain, plain, 0.5);

    printf(
        "TRIDIA(10000), %zu iterations: CG-DESCENT %.1f ms, plain loops %.1f ms (to |g| = %.1e)\n",
        plain->iterations, 1e3 * ours, 1e3 * theirs, plain->gnorm);
    target_at_least("plain loops / CG-DESCENT", theirs / ours, 2.5);
    minimisation_close(run);
    arena_free(&arena);
    return 0;
}
