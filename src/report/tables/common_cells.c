#include "report/tables/common_cells.h"

#include <math.h>
#include <string.h>

#include "report/format/wording.h"

/* A longer name is not repeated in every row. */
enum { LONGEST_BASELINE = 10 };

const char verdict_rule[] =
    "“Better” means that the interval or a sign test on the failures favours the method, and that "
    "neither is against it. All the tests share one 5% chance of error.";

void tabulate_keyed(Tabular *tabular, double key, const char *text)
{
    tabular_add_cell(tabular, (Cell){.text = text, .key = isnan(key) ? INFINITY : key});
}

const char *worse_minimum_legend(const Findings *findings)
{
    return arena_printf(
        findings->arena,
        "* The run stopped at a clearly worse f than the best known, and counts as %s.",
        findings->study.rules.worse_minimum_fails ? "not solved" : "solved");
}

void tabulate_size(Tabular *tabular, size_t size)
{
    tabulate_keyed(tabular, (double)size, size ? arena_printf(tabular->arena, "%zu", size) : "");
}

void tabulate_method(Tabular *tabular, const char *label)
{
    tabular_add_cell(tabular, (Cell){.text = label, .key = NAN, .names_method = true});
}

void tabulate_ratio(Tabular *tabular, double ratio, int decimals)
{
    tabulate_keyed(tabular, ratio, words_ratio(tabular->arena, ratio, decimals));
}

static const char *range_text(Arena *arena, double low, double high)
{
    return arena_printf(arena, "%s to %s", words_bound(arena, low, 2), words_bound(arena, high, 2));
}

void tabulate_range(Tabular *tabular, double low, double high)
{
    tabulate_keyed(tabular, low, isnan(low) ? "-" : range_text(tabular->arena, low, high));
}

void tabulate_share(Tabular *tabular, size_t part, size_t whole)
{
    tabulate_keyed(tabular, (double)part, arena_printf(tabular->arena, "%zu/%zu", part, whole));
}

void tabulate_failures(Tabular *tabular, const Assessment *s, const char *baseline)
{
    if (isnan(s->confidence)) {
        tabulate_keyed(tabular, NAN, s->verdict == VERDICT_BASELINE ? "" : "-");
        return;
    }
    const char *name = strlen(baseline) > LONGEST_BASELINE ? "baseline" : baseline;
    tabular_add_cell(tabular, (Cell){.text = arena_printf(tabular->arena, "%zu (%s: %zu)",
                                                          s->fails_more, name, s->fails_less),
                                     .key = (double)s->fails_more - (double)s->fails_less,
                                     .names_method = true});
}

/* The sign test counts problems, of which a method may fail some runs and solve others. */
const char *failures_heading(const Study *study)
{
    return study->cases.count == study->problems.count ? "fails alone" : "fails alone\n(problems)";
}

void tabulate_both_solve(Tabular *tabular, const Assessment *s)
{
    Arena *arena = tabular->arena;
    const double ratio = s->comparable ? s->both_solved_ratio : NAN;
    if (s->verdict == VERDICT_BASELINE)
        tabulate_keyed(tabular, 1, "");
    else if (isnan(s->verdict_low))
        tabulate_ratio(tabular, ratio, 2);
    else
        tabulate_keyed(tabular, ratio,
                       arena_printf(arena, "%s (%s)", words_ratio(arena, ratio, 2),
                                    range_text(arena, s->verdict_low, s->verdict_high)));
}

const char *both_solve_heading(Arena *arena, double confidence)
{
    return isnan(confidence) ? "where both\nsolve"
                             : arena_printf(arena, "where both solve\n(%s interval)",
                                            words_confidence(arena, confidence));
}

void tabulate_verdict(Tabular *tabular, const Assessment *s)
{
    static const Highlight highlights[VERDICT_COUNT] = {
        [VERDICT_BETTER] = HIGHLIGHT_GOOD, [VERDICT_WORSE] = HIGHLIGHT_BAD};
    tabular_add_cell(
        tabular,
        (Cell){.text = verdict_phrase(s), .key = NAN, .highlight = highlights[s->verdict]});
}
