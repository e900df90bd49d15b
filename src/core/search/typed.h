/* Rules that are typed as formulas: the user's own, and some built-in ones. */
#ifndef CORE_SEARCH_TYPED_H
#define CORE_SEARCH_TYPED_H

#include "core/search/trials.h"

/* decrease, curvature and step, and then NULL. */
extern const char *const typed_keys[];

enum { TYPED_DECREASE, TYPED_CURVATURE, TYPED_STEP, TYPED_KEYS };
typedef enum { ALGORITHM_INTERPOLATE, ALGORITHM_BISECT } Algorithm;

struct TypedRule {
    Definition keys[TYPED_KEYS]; /* without a text where it has none */
    Definitions named;
    /* A built-in rule's are compiled when it is first used. */
    const LineFormula *formulas[TYPED_KEYS];
};

/* What follows a typed rule's parameters in its table: with a curvature condition, and without. */
extern const char *const algorithm_words[];
/* clang-format off */
#define BRACKETING_SETTINGS                                                                 \
    {"algorithm", ALGORITHM_INTERPOLATE, algorithm_words, "how the next trial is chosen"},  \
    TRIAL_SETTINGS(FIRST_ONE, 50)
#define BACKTRACKING_SETTINGS                                                               \
    {"shrink", 0.5, NULL, "the factor between one trial step and the next"},                \
    TRIAL_SETTINGS(FIRST_ONE, 500)
/* clang-format on */

/* Compiles rule->typed, for a rule that has its settings. */
bool typed_compile(Arena *arena, const SearchRule *rule, Error *error);

/* Where `trials` is not given: bisection needs more of them. */
void typed_default_trials(Search *search);

/* The functions of every typed rule. */
bool typed_validate(const Search *search, Place place, Error *error);
double typed_find(const Search *search, Line *line, void *state);
double typed_initial_step(const Search *search, const Line *line);
bool typed_holds(const Search *search, const Line *line, LinePoint point, void *state);

#endif
