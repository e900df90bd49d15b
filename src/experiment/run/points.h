/* Final points as files, a number a line. */
#ifndef EXPERIMENT_RUN_POINTS_H
#define EXPERIMENT_RUN_POINTS_H

#include "experiment/run/jobs.h"

/* Makes the file's folder if need be. */
bool point_save(const char *path, size_t n, const double *x, Error *error);

/* Where save_x puts a run's point in a results folder. */
const char *point_path(Arena *arena, const char *folder, const Experiment *experiment, Job job);

/* The job's key in the store. Under save_x it takes in the point's file, so that a run whose point
 * has been lost, or replaced under another config, is done again. */
uint64_t job_key_with_point(const char *folder, const Experiment *experiment, Job job);

#endif
