/* Runs a direction on an experiment's problems, and watches what its formulas do at each step. */
#ifndef EXPERIMENT_EXPLAIN_EXPLANATION_H
#define EXPERIMENT_EXPLAIN_EXPLANATION_H

#include "experiment/config/experiment.h"
#include "experiment/explain/nearest.h"

/* An argument of a max, a min or an if, or one item of `restart`. */
typedef struct {
    const char *text;
    const struct Choice *choice; /* the call that has the argument; NULL for a restart */
    size_t taken;                /* the steps on which it gave the value, or fired */
    size_t acted;                /* those of them on which no restart replaced the direction */
} Branch;

typedef struct {
    const ExperimentMethod *method;
    Direction direction; /* its formulas, without any preconditioner */
    const struct Choices *choices;
    size_t runs, solved;
    size_t steps;                      /* after which the formulas ran */
    size_t uphill;                     /* the directions that the loop replaced by -g */
    const ExperimentInstance *longest; /* the run with the most steps */
    size_t longest_steps;
    double worst_descent; /* the largest g.d / |g|^2 that the formulas gave; -inf if none */
    Nearest nearest;
    LIST(Branch) branches;
} Explanation;

/* Compiles the method's formulas for watching. It must be a direction. */
bool explanation_open(Arena *arena, const ExperimentMethod *method, Explanation *explanation,
                      Error *error);

/* Makes one run on each instance, from its standard start. */
bool explanation_run(Arena *arena, const Experiment *experiment, Explanation *explanation,
                     Error *error);

#endif
