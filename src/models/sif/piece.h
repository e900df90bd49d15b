/* A model read backwards: what each place of each vector of an evaluation is made from. A piece is
 * some evenly spaced places of such a vector that one formula in the stored arrays makes. */
#ifndef MODELS_SIF_PIECE_H
#define MODELS_SIF_PIECE_H

#include "models/generate/strided.h"
#include "models/sif/model.h"

/* The arrays that a plan's loops use. */
typedef enum {
    ARRAY_X,
    ARRAY_U,
    ARRAY_E,
    ARRAY_SLOPES, /* the elements' derivatives in their arguments */
    ARRAY_ALPHA,  /* once a group is done, its place holds the derivative of f in alpha */
    ARRAY_HX,
    ARRAY_G,
    ARRAY_TOTALS, /* first one for each batch of groups; 0 at the start of an evaluation */
    ARRAY_LANES,  /* the lanes of the sum in hand, then its terms left over; 0 between sums */
    ARRAYS
} PlanArray;

/* The vectors of an evaluation. Most are never stored. */
typedef enum {
    QUANTITY_X,
    QUANTITY_U,
    QUANTITY_E,
    QUANTITY_ALPHA,
    QUANTITY_ALPHA_SLOPE, /* the derivative of f in alpha */
    QUANTITY_E_SLOPE,     /* the derivative of f in e */
    QUANTITY_U_SLOPE,     /* the derivative of f in an element's argument, by `slope_at` */
    QUANTITY_G,
    QUANTITY_TOTAL, /* the sum of each batch of groups, then of each run that adds to one place */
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

/* `body.count` starts as the length wanted, and shrinks to the length over which one formula holds.
 * A piece that is made again at that length may be simpler. */
typedef struct {
    const Dependencies *dependencies;
    Arena *arena; /* for coefficients that the loop will read */
    StridedBody body;
} Piece;

typedef struct {
    ptrdiff_t first, step;
} Places;

Node piece_formula(Piece *piece, Quantity quantity, Places places);

/* Reads constant data at the places. If all are equal, the node is a constant. */
Node piece_data(Piece *piece, const double *data, Places places);

/* Returns the value and the slope of groups of one batch, whose kernel must be arithmetic. */
const Node *piece_groups(Piece *piece, const Batch *batch, Places places);

#endif
