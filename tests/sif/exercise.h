/* What the fuzzers do with each input. */
#ifndef SIF_EXERCISE_H
#define SIF_EXERCISE_H

#include "models/sif/sif.h"

/* Loads a text and, if it is a problem, evaluates it. Aborts if a refusal does not name the file,
 * or if f differs with and without the gradient. */
SifResult sif_exercise(const char *text);

#endif
