/* The decrease and curvature conditions, and the two plain ways to meet them. */
#ifndef CORE_SEARCH_WOLFE_H
#define CORE_SEARCH_WOLFE_H

#include "core/search/trials.h"

/* The rows of 0 < delta < high, of delta < sigma < 1, and of the factor of backtracking. */
/* clang-format off */
#define DELTA_SETTING(delta, high)                                                      \
    {.name = "delta", .default_value = (delta), .help = "the decrease constant",        \
     .range = {RANGE_OPEN, 0, (high)}}
#define SIGMA_SETTING(sigma)                                                            \
    {.name = "sigma", .default_value = (sigma), .help = "the curvature constant",       \
     .range = {RANGE_OPEN, 0, 1}, .above = "delta"}
#define SHRINK_SETTING                                                                  \
    {.name = "shrink", .default_value = 0.5, .range = {RANGE_OPEN, 0, 1},               \
     .help = "the factor between one trial step and the next", .idle_if = {"trials=1"}}

/* Hager and Zhang's searches allow sigma = delta. */
#define HAGER_ZHANG_SIGMA_SETTING                                                       \
    {.name = "sigma", .default_value = 0.9, .help = "the curvature constant",           \
     .range = {RANGE_OPEN, 0, 1}, .at_least = "delta"}

/* The general Wolfe rule bounds the slope on each side separately. */
#define SIGMA1_SETTING                                                                  \
    {.name = "sigma1", .default_value = 0.1, .range = {RANGE_OPEN, 0, 1},               \
     .help = "the bound on a slope that is still negative", .above = "delta"}
#define SIGMA2_SETTING                                                                  \
    {.name = "sigma2", .default_value = 0.1, .range = {RANGE_CLOSED, 0, INFINITY},      \
     .help = "the bound on a positive slope"}
/* clang-format on */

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

/* Brackets a step that meets the conditions, and closes in on it by interpolation. */
double wolfe_search(const Wolfe *wolfe, Line *line, Trials trials);

/* The first of a, shrink a, shrink^2 a, ... that decreases enough. */
double backtrack(Line *line, double reference, double delta, double shrink, Trials trials);

#endif
