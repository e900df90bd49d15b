/* Plug-ins for cgbench: a problem, a line search or a whole solver in a shared library.
 *
 * Define cgbench_problem, cgbench_search or cgbench_solver, and build with
 *     cc -O2 -ffp-contract=off -shared -fPIC -o my.so my.c -lm
 * The library links to nothing of cgbench's. docs/reference/plugins.md is the manual. */
#ifndef CGBENCH_PLUGIN_H
#define CGBENCH_PLUGIN_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Changes whenever a type below does. A library built for another version is refused. */
#define CGBENCH_PLUGIN_VERSION 1

#define CGBENCH_MAX_PARAMETERS 16

/* Searches and solvers take numbers only. */
typedef enum { CGBENCH_NUMBER, CGBENCH_TEXT, CGBENCH_FILE } CgbenchKind;

/* A key of the config's section. A table of them ends with {0}. */
typedef struct {
    const char *name;
    double standard; /* a number's default */
    const char *help;
    CgbenchKind kind;
} CgbenchParameter;

/* ---- A problem ---- */

typedef struct {
    double number;
    const char *text; /* a text, or a file's path; NULL if the config gives none */
} CgbenchValue;

typedef struct CgbenchInstance CgbenchInstance;
struct CgbenchInstance {
    size_t n;
    const CgbenchValue *parameters; /* in the order of their table */
    void *state;                    /* the plug-in's own, which `prepare` sets */
    /* Zeroed memory that lasts as long as the instance; NULL if there is not that much. */
    void *(*allocate)(const CgbenchInstance *instance, size_t count, size_t size);
    void *host;
};

/* The end of a run. */
typedef struct {
    const double *x;
    const char *method; /* its label */
    const char *folder; /* where files may be written */
    const char *stem;   /* a path in it for this problem and method, to which an ending is added */
} CgbenchResult;

typedef struct {
    int version;       /* CGBENCH_PLUGIN_VERSION */
    const char *title; /* optional */
    size_t n;          /* the default size */
    size_t least;      /* the least n; with neither this nor `multiple`, n is fixed */
    size_t multiple;   /* of which n must be one */
    const CgbenchParameter *parameters; /* optional */

    /* Optional. Returns what is wrong with the parameters, or NULL. If they decide the size, it
     * sets instance->n. It is called once, when the config is read, in a process of its own. */
    const char *(*check)(CgbenchInstance *instance);
    /* Optional. The set-up before a run, which is not timed. False if memory is short. */
    bool (*prepare)(CgbenchInstance *instance);

    void (*start)(const CgbenchInstance *instance, double *x);
    /* Returns f, and unless g is NULL sets all of the gradient. */
    double (*evaluate)(const CgbenchInstance *instance, const double *x, double *g);

    /* Optional. Puts a line for the user in `line`; on failure, the reason. */
    bool (*finish)(const CgbenchInstance *instance, const CgbenchResult *result, char *line,
                   size_t size);
} CgbenchProblem;

/* A problem's own figures, such as a PSNR, which become columns of runs.csv and a table of the
 * report. To have some, define cgbench_figures beside cgbench_problem. */
typedef struct {
    const char *const *names; /* of letters, digits and _; the list ends with NULL */
    /* Sets a value for each name, at a run's final point. It is not timed. */
    void (*evaluate)(const CgbenchInstance *instance, const double *x, double *values);
} CgbenchFigures;

/* A system of equations F(x) = 0 leaves .evaluate out of cgbench_problem, and defines this function
 * beside it, which sets all of F. The config's section gives the set: lower, upper and sum_max. */
void cgbench_residual(const CgbenchInstance *instance, const double *x, double *F);

/* ---- A line search ---- */

#define CGBENCH_SEARCH_MEMORY 16

/* phi(a) = f(x + a d). */
typedef struct CgbenchLine CgbenchLine;
struct CgbenchLine {
    size_t k;                 /* the number of steps taken */
    double f, slope;          /* phi(0), and phi'(0), which is negative */
    double direction_norm;    /* |d| */
    const double *parameters; /* in the order of their table */
    double *memory;           /* CGBENCH_SEARCH_MEMORY numbers, kept for a run, 0 at first */
    /* Sets *f = phi(a) and *slope = phi'(a); pass NULL for one that is not wanted. False means
     * that the run is over, and the search must return. */
    bool (*evaluate)(CgbenchLine *line, double a, double *f, double *slope);
    void *host;
};

typedef struct {
    int version; /* CGBENCH_PLUGIN_VERSION */
    const CgbenchParameter *parameters;
    /* Optional. Returns what is wrong with the parameters, or NULL. */
    const char *(*check)(const double *parameters);
    /* Returns the step, or 0 if it found none. */
    double (*search)(CgbenchLine *line);
} CgbenchSearch;

/* ---- A whole solver ---- */

typedef struct CgbenchRun CgbenchRun;
struct CgbenchRun {
    size_t n;
    double *x;                /* the start on entry, and the answer on return */
    double tolerance;         /* on the gradient's norm */
    bool max_norm;            /* or else the Euclidean */
    const double *parameters; /* in the order of their table */
    /* Sets *f and g at x; pass NULL for one that is not wanted. */
    bool (*evaluate)(CgbenchRun *run, const double *x, double *f, double *g);
    /* Reports the point that a step reached, with its f and gradient. From either function, false
     * means that the run is over, and the solver must return; what `evaluate` sets is then NaN. */
    bool (*step)(CgbenchRun *run, const double *x, double f, const double *g);
    void *host;
};

typedef struct {
    int version; /* CGBENCH_PLUGIN_VERSION */
    const CgbenchParameter *parameters;
    /* Optional. Returns what is wrong with the parameters, or NULL. */
    const char *(*check)(const double *parameters);
    /* It need not test for convergence, and cannot claim it: cgbench examines the answer. */
    void (*solve)(CgbenchRun *run);
} CgbenchSolver;

extern const CgbenchProblem cgbench_problem;
extern const CgbenchFigures cgbench_figures;
extern const CgbenchSearch cgbench_search;
extern const CgbenchSolver cgbench_solver;

#ifdef __cplusplus
}
#endif

#endif
