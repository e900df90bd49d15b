/* Two tests of a system of equations that papers on projection methods take for granted: that F is
 * monotone, and that it is more than one equation. */
#ifndef MODELS_EQUATION_CHECK_H
#define MODELS_EQUATION_CHECK_H

#include "core/problem/feasible_set.h"
#include "core/problem/problem.h"

enum { POINT_TEXT_BYTES = 400 };

/* Plain bytes, so that another process can return it. */
typedef struct {
    size_t pairs;   /* the pairs of points at which F was finite */
    bool refuted;   /* one of them shows that F is not monotone */
    double product; /* (F(x) - F(y)).(x - y) for that pair */
    char x[POINT_TEXT_BYTES], y[POINT_TEXT_BYTES];
} MonotoneCheck;

/* Looks for two points of the set with (F(x) - F(y)).(x - y) < 0, beyond rounding error. The
 * points are seeded. Returns false if memory is short. */
bool monotone_check(Arena *arena, const Objective *objective, const FeasibleSet *set,
                    MonotoneCheck *check);
void monotone_check_describe(const MonotoneCheck *check, Text *text);

/* Whether all components stay equal in any run from x0, so that it solves one scalar equation.
 * That is so if they are equal in x0, in the bounds, and in F at such points. It overwrites x0 and
 * `scratch`, which both have n components. */
bool is_scalar_equation(const Objective *objective, const FeasibleSet *set, double *x0,
                        double *scratch);

#endif
