/* What the tests of the SIF reader share. */
#ifndef SIF_TRIAL_H
#define SIF_TRIAL_H

#include "models/sif/sif.h"
#include "support/sandbox.h"

/* A problem ready to evaluate, with x at its start. */
typedef struct {
    Objective objective;
    size_t n;
    double *x, *g;
} Trial;

Trial trial_open(Arena *arena, const Problem *problem, size_t n);

/* Returns f and sets g, after checking that f alone has the same bits. */
double trial_evaluate(Trial *trial);

/* From a text such as "N=10 M=4". */
Definitions parameter_list(Arena *arena, const char *text);

/* The text of a file in tests/sif/files. */
const char *sample_text(Arena *arena, const char *name);
/* A copy with the first `old`, which must be there, replaced. */
const char *text_edited(Arena *arena, const char *text, const char *old, const char *new);
/* Loads a text that must be sound. */
Trial trial_load(Arena *arena, const char *text, const char *parameters);

static inline double relative(double difference, double scale)
{
    return difference == 0 ? 0 : fabs(difference / scale);
}

#endif
