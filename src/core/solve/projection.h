/* Projection methods for monotone equations. */
#ifndef CORE_SOLVE_PROJECTION_H
#define CORE_SOLVE_PROJECTION_H

#include "core/solve/solve.h"

/* What the formula for the inertia reads. The list ends with NULL. */
enum { INERTIA_K, INERTIA_N, INERTIA_MOVED };
extern const char *const inertia_names[];

/* Makes a projection method of a direction and a restart rule under the search `projection`.
 * `inertia` is NULL for none. */
void method_make_projection(Method *method, double relaxation, const Formula *inertia);

#endif
