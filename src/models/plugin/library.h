/* Opening a plug-in's library, and what its three kinds have in common. */
#ifndef MODELS_PLUGIN_LIBRARY_H
#define MODELS_PLUGIN_LIBRARY_H

#include <setjmp.h>
#include <stdint.h>

#include "cgbench_plugin.h"
#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/base/settings.h"

typedef void PluginResidual(const CgbenchInstance *instance, const double *x, double *F);

typedef struct {
    const char *path;
    Place place;
    const char *symbol;
    const void *descriptor;        /* what the symbol names, of the right version */
    const CgbenchFigures *metrics; /* or NULL */
    PluginResidual *residual;      /* or NULL */
    uint64_t fingerprint;          /* a hash of the file's bytes */
} Library;

bool library_open(Library *library, Arena *arena, const char *path, const char *symbol, Place place,
                  Error *error);

/* Fails unless the descriptor has the field of that name, which `present` says. */
bool library_require(const Library *library, bool present, const char *field, Error *error);

/* Makes settings of a plug-in's parameters, which may be NULL. Returns NULL on failure. */
Setting *library_settings(const Library *library, Arena *arena, const CgbenchParameter *parameters,
                          bool numbers_only, Error *error);

/* Runs a plug-in's `check`, which may be NULL. */
bool library_check_settings(const char *name, const char *(*check)(const double *),
                            const Settings *settings, Place place, Error *error);

/* Takes control back from a plug-in that goes on calling after it has been told to return. */
typedef struct {
    jmp_buf target;
    int refusals;
} Escape;

/* This is enough for a library that cannot be stopped inside an iteration to finish it. */
enum { MOST_REFUSALS = 10000 };

/* Passes on the answer to a call, or jumps to the target if that is one refusal too many. */
bool escape_or_answer(Escape *escape, bool granted);

#endif
