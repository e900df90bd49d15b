/* The conclusion: which method won, and how sure that is. */
#include "report/findings/prose.h"

#include <math.h>
#include <string.h>

#include "report/format/wording.h"

/* Beyond this many characters, a list of methods gives way to their number. */
enum { LONGEST_LIST = 50 };

static bool is_better(const Findings *findings, size_t method)
{
    return findings->assessments[method].verdict == VERDICT_BETTER;
}

static bool is_worse(const Findings *findings, size_t method)
{
    return findings->assessments[method].verdict == VERDICT_WORSE;
}

static bool trades_off(const Findings *findings, size_t method)
{
    return findings->assessments[method].verdict == VERDICT_TRADE_OFF;
}

static bool lacks_verdict(const Findings *findings, size_t method)
{
    return findings->assessments[method].verdict == VERDICT_NONE;
}

static bool ranks_first(const Findings *findings, size_t method)
{
    return findings->ranking.standings[method].rank == 1;
}

/* "HZ is", "HZ and DY are", "6 methods are". */
static const char *with_verb(const Findings *findings, const StringList *labels,
                             const char *singular, const char *plural)
{
    Arena *arena = findings->arena;
    const char *names = words_join(arena, labels, labels->count);
    if (labels->count > 1 && strlen(names) > LONGEST_LIST)
        names = words_count(arena, labels->count, "method");
    return arena_printf(arena, "%s %s", names, labels->count == 1 ? singular : plural);
}

static const char *on_these_problems(const Findings *findings)
{
    const Study *study = &findings->study;
    Arena *arena = findings->arena;
    const size_t problems = study->problems.count, instances = study->table->instances.count;
    const char *what =
        problems == 1 ? study->problems.items[0] : words_count(arena, problems, "problem");
    return instances > problems
               ? arena_printf(arena, "On these %zu instances of %s", instances, what)
               : arena_printf(arena, "On %s%s", problems == 1 ? "" : "these ", what);
}

static const char *runs_or_instances(const Findings *findings, size_t count)
{
    return words_count(findings->arena, count,
                       findings->study.starts.count > 1 ? "run" : "instance");
}

/* Why a method comes before the baseline: ": it costs 0.39 times as much as Mine where both solve".
 * It is empty if neither its cost nor its successes say why, as when the baseline stops at worse
 * minima. */
static const char *evidence(const Findings *findings, size_t method)
{
    Arena *arena = findings->arena;
    const Assessment *s = &findings->assessments[method];
    const Assessment *base = &findings->assessments[findings->baseline];
    const char *baseline = findings_label(findings, findings->baseline);
    const bool cheaper = s->both_solved_ratio < 1;
    if (s->reliability == VERDICT_BETTER || (!cheaper && s->fails_less > s->fails_more))
        return arena_printf(arena, ": it solves %zu of %s, where %s solves %zu of %zu",
                            s->runs_solved, runs_or_instances(findings, s->runs), baseline,
                            base->runs_solved, base->runs);
    if (!cheaper)
        return "";
    return arena_printf(arena, ": it costs %s times as much as %s where both solve%s",
                        words_bound(arena, s->both_solved_ratio, 2), baseline,
                        s->fails_more > s->fails_less ? ", but it fails more often" : "");
}

static const char *tally(const Findings *findings)
{
    Arena *arena = findings->arena;
    const char *baseline = findings_label(findings, findings->baseline);
    const StringList better = findings_labels(findings, is_better),
                     worse = findings_labels(findings, is_worse),
                     trading = findings_labels(findings, trades_off),
                     unjudged = findings_labels(findings, lacks_verdict);
    const bool alone = findings->study.methods == 2;
    Text text = {0};
    text_printf(&text, "%s, ", on_these_problems(findings));
    if (better.count > 0)
        text_printf(&text, "%s clearly better than %s", with_verb(findings, &better, "is", "are"),
                    baseline);
    if (better.count > 0 && worse.count > 0)
        text_printf(&text, " and %s clearly worse", with_verb(findings, &worse, "is", "are"));
    else if (worse.count > 0 && worse.count + 1 == findings->study.methods)
        text_printf(&text, "%s is clearly better than %s", baseline,
                    alone ? worse.items[0] : "every other method");
    else if (worse.count > 0)
        text_printf(&text, "%s clearly worse than %s and no method is clearly better",
                    with_verb(findings, &worse, "is", "are"), baseline);
    else if (better.count == 0 && alone)
        text_printf(&text, "%s is neither clearly better nor clearly worse than %s",
                    findings_label(findings, 1 - findings->baseline), baseline);
    else if (better.count == 0)
        text_printf(&text, "no method is clearly better or worse than %s", baseline);
    text_add(&text, ", at 95% confidence");
    if (trading.count > 0)
        text_printf(&text, "; %s cost against failures",
                    with_verb(findings, &trading, "trades", "trade"));
    if (unjudged.count > 0)
        text_printf(&text, "; %s too few problems with it for a verdict",
                    with_verb(findings, &unjudged, "shares", "share"));
    text_add_char(&text, '.');
    return text_finish(&text, arena);
}

/* A table in the config's order shows no ranks, so its leader must be plain from its ratios. */
static bool has_least_ratio(const Findings *findings, size_t leader)
{
    for (size_t method = 0; method < findings->study.methods; method++)
        if (findings->assessments[method].ratio < findings->assessments[leader].ratio)
            return false;
    return true;
}

/* NULL if the tally has said all that can be said. */
static const char *about_the_leader(const Findings *findings)
{
    Arena *arena = findings->arena;
    const size_t leader = findings->ranking.order[0], methods = findings->study.methods;
    const char *label = findings_label(findings, leader);
    const size_t better = findings_labels(findings, is_better).count;
    if (is_better(findings, leader) && better == 1)
        return arena_printf(arena, "%s comes first%s.", label, evidence(findings, leader));
    if (is_better(findings, leader))
        return arena_printf(arena,
                            "%s comes first, though it was tested only against the baseline%s.",
                            label, evidence(findings, leader));
    if (findings_labels(findings, ranks_first).count != 1 || better > 0 ||
        findings_labels(findings, is_worse).count + 1 == methods ||
        findings_labels(findings, trades_off).count > 0 || lacks_verdict(findings, leader) ||
        !(findings->ranked || has_least_ratio(findings, leader)))
        return NULL;
    const size_t second = findings->ranking.order[1];
    if (leader == findings->baseline && findings->assessments[second].verdict != VERDICT_INDISTINCT)
        return NULL;
    return arena_printf(
        arena, "%s comes first, but its lead over %s could be chance.", label,
        findings_label(findings, leader == findings->baseline ? second : findings->baseline));
}

static void conclude_without_verdicts(const Findings *findings, StringList *sentences)
{
    Arena *arena = findings->arena;
    const StringList first = findings_labels(findings, ranks_first);
    const size_t leader = findings->ranking.order[0];
    bool compared = false;
    for (size_t method = 0; method < findings->study.methods; method++)
        compared |= method != findings->baseline && findings->assessments[method].comparable &&
                    findings->assessments[method].runs > 0;
    if (first.count == 0 || !compared) {
        list_push(
            arena, sentences,
            "The methods cannot be compared, since no cost is known for a run that they share.");
        return;
    }
    const char *lead =
        first.count > 1 ? with_verb(findings, &first, "", "tie for first place")
        : leader == findings->baseline
            ? with_verb(findings, &first, "comes first", "")
            : arena_printf(arena, "%s comes first%s", first.items[0], evidence(findings, leader));
    list_push(arena, sentences, arena_printf(arena, "%s, %s.", on_these_problems(findings), lead));
    list_push(arena, sentences,
              arena_printf(arena,
                           "That may not hold for other problems: a verdict takes at least %d%s.",
                           FEWEST_PROBLEMS_FOR_VERDICT,
                           findings->study.problems.count < FEWEST_PROBLEMS_FOR_VERDICT
                               ? " of them"
                               : " that a method shares with the baseline"));
}

StringList prose_conclusion_sentences(const Findings *findings)
{
    Arena *arena = findings->arena;
    const Study *study = &findings->study;
    size_t solved = 0;
    for (size_t i = 0; i < study->methods * study->cases.count; i++)
        solved += study->outcomes[i].solved;
    StringList sentences = {0};
    if (study->methods == 1) {
        list_push(arena, &sentences,
                  arena_printf(arena, "%s solved %zu of %s.", findings_label(findings, 0), solved,
                               runs_or_instances(findings, study->table->runs.count)));
    } else if (solved == 0) {
        list_push(arena, &sentences, "No method solved any problem, so none can be called better.");
    } else if (isnan(findings_confidence(findings))) {
        conclude_without_verdicts(findings, &sentences);
    } else {
        list_push(arena, &sentences, tally(findings));
        const char *second = about_the_leader(findings);
        if (second)
            list_push(arena, &sentences, second);
    }
    return sentences;
}

const char *prose_conclusion(const Findings *findings)
{
    const StringList sentences = prose_conclusion_sentences(findings);
    return strings_join(findings->arena, &sentences, " ");
}
