/* Unconstrained problems read from files in CUTEst's Standard Input Format. */
#ifndef MODELS_SIF_SIF_H
#define MODELS_SIF_SIF_H

#include "core/formula/definition.h"
#include "core/problem/problem.h"

typedef enum {
    SIF_LOADED,
    SIF_UNSUPPORTED, /* a sound file with constraints, bounds or external Fortran */
    SIF_FAULTY,      /* unreadable, damaged, past a limit, or without such a parameter */
    SIF_TOO_LARGE,   /* for the memory of this machine */
} SifResult;

/* Loads the problem at one size, so its n is fixed; its name is the file's, as ARWHEAD.SIF.
 * `parameters` replace the values of the file's size parameters, and `asked_at` is the line that
 * named the file. Unless it is loaded, `error` gives the reason. Opening the problem adds to
 * `arena`, which must therefore stay where it is. */
SifResult sif_load(Arena *arena, const char *path, const Definitions *parameters, Place asked_at,
                   const Problem **problem, Error *error);

/* The same for the text of the file `path`. */
SifResult sif_load_text(Arena *arena, const char *path, const char *text,
                        const Definitions *parameters, Place asked_at, const Problem **problem,
                        Error *error);

typedef struct {
    const char *name;
    const char *default_value;
    bool whole;         /* it takes integers only */
    StringList offered; /* the other values that the file's comments propose */
} SifParameter;

typedef struct {
    const char *classification; /* such as OUR2-AN-V-0; empty if the file has none */
    LIST(SifParameter) parameters;
} SifSummary;

/* What a file says of itself, without building the problem. */
bool sif_summarise(Arena *arena, const char *path, Place asked_at, SifSummary *summary,
                   Error *error);

#endif
