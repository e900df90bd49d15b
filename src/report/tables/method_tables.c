/* The lesser tables that have a row for each method. */
#include "report/tables/report_tables.h"

#include <math.h>

#include "report/format/wording.h"

static void add_columns(Tabular *tabular, const char *const *headings)
{
    for (; *headings; headings++)
        tabular_column(tabular, *headings, ALIGN_RIGHT);
}

static const char *movers_text(Arena *arena, const Assessment *assessment)
{
    Text text = {0};
    for (size_t i = 0; i < assessment->influence_count; i++)
        text_printf(&text, "%s%s %s", i ? ", " : "", assessment->influences[i].problem,
                    words_ratio(arena, assessment->influences[i].ratio_without, 3));
    text_add(&text, assessment->influence_count ? "" : "-");
    return text_finish(&text, arena);
}

/* A method that lacks the baseline's measure is compared in one that both have. */
static void name_other_measures(const Findings *findings, CaptionedTable *table)
{
    enum { MOST_NAMED = 12 };
    const Measure usual = findings->assessments[findings->baseline].measure;
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        StringList labels = {0};
        for (size_t method = 0; method < findings->study.methods; method++) {
            const Assessment *s = &findings->assessments[method];
            if (measure != usual && s->comparable && s->measure == measure)
                list_push(findings->arena, &labels, findings_label(findings, method));
        }
        if (labels.count > 0)
            table_legend(table, "For %s the cost is %s, since %s is not known.",
                         words_list(findings->arena, &labels, MOST_NAMED), measures[measure].symbol,
                         measures[usual].symbol);
    }
}

CaptionedTable tabulate_sensitivity(const Findings *findings)
{
    if (findings->study.methods < 2)
        return (CaptionedTable){0};
    Arena *arena = findings->arena;
    const bool many_starts = findings->study.starts.count > 1;
    CaptionedTable table = {.title = "What the ratios rest on",
                            .caption = "This table shows how far each ratio depends on chance, on "
                                       "failures and on single problems.",
                            .tabular = tabular_with_key(arena, "method")};
    Tabular *tabular = &table.tabular;
    add_columns(tabular, (const char *[]){"ratio", "its 95%\ninterval", "with failures\npunished",
                                          "wins/ties/\nlosses", NULL});
    if (many_starts)
        add_columns(tabular, (const char *[]){"from the\nmain start", "over single\nstarts", NULL});
    tabular_column(tabular, "ratio without one problem", ALIGN_LEFT);

    for (size_t row = 0; row < findings->study.methods; row++) {
        const size_t method = findings_method_at(findings, row);
        const Assessment *s = &findings->assessments[method];
        if (method == findings->baseline)
            continue;
        tabulate_method(tabular, findings_label(findings, method));
        tabulate_ratio(tabular, s->ratio, 4);
        tabulate_range(tabular, s->low, s->high);
        tabulate_ratio(tabular, s->guarded_ratio, 4);
        tabulate_keyed(
            tabular, s->comparable ? (double)s->wins : NAN,
            s->comparable ? arena_printf(arena, "%zu/%zu/%zu", s->wins, s->ties, s->losses) : "-");
        if (many_starts) {
            tabulate_ratio(tabular, s->main_ratio, 4);
            tabulate_range(tabular, s->least_ratio, s->most_ratio);
        }
        tabular_add(tabular, movers_text(arena, s));
    }
    table_legend(&table, "The 95%% interval includes the stand-ins for failures, and holds for one "
                         "comparison alone, so no verdict is read from it. With failures punished, "
                         "whoever fails is charged at least ten times the other's cost. The last "
                         "column names the problems that move the ratio most.");
    name_other_measures(findings, &table);
    return table;
}

static void add_audit_row(const Findings *findings, size_t method, Tabular *tabular)
{
    Arena *arena = findings->arena;
    const AuditSummary *audit = &findings->audits[method];
    const Run *worst = audit->worst;
    const bool checked = audit->runs > 0 && !isnan(audit->violations);
    tabulate_method(tabular, findings_label(findings, method));
    tabulate_keyed(tabular, (double)audit->runs, arena_printf(arena, "%zu", audit->runs));
    tabulate_keyed(tabular, checked ? audit->violations : NAN,
                   checked ? arena_printf(arena, "%.0f", audit->violations) : "not checked");
    tabulate_keyed(tabular, worst ? worst->worst_descent : NAN,
                   worst ? arena_printf(arena, "%.6g", worst->worst_descent) : "-");
    const char *where =
        worst ? instance_label(arena, &findings->study.table->instances.items[worst->instance])
              : "-";
    if (worst && worst->start > 0)
        tabular_printf(tabular, "%s, start %u", where, worst->start);
    else
        tabular_add(tabular, where);
}

CaptionedTable tabulate_audit(const Findings *findings)
{
    if (!findings->audits)
        return (CaptionedTable){0};
    CaptionedTable table = {.title = "Audit",
                            .tabular = tabular_with_key(findings->arena, "method")};
    add_columns(&table.tabular,
                (const char *[]){"runs", "steps that\nbreak the rule", "worst\ng·d/‖g‖²", NULL});
    tabular_column(&table.tabular, "worst on", ALIGN_LEFT);
    bool all_checked = true;
    for (size_t method = 0; method < findings->study.methods; method++) {
        all_checked &=
            findings->audits[method].runs > 0 && !isnan(findings->audits[method].violations);
        add_audit_row(findings, method, &table.tabular);
    }
    table.caption = all_checked
                        ? "All the steps of these runs were checked again, against the rule of "
                          "their line search."
                        : "The steps of some methods, but not all, could be checked against "
                          "the rule of their line search.";
    table_legend(&table, "A descent theorem g·d ≤ −c‖g‖² holds on these runs if the worst value "
                         "is at most −c.");
    return table;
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

/* Adds a column for each kind of setback that occurs. */
static void add_setback_columns(const Setbacks *all, bool of_equations, CaptionedTable *table)
{
    for (Reason reason = 0; reason < REASON_COUNT; reason++) {
        if (all->failures[reason] == 0)
            continue;
        const char *name = reason == REASON_NONE ? "unknown" : reasons[reason].name;
        tabular_column(&table->tabular, name, ALIGN_RIGHT);
        table_legend(table, "“%s” counts the runs that failed %s%s.", name,
                     reason == REASON_NONE ? "with no reason given" : "because ",
                     reason_words(reason, of_equations));
    }
    if (all->restarts.runs > 0) {
        tabular_column(&table->tabular, "restarts", ALIGN_RIGHT);
        table_legend(table, "“restarts” counts the uphill directions that were replaced by -g.");
    }
    if (all->stalls.runs > 0) {
        tabular_column(&table->tabular, "stalls", ALIGN_RIGHT);
        table_legend(table, "“stalls” counts the steps taken after the line search had given up.");
    }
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
    CaptionedTable table = {.title = "Failures and forced steps",
                            .caption =
                                "This table counts what went wrong in all of a method's runs.",
                            .tabular = tabular_with_key(findings->arena, "method")};
    Tabular *tabular = &table.tabular;
    add_setback_columns(&all, findings->study.of_equations, &table);
    for (size_t row = 0; row < findings->study.methods; row++) {
        const size_t method = findings_method_at(findings, row);
        const Setbacks *own = &findings->setbacks[method];
        tabulate_method(tabular, findings_label(findings, method));
        for (Reason reason = 0; reason < REASON_COUNT; reason++)
            if (all.failures[reason] > 0)
                add_count(tabular, (double)own->failures[reason]);
        if (all.restarts.runs > 0)
            add_occurrences(tabular, own->restarts);
        if (all.stalls.runs > 0)
            add_occurrences(tabular, own->stalls);
    }
    const size_t unexplained = all.failures[REASON_NONE] > 0;
    return tabular->columns.count > 1 + unexplained ? table : (CaptionedTable){0};
}

static void add_search_columns(const Findings *findings, double confidence, bool failures,
                               Tabular *tabular)
{
    tabular_column(tabular, "search", ALIGN_LEFT);
    tabular->key_columns = 2;
    if (failures)
        tabular_column(tabular, failures_heading(&findings->study), ALIGN_LEFT);
    tabular_column(tabular, both_solve_heading(findings->arena, confidence), ALIGN_LEFT);
    if (!isnan(confidence))
        list_push(findings->arena, &tabular->columns,
                  (TabularColumn){.heading = "verdict", .align = ALIGN_LEFT, .joined = true});
}

CaptionedTable tabulate_searches(const Findings *findings)
{
    Arena *arena = findings->arena;
    const BySearch *by_search = &findings->by_search;
    if (by_search->directions.count == 0)
        return (CaptionedTable){0};
    const CrossedDirection *first = by_search->directions.items, *end = first + by_search->shown;
    double confidence = NAN;
    bool failures = false;
    for (const CrossedDirection *direction = first; direction < end; direction++) {
        FOR_EACH (const Match, match, &direction->matches) {
            const Assessment *s = match->assessment;
            confidence = fmax(confidence, s->confidence);
            failures |= !isnan(s->confidence) && s->fails_more + s->fails_less > 0;
        }
    }
    CaptionedTable table = {.title = "Verdicts by search",
                            .tabular = tabular_with_key(arena, "method")};
    add_search_columns(findings, confidence, failures, &table.tabular);
    for (const CrossedDirection *direction = first; direction < end; direction++) {
        FOR_EACH (const Match, match, &direction->matches) {
            tabulate_method(&table.tabular, direction->name);
            tabular_add(&table.tabular, by_search->searches.items[match->search]);
            if (failures)
                tabulate_failures(&table.tabular, match->assessment, by_search->baseline);
            tabulate_both_solve(&table.tabular, match->assessment);
            if (!isnan(confidence))
                tabulate_verdict(&table.tabular, match->assessment);
        }
    }
    table.caption = arena_printf(
        arena, "This table sets each method, under each search, against %s%s.", by_search->baseline,
        by_search->baseline_crossed ? " under the same search" : ", which keeps its one search");
    table_detail(&table, "Each ratio is a geometric mean of the cost, in %s.",
                 findings_cost(findings, findings->measure));
    if (by_search->shown < by_search->directions.count)
        table_legend(&table, "These are %zu of the %zu methods; searches.csv has them all.",
                     by_search->shown, by_search->directions.count);
    table_detail(&table, "%s",
                 isnan(confidence) ? "There are too few problems for verdicts." : verdict_rule);
    return table;
}

CaptionedTable tabulate_tunings(const Findings *findings)
{
    Arena *arena = findings->arena;
    if (findings->tunings.count == 0)
        return (CaptionedTable){0};
    CaptionedTable table = {.title = "Choosing a parameter",
                            .tabular = tabular_with_key(arena, "best values")};
    Tabular *tabular = &table.tabular;
    add_columns(tabular, (const char *[]){"tried", "ratio", "solved", "held-out\nratio",
                                          "held-out\nsolved", "best on\nthe others", NULL});
    bool same_search = false;
    FOR_EACH (const Tuning, tuning, &findings->tunings) {
        same_search |= tuning->baseline != findings->baseline;
        tabulate_method(tabular, findings_label(findings, tuning->best));
        tabular_printf(tabular, "%zu", tuning->candidates);
        tabulate_ratio(tabular, tuning->of_best.ratio, 4);
        tabulate_share(tabular, tuning->of_best.runs_solved, tuning->of_best.runs);
        tabulate_ratio(tabular, tuning->folds > 1 ? tuning->held_out.ratio : NAN, 4);
        if (tuning->folds > 1) {
            tabulate_share(tabular, tuning->held_out.runs_solved, tuning->held_out.runs);
            tabulate_share(tabular, tuning->folds_with_best, tuning->folds);
        } else {
            tabular_add(tabular, "-");
            tabular_add(tabular, "-");
        }
    }
    table.caption = arena_printf(arena, "These are the best values of each sweep, against %s.",
                                 same_search ? "the baseline under the same search"
                                             : findings_label(findings, findings->baseline));
    table_legend(&table, "Their ratio flatters them, since the same problems chose them. The "
                         "held-out ratio is the one to quote: it runs each problem with the values "
                         "that are best on all the others.");
    table_detail(
        &table,
        "The best values have the least geometric mean of %s, in which a failure counts as "
        "ten times the dearest success. The last column says how often they stay the best "
        "when one problem is held out.",
        findings_cost(findings, findings->measure));
    return table;
}
