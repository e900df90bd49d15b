#include "report/findings/notes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/names.h"
#include "core/base/text.h"
#include "core/search/search.h"
#include "report/analysis/diagnostics.h"
#include "report/format/escape.h"
#include "report/format/wording.h"
#include "system/warning.h"

enum { MOST_NAMES = 12, NAMES_LENGTH = 160, MOST_GROUPS = 8, MOST_RUNS_NAMED = 3 };
enum { MOST_METHODS_WITH_GAPS = 20, MOST_GAPS = 40 };

const char counting_sentence[] =
    "Counting is by searches: NF and NG leave out evaluations outside the searches that returned a "
    "step, and NI is the number of searches begun.";

/* The number of names that fit in about two lines. */
static size_t count_fitting(const StringList *names)
{
    size_t most = 0;
    for (size_t length = 0; most < names->count && most < MOST_NAMES && length < NAMES_LENGTH;
         most++)
        length += strlen(names->items[most]);
    return most;
}

static const char *some_of(Arena *arena, const StringList *names)
{
    return words_join(arena, names, count_fitting(names));
}

typedef struct {
    double count;
    const char *text;
} CountedName;

typedef LIST(CountedName) CountedNames;

static int compare_counted(const void *left, const void *right)
{
    const CountedName *a = left, *b = right;
    return a->count != b->count ? (a->count < b->count) - (a->count > b->count)
                                : strcmp(a->text, b->text);
}

/* Joins the names, the largest count first. The list must not be empty. */
static const char *most_first(Arena *arena, const CountedNames *counted)
{
    StringList names = {0};
    qsort(counted->items, counted->count, sizeof *counted->items, compare_counted);
    FOR_EACH (const CountedName, name, counted)
        list_push(arena, &names, name->text);
    const size_t shown = count_fitting(&names);
    if (shown + 1 < names.count) {
        double rest = 0;
        for (size_t i = shown; i < names.count; i++)
            rest += counted->items[i].count;
        names.items[shown] =
            arena_printf(arena, "%.0f of %zu other methods", rest, names.count - shown);
        names.count = shown + 1;
    }
    return words_join(arena, &names, names.count);
}

static const char *label_without_search(const Findings *findings, size_t method)
{
    const Variant *variant = &findings->study.table->variants.items[method];
    return variant_label(findings->arena, variant, variant_tag(variant, "search"));
}

/* Notes "A and B: remark" for the methods of which the predicate holds. */
static void note_methods(Findings *findings, MethodPredicate holds, const char *remark)
{
    const StringList names = findings_labels(findings, holds);
    if (names.count > 0)
        findings_note(findings, "%s: %s", some_of(findings->arena, &names), remark);
}

static bool shares_no_measure(const Findings *findings, size_t method)
{
    return !findings->assessments[method].comparable;
}

static bool shares_no_success(const Findings *findings, size_t method)
{
    const Assessment *assessment = &findings->assessments[method];
    return method != findings->baseline && assessment->comparable && isnan(assessment->ratio);
}

static bool has_few_problems(const Findings *findings, size_t method)
{
    const Assessment *assessment = &findings->assessments[method];
    return assessment->comparable && assessment->verdict == VERDICT_NONE &&
           !shares_no_success(findings, method);
}

static bool lacks_interval(const Findings *findings, size_t method)
{
    const Assessment *assessment = &findings->assessments[method];
    return !isnan(assessment->confidence) && isnan(assessment->verdict_low);
}

static void note_ratios(Findings *findings)
{
    note_methods(findings, shares_no_measure,
                 "no ratio, as no cost is known for it and the baseline.");
    note_methods(findings, shares_no_success,
                 "no ratio, as no instance is solved by both it and the baseline.");
    note_methods(findings, lacks_interval,
                 arena_printf(findings->arena,
                              "the verdict rests on failures alone, as it and the baseline both "
                              "solve fewer than %d problems.",
                              FEWEST_CLUSTERS));
    note_methods(findings, has_few_problems,
                 arena_printf(findings->arena,
                              "no verdict, which takes %d problems; the sizes of one count once.",
                              FEWEST_PROBLEMS_FOR_VERDICT));
}

static void note_costs(Findings *findings, Measure measure)
{
    const Study *study = &findings->study;
    Arena *arena = findings->arena;
    StringList lacking = {0};
    size_t zeros = 0, unknown = 0;
    for (size_t method = 0; method < study->methods; method++) {
        if (study->lacks[method][measure]) {
            list_push(arena, &lacking, findings_label(findings, method));
            continue;
        }
        for (size_t c = 0; c < study->cases.count; c++) {
            const RunOutcome *outcome = study_outcome(study, method, c);
            const double cost =
                outcome->solved ? measure_of(outcome->run, measure, study->rules.gradient_weight)
                                : 1;
            zeros += cost == 0;
            unknown += isnan(cost) != 0;
        }
    }

    const char *symbol = measures[measure].symbol;
    if (lacking.count > 0)
        findings_note(findings, "%s: left out of the profile of %s, which is not known.",
                      some_of(arena, &lacking), symbol);
    if (unknown > 0)
        findings_note(findings,
                      "%s is not known for %s, counted as failed wherever %s is the cost.", symbol,
                      words_count(arena, unknown, "solved run"), symbol);
    if (zeros > 0 && measure == MEASURE_CPU)
        findings_note(findings,
                      "CPU is zero in %s, which is below the clock's resolution. It is taken as "
                      "%g, half the smallest positive time.",
                      words_count(arena, zeros, "solved run"), study->zero_time);
    else if (zeros > 0)
        findings_note(findings, "%s is zero in %s, and is taken as 1.", symbol,
                      words_count(arena, zeros, "solved run"));
}

static void note_searches(Findings *findings)
{
    if (!findings_searches_differ(findings))
        return;
    Arena *arena = findings->arena;
    NameGroups groups = {0};
    for (size_t method = 0; method < findings->study.methods; method++)
        if (findings_search(findings, method))
            groups_add(arena, &groups, findings_search(findings, method),
                       label_without_search(findings, method));
    StringList searches = {0};
    FOR_EACH (const NameGroup, group, &groups)
        list_push(arena, &searches, group->key);
    StringList parts = words_distinguish(arena, &searches);
    bool labelled = true; /* whether every method's label names its search */
    FOR_EACH (const Variant, variant, &findings->study.table->variants)
        labelled = labelled && variant_tag(variant, "search");
    for (size_t i = 0; i < groups.count && !labelled; i++) {
        const StringList *names = &groups.items[i].names;
        parts.items[i] =
            arena_printf(arena, "%s for %s", parts.items[i],
                         names->count > MOST_NAMES / 2 ? words_count(arena, names->count, "method")
                                                       : some_of(arena, names));
    }
    findings_note(
        findings,
        "The methods differ in their line search, which can matter more than the direction: %s.",
        words_list(arena, &parts, MOST_GROUPS));
}

static void note_dependence(Findings *findings, const CrossedDirection *direction)
{
    Arena *arena = findings->arena;
    const BySearch *by_search = &findings->by_search;
    NameGroups groups = {0};
    FOR_EACH (const Match, match, &direction->matches)
        groups_add(arena, &groups, verdict_phrase(match->assessment),
                   by_search->searches.items[match->search]);
    StringList parts = {0};
    FOR_EACH (const NameGroup, group, &groups)
        list_push(arena, &parts,
                  arena_printf(arena, "%s under %s", group->key,
                               words_join(arena, &group->names, MOST_GROUPS)));
    findings_note(findings, "The verdict on %s against %s depends on the search: %s.",
                  direction->name, by_search->baseline, words_list(arena, &parts, parts.count));
}

static void note_verdicts_by_search(Findings *findings)
{
    Arena *arena = findings->arena;
    const BySearch *by_search = &findings->by_search;
    NameGroups steady = {0};
    StringList others = {0}, parts = {0};
    for (size_t d = 0; d < by_search->directions.count; d++) {
        const CrossedDirection *direction = &by_search->directions.items[d];
        const Matches *matches = &direction->matches;
        const Assessment *first = matches->items[0].assessment;
        if (matches_agree(matches) && first->verdict != VERDICT_NONE)
            groups_add(arena, &steady, verdict_phrase(first), direction->name);
        else if (!matches_agree(matches) && by_search->shown == by_search->directions.count)
            note_dependence(findings, direction);
        else if (!matches_agree(matches))
            list_push(arena, &others, direction->name);
    }
    if (others.count > 0)
        findings_note(findings,
                      "The verdict against %s depends on the search for %s (searches.csv).",
                      by_search->baseline, words_join(arena, &others, MOST_GROUPS));
    FOR_EACH (const NameGroup, group, &steady)
        list_push(arena, &parts,
                  arena_printf(arena, "%s %s %s", words_join(arena, &group->names, MOST_GROUPS),
                               group->names.count == 1 ? "is" : "are", group->key));
    if (parts.count == 0)
        return;
    if (by_search->baseline_crossed)
        findings_note(findings, "These verdicts against %s hold under every search: %s.",
                      by_search->baseline, words_list(arena, &parts, parts.count));
    else
        findings_note(findings,
                      "Against %s, %s, under each search tried. To compare directions, run the "
                      "baseline under those searches too.",
                      by_search->baseline, words_list(arena, &parts, parts.count));
}

static void note_twins(Findings *findings)
{
    Arena *arena = findings->arena;
    const size_t *first = twins_find(arena, &findings->study);
    NameGroups groups = {0};
    for (size_t method = 0; method < findings->study.methods; method++)
        groups_add(arena, &groups, findings_label(findings, first[method]),
                   findings_label(findings, method));
    StringList twins = {0};
    FOR_EACH (const NameGroup, group, &groups)
        if (group->names.count > 1)
            list_push(arena, &twins, words_join(arena, &group->names, MOST_NAMES));
    if (twins.count > 0)
        findings_note(findings,
                      "Twins, with identical counts on every run: %s. So %zu of the %zu methods %s "
                      "distinct here.",
                      words_list(arena, &twins, MOST_GROUPS), groups.count, findings->study.methods,
                      groups.count == 1 ? "is" : "are");
}

static void note_failures(Findings *findings, Reason reason)
{
    Arena *arena = findings->arena;
    CountedNames names = {0};
    size_t runs = 0;
    bool by_slopes = true; /* whether all who failed so use approximate-wolfe already */
    for (size_t method = 0; method < findings->study.methods; method++) {
        const size_t own = findings->setbacks[method].failures[reason];
        const char *search = findings_search(findings, method);
        runs += own;
        by_slopes =
            by_slopes && (own == 0 || (search && strstr(search, "approximate-wolfe") == search));
        if (own > 0)
            list_push(arena, &names,
                      (CountedName){(double)own, arena_printf(arena, "%zu of %s", own,
                                                              findings_label(findings, method))});
    }
    const ReasonInfo *info = &reasons[reason];
    const char *remedy =
        reason == REASON_ROUNDING && by_slopes ? "use a larger tolerance" : info->remedy;
    if (runs > 0)
        findings_note(findings, "%s failed as %s: %s.%s", words_count(arena, runs, "run"),
                      info->words, most_first(arena, &names),
                      remedy ? arena_printf(arena, " Remedy: %s.", remedy) : "");
}

static void note_lower_trials(Findings *findings)
{
    Arena *arena = findings->arena;
    const RunTable *table = findings->study.table;
    StringList runs = {0};
    Index places = {0}; /* the starts of one instance are named once */
    FOR_EACH (const Run, run, &table->runs)
        if (clearly_worse(run->f, 0, run->least_f) &&
            index_intern(arena, &places,
                         arena_printf(arena, "%zu %zu", (size_t)run->method, (size_t)run->instance),
                         runs.count) == runs.count)
            list_push(
                arena, &runs,
                runs.count >= MOST_RUNS_NAMED
                    ? ""
                    : arena_printf(arena, "%s on %s ended at f = %.4g but tried %.4g",
                                   findings_label(findings, run->method),
                                   instance_label(arena, &table->instances.items[run->instance]),
                                   run->f, run->least_f));
    if (runs.count > 0)
        findings_note(findings,
                      "A failed search passed over a clearly lower f (least_f in runs.csv): %s.",
                      words_list(arena, &runs, MOST_RUNS_NAMED));
}

/* To stop early at a worse f is cheap, so that must not be what earns a verdict. */
static void note_worse_minima(Findings *findings)
{
    Arena *arena = findings->arena;
    const Study *study = &findings->study;
    size_t worse = 0;
    bool decided = false;
    for (size_t method = 0; method < study->methods; method++) {
        worse += findings->setbacks[method].worse_minima;
        decided |= verdict_decides(findings->assessments[method].verdict);
    }
    if (worse == 0)
        return;
    findings_note(findings, "%s stopped at a clearly worse f than the best known, and %s as %s.",
                  words_count(arena, worse, "run"), worse == 1 ? "counts" : "count",
                  study->rules.worse_minimum_fails ? "unsolved" : "solved");
    if (study->rules.worse_minimum_fails || !decided)
        return;

    Arena scratch = {0};
    Rules rules = study->rules;
    rules.worse_minimum_fails = true;
    const Study strict = study_make(&scratch, study->table, rules);
    const Assessment *others =
        assessments_make(&scratch, &strict, findings->baseline, findings->options->seed);
    StringList names = {0};
    for (size_t method = 0; method < study->methods; method++) {
        const Verdict verdict = findings->assessments[method].verdict;
        if (verdict_decides(verdict) && others[method].verdict != verdict)
            list_push(arena, &names, findings_label(findings, method));
    }
    arena_free(&scratch);
    if (names.count > 0)
        findings_note(findings,
                      "%s: the verdict does not stand if those runs are failures "
                      "(worse_minimum_fails = yes).",
                      some_of(arena, &names));
}

static void disclose_occurrences(const Findings *findings, bool stalls, const char *what,
                                 StringList *sentences)
{
    Arena *arena = findings->arena;
    CountedNames names = {0};
    for (size_t method = 0; method < findings->study.methods; method++) {
        const Occurrences own =
            stalls ? findings->setbacks[method].stalls : findings->setbacks[method].restarts;
        if (own.runs > 0)
            list_push(arena, &names,
                      (CountedName){own.times, arena_printf(arena, "%.0f in %s of %s", own.times,
                                                            words_count(arena, own.runs, "run"),
                                                            findings_label(findings, method))});
    }
    if (names.count > 0)
        list_push(arena, sentences,
                  arena_printf(arena, "%s: %s.", what, most_first(arena, &names)));
}

StringList notes_disclosures(const Findings *findings)
{
    Arena *arena = findings->arena;
    StringList sentences = {0};
    disclose_occurrences(
        findings, false,
        "There were forced restarts, in which -g replaced a direction that was not downhill",
        &sentences);
    disclose_occurrences(
        findings, true,
        "There were stalls, in which a step was taken although the search had given up",
        &sentences);
    StringList unconfirmed = {0};
    for (size_t method = 0; method < findings->study.methods; method++)
        if (findings->method_notes[method] &&
            method_provenance(arena, &findings->method_notes[method]->spec) ==
                PROVENANCE_UNCONFIRMED)
            strings_add_once(arena, &unconfirmed,
                             findings->study.table->variants.items[method].name);
    if (unconfirmed.count > 0)
        list_push(arena, &sentences,
                  arena_printf(arena,
                               "%s ran with an unconfirmed formula, which has not been compared "
                               "with the paper that it is credited to.",
                               words_join(arena, &unconfirmed, 2 * (size_t)MOST_NAMES)));
    for (size_t method = 0; method < findings->study.methods; method++) {
        const char *search = findings_search(findings, method);
        const SearchRule *rule = search ? search_rule_find(bare_name(arena, search)) : NULL;
        if (rule && rule->caution)
            strings_add_once(arena, &sentences,
                             arena_printf(arena, "The search %s: %s.", rule->name, rule->caution));
    }
    return sentences;
}

typedef struct {
    StringList whole;  /* instances of which the method has no run */
    StringList partly; /* those of which it lacks some starts */
} Gaps;

static Gaps list_gaps(Arena *arena, const Study *study, size_t method)
{
    Gaps gaps = {0};
    size_t present = 0, absent = 0;
    for (size_t c = 0; c < study->cases.count; c++) {
        const Case *case_ = &study->cases.items[c];
        if (study_outcome(study, method, c)->run)
            present++;
        else
            absent++;
        if (c + 1 < study->cases.count && case_[1].instance == case_->instance)
            continue;
        StringList *list = present ? &gaps.partly : &gaps.whole;
        if (absent)
            list_push(arena, list,
                      instance_label(arena, &study->table->instances.items[case_->instance]));
        present = absent = 0;
    }
    return gaps;
}

static void warn_and_note(Findings *findings, const char *sentence)
{
    Text shown = {0};
    escape_plain(&shown, sentence);
    warning("%s", text_string(&shown));
    text_free(&shown);
    findings_note(findings, "%s.", sentence);
}

static void warn_of_gaps(Findings *findings, size_t method, const char *lack,
                         const StringList *instances)
{
    Arena *arena = findings->arena;
    if (instances->count > 0)
        warn_and_note(findings,
                      arena_printf(arena, "%s %s %s: %s", findings_label(findings, method), lack,
                                   words_count(arena, instances->count, "instance"),
                                   words_join(arena, instances, MOST_GAPS)));
}

static void note_missing_runs(Findings *findings)
{
    const Study *study = &findings->study;
    if (!findings_lack_runs(findings))
        return;
    if (study_is_sparse(study)) {
        warn_and_note(findings,
                      arena_printf(findings->arena,
                                   "Only %zu of the %zu possible runs exist. The others are not "
                                   "listed, and are not failures: a ratio or a profile covers what "
                                   "all of its methods ran",
                                   study->table->runs.count, study->methods * study->cases.count));
        return;
    }

    size_t lacking = 0;
    for (size_t method = 0; method < study->methods; method++) {
        Arena scratch = {0};
        const Gaps gaps = list_gaps(&scratch, study, method);
        if (gaps.whole.count + gaps.partly.count > 0 && lacking++ < MOST_METHODS_WITH_GAPS) {
            warn_of_gaps(findings, method, "has no run of", &gaps.whole);
            warn_of_gaps(findings, method, "lacks some starts of", &gaps.partly);
        }
        arena_free(&scratch);
    }
    if (lacking > MOST_METHODS_WITH_GAPS)
        warn_and_note(findings,
                      arena_printf(findings->arena, "Runs are also missing for %s",
                                   words_count(findings->arena, lacking - MOST_METHODS_WITH_GAPS,
                                               "more method")));
    findings_note(findings, "A missing run is not a failure: a ratio or a profile covers what all "
                            "of its methods ran. missing.csv lists every such run.");
}

void notes_add(Findings *findings)
{
    note_verdicts_by_search(findings);
    FOR_EACH (const char *const, note, &findings->options->setup.notes)
        list_push(findings->arena, &findings->notes, *note);
    note_ratios(findings);
    note_searches(findings);
    note_twins(findings);
    const StringList disclosures = notes_disclosures(findings);
    FOR_EACH (const char *const, sentence, &disclosures)
        list_push(findings->arena, &findings->notes, *sentence);
    for (Reason reason = REASON_NONE + 1; reason < REASON_COUNT; reason++)
        note_failures(findings, reason);
    note_lower_trials(findings);
    note_worse_minima(findings);
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (findings->study.has[measure])
            note_costs(findings, measure);
    note_missing_runs(findings);
}
