#include "core/vector/kernels.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "core/vector/lanes.h"

#if VECTOR_DISPATCH
#include <emmintrin.h>
#endif

enum { STREAM_ALIGNMENT = 16 };

static inline bool stream_pays(size_t n, const double *out)
{
    return VECTOR_DISPATCH && n >= STREAMED_LENGTH && out && (uintptr_t)out % STREAM_ALIGNMENT == 0;
}

/* out = x + step d, for LANES components. */
static ALWAYS_INLINE void stream_block(const double *x, double step, const double *d, double *out)
{
#if VECTOR_DISPATCH
    for (size_t k = 0; k < LANES; k += 2)
        _mm_stream_pd(out + k, _mm_loadu_pd(x + k) + step * _mm_loadu_pd(d + k));
#else
    for (size_t k = 0; k < LANES; k++)
        out[k] = x[k] + step * d[k];
#endif
}

static ALWAYS_INLINE void stream_end(void)
{
#if VECTOR_DISPATCH
    _mm_sfence();
#endif
}

static VECTORISED double dot(size_t n, const double *u, const double *v)
{
    double total;
    SUM_OVER(total, i, 0, n, u[i] * v[i]);
    return total;
}

double vector_dot(size_t n, const double *u, const double *v)
{
    return dot(n, u, v);
}

/* The bits of |x|. As integers they have the order of the numbers, with NaN above infinity. */
static ALWAYS_INLINE int64_t magnitude(double x)
{
    int64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits & INT64_MAX;
}

static ALWAYS_INLINE int64_t larger(int64_t a, int64_t b)
{
    return b > a ? b : a;
}

static VECTORISED double max_norm(size_t n, const double *v)
{
    int64_t lane[LANES] = {0}, largest = 0;
    size_t i = 0;
    for (; i + LANES <= n; i += LANES) {
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++)
            lane[k] = larger(lane[k], magnitude(v[i + k]));
    }
    for (; i < n; i++)
        largest = larger(largest, magnitude(v[i]));
    for (size_t k = 0; k < LANES; k++)
        largest = larger(largest, lane[k]);
    double norm;
    memcpy(&norm, &largest, sizeof norm);
    return norm;
}

double vector_max_norm(size_t n, const double *v)
{
    return max_norm(n, v);
}

double vector_two_norm(size_t n, const double *v, double vv)
{
    /* If v.v is above this, the squares that underflowed are below its rounding error. */
    const double least_trusted = 0x1p-900;
    if (vv >= least_trusted && vv <= DBL_MAX)
        return sqrt(vv);

    const double scale = max_norm(n, v);
    if (scale == 0 || !isfinite(scale))
        return scale;
    double total;
    SUM_OVER(total, i, 0, n, square(v[i] / scale));
    return scale * sqrt(total);
}

/* The first i from `first` on with |v_i| beyond the bound, or `end`. */
static VECTORISED size_t first_beyond(const double *v, size_t first, size_t end, double bound)
{
    enum { BLOCK = 4 * LANES };
    size_t i = first;
    for (; i + BLOCK <= end; i += BLOCK) {
        int64_t within = 0;
        for (size_t k = 0; k < BLOCK; k++)
            within += fabs(v[i + k]) <= bound;
        if (within < BLOCK)
            break;
    }
    while (i < end && fabs(v[i]) <= bound)
        i++;
    return i;
}

bool vector_within(size_t n, const double *v, double bound, size_t *witness)
{
    const size_t start = *witness;
    if (start < n && !(fabs(v[start]) <= bound))
        return false;
    size_t found = first_beyond(v, start, n, bound);
    if (found == n && (found = first_beyond(v, 0, start, bound)) == start)
        return true;
    *witness = found;
    return false;
}

bool vectors_equal(size_t n, const double *u, const double *v)
{
    for (size_t i = 0; i < n; i++) {
        if (u[i] != v[i])
            return false;
    }
    return true;
}

static VECTORISED void step_along(size_t n, const double *x, double step, const double *d,
                                  double *out)
{
    size_t i = 0;
    if (stream_pays(n, out)) {
        for (; i + LANES <= n; i += LANES)
            stream_block(x + i, step, d + i, out + i);
        stream_end();
    }
    for (; i + LANES <= n; i += LANES) {
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++)
            out[i + k] = x[i + k] + step * d[i + k];
    }
    for (; i < n; i++)
        out[i] = x[i] + step * d[i];
}

void vector_step(size_t n, const double *x, double step, const double *d, double *out)
{
    step_along(n, x, step, d, out);
}

static VECTORISED double update(size_t n, double *v, double scale, double a, const double *u,
                                const double *w)
{
    double total;
    SUM_OVER(total, i, 0, n, (v[i] = scale * (v[i] + a * u[i])) * w[i]);
    return total;
}

double vector_update(size_t n, double *v, double scale, double a, const double *u, const double *w)
{
    return update(n, v, scale, a, u, w);
}

static VECTORISED double update_from(size_t n, double *v, const double *g, double scale, double a,
                                     const double *u, const double *w)
{
    double total;
    SUM_OVER(total, i, 0, n, (v[i] = scale * (-g[i] + a * u[i])) * w[i]);
    return total;
}

double vector_update_from(size_t n, double *v, const double *g, double scale, double a,
                          const double *u, const double *w)
{
    return update_from(n, v, g, scale, a, u, w);
}

static VECTORISED void secant_pair(size_t n, double step, const double *d, const double *g,
                                   const double *p, double *s, double *y)
{
    INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        s[i] = step * d[i];
        y[i] = g[i] - p[i];
    }
}

void vector_secant_pair(size_t n, double step, const double *d, const double *g, const double *p,
                        double *s, double *y)
{
    secant_pair(n, step, d, g, p, s, y);
}

/* The rest are the two passes of a CG iteration that do several jobs at once. Each is written once,
 * with switches that are constant where it is inlined, so no loop pays for what it leaves out. */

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
