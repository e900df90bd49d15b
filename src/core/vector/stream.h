/* Writing a trial point past the cache. A vector that no cache can hold gains nothing from it, and
 * would first be fetched only to be overwritten. The bits are those of the ordinary loops. */
#ifndef CORE_VECTOR_STREAM_H
#define CORE_VECTOR_STREAM_H

#include <stdbool.h>
#include <stdint.h>

#include "core/vector/lanes.h"

#if VECTOR_DISPATCH
#include <emmintrin.h>
#endif

enum { STREAMED_LENGTH = 1 << 22, STREAM_ALIGNMENT = 16 };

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

#endif
