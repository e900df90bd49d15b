#include "report/analysis/audit.h"

#include <math.h>

AuditSummary *audit_summarise(Arena *arena, const RunTable *table)
{
    AuditSummary *summaries = NULL;
    FOR_EACH (const Run, run, &table->runs) {
        if (isnan(run->worst_descent) && isnan(run->violations))
            continue;
        if (!summaries)
            summaries = arena_new(arena, AuditSummary, table->methods.count);
        AuditSummary *summary = &summaries[run->method];
        summary->runs++;
        summary->violations += run->violations;
        if (isfinite(run->worst_descent) &&
            (!summary->worst || run->worst_descent > summary->worst->worst_descent))
            summary->worst = run;
    }
    return summaries;
}
