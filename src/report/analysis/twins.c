#include "report/analysis/twins.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "core/base/hash.h"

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
