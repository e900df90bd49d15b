/* A [problem NAME] section with an f -> its problem: the lists, files and metrics among its lines
 * are read here, and the formulas by models/formula/formula_problem.h. */
#ifndef EXPERIMENT_CONFIG_FORMULA_PROBLEM_SECTION_H
#define EXPERIMENT_CONFIG_FORMULA_PROBLEM_SECTION_H

#include "experiment/config/builder.h"

/* Sets the instance's problem, and its start if that is a list or random. Leaves `lines` as the
 * explicit form has them: with n, and with paths that start from the current folder. */
bool formula_problem_section_load(Builder *builder, Definitions *lines, Place place,
                                  ExperimentInstance *instance);

/* The file of a value such as matrix("cov.csv", header=yes), or NULL for any other value. */
const char *matrix_file(Arena *arena, const char *value);
/* Such a value with another file. */
const char *matrix_with_file(Arena *arena, const char *value, const char *path);

#endif
