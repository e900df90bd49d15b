/* Opening a plug-in's library, and what its three kinds have in common. */
#ifndef MODELS_PLUGIN_LIBRARY_H
#define MODELS_PLUGIN_LIBRARY_H

#include <stdint.h>

#include "cgbench_plugin.h"
#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/base/settings.h"

typedef struct {
    const char *path;
    Place place;
    const char *symbol;
    const void *descriptor;        /* what the symbol names, of the right version */
    const CgbenchFigures *figures; /* or NULL */
    uint64_t fingerprint;          /* of the file's bytes */
} Library;

bool library_open(Library *library, Arena *arena, const char *path, const char *symbol, Place place,
                  Error *error);

/* Fails unless the descriptor has the field of that name, which `present` says. */
bool library_require(const Library *library, bool present, const char *field, Error *error);

/* The table of a plug-in's parameters, which may be NULL. NULL on failure. */
Setting *library_settings(const Library *library, Arena *arena, const CgbenchParameter *parameters,
                          bool numbers_only, Error *error);

/* Runs a plug-in's `check`, which may be NULL. */
bool library_check_settings(const char *name, const char *(*check)(const double *),
                            const Settings *settings, Place place, Error *error);

#endif
