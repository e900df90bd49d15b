#include "core/solve/lbfgs.h"

#include "core/solve/secant_pairs.h"

static void *open_state(const Direction *direction, const Search *search, VectorStore *store)
{
    (void)search;
    SecantPairs *pairs = arena_new(store->arena, SecantPairs, 1);
    *pairs = secant_pairs_open(store, direction->vectors / 2);
    return pairs;
}

static void forget(void *state)
{
    ((SecantPairs *)state)->count = 0;
}

static void update(void *state, Line *line)
{
    SecantPairs *pairs = state;
    const Products *at = &line->trial.products;
    SecantPair *pair = secant_pairs_add(pairs, line->last.step * at->dy, at->yy);
    if (pair)
        vector_secant_pair(line->n, line->last.step, line->d, line->g, line->trial_g, pair->s,
                           pair->y);
    line->quasi_newton.dimension = line->n;
    line->quasi_newton.pairs = pairs->count;
}

/* With no pair, H is the identity and the direction is -g. */
static bool has_no_pair(const void *state)
{
    return ((const SecantPairs *)state)->count == 0;
}

static DirectionProducts form(void *state, Line *line, double first, Coefficients *used)
{
    (void)first;
    const SecantPairs *pairs = state;
    *used = (Coefficients){.theta = NAN, .beta = NAN, .gamma = NAN};
    line_begin(line, NAN);
    const double gd = secant_pairs_direction(pairs, line->n, line->g, line->d);
    return (DirectionProducts){.gd = gd, .dd = vector_dot(line->n, line->d, line->d)};
}

Direction lbfgs_direction(size_t pairs)
{
    return (Direction){.products = WANT_DY | WANT_YY,
                       .vectors = 2 * pairs,
                       .open = open_state,
                       .reset = forget,
                       .update = update,
                       .wants_restart = has_no_pair,
                       .form = form,
                       .restart = forget};
}
