/* Starting points: the standard one, the config's own, and seeded perturbations of either. */
#ifndef EXPERIMENT_RUN_START_H
#define EXPERIMENT_RUN_START_H

#include "experiment/config/experiment.h"

/* Start 0 is not perturbed. A start depends on the seed and the instance, and on nothing else. */
void start_write(const Options *options, const ExperimentInstance *instance,
                 const Objective *objective, size_t start, double *x);

/* Under perturbation = rounding, each start but the first has an arithmetic of its own, which is
 * the same for every method. Returns false for any other start. */
bool start_noise(const Options *options, const ExperimentInstance *instance, size_t start,
                 Noise *noise);

#endif
