/* Puts the pieces of an evaluation in order. They are taken in a sweep along x, and those that
 * meet there share one loop, in which what they have in common is computed once. */
#ifndef MODELS_SIF_SCHEDULE_H
#define MODELS_SIF_SCHEDULE_H

#include "models/generate/native.h"
#include "models/sif/piece.h"

/* More short pieces than this show early that there is no pattern. */
enum { MOST_SHORT_IN_A_ROW = 100 };

/* A target to be stored, which must be one piece, or to be summed. Summing it does
 * totals[total] += factor * sum for each `chunk` of its elements, in the order of SUM_OVER. */
typedef struct {
    Target rest; /* the elements that are still to do */
    size_t total, chunk;
    double factor;

    /* The scheduler keeps these. */
    size_t terms_left, lanes_left; /* in the present chunk; the second leaves out those left over */
    size_t length;                 /* of the piece that comes next; 0 until that is known */
    Places along;                  /* where that piece lies in x; the step is 0 if nowhere */
    size_t size;                   /* the nodes of its formula */
} PlanJob;

typedef LIST(PlanJob) PlanJobs;

/* What follows a loop for one of its sums: of the terms in `rest`, the first go into the lanes, and
 * the others are left over from them. */
typedef struct {
    size_t total, into_lanes, left_over;
    bool ends; /* the chunk is complete */
    double factor;
} SumUpdate;

typedef struct {
    StridedLoop loop;
    ptrdiff_t in_lanes;
    LIST(SumUpdate) updates;
} PlanStep;

typedef LIST(PlanStep) PlanSteps;

typedef struct {
    Arena *arena; /* for the steps */
    Arena scratch;
    Dependencies dependencies;
    Index functions;
    bool *is_pending; /* by total: a job has yet to finish it */
    bool has_slopes;  /* the steps to come may read the groups' slopes in ARRAY_ALPHA */
    size_t steps_left, short_in_a_row, longest_source; /* beyond these a plan is given up */
} Scheduler;

/* Makes steps of the jobs as far as their inputs are there, and leaves the other jobs in the list.
 * False if the plan is to be given up. */
bool schedule(Scheduler *scheduler, PlanJobs *jobs, PlanSteps *steps);

typedef struct {
    const NativeFunction *functions; /* compiled from the scheduler's */
    const double *const *arrays;     /* by PlanArray; the functions write to some */
    double *totals;                  /* ARRAY_TOTALS */
    StridedSum *sums;                /* ARRAY_SUMS */
} PlanRun;

void steps_run(const PlanSteps *steps, const PlanRun *run);

#endif
