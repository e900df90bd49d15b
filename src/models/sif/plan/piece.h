/* A piece is some evenly spaced places of a quantity, all made by one formula of stored arrays. */
#ifndef MODELS_SIF_PLAN_PIECE_H
#define MODELS_SIF_PLAN_PIECE_H

#include "models/sif/plan/dependencies.h"
#include "models/sif/plan/plan.h"

/* Starts with the most elements that are wanted in `body.count`, which each formula lowers to the
 * number that it holds for. It is then right for those, but may be simpler if made again. */
typedef struct {
    const Dependencies *dependencies;
    Arena *arena; /* for coefficients that the loop will read */
    StridedBody body;
} Piece;

typedef struct {
    ptrdiff_t first, step;
} Places;

Node piece_formula(Piece *piece, Quantity quantity, Places places);

/* Of constant data. */
Node piece_data(Piece *piece, const double *data, Places places);

/* The value of groups of one batch, which has an arithmetic kernel, and then their slope. */
const Node *piece_groups(Piece *piece, const Batch *batch, Places places);

#endif
