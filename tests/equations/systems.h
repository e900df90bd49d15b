/* Runs of methods on equations, as a config describes them. Any fault in the text fails the test.
 */
#ifndef TESTS_EQUATIONS_SYSTEMS_H
#define TESTS_EQUATIONS_SYSTEMS_H

#include "experiment/config/experiment.h"

/* From the values of the keys `methods` and `problems`. More keys and sections may follow the
 * second. */
Experiment equations_configured(Arena *arena, const char *methods, const char *problems);

typedef struct {
    Objective objective;
    Solver *solver;
    double *x0;
} OpenRun;

OpenRun *run_open(Arena *arena, const Experiment *experiment, size_t method, size_t instance);
Outcome run_from_start(const OpenRun *run);

#endif
