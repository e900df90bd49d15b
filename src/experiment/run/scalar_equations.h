/* Which instances of an experiment are one scalar equation, whatever their n. */
#ifndef EXPERIMENT_RUN_SCALAR_EQUATIONS_H
#define EXPERIMENT_RUN_SCALAR_EQUATIONS_H

#include "experiment/config/experiment.h"

/* A note that names them, or NULL if there is none. It evaluates F a few times, in another process,
 * since that may be a user's code. */
const char *scalar_equations_note(Arena *arena, const Experiment *experiment);

#endif
