/* A model's evaluation as few loops, to be compiled. Where a range of groups, or of g, is made in
 * one way, all that leads to it is one loop's body, and u and e are never stored. Each sum keeps
 * the order of evaluate.c, and so every number its bits. */
#ifndef MODELS_SIF_PLAN_H
#define MODELS_SIF_PLAN_H

#include "models/generate/native.h"
#include "models/sif/piece.h"

/* A loop, and if it ends a sum, totals[total] += factor * sum. */
typedef struct {
    StridedLoop loop;
    bool ends_sum;
    uint32_t total, left_over;
    double factor;
} PlanStep;

typedef LIST(PlanStep) PlanSteps;

/* Batches whose kernels are not plain arithmetic are left to the interpreter. */
struct Plan {
    PlanSteps arguments; /* store u for the interpreted elements */
    PlanSteps alpha;     /* store alpha for the interpreted groups, and its last place */
    PlanSteps groups[2]; /* sum the other groups; [1] also stores their slopes */
    PlanSteps gradient;
    size_t total_count;
    const char *source;
};

/* NULL if the model is too small or too irregular to gain, or no code is compiled here. */
const Plan *plan_build(Arena *arena, const Model *model);

typedef struct {
    const NativeFunction *functions; /* compiled from the plan's source */
    const double *const *arrays;     /* by PlanArray; the functions write to some */
    double *totals, *lanes;          /* ARRAY_TOTALS and ARRAY_LANES */
} PlanRun;

void plan_run(const PlanSteps *steps, const PlanRun *run);

#endif
