#include "report/findings/findings.h"

#include <math.h>
#include <string.h>

#include "core/base/number.h"
#include "core/method/programs.h"
#include "core/solve/catalogue.h"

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
    static const char *const phrases[VERDICT_COUNT] = {[VERDICT_NONE] = "no verdict",
                                                       [VERDICT_BASELINE] = "baseline",
                                                       [VERDICT_BETTER] = "better",
                                                       [VERDICT_WORSE] = "worse",
                                                       [VERDICT_INDISTINCT] =
                                                           "no clear difference"};
    if (s->verdict == VERDICT_TRADE_OFF)
        return s->reliability == VERDICT_WORSE ? "cheaper, fails more" : "dearer, fails less";
    if (s->reliability == s->verdict && verdict_decides(s->verdict))
        return s->verdict == VERDICT_BETTER ? "better: fails less" : "worse: fails more";
    return phrases[s->verdict];
}

const Influence *large_influence(const Assessment *s)
{
    const double factor = s->influences[0].ratio_without / s->ratio;
    return s->influence_count > 0 && fmax(factor, 1 / factor) > 1.1 ? s->influences : NULL;
}

PlotForm plot_form(const ReportOptions *options)
{
    static const char *const words[PICTURE_KINDS] = {"svg", "pdf", "png", "tex"};
    PlotForm form = {.width = options->plot_width > 0 ? options->plot_width : TEXT_BLOCK_WIDTH,
                     .looks = &options->looks};
    for (PictureKind kind = 0; kind < PICTURE_KINDS; kind++) {
        form.kinds[kind] = options->plot_formats.count == 0 && kind != PICTURE_WITHOUT_TEXT;
        FOR_EACH (const char *const, word, &options->plot_formats)
            form.kinds[kind] |= strcmp(*word, words[kind]) == 0;
    }
    return form;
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
static void mark_own_methods(const Findings *findings, bool *styled)
{
    size_t count = 0;
    for (size_t method = 0; method < findings->study.methods; method++)
        count += is_own_method(findings, method);
    if (count > MOST_OWN_METHODS)
        return;
    for (size_t method = 0; method < findings->study.methods; method++)
        styled[method] |= is_own_method(findings, method);
}

/* If there are more methods than styles, only a few get one: the baseline, those that ask for one,
 * the user's own and the best of the rest. */
static size_t *assign_styles(const Findings *findings)
{
    const RunTable *table = findings->study.table;
    const size_t methods = findings->study.methods;
    const size_t wanted = methods <= STYLE_COUNT ? methods : NAMED_AMONG_GREY;
    bool *styled = arena_new(findings->arena, bool, methods);
    styled[findings->baseline] = true;
    mark_own_methods(findings, styled);
    bool asked[STYLE_COUNT + 1] = {[STYLE_COUNT] = true};
    size_t chosen = 0, place = 0;
    FOR_EACH (const Look, look, &findings->options->looks) {
        if (!asked[look->style] && table_has_method(table, look->label, &place))
            styled[place] = asked[look->style] = true;
    }
    for (size_t method = 0; method < methods; method++)
        chosen += styled[method];
    for (place = 0; chosen < wanted; place++) {
        chosen += !styled[findings->ranking.order[place]];
        styled[findings->ranking.order[place]] = true;
    }
    return looks_styles(findings->arena, &findings->options->looks, &table->methods, styled);
}

Findings findings_make(Arena *arena, const RunTable *table, const ReportOptions *options,
                       size_t baseline)
{
    const Rules rules = {.gradient_weight = options->gradient_weight,
                         .measure = options->measure,
                         .printed_as_solved = options->printed_as_solved,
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
