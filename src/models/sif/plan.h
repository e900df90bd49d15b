/* A model's evaluation as few loops, to be compiled. Where a range of groups, or of g, is made in
 * one way, all that leads to it is one loop's body, and u and e are never stored. Each sum keeps
 * the order of evaluate.c, and so every number its bits. */
#ifndef MODELS_SIF_PLAN_H
#define MODELS_SIF_PLAN_H

#include "models/sif/schedule.h"

/* Batches whose kernels are not inline are left to the interpreter, which runs between the steps.
 */
struct Plan {
    PlanSteps arguments;  /* come before the interpreted elements, and store their u */
    PlanSteps forward[2]; /* come before the interpreted groups: [0] for f alone, [1] with g */
    PlanSteps backward;   /* do what is left of g, from the groups' stored slopes */
    size_t total_count;
    const char *source;
};

/* NULL if the model is too small or too irregular to gain, or no code is compiled here. */
const Plan *plan_build(Arena *arena, const Model *model);

#endif
