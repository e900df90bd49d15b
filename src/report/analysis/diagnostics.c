#include "report/analysis/diagnostics.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "core/base/hash.h"

static void add_occurrences(Occurrences *occurrences, double times)
{
    occurrences->known |= times >= 0;
    if (times > 0) {
        occurrences->times += times;
        occurrences->runs++;
    }
}

Setbacks *setbacks_count(Arena *arena, const Study *study)
{
    Setbacks *all = arena_new(arena, Setbacks, study->methods);
    for (size_t method = 0; method < study->methods; method++) {
        for (size_t c = 0; c < study->cases.count; c++) {
            const RunOutcome *outcome = study_outcome(study, method, c);
            if (!outcome->run)
                continue;
            all[method].failures[outcome->run->reason] +=
                !outcome->solved && !outcome->worse_minimum;
            all[method].worse_minima += outcome->worse_minimum;
            add_occurrences(&all[method].restarts, outcome->run->restarts);
            add_occurrences(&all[method].stalls, outcome->run->stalls);
        }
    }
    return all;
}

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

size_t *twins_find(Arena *arena, const Study *study)
{
    size_t *first = arena_new(arena, size_t, study->methods);
    Index hashes = {0};
    for (size_t method = 0; method < study->methods; method++) {
        uint64_t hash = HASH_START;
        bool counted = false;
        for (size_t c = 0; c < study->cases.count; c++) {
            const RunOutcome *outcome = study_outcome(study, method, c);
            const Run *run = outcome->run;
            if (!run)
                continue;
            /* fmax turns every NaN into the same -1. */
            const double counts[] = {(double)c, run->status, fmax(run->ni, -1), fmax(run->nf, -1),
                                     fmax(run->ng, -1)};
            for (size_t i = 0; i < COUNT_OF(counts); i++) {
                uint64_t bits;
                memcpy(&bits, &counts[i], sizeof bits);
                hash = hash_number(hash, bits);
            }
            counted |= outcome->solved && (run->ni > 0 || run->nf > 0 || run->ng > 0);
        }
        first[method] =
            counted ? index_intern(arena, &hashes, arena_printf(arena, "%" PRIx64, hash), method)
                    : method;
    }
    return first;
}
