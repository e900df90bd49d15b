/* What a problem is. Built-in problems, formulas, SIF files and plug-ins all have this shape. */
#ifndef CORE_PROBLEM_PROBLEM_H
#define CORE_PROBLEM_PROBLEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/base/error.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/vector/noise.h"

typedef struct Problem Problem;

/* A problem at one size, ready to evaluate. */
enum { PART_ROWS = 256 }; /* of Problem.residual_part; a multiple of LANES */

typedef struct {
    const Problem *problem;
    size_t n;
    size_t m;           /* the number of residuals, or 0 where the problem has no such number */
    double *work;       /* work_size zeros at first, aligned to a cache line */
    void *data;         /* whatever `prepare` made */
    const Noise *noise; /* for a solver to put on f, the gradient and its products; or NULL */
} Objective;

/* The values that n may take. With `default_n` alone, n is fixed. */
typedef struct {
    size_t default_n;
    size_t least;
    size_t most;            /* 0 for no limit */
    size_t multiple;        /* of which n must be one; 0 for any */
    bool (*fits)(size_t n); /* any further condition */
    const char *condition;  /* the same in words, such as "a square" */
} SizeRule;

/* The number of residuals: by default `constant + per_variable * n`. If it is adjustable, one of
 * the two is 0. */
typedef struct {
    size_t constant;
    size_t per_variable;
    bool adjustable; /* whether the user may choose another, from n to `most` */
    size_t most;     /* 0 for no limit */
} ResidualRule;

struct Problem {
    const char *name;
    const char *title;
    const char *source;
    const char *caution; /* a clause that every run on it must show, or NULL */
    const char *formula; /* the text of a built-in that is a formula; else NULL */
    SizeRule n;
    ResidualRule m;
    bool warms_up; /* its first evaluation may load or compile code, and so is not to be timed */

    /* These four may be NULL. `check` finds the faults that depend on the size, before anything
     * runs; `prepare` fills in constants, and fails only for lack of memory. */
    bool (*check)(const Problem *problem, size_t n, Error *error);
    size_t (*work_size)(size_t n, size_t m);
    bool (*prepare)(Objective *objective, Arena *arena);
    double (*minimum)(const Problem *problem, size_t n, size_t m); /* the least f known, or NaN */

    void (*start)(const Objective *objective, double *x);
    double (*value)(const Objective *objective, const double *x);
    /* A problem has one of these two or both, and each sets all of g. `gradient` is called only
     * straight after `value` at the same x, so it may use what that left in the work space. `both`
     * returns the same bits as `value`. */
    void (*gradient)(const Objective *objective, const double *x, double *g);
    double (*both)(const Objective *objective, const double *x, double *g);

    /* A system of equations F(x) = 0 has this in place of the three above. It sets all of F. */
    void (*residual)(const Objective *objective, const double *x, double *F);
    /* Unless NULL, sets F[i] for first <= i < end, at most PART_ROWS rows, and reads x only up to
     * x[end]. A solver can then do its own work on each part while that is in the cache. */
    void (*residual_part)(size_t n, const double *x, size_t first, size_t end, double *F);
    const char *set; /* of built-in equations, in a config's words: "lower = 0"; NULL for none */

    /* Metrics of its own at a point, such as a PSNR. `metrics` sets one value for each name. */
    StringList metric_names;
    void (*metrics)(const Objective *objective, const double *x, double *values);

    const void *definition; /* a family's row, or what a loader made */
    uint64_t fingerprint;   /* of what a loader read, so that an edit shows; 0 for a built-in */
};

/* The keys that give the set of a system of equations. The list ends with NULL. */
extern const char *const set_keys[];

bool size_rule_allows(const SizeRule *rule, size_t n);
bool size_rule_is_fixed(const SizeRule *rule);

/* Writes the sizes that a problem takes, such as "n = 1000; any multiple of 4". */
void problem_describe_sizes(const Problem *problem, Text *text);

/* Checks n and m, and puts the default in place of a 0. */
bool problem_resolve_size(const Problem *problem, size_t *n, size_t *m, Place place, Error *error);

/* The least f known at a resolved size, or NaN. */
double problem_minimum(const Problem *problem, size_t n, size_t m);

/* Makes a problem of a resolved size ready. False if memory is short. */
bool objective_open(Objective *objective, Arena *arena, const Problem *problem, size_t n, size_t m);

/* Returns f, and sets the gradient unless g is NULL. Nothing is counted. For equations f is NaN,
 * and F takes the place of the gradient. */
double objective_evaluate(const Objective *objective, const double *x, double *g);

#endif
