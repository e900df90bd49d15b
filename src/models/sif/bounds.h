/* The stated limits on a SIF file. docs/sif.md lists them. */
#ifndef MODELS_SIF_BOUNDS_H
#define MODELS_SIF_BOUNDS_H

#include "core/base/bounds.h"

#define MAX_SIF_BYTES (256 * MEBIBYTE)
#define MAX_SIF_LOOP_DEPTH 8

/* A fuzzer lowers the limits on work, so that it tries more files. */
#ifndef SIF_MILLION
#define SIF_MILLION ((size_t)1000000)
#endif

#define MAX_SIF_CARDS (5 * SIF_MILLION)   /* in the file */
#define MAX_SIF_STEPS (300 * SIF_MILLION) /* cards executed, with loops written out */
#define MAX_SIF_TERMS                                                               \
    (50 * SIF_MILLION)                   /* the data cards among them; coefficients \
                                          */
#define MAX_SIF_NAMES (10 * SIF_MILLION) /* variables, groups or elements */
#define MAX_SIF_PARAMETERS (2 * SIF_MILLION)

#endif
