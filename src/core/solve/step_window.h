/* The latest directions D, and an orthonormal basis Z of their span that is never formed: D = Z R,
 * with R upper triangular. Z'v is called the coordinates of v. */
#ifndef CORE_SOLVE_STEP_WINDOW_H
#define CORE_SOLVE_STEP_WINDOW_H

#include "core/vector/kernels.h"
#include "core/vector/storage.h"

typedef struct {
    size_t n, capacity, count;
    /* Oldest first. The one at `capacity` is spare; after a drop it is the one that was dropped. */
    double **directions;
    double **columns; /* of R */
    double *scratch;
} StepWindow;

/* Takes capacity + 1 vectors from the store. */
StepWindow window_open(VectorStore *store, size_t capacity);

/* Appends d, which has these coordinates and lies at `distance` from the span, and drops the oldest
 * direction if there is no room. */
void window_add(StepWindow *window, const double *d, const double *coordinates, double distance);

/* `newest` is the product of v with the newest direction, or NaN if the caller lacks it. */
void window_coordinates(const StepWindow *window, const double *v, double newest,
                        double *coordinates);

/* d = Z coordinates, or if it `adds`, d plus that. */
DirectionProducts window_expand(const StepWindow *window, const double *coordinates, bool adds,
                                const double *g, double *d);

#endif
