/* What is different in an experiment whose problems are equations. */
#ifndef EXPERIMENT_CONFIG_EQUATIONS_H
#define EXPERIMENT_CONFIG_EQUATIONS_H

#include "experiment/config/builder.h"

/* Finds out from the instances whether the experiment is of equations, and refuses a mixture. If it
 * is, this puts in their defaults for the keys of [experiment] that are not among `given`, and
 * refuses the keys that need an f. */
bool equations_settle(Builder *builder, const Definitions *given);

/* Refuses the first method that is not for the experiment's kind of problem. */
bool equations_check_methods(const Builder *builder);

#endif
