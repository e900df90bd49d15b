/* A start that a config gives: a formula, a list, or uniform(low, high). */
#ifndef EXPERIMENT_CONFIG_GIVEN_START_H
#define EXPERIMENT_CONFIG_GIVEN_START_H

#include "core/formula/formula.h"
#include "core/formula/graph.h"

/* All zeros stand for the problem's standard start. */
typedef struct {
    const Formula *formula; /* in i, n and the standard x0; with `high`, the low bound */
    const Formula *high;
    size_t draw; /* which of the seed's random starts */
    DataList list;
    bool repeats;              /* the list is repeated up to n */
    const char *text, *middle; /* a random start, and the formula for its mean */
} GivenStart;

bool is_random_start(const char *text);

bool given_start_parse(Arena *arena, const Definition *x0, GivenStart *start, Error *error);

/* Refuses a list that does not fit n. */
bool given_start_check(const GivenStart *start, const char *problem, size_t n, Place place,
                       Error *error);

/* Replaces the standard start in x. */
void given_start_apply(const GivenStart *start, uint64_t seed, size_t n, double *x);

#endif
