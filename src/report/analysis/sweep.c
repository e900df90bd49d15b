#include "report/analysis/sweep.h"

#include <stdlib.h>

#include "core/base/index.h"
#include "core/base/number.h"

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
