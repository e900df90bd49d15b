#include "report/findings/findings.h"

#include <math.h>
#include <string.h>

#include "core/base/number.h"
#include "core/method/programs.h"
#include "core/solve/catalogue.h"
#include "report/output/figure.h"

enum { MOST_OWN_METHODS = 5, MOST_UNRANKED = 6, NAMED_AMONG_GREY = 8 };

const char *findings_label(const Findings *findings, size_t method)
{
    return findings->study.table->methods.items[method];
}

size_t findings_method_at(const Findings *findings, size_t row)
{
    return findings->ranked ? findings->ranking.order[row] : row;
}

bool findings_lack_runs(const Findings *findings)
{
    const Study *study = &findings->study;
    return study->methods * study->cases.count != study->table->runs.count;
}

double findings_confidence(const Findings *findings)
{
    double confidence = NAN;
    for (size_t method = 0; method < findings->study.methods; method++)
        confidence = fmax(confidence, findings->assessments[method].confidence);
    return confidence;
}

const char *findings_search(const Findings *findings, size_t method)
{
    const MethodNote *note = findings->method_notes[method];
    if (!note)
        return NULL;
    return note->search_call ? note->search_call : "a search of its own";
}

bool findings_searches_differ(const Findings *findings)
{
    const char *first = NULL;
    for (size_t method = 0; method < findings->study.methods; method++) {
        const char *search = findings_search(findings, method);
        if (first && search && strcmp(first, search) != 0)
            return true;
        first = first ? first : search;
    }
    return false;
}

StringList findings_labels(const Findings *findings, MethodPredicate holds)
{
    StringList labels = {0};
    for (size_t row = 0; row < findings->study.methods; row++)
        if (holds(findings, findings_method_at(findings, row)))
            list_push(findings->arena, &labels,
                      findings_label(findings, findings_method_at(findings, row)));
    return labels;
}

const char *verdict_phrase(const Assessment *s)
{
    if (s->verdict == VERDICT_TRADE_OFF)
        return s->reliability == VERDICT_WORSE ? "cheaper but less reliable"
                                               : "dearer but more reliable";
    return s->verdict == VERDICT_NONE ? "no verdict" : verdict_names[s->verdict];
}

const char *findings_cost(const Findings *findings, Measure measure)
{
    if (measure != MEASURE_NTOTAL)
        return measures[measure].title;
    return arena_printf(findings->arena, "N_total = NF + %s NG",
                        number_text(findings->options->gradient_weight).text);
}

static bool is_own_method(const Findings *findings, size_t method)
{
    const char *name = findings->study.table->variants.items[method].name;
    return method != findings->baseline && !catalogue_find(name) && !program_find(name);
}

/* A few methods of the user's own among many built-in ones are what the experiment is about. */
static size_t mark_own_methods(const Findings *findings, bool *styled)
{
    size_t count = 0;
    for (size_t method = 0; method < findings->study.methods; method++)
        count += is_own_method(findings, method);
    if (count > MOST_OWN_METHODS)
        return 0;
    for (size_t method = 0; method < findings->study.methods; method++)
        styled[method] |= is_own_method(findings, method);
    return count;
}

/* The baseline has the first style. If there are more methods than styles, a few styles go to the
 * user's methods and to the best of the rest. */
static size_t *assign_styles(const Findings *findings)
{
    const size_t methods = findings->study.methods;
    const size_t wanted = methods <= STYLE_COUNT ? methods : NAMED_AMONG_GREY;
    bool *styled = arena_new(findings->arena, bool, methods);
    styled[findings->baseline] = true;
    for (size_t place = 0, chosen = 1 + mark_own_methods(findings, styled); chosen < wanted;
         place++) {
        chosen += !styled[findings->ranking.order[place]];
        styled[findings->ranking.order[place]] = true;
    }

    size_t *styles = arena_new(findings->arena, size_t, methods);
    for (size_t row = 0, next = 1; row < methods; row++) {
        const size_t method = findings_method_at(findings, row);
        if (method != findings->baseline)
            styles[method] = styled[method] ? next++ : STYLE_COUNT;
    }
    return styles;
}

Findings findings_make(Arena *arena, const RunTable *table, const ReportOptions *options,
                       size_t baseline)
{
    const Rules rules = {.gradient_weight = options->gradient_weight,
                         .measure = options->measure,
                         .worse_minimum_fails = options->worse_minimum_fails,
                         .small_change_solves = options->small_change_solves};
    Findings findings = {.arena = arena,
                         .options = options,
                         .study = study_make(arena, table, rules),
                         .baseline = baseline,
                         .audits = audit_summarise(arena, table)};
    findings.measure = study_main_measure(&findings.study, options->measure);
    findings.assessments = assessments_make(arena, &findings.study, baseline, options->seed);
    const Study *study = &findings.study;
    findings.ranking = ranking_make(arena, study, findings.measure, findings.assessments, baseline);
    findings.ranked = study->methods > MOST_UNRANKED ||
                      (study->methods > 1 && study->problems.count == 1 && study->cases.count > 1);
    findings.styles = assign_styles(&findings);
    findings.setbacks = setbacks_count(arena, study);
    findings.method_notes = arena_new(arena, const MethodNote *, study->methods);
    size_t place = 0;
    FOR_EACH (const MethodNote, note, &options->setup.methods)
        if (table_has_method(table, note->label, &place))
            findings.method_notes[place] = note;
    findings.by_search = findings_by_search(&findings);
    findings.tunings = tunings_find(arena, study, findings.measure, baseline, options->seed);
    return findings;
}
