/* The vectors behind a Line. A search reads it only for products and hints. */
#ifndef CORE_SEARCH_RAY_H
#define CORE_SEARCH_RAY_H

#include <math.h>

#include "core/problem/evaluator.h"
#include "core/search/hints.h"
#include "core/search/line.h"
#include "core/vector/kernels.h"

typedef struct {
    double step;    /* for which trial_x holds x + step d, or NaN */
    unsigned asked; /* the parts of an EvaluationRequest that have been counted there */
    Computed computed;
    Products products; /* gd, once the gradient has been computed */
    bool has_products; /* the others too */
} Trial;

typedef struct {
    double step, f;
    bool finite; /* f is, and the gradient too if it was computed */
} TrialValue;

enum { RECENT_TRIALS = 128 };

struct Ray {
    size_t n;
    Evaluator *evaluator;
    double *x, *g, *d;
    double gg, pp; /* |g|^2, here and at the iterate before */
    double *trial_x, *trial_g;
    unsigned wanted; /* the products to take with each slope */

    Trial trial;
    size_t trials;                    /* the points tried on this line */
    TrialValue recent[RECENT_TRIALS]; /* the latest of them, as a ring */
    double fallback;                  /* the step to take if the search gives up, or NaN */
    double least_f;                   /* of all the run's trials */
    Hints hints;
};

/* Begins a new line, on which trial_x already holds the point of `step`, unless that is NaN. */
static inline void ray_begin(Ray *ray, double step)
{
    ray->trials = 0;
    ray->fallback = NAN;
    ray->trial.step = step;
    ray->trial.asked = ray->trial.computed.parts = 0;
    ray->trial.has_products = false;
}

/* Makes `step` the trial, with f and the gradient, asking only for what has not been asked for
 * there. False unless both are finite. */
bool ray_settle(Ray *ray, double step);

#endif
