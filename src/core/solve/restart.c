/* Restart rules made of other parts. */
#include "core/solve/restart.h"

static void *open_nothing(const RestartRule *rule, const Search *search, VectorStore *store)
{
    (void)rule, (void)search, (void)store;
    return NULL;
}

static void reset_nothing(void *state)
{
    (void)state;
}

static bool never(void *state, Line *line)
{
    (void)state, (void)line;
    return false;
}

const RestartRule restart_never = {.open = open_nothing, .reset = reset_nothing, .due = never};

typedef struct {
    const Direction *direction;
    void *state;
} RestartConditions;

static void *open_conditions(const RestartRule *rule, const Search *search, VectorStore *store)
{
    RestartConditions *self = arena_new(store->arena, RestartConditions, 1);
    self->direction = rule->definition;
    self->state = self->direction->open(self->direction, search, store);
    return self;
}

static void reset_conditions(void *state)
{
    const RestartConditions *self = state;
    self->direction->reset(self->state);
}

static bool condition_due(void *state, Line *line)
{
    const RestartConditions *self = state;
    self->direction->update(self->state, line);
    return self->direction->wants_restart(self->state);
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

typedef struct {
    const RestartRule *rules[2];
    void *states[2];
} RestartPair;

static void *open_pair(const RestartRule *rule, const Search *search, VectorStore *store)
{
    RestartPair *pair = arena_new(store->arena, RestartPair, 1);
    *pair = *(const RestartPair *)rule->definition;
    for (size_t i = 0; i < 2; i++)
        pair->states[i] = pair->rules[i]->open(pair->rules[i], search, store);
    return pair;
}

static void reset_pair(void *state)
{
    const RestartPair *pair = state;
    for (size_t i = 0; i < 2; i++)
        pair->rules[i]->reset(pair->states[i]);
}

static bool either_due(void *state, Line *line)
{
    const RestartPair *pair = state;
    bool due = false;
    for (size_t i = 0; i < 2; i++)
        due |= pair->rules[i]->due(pair->states[i], line);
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
