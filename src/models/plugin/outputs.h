/* The files that users' code writes about a run. It is given a stem in a folder of drafts, from
 * which they go into the results folder under the rule of system/manifest.h. */
#ifndef MODELS_PLUGIN_OUTPUTS_H
#define MODELS_PLUGIN_OUTPUTS_H

#include "core/base/text.h"

/* Writes a label as part of a file's name that a shell and LaTeX's \includegraphics can take, in a
 * way that keeps different labels apart. */
void file_name_add_label(Text *name, const char *label);

/* Makes the folder of drafts for FOLDER/NAME, and returns the stem in it; NULL on failure. */
const char *plugin_outputs_begin(Arena *arena, const char *folder, const char *name, Error *error);

/* Puts the files in place if they are `wanted`, and removes the folder of drafts. */
bool plugin_outputs_end(const char *folder, const char *stem, bool wanted, Error *error);

#endif
