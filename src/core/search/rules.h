/* The built-in rules, and the algorithms that several of them share. */
#ifndef CORE_SEARCH_RULES_H
#define CORE_SEARCH_RULES_H

#include "core/search/search.h"
#include "core/search/trials.h"

#define SEARCH(name) extern const SearchRule name;
#include "core/search/rule_rows.h"
#undef SEARCH

/* more-thuente as CG+ has it: steps in [1e-20, 1e20], and a downhill next direction. A config
 * cannot name it. */
extern const SearchRule rule_cg_plus_search;

/* phi(a) <= reference + delta a phi'(0), and sigma1 phi'(0) <= phi'(a) <= -sigma2 phi'(0).
 * A monotone rule's reference is phi(0), and a weak rule's sigma2 is infinite. */
typedef struct {
    double reference, delta, sigma1, sigma2;
} Wolfe;

static inline bool decreases(const Line *line, double reference, double delta, LinePoint point)
{
    return point.f <= reference + delta * point.step * line->origin.slope;
}

static inline bool wolfe_holds(const Wolfe *wolfe, const Line *line, LinePoint point)
{
    return decreases(line, wolfe->reference, wolfe->delta, point) &&
           point.slope >= wolfe->sigma1 * line->origin.slope &&
           (isinf(wolfe->sigma2) || point.slope <= -wolfe->sigma2 * line->origin.slope);
}

double wolfe_search(const Wolfe *wolfe, Line *line, Trials trials);

/* For a rule whose settings are delta, sigma and then TRIAL_SETTINGS. */
bool wolfe_validate(const Search *search, Place place, Error *error);

/* The first of a, shrink a, shrink^2 a, ... that decreases enough. */
double backtrack(Line *line, double reference, double delta, double shrink, Trials trials);

#endif
