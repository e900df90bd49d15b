/* Evaluates a user's problem while the config is read, so that its values can be part of its
 * fingerprint. No list of the files that its code reads could be complete. */
#ifndef EXPERIMENT_CONFIG_PROBE_H
#define EXPERIMENT_CONFIG_PROBE_H

#include "experiment/config/builder.h"

/* Sets the instance's `probe` and `rounded_probe`. Code that fails or hangs here is left to do so
 * in its runs. */
bool instance_probe(Builder *builder, ExperimentInstance *instance);

#endif
