/* The value of a method's `latex` key: mathematics, written with a list of safe commands. */
#ifndef EXPERIMENT_CONFIG_MATH_LABEL_H
#define EXPERIMENT_CONFIG_MATH_LABEL_H

#include "core/base/memory.h"
#include "core/formula/definition.h"

typedef struct {
    const char *latex;  /* for LaTeX's math mode, without any package */
    const char *markup; /* the nearest that gnuplot's enhanced text comes */
    double length;      /* in characters of ordinary size, and rather more than less */
} MathLabel;

/* What this accepts compiles, and does nothing but print. */
bool math_label_parse(Arena *arena, const Definition *entry, MathLabel *label, Error *error);

#endif
