/* A model read backwards: what each place of each vector of an evaluation is made from. */
#ifndef MODELS_SIF_PLAN_DEPENDENCIES_H
#define MODELS_SIF_PLAN_DEPENDENCIES_H

#include "models/sif/model.h"

/* The vectors of an evaluation. Most are never stored. */
typedef enum {
    QUANTITY_X,
    QUANTITY_U,
    QUANTITY_E,
    QUANTITY_ALPHA,
    QUANTITY_ALPHA_SLOPE, /* the derivative of f in alpha, */
    QUANTITY_E_SLOPE,     /* in e, */
    QUANTITY_U_SLOPE,     /* and in an element's argument, by `slope_at` */
    QUANTITY_G,
    QUANTITY_TOTAL, /* of each batch of groups, and then of each run that adds to one place */
    QUANTITIES
} Quantity;

/* A run that adds its columns of `from` to its rows. */
typedef struct {
    Quantity from;
    TermRun run;
} Addition;

typedef LIST(Addition) Additions;

typedef struct {
    Quantity from;
    uint32_t column;
    double value;
} Addend;

/* Place i of a linear quantity adds the addends from starts[i] to starts[i + 1], in that order. */
typedef struct {
    uint32_t *starts;
    Addend *addends;
    Additions sums; /* the runs whose totals are addends */
    size_t first_total;
} Rows;

typedef struct {
    const Batch *batch;
    size_t argument;
} BatchArgument;

typedef struct {
    const Model *model;
    Rows rows[QUANTITIES];        /* of u, alpha, the slope in e, and g */
    LIST(BatchArgument) by_slope; /* all elements' arguments, in the order of `slope_at` */
    size_t total_count;
} Dependencies;

/* False if a row is too long for one loop's body, or memory is short. */
bool dependencies_find(Arena *arena, const Model *model, Dependencies *dependencies);

#endif
