/* Experiments built from a config's text. */
#ifndef TESTS_CONFIG_BUILDING_H
#define TESTS_CONFIG_BUILDING_H

#include "experiment/config/experiment.h"
#include "support/sandbox.h"

/* These two save the text as a.ini, and fail the test unless the config is as they expect. */
Experiment config_accepted(Sandbox *sandbox, const char *text);
/* The message from a.ini on, after checking that the fault is the user's. */
const char *config_refused(Sandbox *sandbox, const char *text);

/* The explicit form of a file's experiment, with paths that start from the sandbox. */
const char *explicit_text(Sandbox *sandbox, const char *name);

/* Joined by " | ". */
const char *method_labels(Sandbox *sandbox, const Experiment *experiment);
const char *instance_names(Sandbox *sandbox, const Experiment *experiment);

#endif
