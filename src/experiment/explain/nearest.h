/* Which of the catalogue's directions a direction agrees with, and on how many steps. */
#ifndef EXPERIMENT_EXPLAIN_NEAREST_H
#define EXPERIMENT_EXPLAIN_NEAREST_H

#include "core/solve/formulas.h"

enum { MADE_UP_STEPS = 400 };

typedef struct {
    size_t parallel; /* the steps on which the two differ at most in length */
    size_t same;     /* those of them on which the lengths agree too */
} Likeness;

/* A direction of the catalogue. */
typedef struct {
    const char *name; /* with its parameters, where they are not the defaults */
    const DirectionFormulas *formulas;
    double *memory;
    Likeness on_runs;
    Likeness on_made_up; /* on seeded steps, which tell apart those that the runs do not */
    size_t order;
} Rival;

typedef struct {
    LIST(Rival) rivals;
    size_t steps;         /* that were compared */
    size_t made_up_steps; /* likewise; 0 for a direction that reads more than one step */
} Nearest;

/* The rivals are the catalogue at its defaults, and those of its directions that come nearer with
 * the formulas' own constants as their parameters. */
Nearest nearest_open(Arena *arena, const Direction *direction, const Search *search);

/* Compares each rival's direction after this step with `next`. The step must have all products. */
void nearest_add(Nearest *nearest, const LastStep *step, const double *next);

/* Puts the nearest first. */
void nearest_sort(Nearest *nearest);

#endif
