/* The table of ratios and verdicts. */
#include "report/tables/report_tables.h"

#include <math.h>

#include "report/format/wording.h"

enum { MOST_MOVERS_NAMED = 6 };

static const Assessment *assessment_of(const Findings *findings, size_t method)
{
    return &findings->assessments[method];
}

static bool is_compared(const Findings *findings, size_t method)
{
    return method != findings->baseline && assessment_of(findings, method)->comparable;
}

static bool for_some_method(const Findings *findings, MethodPredicate holds)
{
    for (size_t method = 0; method < findings->study.methods; method++)
        if (holds(findings, method))
            return true;
    return false;
}

static bool is_ranked(const Findings *findings, size_t method)
{
    (void)method;
    return findings->ranked;
}

static bool is_ranked_on_one_problem(const Findings *findings, size_t method)
{
    return is_ranked(findings, method) && findings->study.problems.count == 1;
}

static bool has_many_starts(const Findings *findings, size_t method)
{
    (void)method;
    return findings->study.starts.count > 1;
}

static bool has_other_measure(const Findings *findings, size_t method)
{
    return is_compared(findings, method) &&
           assessment_of(findings, method)->measure !=
               assessment_of(findings, findings->baseline)->measure;
}

static bool has_verdict(const Findings *findings, size_t method)
{
    return !isnan(assessment_of(findings, method)->confidence);
}

static bool fails_otherwise(const Findings *findings, size_t method)
{
    const Assessment *s = assessment_of(findings, method);
    return has_verdict(findings, method) && s->fails_more + s->fails_less > 0;
}

static bool has_stand_ins(const Findings *findings, size_t method)
{
    const Assessment *s = assessment_of(findings, method);
    return s->runs_solved < s->runs;
}

/* Without verdicts, the interval of the papers' ratio is the only measure of noise. */
static bool needs_own_interval(const Findings *findings, size_t method)
{
    return is_compared(findings, method) && !isnan(assessment_of(findings, method)->low) &&
           isnan(findings_confidence(findings));
}

/* Without failures it would repeat the ratio. */
static bool needs_both_solve_alone(const Findings *findings, size_t method)
{
    return has_stand_ins(findings, method) && findings->study.methods > 1 &&
           isnan(findings_confidence(findings));
}

static bool has_ratio_as_printed(const Findings *findings, size_t method)
{
    return !isnan(assessment_of(findings, method)->as_printed);
}

static bool fails_often(const Findings *findings, size_t method)
{
    const Assessment *s = assessment_of(findings, method);
    return 4 * s->runs_solved < 3 * s->runs && !isnan(s->ratio) && findings->study.methods > 1;
}

static void add_rank(const Findings *findings, size_t method, Tabular *tabular)
{
    const size_t rank = findings->ranking.standings[method].rank;
    tabulate_keyed(tabular, rank ? (double)rank : NAN,
                   rank ? arena_printf(tabular->arena, "%zu", rank) : "-");
}

static void add_label(const Findings *findings, size_t method, Tabular *tabular)
{
    tabulate_method(tabular, findings_label(findings, method));
}

static void add_score(const Findings *findings, size_t method, Tabular *tabular)
{
    tabulate_ratio(tabular, findings->ranking.standings[method].score, 2);
}

static void add_firsts(const Findings *findings, size_t method, Tabular *tabular)
{
    tabulate_share(tabular, findings->ranking.standings[method].firsts,
                   findings->study.cases.count);
}

static void add_solved(const Findings *findings, size_t method, Tabular *tabular)
{
    const Assessment *s = assessment_of(findings, method);
    tabulate_share(tabular, s->solved, s->instances);
}

/* The instances of the main table that another method has run, and this one has not. */
static size_t count_not_run(const Findings *findings, size_t method)
{
    const Study *study = &findings->study;
    size_t count = 0;
    for (size_t i = 0; i < study->table->instances.count; i++)
        count += study->main_case[i] != NO_CASE &&
                 !study_outcome(study, method, study->main_case[i])->run;
    return count;
}

static bool lacks_instances(const Findings *findings, size_t method)
{
    return count_not_run(findings, method) > 0;
}

static void add_not_run(const Findings *findings, size_t method, Tabular *tabular)
{
    const size_t count = count_not_run(findings, method);
    tabulate_keyed(tabular, (double)count, arena_printf(tabular->arena, "%zu", count));
}

static void add_runs_solved(const Findings *findings, size_t method, Tabular *tabular)
{
    const Assessment *s = assessment_of(findings, method);
    tabulate_share(tabular, s->runs_solved, s->runs);
}

static void add_failures(const Findings *findings, size_t method, Tabular *tabular)
{
    tabulate_failures(tabular, assessment_of(findings, method),
                      findings_label(findings, findings->baseline));
}

static void add_measure(const Findings *findings, size_t method, Tabular *tabular)
{
    const Assessment *s = assessment_of(findings, method);
    tabular_add(tabular, s->comparable ? measures[s->measure].symbol : "-");
}

static void add_as_printed(const Findings *findings, size_t method, Tabular *tabular)
{
    tabulate_ratio(tabular, assessment_of(findings, method)->as_printed, 4);
}

static void add_ratio(const Findings *findings, size_t method, Tabular *tabular)
{
    tabulate_ratio(tabular, assessment_of(findings, method)->ratio, 4);
}

static void add_own_interval(const Findings *findings, size_t method, Tabular *tabular)
{
    const Assessment *s = assessment_of(findings, method);
    tabulate_range(tabular, is_compared(findings, method) ? s->low : NAN, s->high);
}

static void add_both_solve(const Findings *findings, size_t method, Tabular *tabular)
{
    tabulate_both_solve(tabular, assessment_of(findings, method));
}

static void add_verdict(const Findings *findings, size_t method, Tabular *tabular)
{
    tabulate_verdict(tabular, assessment_of(findings, method));
}

static const char *heading_of_failures(const Findings *findings)
{
    return failures_heading(&findings->study);
}

static const char *heading_of_both_solve(const Findings *findings)
{
    return both_solve_heading(findings->arena, findings_confidence(findings));
}

typedef struct {
    const char *heading;
    void (*add)(const Findings *findings, size_t method, Tabular *tabular);
    MethodPredicate needed; /* the column shows if some method satisfies this, or if it is NULL */
    const char *(*heading_of)(const Findings *findings); /* in place of a constant heading */
    const char *meaning;                                 /* for the table's details; or NULL */
    unsigned spare; /* a narrow page drops the highest first, and never 0 */
    bool left, joined, key;
} RatioColumn;

static const RatioColumn ratio_columns[] = {
    {"rank", add_rank, is_ranked, .key = true, .spare = 1},
    {"method", add_label, .key = true, .left = true},
    {"cost over\ncheapest", add_score, is_ranked, .spare = 3,
     .meaning = "The rank follows the geometric mean of a method's cost over that of the cheapest "
                "method, in which a failure counts as ten times the dearest success. No method "
                "ranks on the other side of the baseline from its verdict."},
    {"cheapest\nin", add_firsts, is_ranked_on_one_problem, .spare = 4},
    {"solved", add_solved, .needed = NULL},
    {"no\nrun", add_not_run, lacks_instances, .joined = true,
     .meaning = "“No run” counts the instances that “solved” leaves out, as the source has no run "
                "of them."},
    {"from all\nstarts", add_runs_solved, has_many_starts, .joined = true, .spare = 1,
     .meaning = "“Solved” counts the runs of the main table. The ratios are from all starts."},
    {NULL, add_failures, fails_otherwise, heading_of_failures, .spare = 2, .left = true,
     .meaning = "“Fails alone” counts the problems on which the method fails more runs than the "
                "baseline, and in brackets the reverse."},
    {"cost", add_measure, has_other_measure, .left = true},
    {"ratio", add_ratio, .needed = NULL},
    {"as\nprinted", add_as_printed, has_ratio_as_printed, .joined = true},
    {"its 95%\ninterval", add_own_interval, needs_own_interval, .joined = true, .left = true},
    {NULL, add_both_solve, needs_both_solve_alone, heading_of_both_solve, .joined = true},
    {NULL, add_both_solve, has_verdict, heading_of_both_solve, .joined = true, .left = true},
    {"verdict", add_verdict, has_verdict, .joined = true, .left = true},
};

/* The table without the columns that are more spare than `most_spare`. */
static CaptionedTable table_of(const Findings *findings, unsigned most_spare)
{
    Arena *arena = findings->arena;
    CaptionedTable table = {.title = "Ratios", .tabular = {.arena = arena}};
    LIST(const RatioColumn *) shown = {0};
    for (const RatioColumn *column = ratio_columns;
         column < ratio_columns + COUNT_OF(ratio_columns); column++) {
        if (column->spare > most_spare ||
            (column->needed && !for_some_method(findings, column->needed)))
            continue;
        list_push(arena, &shown, column);
        list_push(arena, &table.tabular.columns,
                  (TabularColumn){.heading = column->heading ? column->heading
                                                             : column->heading_of(findings),
                                  .align = column->left ? ALIGN_LEFT : ALIGN_RIGHT,
                                  .joined = column->joined});
        table.tabular.key_columns += column->key;
        if (column->meaning)
            list_push(arena, &table.details, column->meaning);
    }
    for (size_t row = 0; row < findings->study.methods; row++)
        FOR_EACH (const RatioColumn *const, column, &shown)
            (*column)->add(findings, findings_method_at(findings, row), &table.tabular);
    return table;
}

static const char *caption_of(const Findings *findings)
{
    const Measure measure = assessment_of(findings, findings->baseline)->measure;
    return arena_printf(
        findings->arena,
        "Cost is %s%s%s. Each ratio is a geometric mean against %s; below 1 is cheaper.",
        measure == MEASURE_NTOTAL ? "" : "measured in ", findings_cost(findings, measure),
        for_some_method(findings, has_other_measure) ? ", unless a row names another measure" : "",
        findings_label(findings, findings->baseline));
}

static void name_movers(const Findings *findings, CaptionedTable *table)
{
    Arena *arena = findings->arena;
    StringList moves = {0};
    for (size_t row = 0; row < findings->study.methods; row++) {
        const size_t method = findings_method_at(findings, row);
        const Influence *mover = large_influence(assessment_of(findings, method));
        if (mover)
            list_push(arena, &moves,
                      arena_printf(arena, "that of %s would be %s without %s",
                                   findings_label(findings, method),
                                   words_ratio(arena, mover->ratio_without, 3), mover->problem));
    }
    if (moves.count > 0)
        table_detail(table, "A single problem can move a ratio by over 10%%: %s.",
                     words_list(arena, &moves, MOST_MOVERS_NAMED));
}

static void explain_as_printed(const Findings *findings, CaptionedTable *table)
{
    StringList names = {0};
    for (Status status = 0; status < STATUS_COUNT; status++)
        if (status_set_has(findings->options->printed_as_solved, status))
            list_push(findings->arena, &names, statuses[status].name);
    table_legend(table, "“As printed” counts a run as solved, as the paper does, if it ends as %s.",
                 strings_join(findings->arena, &names, " or "));
}

CaptionedTable tabulate_ratios(const Findings *findings, unsigned most_spare)
{
    CaptionedTable table = table_of(findings, most_spare);
    table.caption = caption_of(findings);
    if (findings->ranked && table.tabular.key_columns == 1)
        table.tabular.columns.items[0].heading = "method, best first";

    const Measure wanted = findings->options->measure;
    /* N_total is the default, which nobody expects of equations. */
    if (assessment_of(findings, findings->baseline)->measure != wanted &&
        !(findings->study.of_equations && wanted == MEASURE_NTOTAL))
        table_legend(&table, "The runs do not give %s, so it cannot be the cost.",
                     measures[wanted].symbol);
    if (for_some_method(findings, has_ratio_as_printed))
        explain_as_printed(findings, &table);
    if (for_some_method(findings, fails_often))
        table_legend(
            &table,
            "“Ratio” has stand-ins for failures, which can flatter a method that fails often.");
    if (is_ranked_on_one_problem(findings, 0))
        table_detail(&table, "The ranking holds for %s alone, and says nothing of other problems.",
                     findings->study.problems.items[0]);
    if (for_some_method(findings, has_stand_ins))
        table_detail(&table,
                     "“Ratio” includes failures, as the papers do: a method's largest ratio "
                     "stands in where only it fails, its smallest where only the baseline "
                     "fails, and 1 where both do.");
    if (for_some_method(findings, has_verdict))
        list_push(findings->arena, &table.details, verdict_rule);
    name_movers(findings, &table);
    return table;
}
