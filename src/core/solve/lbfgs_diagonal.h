/* L-BFGS over the diagonal preconditioner of core/solve/preconditioner.h. */
#ifndef CORE_SOLVE_LBFGS_DIAGONAL_H
#define CORE_SOLVE_LBFGS_DIAGONAL_H

#include "core/solve/direction.h"

typedef struct {
    size_t pairs;
    /* h is used only while it has fitted the recent pairs this many times better than a scalar has.
     * With 0 it is always used. */
    double margin;
    const double *fixed; /* unless NULL, 1/h throughout */
} LbfgsDiagonalSettings;

Direction lbfgs_diagonal_direction(Arena *arena, LbfgsDiagonalSettings settings);

#endif
