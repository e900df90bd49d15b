/* Sections whose problem or method is a user's own code. */
#ifndef EXPERIMENT_CONFIG_SCRIPTS_H
#define EXPERIMENT_CONFIG_SCRIPTS_H

#include "experiment/config/builder.h"
#include "models/script/script.h"

/* For a line such as python = model.py; NULL for any other, since a formula may use that name. */
const Language *language_of(const Definition *line);

/* The line that names a section's library or script; NULL if it has none. */
const Definition *code_line(const Definitions *lines);

/* Whether a line of such a section says only where the code, or what runs it, lies. */
bool is_location(const Definition *line);

/* Loads a [problem], and leaves the paths among its lines as the explicit form has them. */
bool script_load_problem(Builder *builder, Definitions *lines, ExperimentInstance *instance);

/* Loads a [method]. `code` gets the lines that are no parameters, as the explicit form has them. */
const Program *script_load_program(Builder *builder, const Definitions *lines, Definitions *code);

#endif
