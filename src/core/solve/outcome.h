/* How a run ended: its status, the reason for a failure, and its counts. */
#ifndef CORE_SOLVE_OUTCOME_H
#define CORE_SOLVE_OUTCOME_H

#include <stdbool.h>
#include <stddef.h>

/* Only STATUS_SOLVED is a success. */
typedef enum {
    STATUS_SOLVED,
    STATUS_MAX_ITERATIONS,
    STATUS_MAX_EVALUATIONS,
    STATUS_TIME_LIMIT,
    STATUS_LINE_SEARCH_FAILED,
    STATUS_NON_FINITE,
    STATUS_SMALL_CHANGE, /* Himmelblau's rule on the change in f */
    STATUS_OUT_OF_MEMORY,
    STATUS_CRASHED,
    STATUS_FAILED,      /* cause unknown: an imported table, or a plug-in's answer that is none */
    STATUS_OUTSIDE_SET, /* these two are of equations */
    STATUS_ZERO_DIRECTION,
    STATUS_COUNT,
} Status;

typedef struct {
    const char *name; /* as runs.csv has it */
    const char *mark; /* for a table's cell */
    const char *help;
} StatusInfo;

extern const StatusInfo statuses[STATUS_COUNT];

/* Why a run failed. */
typedef enum {
    REASON_NONE, /* it was solved, or its file does not say */
    /* The reasons why a search found no step. */
    REASON_ROUNDING,
    REASON_UNBOUNDED,
    REASON_TRIALS,
    REASON_KINK,
    REASON_GRADIENT,
    REASON_UPHILL,
    REASON_NO_STEP,
    /* The reasons that follow from the status. */
    REASON_NON_FINITE,
    REASON_ITERATIONS,
    REASON_EVALUATIONS,
    REASON_TIME,
    REASON_SMALL_CHANGE,
    REASON_MEMORY,
    REASON_CRASH,
    REASON_GAVE_UP,
    REASON_OUTSIDE_SET,
    REASON_ZERO_DIRECTION,
    REASON_COUNT,
} Reason;

typedef struct {
    const char *name;   /* as runs.csv has it; empty for REASON_NONE */
    const char *words;  /* a clause */
    const char *remedy; /* an imperative, or NULL */
} ReasonInfo;

extern const ReasonInfo reasons[REASON_COUNT];

/* A status's help and a reason's words, which for equations speak of F and not of a gradient. */
const char *status_help(Status status, bool of_equations);
const char *reason_words(Reason reason, bool of_equations);

/* Returns REASON_NONE for a word that names none. */
Reason reason_find(const char *name);

/* The reason for a run of ours, where no more is known than its status. */
Reason reason_of_status(Status status);

typedef struct {
    Status status;
    Reason reason;
    size_t ni, nf, ng;
    bool ni_unknown;  /* an outside solver reported neither its steps nor their number */
    size_t uncounted; /* the evaluations that counting = searches leaves out of NF + NG */
    size_t restarts;  /* directions replaced by -g because they were not finite or not downhill */
    size_t stalls;    /* steps that were taken although the search had given up */
    double least_f;   /* the least f of a failed run's trials, if that is below f; else NaN */
    double f, gnorm;
    const double *x; /* the point of f and gnorm; it lasts until the solver is used again */
    /* From an audit: the largest g.d / |g|^2 that the formula gave, before any replacement (NaN
     * without an audit), and the number of accepted steps that break their rule. */
    double worst_descent;
    size_t violations;
    bool rule_checked; /* false for a solver or a search whose rule is not known */
} Outcome;

#endif
