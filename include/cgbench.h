/* libcgbench: minimises a smooth function, or solves monotone equations, with cgbench's methods.
 *
 *     cc my.c $(pkg-config --cflags --libs cgbench)
 *
 * The library keeps no state between calls, so any number of threads may use it at once. It never
 * prints, reads a file or exits. docs/reference/library.md is the manual.
 *
 * A program built with this header runs with every later libcgbench.so.0. New members take the
 * place of `reserved` ones, or go at the end of CgbenchIterate, and new statuses get new numbers.
 */
#ifndef CGBENCH_H
#define CGBENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Returns f at x, and sets all n components of the gradient unless g is NULL. Where f is not
 * defined it may return NaN or infinity, and the search then tries a shorter step. */
typedef double CgbenchObjective(size_t n, const double *x, double *g, void *data);

/* Sets all n components of F at x. Where F is not defined it may set NaN, and the search then tries
 * a shorter step. */
typedef void CgbenchResidual(size_t n, const double *x, double *F, void *data);

/* The state after a step. The two vectors last until the monitor returns. */
typedef struct {
    size_t n;
    const double *x, *g;
    size_t ni, nf, ng;
    double f, gnorm;
    double alpha; /* the step was alpha times the direction */
} CgbenchIterate;

/* Returns 0 to go on, and anything else to stop the run. `data` is the objective's. */
typedef int CgbenchMonitor(const CgbenchIterate *iterate, void *data);

/* Start from cgbench_default_options(), and change what you need. */
typedef struct {
    const char *method;        /* "HZ(eta=0.1)" or "beta = max(0, gy/pp)"; NULL for CG-DESCENT-6 */
    const char *search;        /* "weak-wolfe(sigma=0.9)"; NULL for the method's usual one */
    double tolerance;          /* solved means |g| <= tolerance, by default 1e-6, */
    double relative_tolerance; /* or |g| <= this times |g| at the start, by default 0 */
    bool max_norm;             /* |g| is the largest |g_i|, and not the Euclidean norm */
    size_t max_iterations;     /* by default 9999 */
    size_t max_evaluations;    /* of nf + ng; by default 0, for no limit */
    CgbenchMonitor *monitor;   /* called after each step; by default NULL */
    /* Only for equations: the solution must have lower <= x <= upper and sum(x) <= sum_max. */
    const double *lower,
        *upper;     /* n bounds each, which may be infinite; by default NULL, for none */
    double sum_max; /* by default infinite */
    uint64_t reserved[13];
} CgbenchOptions;

/* Only CGBENCH_SOLVED is a success. */
typedef enum {
    CGBENCH_SOLVED = 0,
    CGBENCH_MAX_ITERATIONS = 1,
    CGBENCH_MAX_EVALUATIONS = 2,
    CGBENCH_LINE_SEARCH_FAILED = 3,
    CGBENCH_NON_FINITE = 4, /* x, f or the gradient is not finite */
    CGBENCH_STOPPED = 5,    /* by the monitor */
    /* After these two, the objective has not been called and x is unchanged. */
    CGBENCH_BAD_OPTIONS = 6,
    CGBENCH_OUT_OF_MEMORY = 7,
    /* These two are only for equations. */
    CGBENCH_OUTSIDE_SET = 8,   /* the method was led to a zero outside the set */
    CGBENCH_ZERO_DIRECTION = 9 /* the direction vanished before F did */
} CgbenchStatus;

typedef struct {
    CgbenchStatus status;
    size_t ni, nf, ng; /* the steps, and the values and gradients that the method asked for */
    double f, gnorm;   /* at the x that is returned; NaN if that was not evaluated */
    uint64_t reserved[16];
    char message[1024]; /* why the run ended, in words; it may have several lines */
} CgbenchOutcome;

CgbenchOptions cgbench_default_options(void);

/* x holds the start, and receives the solution, or else the iterate with the least f. `options` may
 * be NULL for the defaults. */
CgbenchOutcome cgbench_minimize(size_t n, double *x, CgbenchObjective *objective, void *data,
                                const CgbenchOptions *options);

/* Solves F(x) = 0 for a monotone F. The method is a projection method or DF-SANE; NULL is HTTCGP. x
 * holds the start, and receives the solution, or else the last iterate. In the options, the monitor
 * and the outcome, F takes the place of the gradient: nf counts its values, ng is 0 and f is NaN.
 */
CgbenchOutcome cgbench_solve_equations(size_t n, double *x, CgbenchResidual *residual, void *data,
                                       const CgbenchOptions *options);

/* The version of the library that is running, such as "0.3.0". */
const char *cgbench_version(void);

#ifdef __cplusplus
}
#endif

#endif
