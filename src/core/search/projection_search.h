/* The search of projection methods for monotone equations. It reads F and no f, so it has a line
 * of its own, and is not among the search_rules. */
#ifndef CORE_SEARCH_PROJECTION_SEARCH_H
#define CORE_SEARCH_PROJECTION_SEARCH_H

#include "core/search/search.h"

/* The line z = w + a d. */
typedef struct {
    size_t n;
    Evaluator *evaluator;
    const double *w, *d;
    double dd;
    double *z, *residual; /* the last trial, and F there */
    bool has_trial;       /* z holds the first trial already */
    Products products;    /* gd is F(z).d, and gg is F(z).F(z) */
} ResidualLine;

/* Leaves its step as the line's trial. A step that is taken at the floor is SEARCH_EXHAUSTED. */
SearchResult projection_search(const Search *search, ResidualLine *line);

/* Whether the step with these products meets the search's condition. */
bool projection_holds(const Search *search, double step, Products products, double dd);

double projection_first_step(const Search *search);
/* Whether a run ends at a trial z that solves the equations. */
bool projection_tests_trial(const Search *search);

#endif
