/* The limited-memory BFGS direction. */
#ifndef CORE_SOLVE_LBFGS_H
#define CORE_SOLVE_LBFGS_H

#include "core/solve/direction.h"

/* From the last `pairs` steps that had positive curvature. */
Direction lbfgs_direction(size_t pairs);

#endif
