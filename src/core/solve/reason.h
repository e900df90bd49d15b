/* Why a run failed. */
#ifndef CORE_SOLVE_REASON_H
#define CORE_SOLVE_REASON_H

#include "core/solve/status.h"

typedef enum {
    REASON_NONE, /* it was solved, or its file does not say */
    /* Of a search that found no step. */
    REASON_ROUNDING,
    REASON_UNBOUNDED,
    REASON_TRIALS,
    REASON_KINK,
    REASON_GRADIENT,
    REASON_UPHILL,
    REASON_NO_STEP,
    /* Those that the status gives. */
    REASON_NON_FINITE,
    REASON_ITERATIONS,
    REASON_EVALUATIONS,
    REASON_TIME,
    REASON_SMALL_CHANGE,
    REASON_MEMORY,
    REASON_CRASH,
    REASON_GAVE_UP,
    REASON_COUNT,
} Reason;

typedef struct {
    const char *name;   /* as runs.csv has it; empty for REASON_NONE */
    const char *words;  /* a clause */
    const char *remedy; /* an imperative, or NULL */
} ReasonInfo;

extern const ReasonInfo reasons[REASON_COUNT];

/* REASON_NONE for a word that names none. */
Reason reason_find(const char *name);

/* The reason for a run of ours, where no more is known than its status. */
Reason reason_of_status(Status status);

#endif
