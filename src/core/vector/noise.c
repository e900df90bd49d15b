#include "core/vector/noise.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "core/base/random.h"
#include "core/vector/elementary.h"
#include "core/vector/lanes.h"

/* The relative error in a sum of n positive terms is about epsilon if they are added in pairs,
 * about sqrt(n) epsilon if they are added in turn, and at worst n epsilon, when equal terms all
 * round one way. We do not know how another program adds, so the power of n is drawn from [0, 1).
 *
 * Most programs do the same operations on each component, so that equal components stay equal,
 * which makes the extended problems easy. One in four is taken not to. */
Noise noise_make(uint64_t seed, size_t n)
{
    Random random = {seed};
    Noise noise = {.seed = random_bits(&random)};
    noise.of_sums = DBL_EPSILON * real_exp(random_between(&random, 0, 1) * real_log((double)n));
    noise.breaks_symmetry = random_below(&random, 4) == 0;
    return noise;
}

static ALWAYS_INLINE uint64_t bits_of_size(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits & INT64_MAX;
}

double noise_on_sum(const Noise *noise, double sum)
{
    Random random = {noise->seed ^ bits_of_size(sum)};
    return sum * (1 + noise->of_sums * random_between(&random, -1, 1));
}

void noise_on_products(const Noise *noise, Products *products)
{
    double *const sums[] = {&products->gd, &products->gg, &products->gy,
                            &products->dy, &products->yy, &products->gp};
    for (size_t i = 0; i < sizeof sums / sizeof *sums; i++)
        *sums[i] = noise_on_sum(noise, *sums[i]);
}

/* The hash has 32 bits, since AVX2 cannot multiply 64. Its factors are odd, and otherwise
 * arbitrary. */
static VECTORISED void disturb(size_t n, double *g, uint32_t seed, uint32_t stride)
{
    INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        const uint64_t bits = bits_of_size(g[i]);
        uint32_t hash = ((uint32_t)(bits ^ bits >> 32) + (uint32_t)i * stride) ^ seed;
        hash *= 0x9E3779B9U;
        hash = (hash ^ hash >> 16) * 0x7F4A7C15U;
        g[i] *= 1 + DBL_EPSILON * 0x1p-31 * (double)(int32_t)hash;
    }
}

void noise_on_gradient(const Noise *noise, size_t n, double *g)
{
    disturb(n, g, (uint32_t)noise->seed,
            noise->breaks_symmetry ? (uint32_t)(noise->seed >> 32) | 1 : 0);
}
