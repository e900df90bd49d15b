#include "report/analysis/reproduction.h"

#include <math.h>
#include <stdlib.h>

#include "core/base/number.h"
#include "core/base/random.h"
#include "core/vector/elementary.h"

/* Of 999 sorted ratios, the fifth from each end bounds 99%. */
enum { RESAMPLED_TABLES = 999, TAIL = 5 };

/* Times depend on the machine, so they are never the cost of a cell. */
static Measure measure_printed(const Rules *rules, const Run *printed, const Run *ours)
{
    const Measure choices[] = {rules->measure, MEASURE_NTOTAL, MEASURE_NF, MEASURE_NG, MEASURE_NI};
    for (size_t i = 0; i < COUNT_OF(choices); i++)
        if (choices[i] != MEASURE_CPU &&
            !isnan(measure_of(printed, choices[i], 0) + measure_of(ours, choices[i], 0)))
            return choices[i];
    return rules->measure == MEASURE_CPU ? MEASURE_NTOTAL : rules->measure;
}

/* The counts of a run that broke down may be printed as a solution's, unnoticed. Those of a run
 * that reached a limit say only what the limit was, so it has no cost unless the rules say so. */
static double cost_if_printed(const Rules *rules, const Run *run, Measure measure)
{
    const bool at_limit =
        run->status == STATUS_MAX_ITERATIONS || run->status == STATUS_MAX_EVALUATIONS;
    return at_limit && !status_set_has(rules->printed_as_solved, run->status)
               ? NAN
               : measure_of(run, measure, rules->gradient_weight);
}

CellTest cell_test(const Rules *rules, const Run *printed, const Run *ours, const RunList *reruns)
{
    CellTest test = {.match = cells_match(printed, ours, reruns),
                     .measure = measure_printed(rules, printed, ours),
                     .printed = NAN,
                     .low = NAN,
                     .high = NAN,
                     .reruns = reruns->count};
    const bool printed_fails = printed->status != STATUS_SOLVED;
    if (!printed_fails)
        test.printed = measure_of(printed, test.measure, rules->gradient_weight);

    bool some_fails = false;
    for (size_t i = 0; reruns->count > 0 && i <= reruns->count; i++) {
        const Run *run = i < reruns->count ? &reruns->items[i] : ours;
        const double cost = cost_if_printed(rules, run, test.measure);
        test.low = fmin(test.low, cost);
        test.high = fmax(test.high, cost);
        some_fails |= run->status != STATUS_SOLVED;
    }

    if (!cells_differ(test.match))
        test.within = ANSWER_YES;
    else if (reruns->count == 0)
        test.within = ANSWER_UNKNOWN;
    else if (printed_fails)
        test.within = some_fails ? ANSWER_YES : ANSWER_NO;
    else if (!isnan(test.printed))
        test.within =
            test.low <= test.printed && test.printed <= test.high ? ANSWER_YES : ANSWER_NO;
    return test;
}

bool cell_is_decided(const CellTest *test)
{
    if (!cells_differ(test->match))
        return true;
    return test->match == CELLS_ROUNDING && test->within != ANSWER_NO;
}

/* If the printed run is one more of our own, it has the least or the greatest cost of the
 * reruns + 1 with a chance of at most 2/(reruns + 1). This returns the number of such cells that is
 * exceeded with a chance of at most SIGNIFICANCE, by the binomial distribution. */
static size_t outside_by_chance(size_t cells, size_t reruns)
{
    if (reruns <= 1)
        return reruns * cells;
    const double p = 2 / (double)(reruns + 1);
    double log_term = (double)cells * real_log(1 - p), below = real_exp(log_term);
    size_t count = 0;
    for (; count < cells && below < 1 - SIGNIFICANCE; count++) {
        log_term += real_log((double)(cells - count) / (double)(count + 1) * p / (1 - p));
        below += real_exp(log_term);
    }
    return count;
}

void column_judge(ColumnTest *column, size_t reruns)
{
    const size_t tens = (column->cells + 9) / 10;
    column->allowed =
        outside_by_chance(column->cells, reruns) + (tens < MOST_MISPRINTS ? tens : MOST_MISPRINTS);
    /* Only stable cells can be exact. Without enough of them, a wrong method would pass too. */
    const bool can_tell = column->exact >= FEWEST_EXACT_CELLS && column->exact > column->allowed;
    if (column->outside > column->allowed)
        column->reproduces = ANSWER_NO;
    else if (can_tell && column->outside + column->untested <= column->allowed)
        column->reproduces = ANSWER_YES;
    else
        column->reproduces = ANSWER_UNKNOWN;
}

Reproduction reproduction_make(Arena *arena, const Pairing *pairing, const Rules *rules,
                               size_t reruns)
{
    const RunTable *printed = &pairing->tables[SIDE_PRINTED], *ours = &pairing->tables[SIDE_OURS];
    const Reproduction all = {.cells = arena_new(arena, CellTest, printed->runs.count),
                              .columns = arena_new(arena, ColumnTest, printed->methods.count)};
    for (size_t i = 0; i < printed->runs.count; i++) {
        const CellTest test = all.cells[i] =
            cell_test(rules, &printed->runs.items[i], &ours->runs.items[i], &pairing->reruns[i]);
        ColumnTest *column = &all.columns[printed->runs.items[i].method];
        column->cells++;
        column->exact += test.match == CELLS_EQUAL || test.match == CELLS_NOT_SOLVED;
        column->outside += test.within == ANSWER_NO;
        column->untested += test.within == ANSWER_UNKNOWN;
    }
    for (size_t method = 0; method < printed->methods.count; method++)
        column_judge(&all.columns[method], reruns);
    return all;
}

/* Fills `table` with one of the first reruns of each cell. The methods on one instance take the
 * same rerun, since they share its arithmetic. Later reruns are never taken: a cell has those only
 * if the first ones missed the printed cost. */
static void resample(const Pairing *pairing, Random *random, size_t *drawn, RunTable *table)
{
    for (size_t i = 0; i < table->instances.count; i++)
        drawn[i] = random_below(random, RERUNS_FOR_RATIOS);
    for (size_t cell = 0; cell < table->runs.count; cell++) {
        const Run place = table->runs.items[cell];
        Run *run = &table->runs.items[cell];
        *run = pairing->reruns[cell].items[drawn[place.instance]];
        run->instance = place.instance;
        run->method = place.method;
        run->start = 0;
    }
}

Interval *ratio_ranges(Arena *arena, const Pairing *pairing, const Rules *rules,
                       const Assessment *assessments, size_t baseline, uint64_t seed)
{
    RunTable table = pairing->tables[SIDE_OURS];
    const size_t methods = table.methods.count;
    for (size_t cell = 0; cell < table.runs.count; cell++)
        if (pairing->reruns[cell].count < RERUNS_FOR_RATIOS)
            return NULL;

    Arena scratch = {0};
    table.runs.items = arena_new(&scratch, Run, table.runs.count);
    for (size_t cell = 0; cell < table.runs.count; cell++)
        table.runs.items[cell] = pairing->tables[SIDE_OURS].runs.items[cell];
    size_t *drawn = arena_new(&scratch, size_t, table.instances.count);
    double(*ratios)[RESAMPLED_TABLES] = arena_alloc(&scratch, methods, sizeof *ratios);
    bool *undefined = arena_new(&scratch, bool, methods);
    Random random = {seed};
    for (size_t i = 0; i < RESAMPLED_TABLES; i++) {
        Arena own = {0};
        resample(pairing, &random, drawn, &table);
        const Study study = study_make(&own, &table, *rules);
        const Study as_printed = study_as_printed(&own, &study);
        for (size_t method = 0; method < methods; method++) {
            ratios[method][i] =
                papers_ratio(&as_printed, method, baseline, assessments[method].measure);
            undefined[method] |= isnan(ratios[method][i]);
        }
        arena_free(&own);
    }

    Interval *ranges = arena_new(arena, Interval, methods);
    for (size_t method = 0; method < methods; method++) {
        const Assessment *assessment = &assessments[method];
        ranges[method] = (Interval){NAN, NAN};
        if (undefined[method] || !assessment->comparable || assessment->measure == MEASURE_CPU)
            continue;
        qsort(ratios[method], RESAMPLED_TABLES, sizeof(double), numbers_compare);
        ranges[method] =
            (Interval){ratios[method][TAIL - 1], ratios[method][RESAMPLED_TABLES - TAIL]};
    }
    arena_free(&scratch);
    return ranges;
}
