/* The tables that set the two sides beside each other, for people and as CSV. */
#include <math.h>

#include "core/base/number.h"
#include "report/analysis/profile.h"
#include "report/compare/comparison_parts.h"
#include "report/format/wording.h"
#include "report/tables/report_tables.h"
#include "store/csv_writer.h"

static const char NOTHING[] = "-";

static const struct {
    const char *heading, *name;
} nearness[NEAR_COUNT] = {
    [NEAR_EQUAL] = {"equal", "equal"},
    [NEAR_TENTH] = {"within 10%", "within_10"},
    [NEAR_QUARTER] = {"within 25%", "within_25"},
    [NEAR_TWOFOLD] = {"within a factor 2", "within_factor_2"},
};

static const char *const match_names[] = {
    [CELLS_EQUAL] = "exact",         [CELLS_NOT_SOLVED] = "not-solved",
    [CELLS_BOTH_FAIL] = "both-fail", [CELLS_ROUNDING] = "rounding",
    [CELLS_STABLE] = "stable",       [CELLS_UNTESTED] = "differs",
};

static const char *const answer_names[] = {
    [ANSWER_UNKNOWN] = "", [ANSWER_YES] = "yes", [ANSWER_NO] = "no"};

enum { OUTCOME_COUNT = 6 };

static const struct {
    const char *heading, *name;
    size_t offset; /* in an Agreement */
} outcomes[OUTCOME_COUNT] = {
    {"cells", "cells", offsetof(Agreement, cells)},
    {"both solve", "both_solve", offsetof(Agreement, both_solve)},
    {"exact", "exact", offsetof(Agreement, exact)},
    {"both fail", "both_fail", offsetof(Agreement, both_fail)},
    {"only printed fails", "only_printed_fails", offsetof(Agreement, only_fails[SIDE_PRINTED])},
    {"only ours fails", "only_ours_fails", offsetof(Agreement, only_fails[SIDE_OURS])},
};

static size_t outcome_of(const Agreement *agreement, size_t outcome)
{
    return *(const size_t *)((const char *)agreement + outcomes[outcome].offset);
}

static const char *method_or_all(const Comparison *comparison, size_t method)
{
    return method < comparison->methods->count ? comparison->methods->items[method] : "all";
}

static void add_share(Tabular *table, double part, size_t whole)
{
    if (whole > 0)
        tabular_printf(table, "%.0f (%.0f%%)", part, 100 * part / (double)whole);
    else
        tabular_add(table, NOTHING);
}

const char *counts_text(const Comparison *comparison, const Run *run)
{
    const bool failed = run->status != STATUS_SOLVED;
    if (failed && isnan(run->ni) && isnan(run->nf) && isnan(run->ng))
        return statuses[run->status].mark;
    Text text = {0};
    for (size_t i = 0; i < COUNTED; i++) {
        if (counted_measures[i] == MEASURE_NG && comparison->studies[SIDE_OURS].of_equations)
            continue;
        const double count = measure_of(run, counted_measures[i], 0);
        text_printf(&text, "%s%s", i ? "/" : "", isnan(count) ? NOTHING : number_text(count).text);
    }
    if (failed)
        text_printf(&text, " (%s)", statuses[run->status].mark);
    return text_finish(&text, comparison->arena);
}

static void add_both_sides(Tabular *table, const Comparison *comparison, size_t cell)
{
    static const char *const marks[] = {
        [ANSWER_UNKNOWN] = "", [ANSWER_YES] = "~ ", [ANSWER_NO] = "! "};
    const RunTable *tables = comparison->pairing.tables;
    const CellTest *test = &comparison->reproduction.cells[cell];
    const char *ours = counts_text(comparison, &tables[SIDE_OURS].runs.items[cell]);
    tabular_add(table, counts_text(comparison, &tables[SIDE_PRINTED].runs.items[cell]));
    if (test->match == CELLS_EQUAL)
        tabular_add(table, "same");
    else if (test->match == CELLS_NOT_SOLVED)
        tabular_printf(table, "same (%s)",
                       statuses[tables[SIDE_OURS].runs.items[cell].status].mark);
    else
        tabular_printf(table, "%s%s", cells_differ(test->match) ? marks[test->within] : "", ours);
}

/* A row a cell, where a column for each method would be nearly all blanks. */
static Tabular listed_cells(const Comparison *comparison)
{
    const RunTable *printed = &comparison->pairing.tables[SIDE_PRINTED];
    Tabular table = tabular_with_key(comparison->arena, "instance");
    table.key_columns = 2;
    tabular_column(&table, "method", ALIGN_LEFT);
    tabular_column(&table, "printed", ALIGN_RIGHT);
    tabular_column(&table, "ours", ALIGN_RIGHT);
    for (size_t cell = 0; cell < printed->runs.count; cell++) {
        const Run *run = &printed->runs.items[cell];
        tabular_add(&table, instance_label(table.arena, &printed->instances.items[run->instance]));
        tabular_add(&table, printed->methods.items[run->method]);
        add_both_sides(&table, comparison, cell);
    }
    return table;
}

Tabular comparison_cells(const Comparison *comparison)
{
    if (study_is_sparse(&comparison->studies[SIDE_PRINTED]))
        return listed_cells(comparison);
    Arena *arena = comparison->arena;
    const RunTable *tables = comparison->pairing.tables;
    Tabular table = tabular_with_key(arena, "instance");
    FOR_EACH (const char *const, label, comparison->methods) {
        tabular_column(&table, arena_printf(arena, "%s printed", *label), ALIGN_RIGHT);
        tabular_column(&table, arena_printf(arena, "%s ours", *label), ALIGN_RIGHT);
    }
    for (size_t i = 0; i < tables[SIDE_PRINTED].instances.count; i++) {
        tabular_add(&table, instance_label(arena, &tables[SIDE_PRINTED].instances.items[i]));
        for (size_t method = 0; method < comparison->methods->count; method++) {
            const Run *printed = table_find(&tables[SIDE_PRINTED], i, method, 0);
            if (printed) {
                add_both_sides(&table, comparison,
                               (size_t)(printed - tables[SIDE_PRINTED].runs.items));
            } else {
                tabular_add(&table, "");
                tabular_add(&table, "");
            }
        }
    }
    return table;
}

Tabular comparison_false_solutions(const Comparison *comparison)
{
    const TabularColumn columns[] = {{"method", .align = ALIGN_LEFT},
                                     {counts_heading(comparison), .align = ALIGN_RIGHT},
                                     {"our status", .align = ALIGN_LEFT},
                                     {"gnorm", .align = ALIGN_RIGHT}};
    const RunTable *printed = &comparison->pairing.tables[SIDE_PRINTED];
    Tabular table = tabular_with_key(comparison->arena, "instance");
    table.key_columns = 2;
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        tabular_column(&table, columns[i].heading, columns[i].align);
    for (size_t cell = 0; cell < printed->runs.count; cell++) {
        const Run *ours = &comparison->pairing.tables[SIDE_OURS].runs.items[cell];
        if (comparison->reproduction.cells[cell].match != CELLS_NOT_SOLVED)
            continue;
        tabular_add(&table, instance_label(table.arena, &printed->instances.items[ours->instance]));
        tabular_add(&table, printed->methods.items[ours->method]);
        tabular_add(&table, counts_text(comparison, &printed->runs.items[cell]));
        tabular_add(&table, statuses[ours->status].name);
        if (isnan(ours->gnorm))
            tabular_add(&table, NOTHING);
        else
            tabular_printf(&table, "%.1e", ours->gnorm);
    }
    return table;
}

Tabular comparison_outcomes(const Comparison *comparison)
{
    Tabular table = tabular_with_key(comparison->arena, "method");
    for (size_t i = 0; i < OUTCOME_COUNT; i++)
        tabular_column(&table, outcomes[i].heading, ALIGN_RIGHT);
    for (size_t method = 0; method <= comparison->methods->count; method++) {
        tabular_add(&table, method_or_all(comparison, method));
        for (size_t i = 0; i < OUTCOME_COUNT; i++)
            tabular_printf(&table, "%zu", outcome_of(&comparison->agreements[method], i));
    }
    return table;
}

Tabular comparison_counts(const Comparison *comparison)
{
    Tabular table = tabular_with_key(comparison->arena, "method");
    table.key_columns = 2;
    tabular_column(&table, "count", ALIGN_LEFT);
    for (Nearness near = 0; near < NEAR_COUNT; near++)
        tabular_column(&table, nearness[near].heading, ALIGN_RIGHT);
    tabular_column(&table, "ours/printed", ALIGN_RIGHT);
    for (size_t i = 0; i < COUNTED; i++) {
        for (size_t method = 0; method <= comparison->methods->count; method++) {
            const CountAgreement *count = &comparison->agreements[method].counts[i];
            if (count->cells == 0)
                continue;
            tabular_add(&table, method_or_all(comparison, method));
            tabular_add(&table, measures[counted_measures[i]].symbol);
            for (Nearness near = 0; near < NEAR_COUNT; near++)
                add_share(&table, (double)count->within[near], count->cells);
            tabular_add(&table, words_ratio(table.arena, count->factor, 2));
        }
    }
    return table;
}

static void add_assessment(Tabular *table, const Assessment *assessment)
{
    tabular_add(table, assessment->comparable ? measures[assessment->measure].symbol : NOTHING);
    tabular_add(table, words_ratio(table->arena, assessment->ratio, 4));
    tabular_printf(table, "%zu/%zu", assessment->solved, assessment->instances);
    tabulate_failures(table, assessment, "baseline");
    tabulate_both_solve(table, assessment);
    tabulate_verdict(table, assessment);
}

Tabular comparison_ratios(const Comparison *comparison)
{
    static const char *const sources[SIDE_COUNT] = {"recomputed", "ours"};
    static const TabularColumn columns[] = {{"source", .align = ALIGN_LEFT},
                                            {"measure", .align = ALIGN_LEFT},
                                            {"ratio", .align = ALIGN_RIGHT},
                                            {"solved", .align = ALIGN_RIGHT},
                                            {"fails alone\n(problems)", .align = ALIGN_LEFT},
                                            {"where both solve\n(interval)", .align = ALIGN_LEFT},
                                            {"verdict", .align = ALIGN_LEFT}};
    Tabular table = tabular_with_key(comparison->arena, "method");
    table.key_columns = 2;
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        tabular_column(&table, columns[i].heading, columns[i].align);

    for (size_t method = 0; method < comparison->methods->count; method++) {
        const char *label = comparison->methods->items[method];
        if (!isnan(comparison_printed_ratio(comparison, method))) {
            const char *ratio =
                words_ratio(table.arena, comparison_printed_ratio(comparison, method), 4);
            const char *const row[] = {label, "printed", "", ratio, "", "", "", ""};
            for (size_t i = 0; i < COUNT_OF(row); i++)
                tabular_add(&table, row[i]);
        }
        for (Side side = 0; side < SIDE_COUNT; side++) {
            tabular_add(&table, label);
            tabular_add(&table, sources[side]);
            add_assessment(&table, &comparison->assessments[side][method]);
        }
    }
    return table;
}

static void add_best_share(Tabular *table, const Profile *profile, size_t method)
{
    double share = NAN;
    FOR_EACH (const Curve, curve, &profile->curves)
        if (curve->method == method)
            share = profile_share(profile, curve, 1);
    add_share(table, share * (double)profile->cases, isnan(share) ? 0 : profile->cases);
}

Tabular comparison_best_shares(const Comparison *comparison)
{
    static const Measure shown[] = {MEASURE_NI, MEASURE_NF, MEASURE_NG, MEASURE_CPU};
    Tabular table = tabular_with_key(comparison->arena, "method");
    table.key_columns = 2;
    tabular_column(&table, "measure", ALIGN_LEFT);
    tabular_column(&table, "printed", ALIGN_RIGHT);
    tabular_column(&table, "ours", ALIGN_RIGHT);
    for (size_t i = 0; i < COUNT_OF(shown); i++) {
        const Study *studies = comparison->studies;
        if (!studies[SIDE_PRINTED].has[shown[i]] || !studies[SIDE_OURS].has[shown[i]])
            continue;
        Profile profiles[SIDE_COUNT];
        for (Side side = 0; side < SIDE_COUNT; side++)
            profiles[side] =
                profile_make(table.arena, &studies[side], PROFILE_PERFORMANCE, shown[i], NULL, 0);
        for (size_t method = 0; method < comparison->methods->count; method++) {
            tabular_add(&table, comparison->methods->items[method]);
            tabular_add(&table, measures[shown[i]].symbol);
            for (Side side = 0; side < SIDE_COUNT; side++)
                add_best_share(&table, &profiles[side], method);
        }
    }
    return table;
}

/* Writes a row's cell, or else the name of its column. */
typedef struct {
    CsvWriter writer;
    Arena *arena;
    bool naming;
} RowWriter;

static void put(RowWriter *row, const char *group, const char *name, double value)
{
    if (row->naming)
        csv_add_text(&row->writer, group ? arena_printf(row->arena, "%s_%s", group, name) : name);
    else
        csv_add_number(&row->writer, value);
}

static void put_method(RowWriter *row, const Comparison *comparison, size_t method)
{
    static const char *const sources[SIDE_COUNT] = {"recomputed", "our"};
    const Agreement *agreement = &comparison->agreements[method];
    csv_add_text(&row->writer, row->naming ? "method" : comparison->methods->items[method]);
    for (size_t i = 0; i < OUTCOME_COUNT; i++)
        put(row, NULL, outcomes[i].name, (double)outcome_of(agreement, i));
    for (size_t i = 0; i < COUNTED; i++) {
        const char *name = measures[counted_measures[i]].name;
        put(row, name, "cells", (double)agreement->counts[i].cells);
        for (Nearness near = 0; near < NEAR_COUNT; near++)
            put(row, name, nearness[near].name, (double)agreement->counts[i].within[near]);
        put(row, name, "factor", agreement->counts[i].factor);
    }
    put(row, "printed", "ratio", comparison_printed_ratio(comparison, method));
    for (Side side = 0; side < SIDE_COUNT; side++) {
        const Assessment *assessment = &comparison->assessments[side][method];
        put(row, sources[side], "ratio", assessment->ratio);
        put(row, sources[side], "low", assessment->low);
        put(row, sources[side], "high", assessment->high);
    }
    put(row, NULL, "not_solved", (double)agreement->not_solved);
    put(row, NULL, "rounding", (double)agreement->rounding);
    put(row, NULL, "stable", (double)agreement->stable);
    const Assessment *ours = &comparison->assessments[SIDE_OURS][method];
    csv_add_text(&row->writer, row->naming        ? "measure"
                               : ours->comparable ? measures[ours->measure].name
                                                  : "");
    const ColumnTest *column = &comparison->reproduction.columns[method];
    const Interval range =
        comparison->ratio_ranges ? comparison->ratio_ranges[method] : (Interval){NAN, NAN};
    put(row, NULL, "outside", (double)column->outside);
    csv_add_text(&row->writer, row->naming ? "reproduces" : answer_names[column->reproduces]);
    put(row, NULL, "allowed", (double)column->allowed);
    put(row, NULL, "untested", (double)column->untested);
    put(row, NULL, "as_printed", ours->as_printed);
    put(row, "rounding", "low", range.low);
    put(row, "rounding", "high", range.high);
    csv_end_row(&row->writer);
}

void comparison_write_csv(const Comparison *comparison, Text *text)
{
    RowWriter row = {.writer.text = text, .arena = comparison->arena, .naming = true};
    put_method(&row, comparison, 0);
    row.naming = false;
    for (size_t method = 0; method < comparison->methods->count; method++)
        put_method(&row, comparison, method);
}

void comparison_write_cells(const Comparison *comparison, Text *text)
{
    const RunTable *tables = comparison->pairing.tables;
    CsvWriter writer = {.text = text};
    text_add(text, "problem,n,m,method,match,printed_status,printed_ni,printed_nf,printed_ng,"
                   "our_status,our_ni,our_nf,our_ng,low,high,within,measure,printed_cost,reruns\n");
    for (size_t cell = 0; cell < tables[SIDE_OURS].runs.count; cell++) {
        const Run *ours = &tables[SIDE_OURS].runs.items[cell];
        const CellTest *test = &comparison->reproduction.cells[cell];
        const Instance *instance = &tables[SIDE_OURS].instances.items[ours->instance];
        csv_add_text(&writer, instance->problem);
        csv_add_number(&writer, instance->n ? (double)instance->n : NAN);
        csv_add_number(&writer, instance->m ? (double)instance->m : NAN);
        csv_add_text(&writer, comparison->methods->items[ours->method]);
        csv_add_text(&writer, match_names[test->match]);
        for (Side side = 0; side < SIDE_COUNT; side++) {
            const Run *run = &tables[side].runs.items[cell];
            csv_add_text(&writer, statuses[run->status].name);
            for (size_t i = 0; i < COUNTED; i++)
                csv_add_number(&writer, measure_of(run, counted_measures[i], 0));
        }
        csv_add_number(&writer, test->low);
        csv_add_number(&writer, test->high);
        csv_add_text(&writer, answer_names[test->within]);
        csv_add_text(&writer, measures[test->measure].name);
        csv_add_number(&writer, test->printed);
        csv_add_number(&writer, (double)test->reruns);
        csv_end_row(&writer);
    }
}
