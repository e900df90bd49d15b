/* Rules that are written as formulas: the user's own, and some built-in ones. */
#ifndef CORE_SEARCH_FORMULA_SEARCH_H
#define CORE_SEARCH_FORMULA_SEARCH_H

#include "core/search/wolfe.h"

typedef enum { ALGORITHM_INTERPOLATE, ALGORITHM_BISECT } Algorithm;

/* The rows that follow such a rule's parameters: with a curvature condition, and without one. */
extern const char *const algorithm_words[];
/* clang-format off */
#define BRACKETING_SETTINGS                                                                 \
    {.name = "algorithm", .default_value = ALGORITHM_INTERPOLATE, .words = algorithm_words, \
     .help = "how the next trial is chosen"},                                               \
    TRIAL_SETTINGS(FIRST_ONE, 50)
#define BACKTRACKING_SETTINGS SHRINK_SETTING, TRIAL_SETTINGS(FIRST_ONE, 500)
/* clang-format on */

/* Sets `trials` where the user has not, since bisection needs more of them. */
void formula_search_default_trials(Search *search);

/* The functions of every such rule. */
double formula_search_find(const Search *search, Line *line, void *state);
double formula_search_initial_step(const Search *search, const Line *line);
bool formula_search_holds(const Search *search, const Line *line, LinePoint point, void *state);

#endif
