#include "core/solve/secant_pairs.h"

#include <math.h>

#include "core/vector/kernels.h"

SecantPairs secant_pairs_open(VectorStore *store, size_t capacity)
{
    SecantPair *ring = arena_new(store->arena, SecantPair, capacity);
    for (size_t i = 0; i < capacity && !store->exhausted; i++) {
        ring[i].s = vector_new(store);
        ring[i].y = vector_new(store);
    }
    return (SecantPairs){.ring = ring, .capacity = capacity};
}

SecantPair *secant_pairs_add(SecantPairs *pairs, double sy, double yy)
{
    const double scale = sy / yy;
    if (!(scale > 0 && isfinite(scale)))
        return NULL;
    pairs->newest = (pairs->newest + 1) % pairs->capacity;
    pairs->count += pairs->count < pairs->capacity;
    pairs->scale = scale;
    pairs->ring[pairs->newest].sy = sy;
    return &pairs->ring[pairs->newest];
}

static SecantPair *pair_aged(const SecantPairs *pairs, size_t age)
{
    return &pairs->ring[pairs->newest - age + (age > pairs->newest ? pairs->capacity : 0)];
}

/* Nocedal's two loops (Math. Comp. 35, 1980). Each pass over d also takes the inner product
 * that the next pass needs. */
double secant_pairs_direction(const SecantPairs *pairs, size_t n, const double *g, double *d)
{
    const size_t oldest = pairs->count - 1;
    vector_next_direction(n, &(DirectionUpdate){.theta = 1, .g = g, .d = d});
    double product = vector_dot(n, pair_aged(pairs, 0)->s, d);

    for (size_t age = 0; age <= oldest; age++) {
        SecantPair *pair = pair_aged(pairs, age);
        pair->a = product / pair->sy;
        product = age < oldest
                      ? vector_update(n, d, 1, -pair->a, pair->y, pair_aged(pairs, age + 1)->s)
                      : vector_update(n, d, pairs->scale, -pair->a, pair->y, pair->y);
    }
    for (size_t age = oldest + 1; age-- > 0;) {
        const SecantPair *pair = pair_aged(pairs, age);
        const double *next = age > 0 ? pair_aged(pairs, age - 1)->y : g;
        product = vector_update(n, d, 1, pair->a - product / pair->sy, pair->s, next);
    }
    return product;
}
