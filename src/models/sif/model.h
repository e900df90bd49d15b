/* A problem arranged for evaluation. With x the free variables alone,
 *
 *   u     = u0 + U x          the arguments of elements,
 *   e     = elements(u)
 *   alpha = alpha0 + A x + W e    the arguments of groups,
 *   f     = sum_i g_i(alpha_i) / s_i + alpha_last + x'Hx / 2.
 *
 * All trivial groups are merged into the last alpha, and fixed variables into the offsets. */
#ifndef MODELS_SIF_MODEL_H
#define MODELS_SIF_MODEL_H

#include "core/problem/problem.h"
#include "models/sif/kernel.h"

/* Groups are summed this many at a time, while their values are in the nearest cache. */
enum { GROUP_CHUNK = 4 * BLOCK };

typedef struct Plan Plan;

/* A model's plan is made when the model is first evaluated, and then serves all its objectives. */
typedef struct {
    Arena *arena; /* the model's */
    bool is_made;
    const Plan *plan; /* NULL if the model is only interpreted */
} LazyPlan;

/* Where one argument of a batch of elements lies, as a column. */
typedef struct {
    bool in_x; /* the column is a slice of x as it stands; otherwise it is one of u */
    uint32_t at;
    uint32_t slope_at; /* where the derivatives in it are kept; for a slice of u, equal to `at` */
} ArgumentSource;

/* Elements or groups of one type, side by side in e or in alpha. */
typedef struct {
    uint32_t kernel, first, count;
    const double **parameters; /* columns; NULL for one that the kernel knows */
    ArgumentSource *sources;   /* for elements, one for each argument */
    double weight;             /* for groups, the 1 / s that they share */
    const double *weights;     /* the 1 / s of each group if they differ, or else NULL */
} Batch;

typedef struct {
    LIST(Kernel) kernels;
    LIST(Batch) batches;
    size_t count; /* of elements or groups */
} FunctionLayer;

typedef struct {
    size_t n;
    const double *start;
    FunctionLayer elements, groups;
    size_t u_count, slope_count;
    const double *u0; /* NULL if it is 0 */
    const double *alpha0;
    Map U, A, W, H;
    bool has_quadratic;
    LazyPlan *plan;
} Model;

/* The model goes in `arena`, and keeps nothing of `scratch`, the deck or the data part. */
bool model_build(Arena *arena, Arena *scratch, const Deck *deck, const DataPart *data_part,
                 Model *model, SifFailure *failure);

/* A nameless problem that evaluates the model. */
Problem model_problem(const Model *model);

/* Makes the plan if that is still to do. Returns NULL if the model has none. */
const Plan *model_plan(const Model *model);

/* Whether an open objective of such a problem runs compiled code. */
bool model_is_compiled(const Objective *objective);

#endif
