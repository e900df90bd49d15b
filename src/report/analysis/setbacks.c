#include "report/analysis/setbacks.h"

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
