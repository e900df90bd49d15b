#include "analysis/runs.h"
#include "report/analysis/intervals.h"
#include "report/analysis/ranking.h"

enum { PROBLEMS = 30 };

static void student_matches_the_printed_tables(void **state)
{
    (void)state;
    expect_near(student_critical(0.05, 1), 12.706, 5e-4);
    expect_near(student_critical(0.05, 2), 4.303, 5e-4);
    expect_near(student_critical(0.05, 9), 2.262, 5e-4);
    expect_near(student_critical(0.05, 30), 2.042, 5e-4);
    expect_near(student_critical(0.05, 100000), 1.960, 5e-4);
    expect_near(student_tails(-4.587, 10), 0.001, 1e-6);
    expect_near(student_tails(0, 5), 1, 0);
}

/* Sleep gained under two drugs by ten patients (Student, 1908): the paired t is 4.0621, and the
 * 95% interval 0.7001 to 2.4599. The one tie is moved by a hair, as a tie takes a degree. */
static void the_verdict_has_students_interval(void **state)
{
    static const double gains[] = {1.2, 2.4, 1.3, 1.3, 1e-9, 1.0, 1.8, 0.8, 4.6, 1.4};
    double costs[10];
    for (size_t i = 0; i < 10; i++)
        costs[i] = exp(gains[i]);
    RunTable table = runs_table(state);
    COLUMN(&table, "base", 1, 1, 1, 1, 1, 1, 1, 1, 1, 1);
    runs_add_column(&table, "new", costs, 10);
    const Assessment s = runs_assessments(&table)[1];
    expect_near(log(s.verdict_low), 0.7001, 1e-4);
    expect_near(log(s.verdict_high), 2.4599, 1e-4);
    expect_near(s.p, 0.002833, 1e-6);
    assert_true(s.verdict == VERDICT_WORSE && s.confidence == 0.95);
}

/* The log ratios have mean 0.2. Each problem has 1 to `most_sizes` instances with one ratio. */
static double coverage(size_t trials, size_t most_sizes, bool skewed)
{
    Random random = {2011};
    size_t covered = 0;
    for (size_t trial = 0; trial < trials; trial++) {
        Cluster clusters[PROBLEMS];
        for (size_t i = 0; i < PROBLEMS; i++) {
            const double size = (double)(1 + i % most_sizes);
            const double noise =
                skewed ? -log(1 - random_between(&random, 0, 1)) - 1 : runs_normal(&random);
            clusters[i] = (Cluster){size * (0.2 + 0.5 * noise), size};
        }
        const Interval estimate = bootstrap_mean(clusters, PROBLEMS, trial);
        covered += estimate.low <= 0.2 && 0.2 <= estimate.high;
    }
    print_message("covered %zu of %zu\n", covered, trials);
    return (double)covered / (double)trials;
}

static void the_interval_covers_the_truth(void **state)
{
    (void)state;
    expect_near(coverage(2000, 1, false), 0.95, 0.03);
    expect_near(coverage(500, 6, false), 0.95, 0.03);
    expect_near(coverage(500, 1, true), 0.95, 0.03);
}

static void degenerate_samples_have_sane_intervals(void **state)
{
    (void)state;
    Cluster clusters[PROBLEMS];
    for (size_t i = 0; i < PROBLEMS; i++)
        clusters[i] = (Cluster){0, 1};
    Interval estimate = bootstrap_mean(clusters, PROBLEMS, 1);
    assert_true(estimate.low == 0 && estimate.high == 0);

    clusters[0].sum = 3;
    estimate = bootstrap_mean(clusters, PROBLEMS, 1);
    assert_true(estimate.low < 0 && estimate.high > 0.1 && estimate.high < 1);
    assert_true(isnan(bootstrap_mean(clusters, 1, 1).low));
}

static void a_copy_is_never_different_and_a_double_always_is(void **state)
{
    Random random = {7};
    for (size_t trial = 0; trial < 40; trial++) {
        double base[PROBLEMS], twice[PROBLEMS], half[PROBLEMS];
        const size_t count = 10 + trial % 21;
        for (size_t i = 0; i < count; i++) {
            const bool fails = trial % 2 && i % 7 == 0;
            base[i] = fails ? FAILS : ceil(random_between(&random, 1, 1e4));
            twice[i] = fails ? FAILS : 2 * base[i];
            half[i] = fails ? FAILS : base[i] / 2;
        }
        RunTable table = runs_table(state);
        runs_add_column(&table, "base", base, count);
        runs_add_column(&table, "copy", base, count);
        runs_add_column(&table, "twice", twice, count);
        runs_add_column(&table, "half", half, count);
        const Assessment *s = runs_assessments(&table);
        assert_true(s[1].verdict == VERDICT_INDISTINCT && s[1].low == 1 && s[1].high == 1);
        assert_int_equal(s[2].verdict, VERDICT_WORSE);
        assert_int_equal(s[3].verdict, VERDICT_BETTER);
    }
}

/* A method that costs `factor` times the baseline on `solved` problems, and fails the rest. */
static Assessment partial_solver(void **state, size_t problems, size_t solved, double factor,
                                 bool as_baseline)
{
    double steady[PROBLEMS], partial[PROBLEMS];
    for (size_t i = 0; i < problems; i++) {
        steady[i] = 1e6;
        partial[i] = i < solved ? 1e6 * factor : FAILS;
    }
    RunTable table = runs_table(state);
    runs_add_column(&table, "base", as_baseline ? partial : steady, problems);
    runs_add_column(&table, "new", as_baseline ? steady : partial, problems);
    return runs_assessments(&table)[1];
}

static void a_failure_never_counts_in_favour(void **state)
{
    expect_near(partial_solver(state, 30, 1, 0.5, false).ratio, 0.5, 1e-14);
    for (size_t problems = 10; problems <= PROBLEMS; problems += 10) {
        assert_int_equal(partial_solver(state, problems, 1, 0.5, false).verdict, VERDICT_WORSE);
        assert_int_equal(partial_solver(state, problems, 1, 1e-6, false).verdict, VERDICT_WORSE);
        assert_int_equal(partial_solver(state, problems, 0, 1, false).verdict, VERDICT_WORSE);
        assert_int_equal(partial_solver(state, problems, 1, 0.5, true).verdict, VERDICT_BETTER);
    }
    assert_int_equal(partial_solver(state, 30, 24, 0.5, false).verdict, VERDICT_TRADE_OFF);
    for (size_t solved = 0; solved <= PROBLEMS; solved++)
        assert_int_equal(partial_solver(state, 30, solved, 1.05, false).verdict, VERDICT_WORSE);
}

static void sizes_and_starts_are_not_witnesses(void **state)
{
    RunTable table = runs_table(state);
    for (size_t i = 0; i < 54; i++) {
        const char *name = arena_printf(table.arena, i % 2 ? "P%zu" : "p%zu(scale=10)", i / 6);
        for (uint32_t start = 0; start < 3; start++) {
            runs_add(&table, name, i + 1, "base", start, 10);
            runs_add(&table, name, i + 1, "new", start, 20);
        }
    }
    const Assessment s = runs_assessments(&table)[1];
    assert_true(s.problems == 9 && s.verdict == VERDICT_NONE);
    runs_add(&table, "tenth", 2, "base", 0, 10);
    runs_add(&table, "tenth", 2, "new", 0, 20);
    assert_int_equal(runs_assessments(&table)[1].verdict, VERDICT_WORSE);
}

static Ranking ranking_of(const RunTable *table)
{
    const Study study = study_make(table->arena, table, USUAL_RULES);
    return ranking_make(table->arena, &study, MEASURE_NTOTAL, runs_assessments(table), 0);
}

static void the_score_charges_failures_and_worse_minima(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "base", 20, 20, FAILS);
    COLUMN(&table, "frail", 10, FAILS, FAILS);
    COLUMN(&table, "steady", 10, 30, FAILS);
    COLUMN(&table, "twin", 10, 30, FAILS);
    COLUMN(&table, "lucky", 40, 1, FAILS);
    table.runs.items[1].f = 0;
    table.runs.items[13].f = 1;
    const Ranking ranking = ranking_of(&table);
    const double squares[] = {2 * 1, 1 * 15, 1 * 1.5, 1 * 1.5, 4 * 1.5};
    const size_t ranks[] = {3, 5, 1, 1, 4};
    for (size_t method = 0; method < 5; method++) {
        expect_near(ranking.standings[method].score, sqrt(squares[method]), 1e-14);
        assert_int_equal(ranking.standings[method].rank, ranks[method]);
    }
    assert_int_equal(ranking.standings[4].firsts, 0);
}

static void a_better_method_ranks_above_the_baseline(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "base", 10, 10, 10, 10, 10, 10, 10, 10, 10, 10);
    COLUMN(&table, "new", 9, 9, 9, 9, 9, 9, 9, 9, 9, FAILS);
    const Ranking ranking = ranking_of(&table);
    assert_true(ranking.standings[1].score > ranking.standings[0].score && ranking.order[0] == 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(student_matches_the_printed_tables),
        sandbox_test(the_verdict_has_students_interval),
        cmocka_unit_test(the_interval_covers_the_truth),
        cmocka_unit_test(degenerate_samples_have_sane_intervals),
        sandbox_test(a_copy_is_never_different_and_a_double_always_is),
        sandbox_test(a_failure_never_counts_in_favour),
        sandbox_test(sizes_and_starts_are_not_witnesses),
        sandbox_test(the_score_charges_failures_and_worse_minima),
        sandbox_test(a_better_method_ranks_above_the_baseline),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
