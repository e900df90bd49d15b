/* The test of reproduction, in tables and in words. */
#include <math.h>

#include "core/base/number.h"
#include "report/compare/comparison_parts.h"
#include "report/format/wording.h"
#include "system/paths.h"

enum { MOST_NAMED = 6 };

static void add_columns(Tabular *table, const char *const *headings)
{
    for (; *headings; headings++)
        tabular_column(table, *headings, ALIGN_RIGHT);
}

static const char *range_text(Arena *arena, const CellTest *test)
{
    if (isnan(test->low))
        return "all fail";
    if (test->low == test->high)
        return arena_printf(arena, "always %.10g", test->low);
    return arena_printf(arena, "%.10g to %.10g", test->low, test->high);
}

Tabular comparison_outside(const Comparison *comparison)
{
    Arena *arena = comparison->arena;
    const RunTable *printed = &comparison->pairing.tables[SIDE_PRINTED];
    Tabular table = tabular_with_key(arena, "method");
    table.key_columns = 2;
    tabular_column(&table, "instance", ALIGN_LEFT);
    add_columns(&table, (const char *[]){"printed", "ours", "printed cost", "our reruns", NULL});
    for (size_t method = 0; method < printed->methods.count; method++) {
        if (comparison->reproduction.columns[method].outside == 0)
            continue;
        for (size_t cell = 0; cell < printed->runs.count; cell++) {
            const CellTest *test = &comparison->reproduction.cells[cell];
            const Run *run = &printed->runs.items[cell];
            if (run->method != method || test->within != ANSWER_NO)
                continue;
            const bool fails = run->status != STATUS_SOLVED;
            tabular_add(&table, printed->methods.items[method]);
            tabular_add(&table, instance_label(arena, &printed->instances.items[run->instance]));
            tabular_add(&table, counts_text(comparison, run));
            tabular_add(
                &table,
                counts_text(comparison, &comparison->pairing.tables[SIDE_OURS].runs.items[cell]));
            if (fails)
                tabular_add(&table, "a failure");
            else
                tabular_printf(&table, "%s = %.10g", measures[test->measure].symbol, test->printed);
            tabular_add(&table, fails ? "all solve" : range_text(arena, test));
        }
    }
    return table;
}

static const char *answer_for(const ColumnTest *column)
{
    if (column->reproduces != ANSWER_UNKNOWN)
        return column->reproduces == ANSWER_YES ? "yes" : "no";
    return column->outside + column->untested > column->allowed ? "not tested"
                                                                : "too few stable cells";
}

static ColumnTest all_columns(const Comparison *comparison)
{
    ColumnTest all = {0};
    for (size_t method = 0; method < comparison->methods->count; method++) {
        const ColumnTest *column = &comparison->reproduction.columns[method];
        all.cells += column->cells;
        all.exact += column->exact;
        all.outside += column->outside;
        all.untested += column->untested;
    }
    return all;
}

/* The cells that differ, and that some rerun explains. */
static size_t only_within(const ColumnTest *column, const Agreement *agreement)
{
    return column->cells - column->exact - agreement->both_fail - column->outside -
           column->untested;
}

Tabular comparison_verdicts(const Comparison *comparison)
{
    const bool some_untested = all_columns(comparison).untested > 0;
    Tabular table = tabular_with_key(comparison->arena, "method");
    add_columns(&table, (const char *[]){"cells", "exact", "both fail", "within", "outside",
                                         "allowed", some_untested ? "not tested" : NULL, NULL});
    tabular_column(&table, "reproduces", ALIGN_LEFT);
    for (size_t method = 0; method < comparison->methods->count; method++) {
        const ColumnTest *own = &comparison->reproduction.columns[method];
        const Agreement *agreement = &comparison->agreements[method];
        const size_t row[] = {own->cells,           own->exact,
                              agreement->both_fail, only_within(own, agreement),
                              own->outside,         own->allowed};
        tabular_add(&table, comparison->methods->items[method]);
        for (size_t i = 0; i < COUNT_OF(row); i++)
            tabular_printf(&table, "%zu", row[i]);
        if (some_untested)
            tabular_printf(&table, "%zu", own->untested);
        tabular_add(&table, answer_for(own));
    }
    return table;
}

/* Our ratio, with failures counted as the paper counts them. */
static double ratio_like_printed(const Comparison *comparison, size_t method)
{
    const Assessment *ours = &comparison->assessments[SIDE_OURS][method];
    return comparison->rules.printed_as_solved ? ours->as_printed : ours->ratio;
}

static bool has_ratio_range(const Comparison *comparison, size_t method)
{
    return comparison->ratio_ranges && method != comparison->baseline &&
           !isnan(comparison_printed_ratio(comparison, method) +
                  comparison->ratio_ranges[method].low);
}

/* A printed ratio is rounded, so it may miss the range by half a unit of its last digit. */
static bool ratio_is_within(const Comparison *comparison, size_t method)
{
    const double printed = comparison_printed_ratio(comparison, method);
    const Interval range = comparison->ratio_ranges[method];
    double scale = 100; /* a ratio such as 1.2 is taken to have been printed as 1.20 */
    while (scale < 1e9 && fabs(printed * scale - round(printed * scale)) > 1e-6)
        scale *= 10;
    return range.low - 0.5 / scale <= printed && printed <= range.high + 0.5 / scale;
}

Tabular comparison_ratio_ranges(const Comparison *comparison)
{
    Arena *arena = comparison->arena;
    const bool has_convention = comparison->rules.printed_as_solved != 0;
    Tabular table = tabular_with_key(arena, "method");
    add_columns(&table,
                (const char *[]){"printed", has_convention ? "ours, as printed" : "ours",
                                 "range under rounding", "within",
                                 has_convention ? "ours, failures as failures" : NULL, NULL});
    for (size_t method = 0; method < comparison->methods->count; method++) {
        if (!has_ratio_range(comparison, method))
            continue;
        const Interval range = comparison->ratio_ranges[method];
        tabular_add(&table, comparison->methods->items[method]);
        tabular_add(&table, words_ratio(arena, comparison_printed_ratio(comparison, method), 4));
        tabular_add(&table, words_ratio(arena, ratio_like_printed(comparison, method), 4));
        tabular_printf(&table, "%s to %s", words_ratio(arena, range.low, 4),
                       words_ratio(arena, range.high, 4));
        tabular_add(&table, ratio_is_within(comparison, method) ? "yes" : "no");
        if (has_convention)
            tabular_add(&table,
                        words_ratio(arena, comparison->assessments[SIDE_OURS][method].ratio, 4));
    }
    return table;
}

static void describe_cells(const Comparison *comparison, Text *text)
{
    Arena *arena = comparison->arena;
    const ColumnTest all = all_columns(comparison);
    const Agreement *agreement = &comparison->agreements[comparison->methods->count];
    const size_t within = only_within(&all, agreement);
    StringList parts = {0};
    list_push(arena, &parts, arena_printf(arena, "%zu exact", all.exact));
    if (agreement->both_fail > 0)
        list_push(arena, &parts,
                  arena_printf(arena, "%zu failed on both sides", agreement->both_fail));
    if (within > 0)
        list_push(arena, &parts,
                  arena_printf(arena, "%zu within what rounding does to our runs", within));
    if (all.outside > 0)
        list_push(arena, &parts,
                  arena_printf(arena, "%zu outside %s", all.outside,
                               within > 0 ? "it" : "what rounding does to our runs"));
    if (all.untested > 0)
        list_push(arena, &parts, arena_printf(arena, "%zu not tested", all.untested));
    text_printf(text, "We compared %s of %s, and found %s.", words_count(arena, all.cells, "cell"),
                path_name(comparison->path), words_join(arena, &parts, parts.count));

    const size_t false_solutions = agreement->not_solved;
    if (false_solutions > 0)
        text_printf(text, " Of the exact cells, %zu %s.", false_solutions,
                    false_solutions == 1 ? "is printed as solved but is not a solution"
                                         : "are printed as solved but are not solutions");
}

static void describe_ratios(const Comparison *comparison, Text *text)
{
    Arena *arena = comparison->arena;
    StringList pairs = {0}, missed = {0};
    for (size_t method = 0; method < comparison->methods->count; method++) {
        if (!has_ratio_range(comparison, method))
            continue;
        const char *label = comparison->methods->items[method];
        list_push(
            arena, &pairs,
            arena_printf(arena, "%s for %s (printed %s)",
                         words_ratio(arena, ratio_like_printed(comparison, method), 2), label,
                         words_ratio(arena, comparison_printed_ratio(comparison, method), 2)));
        if (!ratio_is_within(comparison, method))
            list_push(arena, &missed, label);
    }
    if (pairs.count == 0)
        return;
    text_printf(text, " %s %s.",
                comparison->rules.printed_as_solved
                    ? "Counting failures as the paper does, we get the ratio"
                    : "Counting every failure as one, we get the ratio",
                words_join(arena, &pairs, MOST_NAMED));
    if (missed.count == 0)
        text_add(text, " Each printed ratio is within what rounding does to ours.");
    else
        text_printf(text, " Rounding does not take ours to the printed ratio for %s.",
                    words_join(arena, &missed, MOST_NAMED));
}

static void describe_verdicts(const Comparison *comparison, Text *text)
{
    Arena *arena = comparison->arena;
    StringList yes = {0}, no = {0}, unstable = {0}, untested = {0};
    for (size_t method = 0; method < comparison->methods->count; method++) {
        const ColumnTest *column = &comparison->reproduction.columns[method];
        const char *label = comparison->methods->items[method];
        if (column->reproduces == ANSWER_YES)
            list_push(arena, &yes, label);
        else if (column->reproduces == ANSWER_NO)
            list_push(arena, &no,
                      arena_printf(arena, "%s (%zu of %zu cells outside)", label, column->outside,
                                   column->cells));
        else if (column->outside + column->untested > column->allowed)
            list_push(arena, &untested, label);
        else
            list_push(arena, &unstable, label);
    }
    StringList sentences = {0};
    const char *good = words_join(arena, &yes, MOST_NAMED),
               *bad = words_join(arena, &no, MOST_NAMED);
    if (yes.count > 0)
        list_push(arena, &sentences,
                  arena_printf(arena, "The printed table reproduces for %s%s%s.", good,
                               no.count > 0 ? ", but not for " : "", no.count > 0 ? bad : ""));
    else if (no.count > 0) /* with no column that reproduces, nothing vouches for our settings */
        list_push(arena, &sentences,
                  arena_printf(arena,
                               "The printed table does not reproduce for %s. That need not be the "
                               "table's fault: another line search, stopping rule or way of "
                               "counting is enough to cause it.",
                               bad));
    if (unstable.count > 0)
        list_push(
            arena, &sentences,
            arena_printf(arena,
                         "For %s, too few cells are stable to tell whether the table reproduces.",
                         words_join(arena, &unstable, MOST_NAMED)));
    if (untested.count > 0)
        list_push(
            arena, &sentences,
            arena_printf(arena,
                         "For %s, too few cells were rerun to tell whether the table reproduces.",
                         words_join(arena, &untested, MOST_NAMED)));
    text_add(text, strings_join(arena, &sentences, " "));
}

ComparisonConclusion comparison_conclusion(const Comparison *comparison)
{
    Text evidence = {0}, verdict = {0};
    describe_cells(comparison, &evidence);
    describe_ratios(comparison, &evidence);
    if (comparison->untested)
        text_printf(&evidence, " Some cells were not tested for rounding: %s.",
                    comparison->untested);
    describe_verdicts(comparison, &verdict);
    return (ComparisonConclusion){text_finish(&evidence, comparison->arena),
                                  text_finish(&verdict, comparison->arena)};
}
