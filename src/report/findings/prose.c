#include "report/findings/prose.h"

#include <math.h>

#include "report/findings/notes.h"
#include "report/format/wording.h"

enum { MOST_NAMES = 20 };

const char *prose_scope(const Findings *findings)
{
    Arena *arena = findings->arena;
    const Study *study = &findings->study;
    return arena_printf(arena, "%s on %s of %s%s", words_count(arena, study->methods, "method"),
                        words_count(arena, study->table->instances.count, "instance"),
                        words_count(arena, study->problems.count, "problem"),
                        study->starts.count > 1
                            ? arena_printf(arena, ", from %zu starts", study->starts.count)
                            : "");
}

const char *prose_cause(const Findings *findings, Status status, Reason reason)
{
    const bool of_equations = findings->study.of_equations;
    if (reason != REASON_NONE)
        return reason_words(reason, of_equations);
    if (status == STATUS_LINE_SEARCH_FAILED)
        return "the line search failed";
    return status == STATUS_FAILED ? "the solver gave up, or the source gives no cause"
                                   : status_help(status, of_equations);
}

const char *prose_failures(const Findings *findings)
{
    Arena *arena = findings->arena;
    const Study *study = &findings->study;
    size_t counts[STATUS_COUNT] = {0}, failed = 0;
    Reason shared[STATUS_COUNT] = {0}; /* the reason that all failures of a status have, if any */
    Status commonest = STATUS_FAILED;
    for (size_t i = 0; i < study->methods * study->cases.count; i++) {
        const Run *run = study->outcomes[i].run;
        if (!run || study->outcomes[i].solved)
            continue;
        failed++;
        const bool first = counts[run->status]++ == 0;
        shared[run->status] =
            first || shared[run->status] == run->reason ? run->reason : REASON_NONE;
        commonest = counts[run->status] > counts[commonest] ? run->status : commonest;
    }
    if (failed == 0)
        return NULL;
    const char *tally = arena_printf(arena, "%zu of %s failed", failed,
                                     words_count(arena, study->table->runs.count, "run"));
    if (commonest == STATUS_FAILED && shared[commonest] == REASON_NONE)
        return arena_printf(arena, "%s.", tally);
    return arena_printf(arena, "%s%s because %s.", tally,
                        failed == 1 ? ""
                        : counts[commonest] == failed
                            ? ", all"
                            : arena_printf(arena, ", %zu of them", counts[commonest]),
                        commonest == STATUS_SOLVED || (commonest == STATUS_SMALL_CHANGE &&
                                                       study->rules.small_change_solves)
                            ? "f was clearly worse than the best known"
                            : prose_cause(findings, commonest, shared[commonest]));
}

const char *prose_verdict(const Findings *findings, size_t method)
{
    const Assessment *s = &findings->assessments[method];
    const char *words = s->verdict == VERDICT_NONE         ? "no verdict against"
                        : s->verdict == VERDICT_INDISTINCT ? "no clear difference from"
                        : s->verdict == VERDICT_BETTER     ? "better than"
                        : s->verdict == VERDICT_WORSE      ? "worse than"
                        : s->reliability == VERDICT_WORSE  ? "cheaper but less reliable than"
                                                           : "dearer but more reliable than";
    return arena_printf(findings->arena, "%s %s", words,
                        findings_label(findings, findings->baseline));
}

const char *prose_evidence(const Findings *findings, size_t method)
{
    Arena *arena = findings->arena;
    const Assessment *s = &findings->assessments[method];
    Text text = {0};
    if (!isnan(s->both_solved_ratio))
        text_printf(&text, "Where both solve, its %s is %s times the baseline's",
                    measures[s->measure].symbol, words_ratio(arena, s->both_solved_ratio, 2));
    if (!isnan(s->verdict_low))
        text_printf(&text, " (%s interval %s to %s)", words_confidence(arena, s->confidence),
                    words_bound(arena, s->verdict_low, 2), words_bound(arena, s->verdict_high, 2));
    text_printf(&text, "%sIt solves %zu of %s.", text.length ? ". " : "", s->runs_solved,
                words_count(arena, s->runs, findings->study.starts.count > 1 ? "run" : "instance"));
    if (s->fails_more + s->fails_less > 0)
        text_printf(&text, " It fails more than the baseline on %s, and less on %s.",
                    s->fails_more ? words_count(arena, s->fails_more, "problem") : "no problem",
                    s->fails_less ? arena_printf(arena, "%zu", s->fails_less) : "none");
    return text_finish(&text, arena);
}

static void add_scope(const Findings *findings, Text *text)
{
    Arena *arena = findings->arena;
    const RunTable *table = findings->study.table;
    size_t least = SIZE_MAX, most = 0;
    FOR_EACH (const Instance, instance, &table->instances) {
        least = instance->n < least ? instance->n : least;
        most = instance->n > most ? instance->n : most;
    }
    text_printf(text, "We %s %s on %s of %s", table->methods.count > 1 ? "compared" : "tested",
                words_join(arena, &table->methods, MOST_NAMES),
                words_count(arena, table->instances.count, "instance"),
                words_count(arena, findings->study.problems.count, "test problem"));
    if (least > 0 && least < most)
        text_printf(text, ", with %zu to %zu variables", least, most);
    else if (least > 0)
        text_printf(text, ", with %s", words_count(arena, most, "variable"));
    text_add_char(text, '.');
}

/* Methods that search and restart alike share a sentence. */
static void add_searches(const Findings *findings, Text *text)
{
    Arena *arena = findings->arena;
    NameGroups groups = {0};
    for (size_t method = 0; method < findings->study.methods; method++) {
        const MethodNote *note = findings->method_notes[method];
        if (!note || !(note->search || note->search_call))
            continue;
        StringList parts = {0};
        list_push(arena, &parts,
                  arena_printf(arena, "the line search %s",
                               note->search ? note->search : note->search_call));
        if (note->restart)
            list_push(arena, &parts, arena_printf(arena, "the restart rule %s", note->restart));
        if (note->spec.precondition)
            list_push(arena, &parts, "a diagonal preconditioner");
        if (note->spec.relaxation.text)
            list_push(arena, &parts,
                      arena_printf(arena, "the relaxation %s", note->spec.relaxation.text));
        if (note->spec.inertia.text && !names_equal(note->spec.inertia.text, "none"))
            list_push(arena, &parts,
                      arena_printf(arena, "the inertia %s", note->spec.inertia.text));
        if (note->spec.accelerate)
            list_push(arena, &parts, "Andrei's acceleration");
        if (note->spec.uphill != (findings->study.of_equations ? UPHILL_KEEP : UPHILL_RESTART))
            list_push(arena, &parts,
                      arena_printf(arena, "the rule '%s' for a direction that is not downhill",
                                   uphill_words[note->spec.uphill]));
        groups_add(arena, &groups, words_join(arena, &parts, parts.count), note->label);
    }
    for (size_t i = 0; i < groups.count && groups.count <= MOST_NAMES; i++) {
        const StringList *labels = &groups.items[i].names;
        const bool all = labels->count == findings->study.methods && labels->count > 1;
        text_printf(text, " %s used %s.",
                    all ? "Every method" : words_join(arena, labels, MOST_NAMES),
                    groups.items[i].key);
    }
    if (findings_searches_differ(findings))
        text_add(text, " The methods differ in their line search.");
    const StringList disclosures = notes_disclosures(findings);
    FOR_EACH (const char *const, sentence, &disclosures)
        text_printf(text, " %s", *sentence);
}

static bool is_imported(const Findings *findings, size_t method)
{
    return !findings->method_notes[method];
}

static void add_runs(const Findings *findings, Text *text)
{
    const ReportOptions *options = findings->options;
    const Setup *setup = &options->setup;
    const char *test = findings->study.of_equations ? "the test on F at a point of the set"
                                                    : "the test on the gradient";
    if (setup->stopping && options->small_change_solves)
        text_printf(
            text, " A run ends when %s. It counts as solved if it ends by %s or by that on a step.",
            setup->stopping, test);
    else if (setup->stopping)
        text_printf(text, " A run ends when %s. It counts as solved only if it meets %s.",
                    setup->stopping, test);
    if (options->worse_minimum_fails)
        text_add(text, " A run that ends at a clearly worse f than the best known is a failure.");
    if (setup->starts)
        text_printf(text, " Every method ran from %s.", setup->starts);
    if (setup->stopping && setup->version)
        text_printf(text, " The runs were made with cgbench %s%s%s.", setup->version,
                    setup->machine ? " on " : "", setup->machine ? setup->machine : "");
    if (setup->counts_searches)
        text_printf(text, " %s", counting_sentence);
    const StringList imported = findings_labels(findings, is_imported);
    if (imported.count > 0 && setup->stopping)
        text_printf(text,
                    " The results of %s were obtained separately, and their settings may differ.",
                    words_join(findings->arena, &imported, MOST_NAMES));
}

static void add_analysis(const Findings *findings, Text *text)
{
    const Measure measure = findings->assessments[findings->baseline].measure;
    if (findings->study.methods < 2 || !findings->study.has[measure])
        return;
    text_printf(text, " The cost of a run is %s%s.", findings_cost(findings, measure),
                measure == MEASURE_NTOTAL
                    ? ", where NF and NG count the evaluations of the function and of its gradient"
                    : "");
    text_printf(text,
                " For each method we give the geometric mean of its cost over that of the "
                "baseline, %s. Where only the method fails, its largest ratio stands in; where "
                "only the baseline fails, its smallest does; and where both fail, the ratio is 1.",
                findings_label(findings, findings->baseline));
    if (!findings->study.of_equations)
        text_add(text, " No stand-in comes from a run that ended at a clearly worse f.");
    if (!isnan(findings_confidence(findings)))
        text_printf(text,
                    " We compare cost by a t interval for the ratio over the instances that both "
                    "solve, and reliability by an exact sign "
                    "test on the failures, each over whole problems and at %s confidence (5%% "
                    "shared among all the tests). A method is "
                    "called better if one of the two is in its favour and neither is against it.",
                    words_confidence(findings->arena, findings_confidence(findings)));
    text_add(text, " The performance profiles are those of Dolan and Moré (2002).");
}

const char *prose_setup(const Findings *findings)
{
    Text text = {0};
    add_scope(findings, &text);
    add_searches(findings, &text);
    add_runs(findings, &text);
    add_analysis(findings, &text);
    return text_finish(&text, findings->arena);
}
