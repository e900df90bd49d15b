#include "models/sif/map.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "core/vector/lanes.h"

/* Below these lengths a run costs more than it saves: along a row it ends in a sum of lanes. */
enum { SHORTEST_ROW_RUN = 48, SHORTEST_RUN = 12 };

/* Sorts terms[i] by keys[i * stride], stably. */
static void sort_by(Terms *terms, const void *keys, size_t stride)
{
#define KEY(i) (*(const uint32_t *)((const char *)keys + (i)*stride))
    bool sorted = true;
    size_t largest = 0;
    for (size_t i = 0; i < terms->count; i++) {
        sorted = sorted && KEY(i) >= largest;
        largest = KEY(i) > largest ? KEY(i) : largest;
    }
    if (sorted)
        return;
    Arena arena = {0};
    uint32_t *next = arena_new(&arena, uint32_t, largest + 2);
    Term *moved = arena_new(&arena, Term, terms->count);
    for (size_t i = 0; i < terms->count; i++)
        next[KEY(i) + 1]++;
    for (size_t key = 0; key <= largest; key++)
        next[key + 1] += next[key];
    for (size_t i = 0; i < terms->count; i++)
        moved[next[KEY(i)]++] = terms->items[i];
    memcpy(terms->items, moved, terms->count * sizeof *moved);
    arena_free(&arena);
#undef KEY
}

void terms_sort(Terms *terms)
{
    if (terms->count > 0)
        sort_by(terms, &terms->items->row, sizeof(Term));
}

static bool is_in_order(const Terms *terms)
{
    for (size_t i = 1; i < terms->count; i++) {
        const Term a = terms->items[i - 1], b = terms->items[i];
        if (a.row > b.row || (a.row == b.row && a.column > b.column))
            return false;
    }
    return true;
}

/* Leaves them by row and then column, once each. */
static void merge_terms(Terms *terms)
{
    if (!is_in_order(terms)) {
        sort_by(terms, &terms->items->column, sizeof(Term));
        terms_sort(terms);
    }
    size_t kept = 0;
    for (size_t i = 0; i < terms->count;) {
        Term sum = terms->items[i++];
        while (i < terms->count && terms->items[i].row == sum.row &&
               terms->items[i].column == sum.column)
            sum.value += terms->items[i++].value;
        if (sum.value != 0)
            terms->items[kept++] = sum;
    }
    terms->count = kept;
}

/* The longest run that starts with the first of `count` terms, without its values. */
static TermRun run_at(const Term *terms, size_t count)
{
    TermRun run = {.row = terms->row, .column = terms->column, .count = 1, .value = terms->value};
    if (count == 1)
        return run;
    run.row_step = (int32_t)terms[1].row - (int32_t)terms[0].row;
    run.column_step = (int32_t)terms[1].column - (int32_t)terms[0].column;
    while (run.count < count &&
           terms[run.count].row - terms[run.count - 1].row == (uint32_t)run.row_step &&
           terms[run.count].column - terms[run.count - 1].column == (uint32_t)run.column_step)
        run.count++;
    return run;
}

static void add_run(Arena *arena, Map *map, TermRun run, const Term *terms)
{
    size_t same = 1;
    while (same < run.count && terms[same].value == run.value)
        same++;
    if (same < run.count) {
        double *values = arena_new(arena, double, run.count);
        for (size_t i = 0; i < run.count; i++)
            values[i] = terms[i].value;
        run.values = values;
    }
    list_push(arena, &map->runs, run);
}

/* Moves the runs of at least `shortest` terms from the list into the map. */
static void take_runs(Arena *arena, Map *map, Terms *terms, size_t shortest)
{
    size_t kept = 0;
    for (size_t i = 0; i < terms->count;) {
        const TermRun run = run_at(terms->items + i, terms->count - i);
        if (run.count >= shortest) {
            add_run(arena, map, run, terms->items + i);
            i += run.count;
            continue;
        }
        /* Its last term may start a longer run. */
        for (const size_t end = i + (run.count > 1 ? run.count - 1 : 1); i < end; i++)
            terms->items[kept++] = terms->items[i];
    }
    terms->count = kept;
}

/* The first terms of all rows, then the second ones, and so on: a band falls into diagonals. */
static void sort_by_rank(Terms *terms)
{
    uint32_t *ranks = memory_resize(NULL, terms->count, sizeof *ranks);
    for (size_t i = 0; i < terms->count; i++)
        ranks[i] = i > 0 && terms->items[i].row == terms->items[i - 1].row ? ranks[i - 1] + 1 : 0;
    sort_by(terms, ranks, sizeof *ranks);
    free(ranks);
}

Map map_build(Arena *arena, Terms *terms)
{
    Map map = {0};
    merge_terms(terms);
    take_runs(arena, &map, terms, SHORTEST_ROW_RUN);
    sort_by_rank(terms);
    take_runs(arena, &map, terms, SHORTEST_RUN);
    FOR_EACH (const Term, term, terms)
        list_push(arena, &map.loose, *term);
    return map;
}

size_t map_term_count(const Map *map)
{
    size_t count = map->loose.count;
    FOR_EACH (const TermRun, run, &map->runs)
        count += run->count;
    return count;
}

static ALWAYS_INLINE void add_stepped(const TermRun *run, const double *restrict from,
                                      ptrdiff_t from_step, double *restrict to, ptrdiff_t to_step)
{
    const ptrdiff_t count = run->count;
    const double *restrict values = run->values;
    const double value = run->value;
    if (values) {
        INDEPENDENT
        for (ptrdiff_t i = 0; i < count; i++)
            to[i * to_step] += values[i] * from[i * from_step];
    } else {
        INDEPENDENT
        for (ptrdiff_t i = 0; i < count; i++)
            to[i * to_step] += value * from[i * from_step];
    }
}

static ALWAYS_INLINE double sum_stepped(const TermRun *run, const double *from, ptrdiff_t step)
{
    const double *values = run->values;
    double sum = 0;
    if (values) {
        SUM_OVER(sum, i, 0, run->count, values[i] * from[(ptrdiff_t)i * step]);
        return sum;
    }
    SUM_OVER(sum, i, 0, run->count, from[(ptrdiff_t)i * step]);
    return run->value * sum;
}

/* The common steps are written out, so that each has a loop of its own. */
VECTORISED static void apply_run(const TermRun *run, const double *from, ptrdiff_t from_step,
                                 double *to, ptrdiff_t to_step)
{
    if (to_step == 1 && from_step == 1)
        add_stepped(run, from, 1, to, 1);
    else if (to_step == 1 && from_step == 0)
        add_stepped(run, from, 0, to, 1);
    else if (to_step == 1)
        add_stepped(run, from, from_step, to, 1);
    else if (to_step != 0)
        add_stepped(run, from, from_step, to, to_step);
    else if (from_step == 1)
        *to += sum_stepped(run, from, 1);
    else
        *to += sum_stepped(run, from, from_step);
}

void map_apply(const Map *map, const double *x, double *y)
{
    FOR_EACH (const TermRun, run, &map->runs)
        apply_run(run, x + run->column, run->column_step, y + run->row, run->row_step);
    FOR_EACH (const Term, term, &map->loose)
        y[term->row] += term->value * x[term->column];
}

void map_apply_transposed(const Map *map, const double *y, double *x)
{
    FOR_EACH (const TermRun, run, &map->runs)
        apply_run(run, y + run->row, run->row_step, x + run->column, run->column_step);
    FOR_EACH (const Term, term, &map->loose)
        x[term->column] += term->value * y[term->row];
}
