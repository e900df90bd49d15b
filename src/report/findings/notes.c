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
    "Counting is by searches: NI is the number of searches begun, and NF and NG count only those "
    "that returned a step.";

const char unequal_searches_sentence[] =
    "The methods differ in their line search, which can matter more than the direction.";

/* A note is a caution if what it says could change the conclusion. */
static void add_note(Findings *findings, bool is_caution, const char *note)
{
    StringList *list = is_caution ? &findings->cautions : &findings->notes;
    list_push(findings->arena, list, note);
}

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
static const char *most_first(Arena *arena, const CountedNames *counted, const char *unit)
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
            arena_printf(arena, "%.0f%s of %zu other methods", rest, unit, names.count - shown);
        names.count = shown + 1;
    }
    return words_join(arena, &names, names.count);
}

static const char *label_without_search(const Findings *findings, size_t method)
{
    const Variant *variant = &findings->study.table->variants.items[method];
    return variant_label(findings->arena, variant, variant_tag(variant, "search"));
}

/* Notes "before A and B after" for the methods that satisfy the predicate. */
static void note_methods(Findings *findings, MethodPredicate holds, bool is_caution,
                         const char *before, const char *after)
{
    const StringList names = findings_labels(findings, holds);
    if (names.count > 0)
        add_note(findings, is_caution,
                 arena_printf(findings->arena, "%s %s%s", before, some_of(findings->arena, &names),
                              after));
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

/* Whether leaving out one problem moves its ratio far, and to the other side of 1. */
static bool hangs_on_one_problem(const Findings *findings, size_t method)
{
    const Assessment *assessment = &findings->assessments[method];
    const Influence *mover = large_influence(assessment);
    return mover && (mover->ratio_without < 1) != (assessment->ratio < 1);
}

static void note_ratios(Findings *findings)
{
    Arena *arena = findings->arena;
    note_methods(findings, shares_no_measure, true, "There is no ratio for",
                 ", whose runs give no cost that the baseline's give too.");
    note_methods(findings, shares_no_success, true, "There is no ratio for",
                 ", with which the baseline has no solved instance in common.");
    note_methods(findings, lacks_interval, true, "The verdict on",
                 arena_printf(arena,
                              " rests on failures alone. Comparing costs takes %d problems that "
                              "the baseline solves too.",
                              FEWEST_CLUSTERS));
    /* If no method has a verdict, the conclusion says why. */
    note_methods(findings, has_few_problems, false, "There is no verdict on",
                 arena_printf(arena,
                              ". A verdict takes %d problems, and all the sizes and starts of a "
                              "problem count as one.",
                              FEWEST_PROBLEMS_FOR_VERDICT));
    StringList moves = {0};
    for (size_t row = 0; row < findings->study.methods; row++) {
        const size_t method = findings_method_at(findings, row);
        const Influence *mover = findings->assessments[method].influences;
        if (hangs_on_one_problem(findings, method))
            list_push(arena, &moves,
                      arena_printf(arena, "without %s, that of %s is %s", mover->problem,
                                   findings_label(findings, method),
                                   words_bound(arena, mover->ratio_without, 2)));
    }
    if (moves.count > 0)
        findings_caution(findings, "One problem decides whether a ratio is below 1: %s.",
                         words_list(arena, &moves, MOST_RUNS_NAMED));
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
    const bool is_the_cost = measure == findings->measure;
    if (lacking.count > 0)
        add_note(findings, is_the_cost,
                 arena_printf(arena, "The profile of %s leaves out %s, for which %s is not known.",
                              symbol, some_of(arena, &lacking), symbol));
    if (unknown > 0)
        add_note(findings, is_the_cost,
                 arena_printf(arena,
                              "%s is not known for %s. Wherever %s is the cost, such a run counts "
                              "as a failure.",
                              symbol, words_count(arena, unknown, "solved run"), symbol));
    if (zeros > 0 && measure == MEASURE_CPU)
        add_note(findings, is_the_cost,
                 arena_printf(arena,
                              "CPU is zero in %s, since the clock is too coarse. It is taken as %g "
                              "seconds, half the shortest time that was measured.",
                              words_count(arena, zeros, "solved run"), study->zero_time));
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
    /* Where the searches were crossed, the table of verdicts by search allows for them. */
    add_note(findings, !findings->by_search.baseline_crossed, unequal_searches_sentence);
    findings_note(findings, "The line searches are these: %s.",
                  words_list(arena, &parts, MOST_GROUPS));
}

static bool is_plain_direction(const Findings *findings, size_t method)
{
    const MethodNote *note = findings->method_notes[method];
    return note && !method_is_program(&note->spec) && !note->spec.precondition;
}

static bool is_preconditioned_unseen(const Findings *findings, size_t method)
{
    const MethodNote *note = findings->method_notes[method];
    return note && note->spec.precondition &&
           !variant_tag(&findings->study.table->variants.items[method], "precondition");
}

/* A label that does not show the preconditioner would credit its gain to the formula. */
static void note_preconditioners(Findings *findings)
{
    if (findings_labels(findings, is_plain_direction).count > 0)
        note_methods(findings, is_preconditioned_unseen, true, "A diagonal preconditioner serves",
                     " but not every direction, and can matter more than the formula.");
}

/* What is true of a direction under one search: "is better", "shows no clear difference". */
static const char *verdict_clause(const Assessment *s, bool plural)
{
    static const char *const clauses[VERDICT_COUNT][2] = {
        [VERDICT_NONE] = {"has no verdict", "have no verdict"},
        [VERDICT_BETTER] = {"is better", "are better"},
        [VERDICT_WORSE] = {"is worse", "are worse"},
        [VERDICT_INDISTINCT] = {"shows no clear difference", "show no clear difference"},
        [VERDICT_TRADE_OFF] = {"is dearer but fails less", "are dearer but fail less"}};
    if (s->verdict == VERDICT_TRADE_OFF && s->reliability == VERDICT_WORSE)
        return plural ? "are cheaper but fail more" : "is cheaper but fails more";
    return clauses[s->verdict][plural];
}

static void note_dependence(Findings *findings, const CrossedDirection *direction)
{
    Arena *arena = findings->arena;
    const BySearch *by_search = &findings->by_search;
    NameGroups groups = {0};
    FOR_EACH (const Match, match, &direction->matches)
        groups_add(arena, &groups, verdict_clause(match->assessment, false),
                   by_search->searches.items[match->search]);
    StringList parts = {0};
    FOR_EACH (const NameGroup, group, &groups)
        list_push(arena, &parts,
                  arena_printf(arena, "it %s under %s", group->key,
                               words_join(arena, &group->names, MOST_GROUPS)));
    findings_caution(findings, "The verdict on %s against %s depends on the search: %s.",
                     direction->name, by_search->baseline, words_list(arena, &parts, parts.count));
}

static void note_verdicts_by_search(Findings *findings)
{
    Arena *arena = findings->arena;
    const BySearch *by_search = &findings->by_search;
    NameGroups steady = {0};
    LIST(const Assessment *) examples = {0}; /* one for each of those groups */
    StringList others = {0}, parts = {0};
    FOR_EACH (const CrossedDirection, direction, &by_search->directions) {
        const Assessment *first = direction->matches.items[0].assessment;
        const bool agree = matches_agree(&direction->matches);
        if (agree && first->verdict != VERDICT_NONE)
            groups_add(arena, &steady, verdict_clause(first, false), direction->name);
        else if (!agree && by_search->shown == by_search->directions.count)
            note_dependence(findings, direction);
        else if (!agree)
            list_push(arena, &others, direction->name);
        if (examples.count < steady.count)
            list_push(arena, &examples, first);
    }
    if (others.count > 0)
        findings_caution(findings,
                         "The verdict against %s depends on the search for %s; searches.csv has "
                         "each verdict.",
                         by_search->baseline, words_join(arena, &others, MOST_GROUPS));
    for (size_t i = 0; i < examples.count; i++)
        list_push(arena, &parts,
                  arena_printf(arena, "%s %s",
                               words_join(arena, &steady.items[i].names, MOST_GROUPS),
                               verdict_clause(examples.items[i], steady.items[i].names.count > 1)));
    if (parts.count > 0 && by_search->baseline_crossed)
        findings_caution(findings, "These verdicts against %s hold under every search: %s.",
                         by_search->baseline, words_list(arena, &parts, parts.count));
    else if (parts.count > 0)
        findings_caution(findings,
                         "Against %s, %s under each search that was tried. The baseline kept its "
                         "one search, so to compare directions, run it under those searches too.",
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
    /* Among many methods some twins are to be expected. */
    if (twins.count > 0)
        add_note(findings, findings->study.methods <= STYLE_COUNT,
                 arena_printf(arena,
                              "Some methods have identical counts on every run: %s. So %zu of the "
                              "%zu methods %s distinct here.",
                              words_list(arena, &twins, MOST_GROUPS), groups.count,
                              findings->study.methods, groups.count == 1 ? "is" : "are"));
}

static void note_failures(Findings *findings, Reason reason)
{
    Arena *arena = findings->arena;
    CountedNames names = {0};
    size_t runs = 0;
    const char *only = NULL; /* the label, if one method alone failed so */
    bool by_slopes = true;   /* whether all who failed so use approximate-wolfe already */
    for (size_t method = 0; method < findings->study.methods; method++) {
        const size_t own = findings->setbacks[method].failures[reason];
        const char *search = findings_search(findings, method);
        runs += own;
        only = own > 0 ? findings_label(findings, method) : only;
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
    if (runs == 0)
        return;
    const char *who = names.count == 1
                          ? arena_printf(arena, "%s of %s", words_count(arena, runs, "run"), only)
                          : words_count(arena, runs, "run");
    /* A comparison in which a quarter of the runs fail for one reason is mostly about that. */
    add_note(findings, 4 * runs >= findings->study.table->runs.count,
             arena_printf(
                 arena, "%s failed because %s%s.%s", who,
                 reason_words(reason, findings->study.of_equations),
                 names.count == 1 ? "" : arena_printf(arena, ": %s", most_first(arena, &names, "")),
                 remedy ? arena_printf(arena, " The usual remedy is to %s.", remedy) : ""));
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
                    : arena_printf(arena, "%s on %s ended at f = %.4g but had tried %.4g",
                                   findings_label(findings, run->method),
                                   instance_label(arena, &table->instances.items[run->instance]),
                                   run->f, run->least_f));
    if (runs.count > 0)
        findings_note(findings,
                      "A line search that failed had tried a point with a clearly lower f, which "
                      "runs.csv gives as least_f: %s.",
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
        findings_caution(findings,
                         "The verdict on %s does not stand if the runs that stopped at a clearly "
                         "worse f count as failures, as they do with worse_minimum_fails = yes.",
                         some_of(arena, &names));
}

/* Names the directions from which the methods that were forced to restart did so. */
static const char *restart_sequel(const Findings *findings)
{
    bool plain = false, preconditioned = false;
    for (size_t method = 0; method < findings->study.methods; method++) {
        const MethodNote *note = findings->method_notes[method];
        if (findings->setbacks[method].restarts.runs > 0)
            *(note && note->spec.precondition ? &preconditioned : &plain) = true;
    }
    if (preconditioned)
        return plain ? "and restarted from -g, or from the preconditioned -g if they have a "
                       "preconditioner"
                     : "and restarted from the preconditioned -g";
    return findings->study.of_equations ? "and restarted from -F" : "and restarted from -g";
}

/* "PRP+ produced an uphill direction 110 times, in 18 runs, and restarted from -g." The sentence is
 * NULL if no method did. */
static const char *occurrences_sentence(const Findings *findings, bool stalls)
{
    Arena *arena = findings->arena;
    const char *deed = stalls ? "took a step" : "produced an uphill direction";
    const char *sequel =
        stalls ? "although the line search had given up" : restart_sequel(findings);
    CountedNames names = {0};
    const char *alone = NULL;
    for (size_t method = 0; method < findings->study.methods; method++) {
        const Occurrences own =
            stalls ? findings->setbacks[method].stalls : findings->setbacks[method].restarts;
        if (own.runs == 0)
            continue;
        const char *label = findings_label(findings, method),
                   *runs = words_count(arena, own.runs, "run");
        const char *times = own.times == 1 ? "once" : arena_printf(arena, "%.0f times", own.times);
        alone = arena_printf(arena, "%s %s %s, in %s, %s.", label, deed, times, runs, sequel);
        list_push(
            arena, &names,
            (CountedName){own.times, arena_printf(arena, "%s in %s of %s", times, runs, label)});
    }
    return names.count <= 1 ? alone
                            : arena_printf(arena, "Some methods %s %s: %s.", deed, sequel,
                                           most_first(arena, &names, " times in runs"));
}

static const char *unconfirmed_sentence(const Findings *findings)
{
    Arena *arena = findings->arena;
    StringList names = {0};
    for (size_t method = 0; method < findings->study.methods; method++)
        if (findings->method_notes[method] &&
            method_provenance(arena, &findings->method_notes[method]->spec) ==
                PROVENANCE_UNCONFIRMED)
            strings_add_once(arena, &names, findings->study.table->variants.items[method].name);
    if (names.count == 0)
        return NULL;
    return arena_printf(arena, "%s ran with an unconfirmed formula, not checked against its paper.",
                        words_join(arena, &names, 2 * (size_t)MOST_NAMES));
}

typedef struct {
    const char *sentence; /* or NULL */
    bool is_caution;
} Disclosure;

typedef LIST(Disclosure) Disclosures;

static Disclosures disclosures_of(const Findings *findings)
{
    Arena *arena = findings->arena;
    Disclosures all = {0};
    list_push(arena, &all, (Disclosure){occurrences_sentence(findings, false), false});
    list_push(arena, &all, (Disclosure){occurrences_sentence(findings, true), true});
    list_push(arena, &all, (Disclosure){unconfirmed_sentence(findings), true});
    StringList of_searches = {0};
    for (size_t method = 0; method < findings->study.methods; method++) {
        const char *search = findings_search(findings, method);
        const SearchRule *rule = search ? search_rule_find(bare_name(arena, search)) : NULL;
        if (rule && rule->provenance == PROVENANCE_UNCONFIRMED)
            strings_add_once(
                arena, &of_searches,
                arena_printf(
                    arena, "The search %s is unconfirmed: it has not been compared with its paper.",
                    rule->name));
        if (rule && rule->caution)
            strings_add_once(arena, &of_searches,
                             arena_printf(arena, "Take care with the search %s: %s.", rule->name,
                                          rule->caution));
    }
    FOR_EACH (const char *const, sentence, &of_searches)
        list_push(arena, &all, (Disclosure){*sentence, false});
    return all;
}

StringList notes_disclosures(const Findings *findings)
{
    const Disclosures all = disclosures_of(findings);
    StringList sentences = {0};
    FOR_EACH (const Disclosure, disclosure, &all)
        if (disclosure->sentence)
            list_push(findings->arena, &sentences, disclosure->sentence);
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

static void warn_and_note(Findings *findings, const char *sentence, bool is_caution)
{
    Text shown = {0};
    escape_plain(&shown, sentence);
    warning("%s", text_string(&shown));
    text_free(&shown);
    add_note(findings, is_caution, arena_printf(findings->arena, "%s.", sentence));
}

static void warn_of_gaps(Findings *findings, size_t method, const char *lack,
                         const StringList *instances)
{
    Arena *arena = findings->arena;
    if (instances->count > 0)
        warn_and_note(findings,
                      arena_printf(arena, "%s %s %s: %s", findings_label(findings, method), lack,
                                   words_count(arena, instances->count, "instance"),
                                   words_join(arena, instances, MOST_GAPS)),
                      false);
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
                                   study->table->runs.count, study->methods * study->cases.count),
                      true);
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
                                               "more method")),
                      false);
    findings_caution(findings,
                     "Some runs are missing, and missing.csv lists them. They are not failures: a "
                     "ratio or a profile covers what all of its methods ran.");
}

static void note_looks(Findings *findings)
{
    StringList shown = {0};
    FOR_EACH (const Look, look, &findings->options->looks)
        if (look->math.latex)
            strings_add_once(
                findings->arena, &shown,
                arena_printf(findings->arena, "%s is shown as %s", look->name, look->math.latex));
    if (shown.count > 0)
        findings_note(findings, "In plots and in LaTeX, %s.",
                      words_join(findings->arena, &shown, shown.count));
}

/* What other parts of the program say of the runs may be a clause, as it was in a warning. */
static const char *as_sentence(Arena *arena, const char *words)
{
    char *sentence = arena_printf(arena, "%s%s", words, name_ends_with(words, ".") ? "" : ".");
    static const char *const openings[] = {"the ", "some ", "these ", "skipped ", "a ", "no "};
    for (size_t i = 0; i < COUNT_OF(openings); i++)
        if (strncmp(sentence, openings[i], strlen(openings[i])) == 0)
            sentence[0] = (char)(sentence[0] - 'a' + 'A');
    return sentence;
}

void notes_add(Findings *findings)
{
    const Setup *setup = &findings->options->setup;
    /* The screen has room for few cautions, and many of these must not crowd out the rest. */
    const size_t leading =
        setup->notes.count < MOST_RUNS_NAMED ? setup->notes.count : MOST_RUNS_NAMED;
    for (size_t i = 0; i < leading; i++)
        add_note(findings, true, as_sentence(findings->arena, setup->notes.items[i]));
    note_missing_runs(findings);
    note_ratios(findings);
    note_searches(findings);
    note_preconditioners(findings);
    note_verdicts_by_search(findings);
    note_worse_minima(findings);
    note_twins(findings);
    const Disclosures disclosures = disclosures_of(findings);
    FOR_EACH (const Disclosure, disclosure, &disclosures)
        if (disclosure->sentence)
            add_note(findings, disclosure->is_caution, disclosure->sentence);
    for (Reason reason = REASON_NONE + 1; reason < REASON_COUNT; reason++)
        note_failures(findings, reason);
    note_lower_trials(findings);
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (findings->study.has[measure])
            note_costs(findings, measure);
    for (size_t i = leading; i < setup->notes.count; i++)
        add_note(findings, true, as_sentence(findings->arena, setup->notes.items[i]));
    FOR_EACH (const char *const, note, &setup->details)
        add_note(findings, false, as_sentence(findings->arena, *note));
    note_looks(findings);
}

StringList notes_in_order(const Findings *findings)
{
    StringList all = {0};
    FOR_EACH (const char *const, caution, &findings->cautions)
        list_push(findings->arena, &all, *caution);
    FOR_EACH (const char *const, note, &findings->notes)
        list_push(findings->arena, &all, *note);
    return all;
}
