/* A config -> its experiment, or the first fault in it. */
#ifndef EXPERIMENT_CONFIG_EXPERIMENT_BUILD_H
#define EXPERIMENT_CONFIG_EXPERIMENT_BUILD_H

#include "experiment/config/experiment.h"

bool experiment_build(Ini *ini, BuildMode mode, Experiment *experiment, Error *error);

#endif
