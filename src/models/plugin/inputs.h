/* Files that users' code reads for itself, at any time, although their bytes were taken into a
 * fingerprint only once. */
#ifndef MODELS_PLUGIN_INPUTS_H
#define MODELS_PLUGIN_INPUTS_H

#include <stdint.h>

#include "core/formula/definition.h"

typedef enum {
    INPUT_REOPENED,  /* the file is opened again for each run */
    INPUT_KEPT_OPEN, /* it stays open, so a new file under its name does no harm */
} InputUse;

/* Takes a file's bytes into a fingerprint, and remembers its state. */
bool fingerprint_file(uint64_t *fingerprint, const char *path, InputUse use, Place place,
                      Error *error);

/* Lists the files that a line `watch` names, as this process can open them. */
StringList watched_files(Arena *arena, const Definition *watch);
/* Takes each of them into a fingerprint. */
bool fingerprint_watched(uint64_t *fingerprint, const Definition *watch, Error *error);

/* Fails if such a file has been written since, even with the same bytes: it may have had others
 * meanwhile. */
bool plugin_inputs_unchanged(Error *error);

#endif
