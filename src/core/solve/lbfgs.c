/* Limited-memory BFGS: Nocedal, Math. Comp. 35 (1980), with the initial matrix (s.y / y.y) I of
 * Liu and Nocedal, Math. Program. 45 (1989). */
#include "core/solve/lbfgs.h"

#include "core/solve/lbfgs_diagonal.h"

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

/* The two-loop recursion, of at least one pair. Each pass over d also takes the inner product that
 * the next pass needs. The last pass is left to the caller: it adds the returned multiple of the
 * newest s to d. */
static double two_loops(const SecantPairs *pairs, size_t n, const double *g, double *d)
{
    const size_t oldest = pairs->count - 1;
    double product = -vector_dot(n, pair_aged(pairs, 0)->s, g);
    for (size_t age = 0; age <= oldest; age++) {
        SecantPair *pair = pair_aged(pairs, age);
        const double scale = age < oldest ? 1 : pairs->scale;
        const double *next = age < oldest ? pair_aged(pairs, age + 1)->s : pair->y;
        pair->a = product / pair->sy;
        product = age == 0 ? vector_update_from(n, d, g, scale, -pair->a, pair->y, next)
                           : vector_update(n, d, scale, -pair->a, pair->y, next);
    }
    for (size_t age = oldest;; age--) {
        const SecantPair *pair = pair_aged(pairs, age);
        const double factor = pair->a - product / pair->sy;
        if (age == 0)
            return factor;
        product = vector_update(n, d, 1, factor, pair->s, pair_aged(pairs, age - 1)->y);
    }
}

double secant_pairs_direction(const SecantPairs *pairs, size_t n, const double *g, double *d)
{
    if (pairs->count == 0)
        return vector_next_direction(n, &(DirectionUpdate){.theta = 1, .g = g, .d = d}).gd;
    const double factor = two_loops(pairs, n, g, d);
    return vector_update(n, d, 1, factor, pair_aged(pairs, 0)->s, g);
}

typedef struct {
    size_t n;
    SecantPairs pairs;
} Lbfgs;

static void *open_state(const Direction *direction, VectorStore *store)
{
    Lbfgs *self = arena_new(store->arena, Lbfgs, 1);
    *self = (Lbfgs){store->n, secant_pairs_open(store, direction->vectors / 2)};
    return self;
}

static void forget(void *state)
{
    ((Lbfgs *)state)->pairs.count = 0;
}

/* While there is no pair, the direction is -g. */
static bool update(void *state, const LastStep *step)
{
    Lbfgs *self = state;
    SecantPair *pair = secant_pairs_add(&self->pairs, step->scalars.sy, step->scalars.yy);
    if (pair)
        vector_secant_pair(step->n, step->scalars.alpha, step->d, step->g, step->p, pair->s,
                           pair->y);
    return self->pairs.count == 0;
}

static void form(void *state, const LastStep *step, NextDirection *next)
{
    const Lbfgs *self = state;
    const double factor = two_loops(&self->pairs, step->n, step->g, next->d);
    const LinearCombination last = {
        .count = 1, .u = &pair_aged(&self->pairs, 0)->s, .a = &factor, .kept = 1};
    direction_finish(step, last, next);
}

static Direction with_diagonal(Arena *arena, const Direction *plain)
{
    return lbfgs_diagonal_direction(arena, (LbfgsDiagonalSettings){.pairs = plain->vectors / 2});
}

static QuasiNewton quasi_newton(const void *state)
{
    const Lbfgs *self = state;
    return (QuasiNewton){self->n, self->pairs.count};
}

Direction lbfgs_direction(size_t pairs)
{
    return (Direction){.products = WANT_DY | WANT_YY,
                       .vectors = 2 * pairs,
                       .with_diagonal = with_diagonal,
                       .open = open_state,
                       .reset = forget,
                       .update = update,
                       .form = form,
                       .restart = forget,
                       .quasi_newton = quasi_newton};
}
