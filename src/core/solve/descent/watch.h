/* The watch for lost orthogonality. In exact arithmetic, on a quadratic, a CG gradient is
 * orthogonal to the earlier steps; trouble shows as one that lies nearly in their span. Private. */
#ifndef CORE_SOLVE_DESCENT_WATCH_H
#define CORE_SOLVE_DESCENT_WATCH_H

#include "core/search/line.h"
#include "core/solve/descent/window.h"

/* A step of the window, along d = -g + beta (the d before). */
typedef struct {
    double alpha, beta, sy;
} WindowStep;

typedef struct {
    StepWindow window;
    WindowStep *steps; /* one for each of its directions */
    /* The window's spare vector is the direction before its oldest, or else the oldest gradient. */
    bool dropped;
    double *g;    /* the coordinates of the gradient, */
    double share; /* and their share of g.g */
    double *d;    /* room for those of a direction */
    bool paused;
    size_t since, pause; /* the step at which it began to watch or to pause; the pause's length */
} Watch;

Watch watch_open(VectorStore *store, size_t memory);

/* Starts afresh after k steps. */
void watch_reset(Watch *watch, size_t k);

/* Takes in the step just made, along -g + beta d, and says whether orthogonality is lost. */
bool watch_step(Watch *watch, const Line *line, double beta);

/* The coordinates of the gradient at the start of the window's step j. */
void watch_gradient(const Watch *watch, size_t j, double *coordinates);

#endif
