/* A made-up step in three dimensions, and the direction that a formula takes after it. Three are
 * enough for a formula in the span of g, p and d, since it sees only their inner products. */
#ifndef EXPERIMENT_EXPLAIN_SMALL_STEP_H
#define EXPERIMENT_EXPLAIN_SMALL_STEP_H

#include "core/base/random.h"
#include "core/solve/formulas.h"

enum { SMALL_N = 3, STEP_COORDINATES = 10 };

typedef struct {
    double g[SMALL_N], p[SMALL_N], d[SMALL_N];
    double alpha, k;
    double f, fall; /* the value before the step is f + fall */
} SmallStep;

/* Maps coordinates between -1 and 1 to a step whose lengths range over that many powers of ten on
 * either side of 1, and whose d is downhill: p.d <= -least_descent p.p. Any three vectors can be
 * rotated into the form d = (*, 0, 0), g = (*, *, 0) that these have. */
SmallStep small_step_at(const double z[STEP_COORDINATES], double decades, double least_descent);
void small_step_draw(Random *random, double z[STEP_COORDINATES]);

/* The record points into the step. */
LastStep small_step_record(const SmallStep *step, const Search *search);

/* A direction of formulas, opened for such steps. */
typedef struct {
    Direction direction;
    void *state;
} SmallDirection;

/* False if the formulas read more than one step: prev, fmax, f_at or g_at. */
bool small_direction_open(Arena *arena, const Direction *direction, SmallDirection *small);
/* Forms the direction that the formulas give. Its `restart` says whether -g would replace it. */
Coefficients small_direction_form(const SmallDirection *small, const LastStep *record,
                                  double next[SMALL_N]);

#endif
