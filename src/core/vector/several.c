#include "core/vector/several.h"

#include "core/vector/lanes.h"

static size_t next_group(size_t left)
{
    return left < GROUP ? left : GROUP;
}

static ALWAYS_INLINE void dot_group(size_t n, size_t count, double *const *u, const double *v,
                                    double *products)
{
    double lane[GROUP][LANES] = {{0}};
    const size_t whole = n - n % LANES;
    for (size_t i = 0; i < whole; i += LANES) {
        for (size_t j = 0; j < count; j++) {
            INDEPENDENT
            for (size_t k = 0; k < LANES; k++)
                lane[j][k] += u[j][i + k] * v[i + k];
        }
    }
    for (size_t j = 0; j < count; j++) {
        double sum = lanes_total(lane[j]);
        for (size_t i = whole; i < n; i++)
            sum += u[j][i] * v[i];
        products[j] = sum;
    }
}

static VECTORISED void dot_all(size_t n, size_t count, double *const *u, const double *v,
                               double *products)
{
    for (size_t j = 0; j < count; j += GROUP)
        FOR_GROUP_OF(next_group(count - j), dot_group(n, SIZE, u + j, v, products + j))
}

void vectors_dot(size_t n, size_t count, double *const *u, const double *v, double *products)
{
    dot_all(n, count, u, v, products);
}

static ALWAYS_INLINE double combined(size_t count, double *const *u, const double *a, size_t i,
                                     double sum)
{
    UNROLLED
    for (size_t j = 0; j < count; j++)
        sum += a[j] * u[j][i];
    return sum;
}

static ALWAYS_INLINE DirectionProducts combine_group(size_t n, size_t count, bool keeps,
                                                     LinearCombination t, const double *g,
                                                     double *d)
{
    /* Copies, which the stores cannot change. */
    double *u[GROUP], a[GROUP];
    for (size_t j = 0; j < count; j++) {
        u[j] = t.u[j];
        a[j] = t.a[j];
    }

    double gd[LANES] = {0}, dd[LANES] = {0};
    size_t i = 0;
    for (; i + LANES <= n; i += LANES) {
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++) {
            const double sum = combined(count, u, a, i + k, keeps ? t.kept * d[i + k] : 0);
            d[i + k] = sum;
            gd[k] += g[i + k] * sum;
            dd[k] += sum * sum;
        }
        if (t.trial) {
            INDEPENDENT
            for (size_t k = 0; k < LANES; k++)
                t.trial[i + k] = t.x[i + k] + t.step * d[i + k];
        }
    }
    DirectionProducts sums = {lanes_total(gd), lanes_total(dd)};
    for (; i < n; i++) {
        d[i] = combined(count, u, a, i, keeps ? t.kept * d[i] : 0);
        sums.gd += g[i] * d[i];
        sums.dd += d[i] * d[i];
        if (t.trial)
            t.trial[i] = t.x[i] + t.step * d[i];
    }
    return sums;
}

static VECTORISED DirectionProducts combine_first_group(size_t n, const LinearCombination *t,
                                                        const double *g, double *d)
{
    FOR_GROUP_OF(next_group(t->count), return t->kept != 0
                                                  ? combine_group(n, SIZE, true, *t, g, d)
                                                  : combine_group(n, SIZE, false, *t, g, d))
    return combine_group(n, 0, t->kept != 0, *t, g, d);
}

DirectionProducts vectors_combine(size_t n, LinearCombination t, const double *g, double *d)
{
    for (; t.count > GROUP; t.count -= GROUP, t.u += GROUP, t.a += GROUP) {
        LinearCombination part = t;
        part.trial = NULL;
        combine_first_group(n, &part, g, d);
        t.kept = 1;
    }
    return combine_first_group(n, &t, g, d);
}
