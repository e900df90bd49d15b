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
    ARRAY_SUMS,   /* a StridedSum for each total; its lanes are 0 between sums */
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
    bool
        is_polynomial; /* all the kernels are, so that the sign of a zero reaches neither f nor g */
    bool repeats_groups; /* inline groups are computed again where their slopes are needed */
} Dependencies;

/* False if a row is too long for one loop's body, or memory is short. */
bool dependencies_find(Arena *arena, const Model *model, Dependencies *dependencies);

/* A shorter piece shows no pattern. */
enum { LONG_ENOUGH = 16 };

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

/* Something to compute. Its element i is at `places` of a quantity, or of a batch of groups. */
typedef struct {
    Quantity quantity;
    Places places;
    size_t count;
    const Batch *groups;
    bool stores_slopes;    /* of the groups, in ARRAY_ALPHA */
    const double *weights; /* one for each element, or NULL */
    Strided to;
    bool is_summed;
} Target;

/* The target without its first `count` elements. */
Target target_after(Target target, size_t count);

/* Adds the target's outputs to the piece. */
void piece_add(Piece *piece, const Target *target);

/* How many of the target's first elements are one piece. */
size_t piece_length(const Dependencies *dependencies, const Target *target);

#endif
