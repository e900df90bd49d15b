/* The line x + a d, on which a search sees phi(a) = f(x + a d), a function of one variable.
 *
 * Each request is counted. A value that is not finite comes back as NaN, and so does everything
 * once the run has reached a limit, so a test that NaN fails is all the care a search needs. */
#ifndef CORE_SEARCH_LINE_H
#define CORE_SEARCH_LINE_H

#include <stdbool.h>
#include <stddef.h>

#include "core/problem/evaluator.h"
#include "core/vector/kernels.h"

typedef struct {
    double step, f, slope; /* a, phi(a) and phi'(a); NaN where not known */
} LinePoint;

/* Says that d is a quasi-Newton step in a space of this dimension, built from this many secant
 * pairs. The dimension is 0 for any other direction. */
typedef struct {
    size_t dimension, pairs;
} QuasiNewton;

/* The point that was evaluated last. */
typedef struct {
    double step;    /* trial_x holds x + step d; NaN if it holds no point of this line */
    unsigned asked; /* the parts of an EvaluationRequest that have been counted there */
    Computed computed;
    Products products; /* gd is valid once the gradient has been computed */
    bool has_products; /* the other products are valid too */
} Trial;

typedef struct {
    double step, f;
    bool finite; /* f is finite, and so is the gradient if it was computed */
} TrialValue;

enum { RECENT_TRIALS = 128 };

typedef struct {
    /* What a search reads. */
    size_t n, k;      /* k is the number of steps taken */
    LinePoint origin; /* at a = 0, where the slope is negative unless uphill = keep */
    double gg, dd;    /* |g|^2 at the origin, and |d|^2 */
    bool restarted;   /* d is -g, after a restart */
    QuasiNewton quasi_newton;
    struct {
        double step;         /* the step that was taken */
        double f, slope, dd; /* at its origin */
        double dy, yy;       /* valid if they are among the search's products */
    } last;                  /* the line before this one; NaN at k = 0 */

    /* A search sets this when it has changed its own rule, so that d should start afresh. */
    bool restart_advised;

    /* The rest belongs to line.c and to the loop. */
    Evaluator *evaluator;
    const Noise *noise;         /* the objective's, for the products */
    struct ExtrasRun *formulas; /* the state of the search's formulas; NULL if they need none */
    double *x, *g, *d;
    double *trial_x, *trial_g;
    unsigned wanted; /* the products to take with each slope */
    Trial trial;
    size_t trials;                    /* the number of points tried on this line */
    double fallback;                  /* the step to take if the search gives up, or NaN */
    double least_f;                   /* the least value of all the run's trials */
    TrialValue recent[RECENT_TRIALS]; /* the latest trials of this line, as a ring */
} Line;

/* Begins a new line. Unless `step` is NaN, trial_x already holds x + step d. */
void line_begin(Line *line, double step);

double line_value(Line *line, double step);
double line_slope(Line *line, double step);
LinePoint line_point(Line *line, double step);
/* The same as line_slope, but cheaper at a step that is then rejected, and dearer at one that is
 * taken. */
double line_probe_slope(Line *line, double step);

/* phi or its slope, for a search that has no guards: an infinity comes back as it is, and a step
 * that is not finite is counted too. */
double line_unguarded(Line *line, double step, bool slope);

/* Makes `step` the trial, with f and the gradient, and counts only what has not been asked for
 * there yet. Returns whether both are finite. A search calls it on a step that meets its rule,
 * and goes on if the answer is false. */
bool line_evaluate_at(Line *line, double step);

/* Names the step that exhausted = accept takes, in place of the last trial. */
void line_fall_back_on(Line *line, double step);

/* Whether the run has reached a limit, so that more trials are useless. */
bool line_halted(const Line *line);
/* Whether the last trial was too short to change x at all. */
bool line_x_unchanged(const Line *line);

/* max |x_i| and max |d_i|, each for the price of a pass. */
double line_largest_x(const Line *line);
double line_largest_d(const Line *line);

#endif
