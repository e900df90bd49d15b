#include "report/analysis/crossing.h"

/* Gathers the methods by direction. Two names for one formula make two directions, since each has
 * at most one method under a search. */
static Matches *gather(Arena *arena, const Study *study, const MethodParts *parts,
                       StringList *searches)
{
    Matches *all = arena_new(arena, Matches, study->methods);
    size_t *repeats = arena_new(arena, size_t, study->methods);
    Index directions = {0}, pairs = {0}, places = {0};
    for (size_t method = 0; method < study->methods; method++) {
        const MethodParts own = parts[method];
        if (!own.direction || !own.search)
            continue;
        const size_t search = index_intern(arena, &places, own.search, searches->count);
        if (search == searches->count)
            list_push(arena, searches, own.search);
        const size_t first = index_intern(
            arena, &pairs, arena_printf(arena, "%zu %s", search, own.direction), method);
        const char *name = arena_printf(arena, "%zu %s", repeats[first]++, own.direction);
        Matches *matches = &all[index_intern(arena, &directions, name, method)];
        list_push(arena, matches, (Match){.method = method, .search = search});
    }
    return all;
}

Crossing crossing_make(Arena *arena, const Study *study, const MethodParts *parts, size_t baseline,
                       uint64_t seed)
{
    Crossing crossing = {0};
    const Matches *all = gather(arena, study, parts, &crossing.searches), *of_baseline = NULL;
    for (size_t i = 0; i < study->methods; i++)
        FOR_EACH (const Match, match, &all[i])
            of_baseline = match->method == baseline ? &all[i] : of_baseline;
    crossing.baseline_crossed = of_baseline && of_baseline->count > 1;
    size_t *baselines = arena_new(arena, size_t, crossing.searches.count);
    for (size_t search = 0; search < crossing.searches.count; search++)
        baselines[search] = crossing.baseline_crossed ? SIZE_MAX : baseline;
    if (crossing.baseline_crossed)
        FOR_EACH (const Match, match, of_baseline)
            baselines[match->search] = match->method;

    Assessment *assessments = arena_new(arena, Assessment, study->methods);
    size_t count = 0;
    for (const Matches *own = all; own < all + study->methods; own++) {
        Matches kept = {0};
        FOR_EACH (const Match, match, own)
            if (own != of_baseline && baselines[match->search] != SIZE_MAX)
                list_push(arena, &kept, *match);
        if (kept.count < 2)
            continue;
        FOR_EACH (Match, match, &kept) {
            match->baseline = baselines[match->search];
            assessments[count] = assessment_make(study, match->method, match->baseline, seed);
            match->assessment = &assessments[count++];
        }
        list_push(arena, &crossing.directions, kept);
    }
    verdicts_reach(assessments, count);
    return crossing;
}

bool matches_agree(const Matches *matches)
{
    const Assessment *first = matches->items[0].assessment;
    FOR_EACH (const Match, match, matches) {
        const Assessment *own = match->assessment;
        if (own->verdict != first->verdict ||
            (own->verdict == VERDICT_TRADE_OFF && own->reliability != first->reliability))
            return false;
    }
    return true;
}
