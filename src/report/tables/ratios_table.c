/* The table of ratios and verdicts. */
#include "report/tables/report_tables.h"

#include <math.h>

#include "report/format/wording.h"

/* A problem that moves a ratio by more than this factor is named beside it. */
static const double LARGE_INFLUENCE = 1.1;

enum { MOST_MOVERS_IN_CAPTION = 6 };

static bool measures_differ(const Findings *findings)
{
    const Assessment *base = &findings->assessments[findings->baseline];
    for (size_t method = 0; method < findings->study.methods; method++)
        if (findings->assessments[method].comparable &&
            findings->assessments[method].measure != base->measure)
            return true;
    return false;
}

/* NULL if no problem moves the ratio much. */
static const Influence *large_influence(const Assessment *s)
{
    const double factor = s->influences[0].ratio_without / s->ratio;
    return s->influence_count > 0 && fmax(factor, 1 / factor) > LARGE_INFLUENCE ? s->influences
                                                                                : NULL;
}

/* Which of the optional columns the table of ratios has. */
typedef struct {
    bool ranks, firsts, measures, runs, intervals, verdicts, wins, movers;
} RatioColumns;

static RatioColumns choose_columns(const Findings *findings, bool brief)
{
    RatioColumns has = {.ranks = findings->ranked,
                        .firsts = findings->ranked && findings->study.problems.count == 1,
                        .measures = measures_differ(findings),
                        .runs = findings->study.starts.count > 1,
                        .verdicts = !isnan(findings_confidence(findings)),
                        .wins = !brief && !findings->ranked};
    size_t moved = 0;
    for (size_t method = 0; method < findings->study.methods; method++) {
        const Assessment *s = &findings->assessments[method];
        moved += large_influence(s) != NULL;
        has.intervals |=
            !has.verdicts && method != findings->baseline && s->comparable && !isnan(s->low);
    }
    has.movers = moved > MOST_MOVERS_IN_CAPTION;
    return has;
}

static void describe_movers(const Findings *findings, Text *text)
{
    StringList moves = {0};
    for (size_t row = 0; row < findings->study.methods; row++) {
        const size_t method = findings_method_at(findings, row);
        const Influence *mover = large_influence(&findings->assessments[method]);
        if (mover)
            list_push(findings->arena, &moves,
                      arena_printf(
                          findings->arena, "%s has %s without %s", findings_label(findings, method),
                          words_ratio(findings->arena, mover->ratio_without, 3), mover->problem));
    }
    if (moves.count > 0)
        text_printf(text, " One problem moves the ratio by over 10%%: %s.",
                    words_join(findings->arena, &moves, moves.count));
}

static const char *ratios_caption(const Findings *findings, RatioColumns has)
{
    const Study *study = &findings->study;
    const Measure measure = findings->assessments[findings->baseline].measure;
    const Measure wanted = findings->options->measure;
    Text text = {0};
    text_printf(&text, "Geometric means of %s relative to %s", findings_cost(findings, measure),
                findings_label(findings, findings->baseline));
    if (has.runs)
        text_printf(&text, ", from %zu starts", study->starts.count);
    text_add(&text, "; below 1 is cheaper.");
    if (has.measures)
        text_add(&text, " cost: the measure used where that one is not known.");
    else if (measure != wanted)
        text_printf(&text, " %s is not known.", measures[wanted].symbol);
    if (has.firsts)
        text_printf(&text,
                    " The ranking holds for %s alone, and says nothing of other problems. first: "
                    "the runs in which it is the cheapest.",
                    study->problems.items[0]);
    if (has.ranks)
        text_add(&text, " score: the mean factor over the cheapest method, with a failure at ten "
                        "times the dearest.");
    text_add(&text, " ratio: with the papers' stand-ins for failures.");
    if (has.runs)
        text_add(&text, " solved: from the start of the main table. runs: from all starts.");
    text_add(&text, " both: over what both solve.");
    if (has.verdicts)
        text_printf(&text, " %s", verdict_legend(findings->arena, findings_confidence(findings)));
    if (has.wins)
        text_add(&text, " W/T/L: wins, ties and losses.");
    if (has.movers)
        text_add(&text,
                 " without: a problem that moves the ratio by over 10%, and the ratio without it.");
    else
        describe_movers(findings, &text);
    return text_finish(&text, findings->arena);
}

static Tabular ratios_headings(Arena *arena, RatioColumns has)
{
    const struct {
        const char *heading;
        Align align;
        bool shown;
    } columns[] = {
        {"rank", ALIGN_RIGHT, has.ranks},
        {"method", ALIGN_LEFT, true},
        {"score", ALIGN_RIGHT, has.ranks},
        {"first", ALIGN_RIGHT, has.firsts},
        {"ratio", ALIGN_RIGHT, true},
        {"cost", ALIGN_LEFT, has.measures},
        {"95% interval", ALIGN_RIGHT, has.intervals},
        {"solved", ALIGN_RIGHT, true},
        {"runs", ALIGN_RIGHT, has.runs},
        {"both", ALIGN_RIGHT, true},
        {"interval", ALIGN_RIGHT, has.verdicts},
        {"failures", ALIGN_LEFT, has.verdicts},
        {"verdict", ALIGN_LEFT, has.verdicts},
        {"W/T/L", ALIGN_RIGHT, has.wins},
        {"without", ALIGN_LEFT, has.movers},
    };
    Tabular tabular = {.arena = arena, .key_columns = 1 + has.ranks};
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        if (columns[i].shown)
            tabular_column(&tabular, columns[i].heading, columns[i].align);
    return tabular;
}

static void add_ratios_row(const Findings *findings, size_t method, RatioColumns has,
                           Tabular *tabular)
{
    Arena *arena = findings->arena;
    const Assessment *s = &findings->assessments[method];
    const Standing *standing = &findings->ranking.standings[method];
    const bool compared = method != findings->baseline && s->comparable;
    if (has.ranks)
        tabulate_keyed(tabular, standing->rank ? (double)standing->rank : NAN,
                       standing->rank ? arena_printf(arena, "%zu", standing->rank) : "-");
    tabular_add(tabular, findings_label(findings, method));
    if (has.ranks)
        tabulate_ratio(tabular, standing->score, 2);
    if (has.firsts)
        tabulate_share(tabular, standing->firsts, findings->study.cases.count);
    tabulate_ratio(tabular, s->ratio, 4);
    if (has.measures)
        tabular_add(tabular, s->comparable ? measures[s->measure].symbol : "-");
    if (has.intervals)
        tabulate_range(tabular, compared ? s->low : NAN, s->high);
    tabulate_share(tabular, s->solved, s->instances);
    if (has.runs)
        tabulate_share(tabular, s->runs_solved, s->runs);
    tabulate_ratio(tabular, compared ? s->both_solved_ratio : NAN, 3);
    if (has.verdicts)
        tabulate_verdict(tabular, s);
    if (has.wins)
        tabulate_keyed(tabular, compared ? (double)s->wins : NAN,
                       compared ? arena_printf(arena, "%zu/%zu/%zu", s->wins, s->ties, s->losses)
                                : "-");
    const Influence *mover = large_influence(s);
    if (has.movers)
        tabular_add(tabular, mover ? arena_printf(arena, "%s %s", mover->problem,
                                                  words_ratio(arena, mover->ratio_without, 3))
                                   : "");
}

CaptionedTable tabulate_ratios(const Findings *findings, bool brief)
{
    const RatioColumns has = choose_columns(findings, brief);
    Tabular tabular = ratios_headings(findings->arena, has);
    for (size_t row = 0; row < findings->study.methods; row++)
        add_ratios_row(findings, findings_method_at(findings, row), has, &tabular);
    return (CaptionedTable){
        .title = "Ratios", .caption = ratios_caption(findings, has), .tabular = tabular};
}
