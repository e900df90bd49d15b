/* The lesser tables that have a row a method. */
#include "report/tables/report_tables.h"

#include <math.h>

#include "report/format/wording.h"

static const char *movers_text(Arena *arena, const Assessment *assessment)
{
    Text text = {0};
    for (size_t i = 0; i < assessment->influence_count; i++)
        text_printf(&text, "%s%s %s", i ? ", " : "", assessment->influences[i].problem,
                    words_ratio(arena, assessment->influences[i].ratio_without, 3));
    text_add(&text, assessment->influence_count ? "" : "-");
    return text_finish(&text, arena);
}

CaptionedTable tabulate_sensitivity(const Findings *findings)
{
    if (findings->study.methods < 2)
        return (CaptionedTable){0};
    const bool many_starts = findings->study.starts.count > 1;
    Tabular tabular = tabular_with_key(findings->arena, "method");
    tabular_column(&tabular, "ratio", ALIGN_RIGHT);
    tabular_column(&tabular, "95% interval", ALIGN_RIGHT);
    tabular_column(&tabular, "guarded", ALIGN_RIGHT);
    if (many_starts) {
        tabular_column(&tabular, "main start", ALIGN_RIGHT);
        tabular_column(&tabular, "single starts", ALIGN_RIGHT);
    }
    tabular_column(&tabular, "ratio without", ALIGN_LEFT);

    for (size_t row = 0; row < findings->study.methods; row++) {
        const size_t method = findings_method_at(findings, row);
        const Assessment *s = &findings->assessments[method];
        if (method == findings->baseline)
            continue;
        tabular_add(&tabular, findings_label(findings, method));
        tabulate_ratio(&tabular, s->ratio, 4);
        tabulate_range(&tabular, s->low, s->high);
        tabulate_ratio(&tabular, s->guarded_ratio, 4);
        if (many_starts) {
            tabulate_ratio(&tabular, s->main_ratio, 4);
            tabulate_range(&tabular, s->least_ratio, s->most_ratio);
        }
        tabular_add(&tabular, movers_text(findings->arena, s));
    }
    const char *caption = arena_printf(
        findings->arena,
        "95%% interval: of the papers' ratio, stand-ins included, and for one comparison alone; no "
        "verdict is read from it. "
        "guarded: the ratio with every failure counted against whoever fails.%s ratio without: the "
        "problems that move the ratio most, and what it is when one is left out.",
        many_starts
            ? " main start, single starts: the ratio from the start of the main table alone, "
              "and its range over all starts."
            : "");
    return (CaptionedTable){
        .title = "What the ratios rest on", .caption = caption, .tabular = tabular};
}

CaptionedTable tabulate_audit(const Findings *findings)
{
    if (!findings->audits)
        return (CaptionedTable){0};
    Arena *arena = findings->arena;
    Tabular tabular = tabular_with_key(findings->arena, "method");
    tabular_column(&tabular, "runs", ALIGN_RIGHT);
    tabular_column(&tabular, "violations", ALIGN_RIGHT);
    tabular_column(&tabular, "worst g.d/|g|^2", ALIGN_RIGHT);
    tabular_column(&tabular, "on", ALIGN_LEFT);

    bool all_checked = true;
    for (size_t method = 0; method < findings->study.methods; method++) {
        const AuditSummary *audit = &findings->audits[method];
        const Run *worst = audit->worst;
        tabular_add(&tabular, findings_label(findings, method));
        tabulate_keyed(&tabular, (double)audit->runs, arena_printf(arena, "%zu", audit->runs));
        const bool checked = audit->runs > 0 && !isnan(audit->violations);
        tabulate_keyed(&tabular, checked ? audit->violations : NAN,
                       checked ? arena_printf(arena, "%.0f", audit->violations) : "not checked");
        all_checked &= checked;
        tabulate_keyed(&tabular, worst ? worst->worst_descent : NAN,
                       worst ? arena_printf(arena, "%.6g", worst->worst_descent) : "-");
        const char *where =
            worst ? instance_label(arena, &findings->study.table->instances.items[worst->instance])
                  : "-";
        if (worst && worst->start > 0)
            tabular_printf(&tabular, "%s, start %u", where, worst->start);
        else
            tabular_add(&tabular, where);
    }
    const char *caption = arena_printf(arena,
                                       "%s violations: steps that break the rule of their line "
                                       "search. A descent theorem g.d <= -c |g|^2 "
                                       "holds on these runs if the worst value is at most -c.",
                                       all_checked ? "The steps of these runs were checked again."
                                                   : "Only the methods with a number of violations "
                                                     "had their steps checked against a rule.");
    return (CaptionedTable){.title = "Audit", .caption = caption, .tabular = tabular};
}

static void add_count(Tabular *tabular, double count)
{
    tabulate_keyed(tabular, count, arena_printf(tabular->arena, "%.0f", count));
}

static void add_occurrences(Tabular *tabular, Occurrences occurrences)
{
    if (occurrences.known)
        add_count(tabular, occurrences.times);
    else
        tabulate_keyed(tabular, NAN, "?");
}

CaptionedTable tabulate_setbacks(const Findings *findings)
{
    Setbacks all = {0};
    for (size_t method = 0; method < findings->study.methods; method++) {
        const Setbacks *own = &findings->setbacks[method];
        for (Reason reason = 0; reason < REASON_COUNT; reason++)
            all.failures[reason] += own->failures[reason];
        all.restarts.runs += own->restarts.runs;
        all.stalls.runs += own->stalls.runs;
    }
    Text caption = {0};
    Tabular tabular = tabular_with_key(findings->arena, "method");
    text_add(&caption, "From all starts.");
    for (Reason reason = 0; reason < REASON_COUNT; reason++) {
        if (all.failures[reason] == 0)
            continue;
        const char *name = reason == REASON_NONE ? "unknown" : reasons[reason].name;
        tabular_column(&tabular, name, ALIGN_RIGHT);
        text_printf(&caption, " %s: runs that failed %s%s.", name,
                    reason == REASON_NONE ? "with no reason given" : "as ", reasons[reason].words);
    }
    if (all.restarts.runs > 0) {
        tabular_column(&tabular, "restarts", ALIGN_RIGHT);
        text_add(&caption,
                 " restarts: directions that were not downhill, and were replaced by -g.");
    }
    if (all.stalls.runs > 0) {
        tabular_column(&tabular, "stalls", ALIGN_RIGHT);
        text_add(&caption, " stalls: steps taken although the search had given up.");
    }
    for (size_t row = 0; row < findings->study.methods; row++) {
        const size_t method = findings_method_at(findings, row);
        const Setbacks *own = &findings->setbacks[method];
        tabular_add(&tabular, findings_label(findings, method));
        for (Reason reason = 0; reason < REASON_COUNT; reason++)
            if (all.failures[reason] > 0)
                add_count(&tabular, (double)own->failures[reason]);
        if (all.restarts.runs > 0)
            add_occurrences(&tabular, own->restarts);
        if (all.stalls.runs > 0)
            add_occurrences(&tabular, own->stalls);
    }
    const CaptionedTable table = {.title = "Failures and forced steps",
                                  .caption = text_finish(&caption, findings->arena),
                                  .tabular = tabular};
    const size_t unexplained = all.failures[REASON_NONE] > 0;
    return tabular.columns.count > 1 + unexplained ? table : (CaptionedTable){0};
}

CaptionedTable tabulate_searches(const Findings *findings)
{
    Arena *arena = findings->arena;
    const BySearch *by_search = &findings->by_search;
    if (by_search->directions.count == 0)
        return (CaptionedTable){0};
    Tabular tabular = tabular_with_key(arena, "method");
    tabular_column(&tabular, "search", ALIGN_LEFT);
    tabular.key_columns = 2;
    tabular_column(&tabular, "both", ALIGN_RIGHT);
    tabular_column(&tabular, "interval", ALIGN_RIGHT);
    tabular_column(&tabular, "failures", ALIGN_LEFT);
    tabular_column(&tabular, "verdict", ALIGN_LEFT);
    double confidence = NAN;
    for (size_t d = 0; d < by_search->shown; d++) {
        const CrossedDirection *direction = &by_search->directions.items[d];
        const Matches *matches = &direction->matches;
        FOR_EACH (const Match, match, matches) {
            tabular_add(&tabular, direction->name);
            tabular_add(&tabular, by_search->searches.items[match->search]);
            tabulate_ratio(&tabular, match->assessment->both_solved_ratio, 3);
            tabulate_verdict(&tabular, match->assessment);
            confidence = fmax(confidence, match->assessment->confidence);
        }
    }
    Text caption = {0};
    text_printf(&caption, "Ratios to %s%s, of %s. both: over what both solve. ",
                by_search->baseline, by_search->baseline_crossed ? " under the same search" : "",
                findings_cost(findings, findings->measure));
    text_add(&caption, isnan(confidence) ? "There are too few problems for verdicts."
                                         : verdict_legend(arena, confidence));
    if (by_search->shown < by_search->directions.count)
        text_printf(&caption, " These are %zu of %zu; searches.csv has all.", by_search->shown,
                    by_search->directions.count);
    return (CaptionedTable){
        .title = "Verdicts by search", .caption = text_finish(&caption, arena), .tabular = tabular};
}

CaptionedTable tabulate_tunings(const Findings *findings)
{
    static const char *const headings[] = {
        "of", "ratio", "solved", "held-out ratio", "held-out solved", "chosen"};
    Arena *arena = findings->arena;
    if (findings->tunings.count == 0)
        return (CaptionedTable){0};

    Tabular tabular = tabular_with_key(arena, "best");
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        tabular_column(&tabular, headings[i], ALIGN_RIGHT);
    bool same_search = false;
    FOR_EACH (const Tuning, tuning, &findings->tunings) {
        same_search |= tuning->baseline != findings->baseline;
        const Assessment *own = &tuning->of_best;
        tabular_add(&tabular, findings_label(findings, tuning->best));
        tabular_printf(&tabular, "%zu", tuning->candidates);
        tabulate_ratio(&tabular, own->ratio, 4);
        tabulate_share(&tabular, own->runs_solved, own->runs);
        tabulate_ratio(&tabular, tuning->folds > 1 ? tuning->held_out.ratio : NAN, 4);
        if (tuning->folds > 1) {
            tabulate_share(&tabular, tuning->held_out.runs_solved, tuning->held_out.runs);
            tabulate_share(&tabular, tuning->folds_with_best, tuning->folds);
        } else {
            tabular_add(&tabular, "-");
            tabular_add(&tabular, "-");
        }
    }
    const char *caption =
        arena_printf(arena,
                     "The best values of each sweep, by %s with a failure at ten times the dearest "
                     "success. Their ratio to %s flatters them, as the same problems chose them. "
                     "held-out: by cross-validation, in which each problem is run with the values "
                     "that are best on all the others; quote this. "
                     "chosen: how often those are the best values.",
                     findings_cost(findings, findings->measure),
                     same_search ? "the baseline under the same search"
                                 : findings_label(findings, findings->baseline));
    return (CaptionedTable){
        .title = "Choosing a parameter", .caption = caption, .tabular = tabular};
}
