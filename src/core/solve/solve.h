/* One run: a method on a problem, from a start, until a stopping rule holds. */
#ifndef CORE_SOLVE_SOLVE_H
#define CORE_SOLVE_SOLVE_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "core/base/settings.h"
#include "core/formula/formula.h"
#include "core/problem/feasible_set.h"
#include "core/problem/problem.h"
#include "core/search/search.h"
#include "core/solve/direction.h"
#include "core/solve/outcome.h"

typedef struct SolverType SolverType;
typedef struct ExternalRun ExternalRun;

/* A solver from outside, which runs a loop of its own (core/solve/external.h). */
typedef struct {
    void (*prepare)(const void *definition); /* before the clock starts; or NULL */
    void (*minimise)(const void *definition, const Settings *settings, ExternalRun *run);
    const void *definition; /* what a loader made */
    Settings settings;
} ExternalSolver;

/* What becomes of a direction that is not downhill. */
typedef enum { UPHILL_RESTART, UPHILL_KEEP, UPHILL_REVERSE, UPHILL_FAIL } Uphill;

extern const char *const uphill_words[];

typedef struct {
    const SolverType *solver;
    uint64_t fingerprint; /* of the file of a plug-in that it runs, or 0 */
    union {               /* what its solver reads */
        struct {
            Direction direction;
            Search search;
            const RestartRule *restart;
            bool accelerate; /* Andrei's step, after each search */
            Uphill uphill;
            double relaxation;      /* of a projection method */
            const Formula *inertia; /* of a projection method; NULL for none */
        };
        ExternalSolver external;
        Settings settings; /* of a built-in solver with a loop of its own */
    };
} Method;

/* A method for the loop of minimisation, from its three parts. */
Method method_compose(Direction direction, const Search *search, const RestartRule *restart);

typedef enum { NORM_TWO, NORM_INFINITY } Norm;

/* What the formulas of a Stopping read. Each list ends with NULL. */
enum { TOLERANCE_N, TOLERANCE_F, TOLERANCE_FPREV, TOLERANCE_K, TOLERANCE_XNORM, TOLERANCE_GNORM0 };
enum { STOP_F, STOP_FPREV, STOP_GNORM, STOP_SS, STOP_K, STOP_N, STOP_XNORM, STOP_GNORM0 };
extern const char *const tolerance_names[], *const stop_names[];

typedef struct {
    double tolerance;
    const Formula *varying_tolerance; /* unless NULL, the tolerance at each point */
    const Formula *stop;              /* unless NULL, stop after a step that meets this condition */
    double relative_tolerance;        /* the gradient test is |g| <= max(tolerance, this |g(x0)|) */
    Norm norm;
    size_t max_iterations;
    size_t max_evaluations; /* of NF + NG, never exceeded; 0 for no limit */
    double himmelblau;      /* stop on a change in f below this; 0 for never */
    /* Unless NULL, a flag that a timer raises; the run ends before its next evaluation. */
    const volatile sig_atomic_t *out_of_time;
} Stopping;

/* The state after k steps. At k = 0 what describes a step is NaN. */
typedef struct {
    size_t k, nf, ng;
    const double *x, *g; /* valid only while the observer runs */
    double f, gnorm;
    double alpha;
    double theta, beta, gamma; /* of the direction along which the step went */
    double descent;            /* its g.d / |g|^2 */
    bool restarted;
} Iterate;

/* With COUNTING_SEARCHES, NF and NG are the start's and those inside searches that returned a step,
 * and NI is the number of searches begun. The limits go by the true counts. */
typedef enum { COUNTING_ALL, COUNTING_SEARCHES } Counting;

typedef struct {
    const Method *method;
    const Objective *objective;
    FeasibleSet set; /* only equations have one */
    Stopping stopping;
    Counting counting;
    bool audit;
    void (*observe)(void *observer, const Iterate *iterate); /* or NULL */
    void *observer;
} Task;

/* What stands behind the four functions below: one of our loops, or an outside solver's. */
struct SolverType {
    size_t (*vectors)(const Method *method, size_t n);
    void *(*open)(Arena *arena, const Task *task); /* the task outlasts it */
    double *(*start)(void *state);
    Outcome (*run)(void *state);
    bool for_equations; /* it solves F(x) = 0, and does not minimise */
};

typedef struct Solver Solver;

/* The bytes that solver_open needs, at most. */
double solver_memory(const Method *method, size_t n);

/* Allocates all that a run needs. NULL if memory is short. */
Solver *solver_open(Arena *arena, const Task *task);

/* Where the caller writes the start, before each solver_run. */
double *solver_start(Solver *solver);

/* Allocates nothing, and keeps nothing from an earlier run. */
Outcome solver_run(Solver *solver);

#endif
