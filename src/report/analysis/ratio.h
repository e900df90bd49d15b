/* One method's cost over another's: a geometric mean, with stand-ins for failures. */
#ifndef REPORT_ANALYSIS_RATIO_H
#define REPORT_ANALYSIS_RATIO_H

#include "report/analysis/intervals.h"
#include "report/analysis/study.h"

#define NO_PROBLEM SIZE_MAX
#define LEAST_FAILURE_FACTOR 10.0

/* A mean log ratio this near 0 is a tie. */
#define TIE_WIDTH 1e-12

/* What stands in for the ratio of a case that one of the two fails. Extremes are taken over the
 * cases of the same start that are fair. Where both fail the ratio is 1. */
typedef enum {
    /* Hong, Mo and Wei: the method's largest ratio for its own failure, its smallest for the
     * baseline's. */
    STAND_IN_EXTREME,
    /* Against whoever fails: the greatest of LEAST_FAILURE_FACTOR, the largest factor between the
     * two, and the failed run's own cost over the other's. */
    STAND_IN_GUARDED,
    STAND_IN_NONE, /* only the cases that both solve count */
} StandIn;

/* A case of which both methods have a run. */
typedef struct {
    Case of;
    bool method_solves, baseline_solves;
    bool fair;        /* both solve, and neither stops at a worse minimum */
    double log_ratio; /* where both solve */
    double log_spent; /* where one fails: log of its cost, if known, over the other's */
} CasePair;

typedef struct {
    LIST(CasePair) pairs; /* in the study's order */
    size_t starts;        /* of the study */
} PairedCosts;

/* Log ratios. Each instance has one, the mean over its starts. */
typedef struct {
    LIST(Cluster) clusters;    /* the instances of each problem; none if there is no ratio */
    LIST(uint32_t) problems;   /* the problem of each cluster */
    Cluster *by_start;         /* the cases of each start */
    size_t wins, ties, losses; /* instances */
} Scores;

PairedCosts paired_costs(Arena *arena, const Study *study, size_t method, size_t baseline,
                         Measure measure);
/* `without` is a problem to leave out, or NO_PROBLEM. */
Scores paired_scores(Arena *arena, const PairedCosts *paired, StandIn stand_in, size_t without);

/* The geometric mean of the scores; NaN if there are none. */
double scores_ratio(const Scores *scores);

/* The ratio by the papers' rule, STAND_IN_EXTREME; NaN if there is none. */
double papers_ratio(const Study *study, size_t method, size_t baseline, Measure measure);

/* Scoring a failure as the worst observed ratio adds variance. This returns the clusters of
 * `papers` (the scores under STAND_IN_EXTREME) with the same mean, but the problems that set a
 * stand-in also carry what they add to the failures, so that an interval from these clusters allows
 * for it. */
Cluster *leveraged_clusters(Arena *arena, const PairedCosts *paired, const Scores *papers);

#endif
