/* Sections whose problem or method is a user's own code. */
#ifndef EXPERIMENT_CONFIG_SCRIPTS_H
#define EXPERIMENT_CONFIG_SCRIPTS_H

#include "experiment/config/builder.h"
#include "models/script/script.h"

/* The keys whose values are code, in a [problem] and in a [method]. Each list ends with NULL. */
extern const char *const problem_code_keys[], *const solver_code_keys[];

/* For a line such as python = model.py; NULL for any other, since a formula may use that name. */
const Language *language_of(const Definition *line);

/* The line that names a section's library or script; NULL if it has none. */
const Definition *code_line(const Definitions *lines);

/* Whether a line of such a section says only where the code, or what runs it, lies. */
bool is_location(const Definition *line);

/* Returns a line `watch` with its files as the explicit form has them, and any other as it is. */
Definition explicit_watch(Arena *arena, Definition line);

/* Loads a [problem], and leaves the paths among its lines as the explicit form has them. */
bool script_load_problem(Builder *builder, Definitions *lines, ExperimentInstance *instance);

/* Sorts the lines of a [method] into the spec's code and its values, which a list may sweep. */
void script_read_method(Arena *arena, const Definitions *lines, MethodSpec *spec);
/* Loads one choice of those values, and leaves the spec's paths as the explicit form has them. */
bool script_load_method(Builder *builder, MethodSpec *spec);

#endif
