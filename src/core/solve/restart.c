#include "core/solve/restart.h"

#include "core/search/quadratic_run.h"

static void *open_nothing(const RestartRule *rule, VectorStore *store)
{
    (void)rule, (void)store;
    return NULL;
}

static void reset_nothing(void *state)
{
    (void)state;
}

static bool never(void *state, const LastStep *step, QuasiNewton next)
{
    (void)state, (void)step, (void)next;
    return false;
}

const RestartRule restart_never = {.open = open_nothing, .reset = reset_nothing, .due = never};

/* The adaptive restart of Dai and Kou, SIAM J. Optim. 23 (2013), and its form in CG_DESCENT 6.8. */

enum { RESTART_FACTOR = 6 }; /* both restart after 6n steps in any case */

typedef struct {
    size_t steps;        /* how many steps in a row must look quadratic */
    bool up_to_n;        /* n steps are enough, if that is fewer */
    double accuracy;     /* the relative error within which a step looks quadratic */
    bool follows_search; /* it also restarts when the search advises that */
} AdaptiveTest;

typedef struct {
    AdaptiveTest test;
    QuadraticRun run;
    size_t r; /* steps since the last restart */
} AdaptiveRestart;

static void *open_adaptive(const RestartRule *rule, VectorStore *store)
{
    AdaptiveRestart *self = arena_new(store->arena, AdaptiveRestart, 1);
    self->test = *(const AdaptiveTest *)rule->definition;
    if (self->test.up_to_n && store->n < self->test.steps)
        self->test.steps = store->n;
    return self;
}

static void reset_adaptive(void *state)
{
    AdaptiveRestart *self = state;
    *self = (AdaptiveRestart){.test = self->test};
}

static bool adaptive_due(void *state, const LastStep *step, QuasiNewton next)
{
    AdaptiveRestart *self = state;
    const Scalars *s = &step->scalars;
    const LinePoint from = {0, s->fprev, s->pd}, to = {s->alpha, s->f, s->gd};
    quadratic_run_begin(&self->run, from.f, step->restarted);
    quadratic_run_end(&self->run, from, to, self->test.accuracy);
    self->r = step->restarted ? 1 : self->r + 1;
    const bool overdue = self->r >= RESTART_FACTOR * step->n;

    /* A quasi-Newton direction has no conjugacy to lose, and in a subspace it restarts itself. */
    if (next.dimension > 0)
        return next.dimension == step->n && overdue;
    if (self->test.follows_search && step->restart_advised)
        return true;
    return overdue || (self->run.q == self->test.steps && self->run.q != self->r);
}

static const AdaptiveTest hager_zhang = {QUADRATIC_STEPS, true, QUADRATIC_ACCURACY, true};
static const AdaptiveTest dai_kou = {.steps = 3, .accuracy = 1e-3};

const RestartRule restart_adaptive = {.definition = &hager_zhang,
                                      .open = open_adaptive,
                                      .reset = reset_adaptive,
                                      .due = adaptive_due};
const RestartRule restart_dai_kou = {
    .definition = &dai_kou, .open = open_adaptive, .reset = reset_adaptive, .due = adaptive_due};

/* Typed conditions. */

typedef struct {
    const Direction *direction;
    void *state;
} RestartConditions;

static void *open_conditions(const RestartRule *rule, VectorStore *store)
{
    RestartConditions *self = arena_new(store->arena, RestartConditions, 1);
    self->direction = rule->definition;
    self->state = self->direction->open(self->direction, store);
    return self;
}

static void reset_conditions(void *state)
{
    const RestartConditions *self = state;
    self->direction->reset(self->state);
}

static bool condition_due(void *state, const LastStep *step, QuasiNewton next)
{
    const RestartConditions *self = state;
    (void)next;
    return self->direction->update(self->state, step);
}

const RestartRule *restart_as(Arena *arena, Direction conditions)
{
    Direction *definition = arena_new(arena, Direction, 1);
    RestartRule *rule = arena_new(arena, RestartRule, 1);
    *definition = conditions;
    *rule = (RestartRule){.definition = definition,
                          .products = conditions.products,
                          .vectors = conditions.vectors,
                          .open = open_conditions,
                          .reset = reset_conditions,
                          .due = condition_due};
    return rule;
}

/* Two rules together. */

typedef struct {
    const RestartRule *rules[2];
    void *states[2];
} RestartPair;

static void *open_pair(const RestartRule *rule, VectorStore *store)
{
    RestartPair *pair = arena_new(store->arena, RestartPair, 1);
    *pair = *(const RestartPair *)rule->definition;
    for (size_t i = 0; i < 2; i++)
        pair->states[i] = pair->rules[i]->open(pair->rules[i], store);
    return pair;
}

static void reset_pair(void *state)
{
    const RestartPair *pair = state;
    for (size_t i = 0; i < 2; i++)
        pair->rules[i]->reset(pair->states[i]);
}

static bool either_due(void *state, const LastStep *step, QuasiNewton next)
{
    const RestartPair *pair = state;
    bool due = false;
    for (size_t i = 0; i < 2; i++)
        due |= pair->rules[i]->due(pair->states[i], step, next);
    return due;
}

const RestartRule *restart_either(Arena *arena, const RestartRule *one, const RestartRule *other)
{
    if (one == &restart_never)
        return other;
    RestartPair *pair = arena_new(arena, RestartPair, 1);
    RestartRule *rule = arena_new(arena, RestartRule, 1);
    *pair = (RestartPair){.rules = {one, other}};
    *rule = (RestartRule){.definition = pair,
                          .products = one->products | other->products,
                          .vectors = one->vectors + other->vectors,
                          .open = open_pair,
                          .reset = reset_pair,
                          .due = either_due};
    return rule;
}
