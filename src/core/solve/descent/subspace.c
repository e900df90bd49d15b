#include "core/solve/descent/subspace.h"

#include <string.h>

static const double LITTLE = 0.1; /* the share of |g| in the subspace below which it is left */

Subspace subspace_open(VectorStore *store, size_t memory)
{
    VectorStore small = {.arena = store->arena, .n = memory};
    Subspace subspace = {.pairs = secant_pairs_open(&small, memory)};
    subspace.g = vector_new(&small);
    subspace.y = vector_new(&small);
    subspace.d = vector_new(&small);
    store->exhausted |= small.exhausted;
    return subspace;
}

/* For a step alpha d, given the coordinates of the new gradient in y. */
static void add_pair(Subspace *subspace, double alpha, const double *d, double sy)
{
    const size_t k = subspace->window.count;
    for (size_t i = 0; i < k; i++) {
        const double g = subspace->y[i];
        subspace->y[i] = g - subspace->g[i];
        subspace->g[i] = g;
    }
    SecantPair *pair =
        secant_pairs_add(&subspace->pairs, sy, vector_dot(k, subspace->y, subspace->y));
    for (size_t i = 0; pair && i < k; i++) {
        pair->s[i] = alpha * d[i];
        pair->y[i] = subspace->y[i];
    }
}

void subspace_restart(Subspace *subspace)
{
    subspace->pairs.count = subspace->steps = 0;
}

void subspace_enter(Subspace *subspace, const Watch *watch)
{
    const size_t k = watch->window.count;
    subspace->window = watch->window;
    subspace_restart(subspace);
    watch_gradient(watch, 0, subspace->g);
    for (size_t j = 0; j < k; j++) {
        if (j + 1 < k)
            watch_gradient(watch, j + 1, subspace->y);
        else
            memcpy(subspace->y, watch->g, k * sizeof(double));
        add_pair(subspace, watch->steps[j].alpha, watch->window.columns[j], watch->steps[j].sy);
    }
}

bool subspace_step(Subspace *subspace, const Line *line)
{
    const double alpha = line->last.step, dy = line->trial.products.gd - line->last.slope;
    window_coordinates(&subspace->window, line->g, NAN, subspace->y);
    add_pair(subspace, alpha, subspace->d, alpha * dy);
    subspace->steps++;
    return vector_dot(subspace->window.count, subspace->g, subspace->g) <
           LITTLE * LITTLE * line->gg;
}

/* In coordinates, d = -H g. */
static void quasi_newton(Subspace *subspace)
{
    const size_t k = subspace->window.count;
    if (subspace->pairs.count > 0)
        secant_pairs_direction(&subspace->pairs, k, subspace->g, subspace->d);
    else
        vector_next_direction(k,
                              &(DirectionUpdate){.theta = 1, .g = subspace->g, .d = subspace->d});
}

DirectionProducts subspace_direction(Subspace *subspace, Line *line)
{
    quasi_newton(subspace);
    line_begin(line, NAN);
    return window_expand(&subspace->window, subspace->d, false, line->g, line->d);
}

/* d = -Z (H - tau I) Z'g - tau g + beta d */
DirectionProducts subspace_leave(Subspace *subspace, Line *line, double eta)
{
    const size_t k = subspace->window.count;
    const Products *at = &line->trial.products;
    const double alpha = line->last.step, dy = at->gd - line->last.slope, tau = alpha * dy / at->yy;
    const double gy_outside = at->gy - vector_dot(k, subspace->g, subspace->y);
    const double yy_outside = fmax(at->yy - vector_dot(k, subspace->y, subspace->y), 0);
    const double beta = fmax(tau * (gy_outside - yy_outside * at->gd / dy) / dy,
                             eta * alpha * line->last.slope / dy);

    quasi_newton(subspace);
    for (size_t i = 0; i < k; i++)
        subspace->d[i] += tau * subspace->g[i];
    direction_combine(line, (Coefficients){.theta = tau, .beta = beta}, NAN);
    return window_expand(&subspace->window, subspace->d, true, line->g, line->d);
}
