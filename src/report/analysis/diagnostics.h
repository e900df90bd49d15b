/* What the runs show beside their cost: failures, restarts, audits and twins. */
#ifndef REPORT_ANALYSIS_DIAGNOSTICS_H
#define REPORT_ANALYSIS_DIAGNOSTICS_H

#include "report/analysis/study.h"

/* How often something happened in a method's runs. */
typedef struct {
    double times;
    size_t runs; /* in which it happened */
    bool known;  /* whether any run gives it */
} Occurrences;

/* What went wrong in a method's runs, from all starts. */
typedef struct {
    size_t failures[REASON_COUNT]; /* REASON_NONE where the runs do not say */
    size_t worse_minima;
    Occurrences restarts, stalls;
} Setbacks;

/* Returns the setbacks of each method. */
Setbacks *setbacks_count(Arena *arena, const Study *study);

/* What the audit of every step found in a method's runs. */
typedef struct {
    size_t runs;       /* that were audited, from all starts, solved or not */
    double violations; /* steps that broke their rule; NaN unless all of those runs have it */
    const Run *worst;  /* with the greatest g.d/|g|^2; NULL if no run took a step */
} AuditSummary;

/* Returns a summary for each method, or NULL if no run was audited. */
AuditSummary *audit_summarise(Arena *arena, const RunTable *table);

/* Twins are methods that the runs cannot tell apart. Returns, for each method, the first with the
 * same status, NI, NF and NG on every case. That is the method itself if it has no earlier twin, or
 * if it solves nothing with a known count. */
size_t *twins_find(Arena *arena, const Study *study);

#endif
