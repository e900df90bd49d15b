/* The two passes of a CG iteration that do several jobs at once. Each is written once, with
 * switches that are constant where it is inlined, so no loop pays for what it leaves out. */
#include "core/vector/kernels.h"
#include "core/vector/lanes.h"
#include "core/vector/stream.h"

/* The sums over whole blocks of LANES terms, of which `n` is a multiple. */
static ALWAYS_INLINE Products block_products(size_t n, const double *g, const double *p,
                                             const double *d, unsigned wanted)
{
    double gd[LANES] = {0}, gg[LANES] = {0}, gy[LANES] = {0};
    double dy[LANES] = {0}, yy[LANES] = {0}, gp[LANES] = {0};
    for (size_t i = 0; i < n; i += LANES) {
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++) {
            const double y = g[i + k] - p[i + k];
            gd[k] += g[i + k] * d[i + k];
            gg[k] += g[i + k] * g[i + k];
            if (wanted & WANT_GY)
                gy[k] += g[i + k] * y;
            if (wanted & WANT_DY)
                dy[k] += d[i + k] * y;
            if (wanted & WANT_YY)
                yy[k] += y * y;
            if (wanted & WANT_GP)
                gp[k] += g[i + k] * p[i + k];
        }
    }
    return (Products){lanes_total(gd), lanes_total(gg), lanes_total(gy),
                      lanes_total(dy), lanes_total(yy), lanes_total(gp)};
}

#define CASE(wanted)                                \
    case wanted:                                    \
        *sums = block_products(n, g, p, d, wanted); \
        break;
#define FOUR_CASES(first) CASE(first) CASE((first) + 1) CASE((first) + 2) CASE((first) + 3)

static VECTORISED void wanted_products(size_t n, const double *g, const double *p, const double *d,
                                       unsigned wanted, Products *sums)
{
    switch (wanted) {
        FOUR_CASES(0)
        FOUR_CASES(4)
        FOUR_CASES(8)
        FOUR_CASES(12)
    }
}

void vector_products(size_t n, const double *g, const double *p, const double *d, unsigned wanted,
                     Products *products)
{
    const size_t whole = n - n % LANES;
    *products = (Products){0};
    if (whole > 0)
        wanted_products(whole, g, p, d, wanted, products);
    if (whole == n)
        return;

    Products sums = *products;
    for (size_t i = whole; i < n; i++) {
        const double y = g[i] - p[i];
        sums.gd += g[i] * d[i];
        sums.gg += g[i] * g[i];
        sums.gy += g[i] * y;
        sums.dy += d[i] * y;
        sums.yy += y * y;
        sums.gp += g[i] * p[i];
    }
    *products = sums;
}

/* Sets component i of d, which has one, two or three terms, and returns it. */
static ALWAYS_INLINE double direction_component(const DirectionUpdate *t, size_t i, int terms,
                                                bool with_trial)
{
    double d = -t->theta * t->g[i];
    if (terms >= 2)
        d += t->beta * t->d[i];
    if (terms == 3)
        d += t->gamma * (t->g[i] - t->p[i]);
    if (with_trial)
        t->trial[i] = t->x[i] + t->step * d;
    return t->d[i] = d;
}

typedef enum { TRIAL_NONE, TRIAL_CACHED, TRIAL_STREAMED } TrialWrite;

static ALWAYS_INLINE DirectionProducts block_direction(size_t n, const DirectionUpdate *t,
                                                       int terms, TrialWrite trial)
{
    double gd[LANES] = {0}, dd[LANES] = {0};
    for (size_t i = 0; i < n; i += LANES) {
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++) {
            const double g = t->g[i + k],
                         d = direction_component(t, i + k, terms, trial == TRIAL_CACHED);
            gd[k] += g * d;
            dd[k] += d * d;
        }
        if (trial == TRIAL_STREAMED)
            stream_block(t->x + i, t->step, t->d + i, t->trial + i);
    }
    if (trial == TRIAL_STREAMED)
        stream_end();
    return (DirectionProducts){lanes_total(gd), lanes_total(dd)};
}

static ALWAYS_INLINE DirectionProducts direction_of_terms(size_t n, const DirectionUpdate *t,
                                                          int terms)
{
    if (stream_pays(n, t->trial))
        return block_direction(n, t, terms, TRIAL_STREAMED);
    return t->trial ? block_direction(n, t, terms, TRIAL_CACHED)
                    : block_direction(n, t, terms, TRIAL_NONE);
}

static VECTORISED DirectionProducts wanted_direction(size_t n, const DirectionUpdate *update,
                                                     int terms)
{
    const DirectionUpdate t = *update; /* a copy, which the stores cannot change */
    return terms == 3   ? direction_of_terms(n, &t, 3)
           : terms == 2 ? direction_of_terms(n, &t, 2)
                        : direction_of_terms(n, &t, 1);
}

DirectionProducts vector_next_direction(size_t n, const DirectionUpdate *update)
{
    const size_t whole = n - n % LANES;
    const int terms = update->gamma != 0 ? 3 : update->beta != 0 ? 2 : 1;
    DirectionProducts sums =
        whole > 0 ? wanted_direction(whole, update, terms) : (DirectionProducts){0};
    for (size_t i = whole; i < n; i++) {
        const double d = direction_component(update, i, terms, update->trial);
        sums.gd += update->g[i] * d;
        sums.dd += d * d;
    }
    return sums;
}
