/* What the audit of every step found, method by method. */
#ifndef REPORT_ANALYSIS_AUDIT_H
#define REPORT_ANALYSIS_AUDIT_H

#include "store/table.h"

typedef struct {
    size_t runs;       /* that were audited, from all starts, solved or not */
    double violations; /* steps that broke their rule; NaN unless all of those runs have it */
    const Run *worst;  /* with the greatest g.d/|g|^2; NULL if no run took a step */
} AuditSummary;

/* One for each method; NULL if no run was audited. */
AuditSummary *audit_summarise(Arena *arena, const RunTable *table);

#endif
