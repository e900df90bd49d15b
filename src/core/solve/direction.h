/* The two parts of a method that choose d: the direction and the restart rule. Both read a plain
 * record of the last step, and nothing of the search that found it. */
#ifndef CORE_SOLVE_DIRECTION_H
#define CORE_SOLVE_DIRECTION_H

#include <math.h>

#include "core/search/line.h"
#include "core/vector/diagonal.h"
#include "core/vector/several.h"
#include "core/vector/storage.h"

/* The numbers of a step, by the names that a formula reads. Two letters are an inner product of
 * the new gradient g, the previous one p, the previous direction d, y = g - p and the step s.
 * Those that need one of WANT_GY, WANT_DY, WANT_YY or WANT_GP mean nothing unless a part of the
 * method has it among its `products`. delta and sigma are the search's constants. */
typedef struct {
    double gg, pp, gp, gd, pd, gy, dy, yy, dd, ss, sy, gs;
    double alpha, f, fprev, k, n, delta, sigma;
} Scalars;

/* The record of the last step, which went from x - s to x. */
typedef struct {
    size_t n, k; /* k is the number of steps taken */
    const double *x, *g, *p, *d;
    const double *s; /* NULL where it is alpha d, as in minimisation; for equations g is F */
    Scalars scalars;
    Scaling scaling;
    Evaluator *evaluator; /* for a direction that evaluates at points of its own */
    bool restarted;       /* d was a restart */
    bool restart_advised; /* the search has changed its rule, so the next d should start afresh */
} LastStep;

/* Fills in the products of a step s = alpha d. alpha and dd must have been set. */
static inline void scalars_set_products(Scalars *scalars, const Products *products)
{
    const double alpha = scalars->alpha;
    scalars->gg = products->gg;
    scalars->gp = products->gp;
    scalars->gd = products->gd;
    scalars->gy = products->gy;
    scalars->dy = products->dy;
    scalars->yy = products->yy;
    scalars->ss = alpha * alpha * scalars->dd;
    scalars->sy = alpha * products->dy;
    scalars->gs = alpha * products->gd;
}

/* The coefficients of d = -theta g + beta d + gamma y; NaN for a direction of another form. */
typedef struct {
    double theta, beta, gamma;
    bool restart; /* the direction starts afresh */
} Coefficients;

/* Where the next direction goes, and what forming it has shown. */
typedef struct {
    double *d; /* holds the last direction, which is overwritten */
    /* Unless initial_step is NaN, the same pass may put x + initial_step d into trial_x. */
    double initial_step, *trial_x;

    DirectionProducts products;
    double gg; /* holds g.g, and becomes g.(h g) under a preconditioner of a CG direction */
    Coefficients by;
    bool has_trial; /* trial_x has been formed */
} NextDirection;

typedef struct Direction Direction;

struct Direction {
    const void *definition; /* what its constructor made */
    unsigned products;      /* the WANT_ flags of the scalars that it reads */
    size_t vectors;         /* how many `open` takes from the store */
    bool evaluates;         /* it uses the step's evaluator */

    /* Unless NULL, returns the direction that takes its place on a problem of n variables. */
    Direction (*for_size)(const Direction *direction, size_t n);
    /* Unless NULL, returns its own form under the diagonal preconditioner. */
    Direction (*with_diagonal)(Arena *arena, const Direction *direction);
    /* Allocates a run's state, which the other functions are given. */
    void *(*open)(const Direction *direction, VectorStore *store);
    /* Called before the first step, which is along -g. */
    void (*reset)(void *state);
    /* Takes in every step. Returns whether a condition of its own makes the next direction -g. */
    bool (*update)(void *state, const LastStep *step);
    /* Forms the next direction, after `update` of the same step. */
    void (*form)(void *state, const LastStep *step, NextDirection *next);
    /* Unless NULL, called in place of `form`, or after it, when a restart makes the direction -g.
     */
    void (*restart)(void *state);
    /* Unless NULL, forms -h g, which then takes the place of -g at the start and after a restart.
     */
    void (*steepest)(void *state, const LastStep *step, NextDirection *next);
    /* Unless NULL, describes the next direction, after `update` or `restart`. */
    QuasiNewton (*quasi_newton)(const void *state);
};

static inline Direction direction_for_size(const Direction *direction, size_t n)
{
    return direction->for_size ? direction->for_size(direction, n) : *direction;
}

/* Forms d = -theta g + beta d + gamma y, and the first trial point in the same pass. */
static inline void direction_combine(const LastStep *step, Coefficients by, NextDirection *next)
{
    const double *b = step->scaling.b;
    next->has_trial = !isnan(next->initial_step);
    const DirectionUpdate update = {
        .theta = by.theta,
        .beta = b ? by.beta * step->scaling.stretch : by.beta,
        .gamma = by.gamma,
        .step = next->initial_step,
        .g = step->g,
        .p = step->p,
        .x = step->x,
        .d = next->d,
        .trial = next->has_trial ? next->trial_x : NULL,
    };
    next->products =
        b ? diagonal_next_direction(step->n, b, &update) : vector_next_direction(step->n, &update);
    next->by = by;
    next->by.beta = update.beta;
}

/* The last pass of a direction of any other form, which also forms the first trial point. */
static inline void direction_finish(const LastStep *step, LinearCombination terms,
                                    NextDirection *next)
{
    next->has_trial = !isnan(next->initial_step);
    terms.x = step->x;
    terms.step = next->initial_step;
    terms.trial = next->has_trial ? next->trial_x : NULL;
    next->products = vectors_combine(step->n, terms, step->g, next->d);
    next->by = (Coefficients){.theta = NAN, .beta = NAN, .gamma = NAN};
}

typedef struct RestartRule RestartRule;

struct RestartRule {
    const void *definition; /* what its constructor made */
    unsigned products;      /* the WANT_ flags of the scalars that it reads */
    size_t vectors;         /* how many `open` takes from the store */

    /* Allocates a run's state, which the other functions are given. */
    void *(*open)(const RestartRule *rule, VectorStore *store);
    /* Called before the first step. */
    void (*reset)(void *state);
    /* Takes in every step. Returns whether -g is to replace the direction that `next` describes. */
    bool (*due)(void *state, const LastStep *step, QuasiNewton next);
};

extern const RestartRule restart_never;

#endif
