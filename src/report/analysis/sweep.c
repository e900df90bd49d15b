#include "report/analysis/sweep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/index.h"
#include "core/base/number.h"
#include "report/analysis/ranking.h"

static int compare_points(const void *left, const void *right)
{
    const SweepPoint *a = left, *b = right;
    if (a->position != b->position)
        return a->position < b->position ? -1 : 1;
    return (a->method > b->method) - (a->method < b->method);
}

static void place_words(Arena *arena, Sweep *sweep)
{
    Index index = {0};
    FOR_EACH (SweepLine, line, &sweep->lines) {
        FOR_EACH (SweepPoint, point, &line->points) {
            const size_t place = index_intern(arena, &index, point->value, sweep->words.count);
            if (place == sweep->words.count)
                list_push(arena, &sweep->words, point->value);
            point->position = (double)place;
        }
    }
}

/* Drops the lines of one point, and orders the points of the rest. */
static void order_points(Arena *arena, Sweep *sweep)
{
    size_t kept = 0;
    FOR_EACH (const SweepLine, line, &sweep->lines)
        if (line->points.count > 1)
            sweep->lines.items[kept++] = *line;
    sweep->lines.count = kept;

    bool numeric = true;
    FOR_EACH (SweepLine, line, &sweep->lines)
        FOR_EACH (SweepPoint, point, &line->points)
            numeric &= number_parse(point->value, &point->position);
    if (!numeric)
        place_words(arena, sweep);
    FOR_EACH (SweepLine, line, &sweep->lines)
        qsort(line->points.items, line->points.count, sizeof(SweepPoint), compare_points);
}

SweepList sweeps_find(Arena *arena, const RunTable *table)
{
    SweepList all = {0};
    Index keys = {0}, lines = {0};
    for (size_t method = 0; method < table->variants.count; method++) {
        const Variant *variant = &table->variants.items[method];
        FOR_EACH (const Tag, tag, &variant->tags) {
            const size_t s = index_intern(arena, &keys, tag->key, all.count);
            if (s >= all.count)
                list_push(arena, &all, (Sweep){.key = tag->key});
            Sweep *sweep = &all.items[s];
            const char *label = variant_label(arena, variant, tag);
            const char *name = arena_printf(arena, "%s %s", tag->key, label);
            const size_t l = index_intern(arena, &lines, name, sweep->lines.count);
            if (l >= sweep->lines.count)
                list_push(arena, &sweep->lines, (SweepLine){.label = label});
            list_push(arena, &sweep->lines.items[l].points, (SweepPoint){method, tag->value, 0});
        }
    }

    SweepList sweeps = {0};
    FOR_EACH (Sweep, sweep, &all) {
        order_points(arena, sweep);
        if (sweep->lines.count > 0)
            list_push(arena, &sweeps, *sweep);
    }
    return sweeps;
}

typedef LIST(size_t) Candidates;

/* Adds the scores of the cases from `first` to `end` that every candidate ran. */
static bool add_scores(const Study *study, Measure measure, const Candidates *candidates,
                       size_t first, size_t end, double *sums)
{
    Arena scratch = {0};
    double *logs = arena_new(&scratch, double, candidates->count);
    bool any = false;
    for (size_t c = first; c < end; c++) {
        case_scores(study, measure, c, candidates->items, candidates->count, logs);
        bool known = true;
        for (size_t i = 0; i < candidates->count; i++)
            known &= !isnan(logs[i]);
        for (size_t i = 0; i < candidates->count && known; i++)
            sums[i] += logs[i];
        any |= known;
    }
    arena_free(&scratch);
    return any;
}

/* The candidate with the least score when one problem is left out. Near ties go to the first, so
 * that rounding in the subtraction cannot let the left-out problem choose. */
static size_t least_without(const Candidates *candidates, const double *totals,
                            const double *left_out)
{
    size_t best = 0;
    for (size_t i = 1; i < candidates->count; i++)
        if (totals[i] - left_out[i] < totals[best] - left_out[best] - 1e-9)
            best = i;
    return candidates->items[best];
}

static size_t baseline_beside(Arena *scratch, const RunTable *table, size_t baseline, size_t method)
{
    const Variant *base = &table->variants.items[baseline];
    const Tag *search = variant_tag(&table->variants.items[method], "search");
    Variant wanted = {.name = base->name};
    FOR_EACH (const Tag, tag, &base->tags)
        list_push(scratch, &wanted.tags,
                  search && tag == variant_tag(base, "search") ? *search : *tag);
    size_t place = 0;
    return table_has_method(table, variant_label(scratch, &wanted, NULL), &place) ? place
                                                                                  : baseline;
}

/* Returns false if there is no case that all the candidates ran and one solved. */
static bool tune(Arena *scratch, const Study *study, Measure measure, const Candidates *candidates,
                 size_t baseline, uint64_t seed, Tuning *tuning)
{
    const size_t cases = study->cases.count;
    double *totals = arena_new(scratch, double, candidates->count),
           *own = arena_new(scratch, double, candidates->count);
    if (!add_scores(study, measure, candidates, 0, cases, totals))
        return false;
    *tuning =
        (Tuning){.candidates = candidates->count, .best = least_without(candidates, totals, own)};
    tuning->baseline = baseline = baseline_beside(scratch, study->table, baseline, tuning->best);
    tuning->of_best = assessment_make(study, tuning->best, baseline, seed);

    /* A study of two methods: the baseline, and the candidate that each fold chooses. */
    Study pair = *study;
    pair.methods = 2;
    pair.outcomes = arena_new(scratch, RunOutcome, 2 * cases);
    pair.lacks = arena_alloc(scratch, 2, sizeof *pair.lacks);
    memcpy(pair.lacks[0], study->lacks[baseline], sizeof *pair.lacks);
    memcpy(pair.lacks[1], study->lacks[tuning->best], sizeof *pair.lacks);
    for (size_t first = 0, end = 0; first < cases; first = end) {
        while (end < cases && study->cases.items[end].problem == study->cases.items[first].problem)
            end++;
        memset(own, 0, candidates->count * sizeof *own);
        const bool informs = add_scores(study, measure, candidates, first, end, own);
        const size_t chosen = least_without(candidates, totals, own);
        tuning->folds += informs;
        tuning->folds_with_best += informs && chosen == tuning->best;
        for (size_t c = first; c < end; c++) {
            pair.outcomes[c] = *study_outcome(study, baseline, c);
            pair.outcomes[cases + c] = *study_outcome(study, chosen, c);
        }
    }
    tuning->held_out = assessment_make(&pair, 1, 0, seed);
    return true;
}

Tunings tunings_find(Arena *arena, const Study *study, Measure measure, size_t baseline,
                     uint64_t seed)
{
    Arena scratch = {0};
    Index names = {0};
    Candidates *groups = arena_new(&scratch, Candidates, study->methods);
    for (size_t method = 0; method < study->methods; method++) {
        const Variant *variant = &study->table->variants.items[method];
        const Tag *search = variant_tag(variant, "search");
        const char *name =
            arena_printf(&scratch, "%s\n%s", variant->name, search ? search->value : "");
        Candidates *group = &groups[index_intern(&scratch, &names, name, names.count)];
        if (!study->lacks[method][measure])
            list_push(&scratch, group, method);
    }

    Tunings tunings = {0};
    for (const Candidates *group = groups; group < groups + names.count; group++) {
        Arena own = {0};
        Tuning tuning;
        if (group->count > 1 && tune(&own, study, measure, group, baseline, seed, &tuning))
            list_push(arena, &tunings, tuning);
        arena_free(&own);
    }
    arena_free(&scratch);
    return tunings;
}
