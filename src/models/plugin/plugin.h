/* Problems, line searches and solvers loaded from a user's shared library. The library's side is
 * include/cgbench_plugin.h. Loading one runs its code; it stays loaded until the process ends. */
#ifndef MODELS_PLUGIN_PLUGIN_H
#define MODELS_PLUGIN_PLUGIN_H

#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/formula/definition.h"
#include "core/method/programs.h"
#include "core/problem/problem.h"
#include "core/search/search.h"

/* Each of the three returns NULL on failure. `path` is the library's, as this process can open it,
 * and `place` is the line that named it. */

/* `parameters` are the section's keys other than `library`. One that names a file is resolved
 * against the folder of its place.file, and the file's bytes go into the fingerprint. */
const Problem *plugin_problem(Arena *arena, const char *name, const char *path,
                              const Definitions *parameters, Place place, Error *error);
/* A search's or a solver's parameters become its `settings`. */
const SearchRule *plugin_search(Arena *arena, const char *path, Place place, Error *error);
const Program *plugin_program(Arena *arena, const char *path, Place place, Error *error);

/* Whether a parameter of a problem names a file. False for a problem that is no plug-in's. */
bool plugin_parameter_is_path(const Problem *problem, const char *parameter);

/* Adds to `line` if the problem is a plug-in's that leaves part of the gradient at x unset. */
void plugin_explain_failure(const Objective *objective, const double *x, Text *line);

/* Whether the problem is a plug-in's that wants to see the final point of a run. */
bool plugin_has_finish(const Problem *problem);
/* Shows the plug-in that point. It may write files in `folder`, which must exist, and its line of
 * text, without a newline, is appended to `line`. Call it in the process that opened the objective.
 */
bool plugin_finish(const Objective *objective, const double *x, const char *method,
                   const char *folder, Text *line, Error *error);

#endif
