/* A model's evaluation as few loops, to be compiled. Where a stretch of groups, or of g, is made in
 * one way, all that leads to it is one loop's body, and u and e are never stored. Each sum keeps
 * the order of evaluate.c, and so every number its bits. */
#ifndef MODELS_SIF_PLAN_PLAN_H
#define MODELS_SIF_PLAN_PLAN_H

#include "models/generate/strided.h"
#include "models/sif/model.h"

/* The arrays that a plan's loops use. */
typedef enum {
    ARRAY_X,
    ARRAY_U,
    ARRAY_E,
    ARRAY_SLOPES, /* of elements in their arguments */
    ARRAY_ALPHA,  /* and once a group is done, the derivative of f in it */
    ARRAY_HX,
    ARRAY_G,
    ARRAY_TOTALS, /* first one for each batch of groups; 0 at the start of an evaluation */
    ARRAY_LANES,  /* of the sum in hand, and then its terms left over; 0 between sums */
    ARRAYS
} PlanArray;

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
    PlanSteps arguments; /* store u for such elements */
    PlanSteps alpha;     /* store it for such groups, and its last place */
    PlanSteps groups[2]; /* sum the other groups; [1] also stores their slopes */
    PlanSteps gradient;
    size_t total_count;
    const char *source;
};

/* NULL if the model is too small or too irregular to gain, or no code is compiled here. */
const Plan *plan_build(Arena *arena, const Model *model);

typedef struct {
    StridedFunction *const *functions; /* compiled from the plan's source */
    const double *const *arrays;       /* by PlanArray; the functions write to some */
    double *totals, *lanes;            /* two of those */
} PlanRun;

void plan_run(const PlanSteps *steps, const PlanRun *run);

#endif
