/* The set of a system of equations, as a config gives it: lower, upper, sum_max and set = none. */
#ifndef EXPERIMENT_CONFIG_GIVEN_SET_H
#define EXPERIMENT_CONFIG_GIVEN_SET_H

#include "experiment/config/experiment.h"

/* Makes instance->set from the problem's own set and from the keys of a set among `lines`. Their
 * formulas may read the other lines. The instance has its size. An empty set is refused. */
bool given_set_read(Arena *arena, const Definitions *lines, ExperimentInstance *instance,
                    Error *error);

#endif
