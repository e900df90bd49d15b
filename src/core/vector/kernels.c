#include "core/vector/kernels.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "core/vector/lanes.h"
#include "core/vector/stream.h"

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
    /* Above this, the squares that underflowed are below the rounding of the sum. */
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
