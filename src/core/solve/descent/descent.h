/* The direction of CG_DESCENT 6.8: Hager and Zhang, SIAM J. Optim. 23 (2013). */
#ifndef CORE_SOLVE_DESCENT_DESCENT_H
#define CORE_SOLVE_DESCENT_DESCENT_H

#include "core/solve/direction.h"

typedef struct {
    size_t memory; /* 0 for plain CG; else at least 3 */
    double eta;    /* the constant in the lower bound on beta */
} DescentSettings;

/* CG that turns to L-BFGS in the span of its last steps when orthogonality is lost there. If
 * n <= memory it is L-BFGS throughout, with n pairs. */
Direction descent_direction(Arena *arena, DescentSettings settings);

#endif
