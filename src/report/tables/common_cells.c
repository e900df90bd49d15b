#include "report/tables/common_cells.h"

#include <math.h>

#include "report/format/wording.h"

void tabulate_keyed(Tabular *tabular, double key, const char *text)
{
    tabular_add_cell(tabular, (Cell){.text = text, .key = isnan(key) ? INFINITY : key});
}

void tabulate_ratio(Tabular *tabular, double ratio, int decimals)
{
    tabulate_keyed(tabular, ratio, words_ratio(tabular->arena, ratio, decimals));
}

void tabulate_range(Tabular *tabular, double low, double high)
{
    Arena *arena = tabular->arena;
    tabulate_keyed(tabular, low,
                   isnan(low) ? "-"
                              : arena_printf(arena, "[%s, %s]", words_bound(arena, low),
                                             words_bound(arena, high)));
}

void tabulate_share(Tabular *tabular, size_t part, size_t whole)
{
    tabulate_keyed(tabular, (double)part, arena_printf(tabular->arena, "%zu/%zu", part, whole));
}

static void add_verdict(Tabular *tabular, Verdict verdict)
{
    static const Highlight highlights[VERDICT_COUNT] = {
        [VERDICT_BETTER] = HIGHLIGHT_GOOD, [VERDICT_WORSE] = HIGHLIGHT_BAD};
    tabular_add_cell(tabular, (Cell){.text = verdict == VERDICT_NONE ? "-" : verdict_names[verdict],
                                     .key = NAN,
                                     .highlight = highlights[verdict]});
}

void tabulate_verdict(Tabular *tabular, const Assessment *s)
{
    static const char *const words[VERDICT_COUNT] = {
        [VERDICT_NONE] = "", [VERDICT_BETTER] = " fewer", [VERDICT_WORSE] = " more"};
    tabulate_range(tabular, s->verdict_low, s->verdict_high);
    if (isnan(s->confidence))
        tabulate_keyed(tabular, NAN, "-");
    else
        tabulate_keyed(tabular, (double)s->fails_more - (double)s->fails_less,
                       arena_printf(tabular->arena, "%zu:%zu%s", s->fails_more, s->fails_less,
                                    words[s->reliability]));
    add_verdict(tabular, s->verdict);
}

const char *verdict_legend(Arena *arena, double confidence)
{
    return arena_printf(
        arena,
        "interval: of that, at %s (5%% shared among the tests). failures: problems where it "
        "fails more than the baseline, to those where less; a word if a sign test decides. "
        "better: one of the two favours it, and neither is against it.",
        words_confidence(arena, confidence));
}
