/* A problem's own figures at the end of a run, such as a PSNR. In runs.csv they are the columns
 * after the fixed ones. */
#ifndef STORE_PROBLEM_FIGURES_H
#define STORE_PROBLEM_FIGURES_H

#include <stdbool.h>

#include "core/base/memory.h"

typedef struct {
    const char *name;
    double value;
} ProblemFigure;

typedef LIST(ProblemFigure) ProblemFigures;

/* Whether it is a short word, and no fixed column's name. */
bool is_figure_name(const char *name);

/* NULL if there is none. `figures` may be NULL. */
const ProblemFigure *problem_figure_find(const ProblemFigures *figures, const char *name);

/* Adds one, with a copy of its name, to a list that may be NULL so far. */
void problem_figure_add(Arena *arena, ProblemFigures **figures, const char *name, double value);

#endif
