/* The direction of CG_DESCENT 6.8. */
#ifndef CORE_SOLVE_LIMITED_MEMORY_CG_H
#define CORE_SOLVE_LIMITED_MEMORY_CG_H

#include "core/solve/direction.h"

/* CG that turns to L-BFGS in the span of its last `memory` steps when orthogonality is lost there.
 * `memory` is 0 for plain CG, and otherwise at least 3. If n <= memory the direction is L-BFGS
 * throughout, with n pairs. eta is the constant in the lower bound on beta. */
Direction limited_memory_cg_direction(Arena *arena, size_t memory, double eta);

#endif
