/* The subspace phase: L-BFGS in the coordinates of the frozen window, until the gradient is nearly
 * orthogonal to it again. Private to this folder. */
#ifndef CORE_SOLVE_DESCENT_SUBSPACE_H
#define CORE_SOLVE_DESCENT_SUBSPACE_H

#include "core/solve/descent/watch.h"
#include "core/solve/direction.h"
#include "core/solve/secant_pairs.h"

typedef struct {
    StepWindow window;
    SecantPairs pairs;
    double *g, *y, *d; /* coordinates */
    size_t steps;      /* since it was entered or restarted */
} Subspace;

Subspace subspace_open(VectorStore *store, size_t memory);

/* Begins with the pairs of the window's own steps. */
void subspace_enter(Subspace *subspace, const Watch *watch);

/* Takes in a step along the subspace's direction, and says whether it is time to leave. */
bool subspace_step(Subspace *subspace, const Line *line);

/* Forgets the pairs, so that the next direction is -Z Z'g. */
void subspace_restart(Subspace *subspace);

/* d = -Z H Z'g */
DirectionProducts subspace_direction(Subspace *subspace, Line *line);

/* The one preconditioned direction that leads back to the whole space, for the line that
 * subspace_step last saw. `eta` is the constant in the lower bound on beta. */
DirectionProducts subspace_leave(Subspace *subspace, Line *line, double eta);

#endif
