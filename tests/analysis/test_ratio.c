#include "analysis/runs.h"
#include "import/read.h"
#include "report/analysis/ratio.h"

static void expect_ratios(void **state, const char *path, const double *expected, size_t count)
{
    RunTable table = runs_table(state);
    Error error;
    expect(table_read(&table, path, &error), "%s", error.message);
    assert_int_equal(table.methods.count, count);
    const Assessment *assessments = runs_assessments(&table);
    for (size_t method = 0; method < count; method++)
        expect_near(assessments[method].ratio, expected[method], 5e-5);
}

/* Recomputed from the printed tables by the papers' rules, apart from this program. */
static void the_printed_tables_give_their_ratios(void **state)
{
    expect_ratios(state, "results/published/liu2011-table1.csv",
                  (const double[]){1, 1.3704, 1.2568, 1.2427}, 4);
    expect_ratios(state, "results/published/hong-table1.csv",
                  (const double[]){1, 0.8885, 0.9417, 0.8883, 0.7804}, 5);
}

static void failures_have_stand_ins(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "base", 10, 10, 10, 10, FAILS, FAILS, 10);
    COLUMN(&table, "new", 5, 40, FAILS, FAILS, 70, FAILS, 10);
    const Assessment s = runs_assessments(&table)[1];
    expect_near(s.ratio, pow(0.5 * 4 * 4 * 4 * 0.5 * 1 * 1, 1.0 / 7), 1e-14);
    expect_near(s.both_solved_ratio, cbrt(0.5 * 4 * 1), 1e-14);
    expect_near(s.guarded_ratio, pow(0.5 * 4 * 10 * 10 * 0.1 * 1 * 1, 1.0 / 7), 1e-14);
    assert_true(s.wins == 2 && s.ties == 2 && s.losses == 3 && s.solved == 4 && s.instances == 7);
}

static void a_worse_minimum_supplies_no_stand_in(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "base", 1, 10, 10, 10);
    COLUMN(&table, "new", 160, 20, 10, FAILS);
    table.runs.items[0].f = 0.0385;
    table.runs.items[4].f = 0;
    const Assessment s = runs_assessments(&table)[1];
    expect_near(s.ratio, pow(160 * 2 * 1 * 2, 0.25), 1e-14);
    expect_near(s.guarded_ratio, pow(160 * 2 * 1 * 10, 0.25), 1e-14);
}

static void a_time_of_zero_beats_every_other(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "fast", 0, 0, 0);
    COLUMN(&table, "slow", 0.016, 0.016, 0);
    FOR_EACH (Run, run, &table.runs)
        run->ni = run->nf = run->ng = NAN;
    const Assessment s = runs_assessments(&table)[1];
    assert_true(s.losses == 2 && s.ties == 1);
}

static void no_common_success_gives_no_ratio(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "base", 10, FAILS, FAILS);
    COLUMN(&table, "new", FAILS, 10, FAILS);
    const Assessment s = runs_assessments(&table)[1];
    assert_true(isnan(s.ratio) && isnan(s.low) && isnan(s.both_solved_ratio));
    assert_int_equal(s.solved, 1);
}

static void a_missing_run_is_no_failure(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "base", 10, 10, 10);
    COLUMN(&table, "new", 5, 80);
    const Assessment s = runs_assessments(&table)[1];
    expect_near(s.ratio, 2, 1e-14);
    assert_true(s.solved == 2 && s.instances == 2);
}

static void each_start_has_its_own_stand_ins(void **state)
{
    static const double costs[2][3] = {{20, 10, FAILS}, {80, 10, 10}};
    RunTable table = runs_table(state);
    for (uint32_t start = 0; start < 2; start++) {
        for (size_t n = 0; n < 3; n++) {
            runs_add(&table, "P", n + 1, "base", start, 10);
            runs_add(&table, "P", n + 1, "new", start, costs[start][n]);
        }
    }
    const Assessment s = runs_assessments(&table)[1];
    expect_near(s.main_ratio, cbrt(2 * 1 * 2), 1e-14);
    expect_near(s.most_ratio, 2, 1e-14);
    expect_near(s.ratio, sqrt(cbrt(4) * 2), 1e-14);
    assert_true(s.solved == 2 && s.instances == 3 && s.runs_solved == 5 && s.runs == 6);
}

static void instances_weigh_the_same_whatever_their_starts(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "base", 10, 10);
    COLUMN(&table, "new", 40, 10);
    runs_add(&table, "P1", 2, "base", 1, 10);
    runs_add(&table, "P1", 2, "new", 1, 40);
    expect_near(runs_assessments(&table)[1].ratio, 2, 1e-14);
}

static void the_ratio_falls_back_on_a_shared_cost(void **state)
{
    RunTable table = runs_table(state);
    runs_add(&table, "P", 2, "base", 0, 10)->ni = NAN;
    Run *run = runs_add(&table, "P", 2, "timed", 0, 30);
    run->ni = run->nf = run->ng = NAN;
    run = runs_add(&table, "P", 2, "counted", 0, 30);
    run->cpu = run->nf = run->ng = NAN;
    const Assessment *s = runs_assessments(&table);
    assert_int_equal(s[1].measure, MEASURE_CPU);
    expect_near(s[1].ratio, 3, 1e-14);
    assert_true(!s[2].comparable && isnan(s[2].ratio) && s[2].solved == 1);
}

static void a_problem_left_out_takes_its_stand_in_with_it(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "base", 10, 10, 10, 10, 10, 10, 10);
    COLUMN(&table, "new", FAILS, FAILS, FAILS, FAILS, 160, 10, 10);
    const Assessment s = runs_assessments(&table)[1];
    assert_string_equal(s.influences[0].problem, "P5");
    expect_near(s.influences[0].ratio_without, 1, 1e-14);
    expect_near(s.influences[1].ratio_without, pow(16, 5.0 / 6), 1e-13);
}

static void the_order_of_runs_changes_nothing(void **state)
{
    RunTable tables[2] = {runs_table(state), runs_table(state)};
    for (size_t t = 0; t < 2; t++) {
        for (size_t i = 0; i < 20; i++) {
            const size_t p = t ? 19 - i : i;
            const char *name = arena_printf(tables[t].arena, "P%zu", p / 2);
            runs_add(&tables[t], name, p + 1, "base", 0, 10 + (double)p);
            runs_add(&tables[t], name, p + 1, "new", 0, 3 + (double)(p * p % 31));
        }
    }
    const Assessment a = runs_assessments(&tables[0])[1], b = runs_assessments(&tables[1])[1];
    assert_true(a.ratio == b.ratio && a.low == b.low && a.high == b.high && a.p == b.p);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_printed_tables_give_their_ratios),
        sandbox_test(failures_have_stand_ins),
        sandbox_test(a_worse_minimum_supplies_no_stand_in),
        sandbox_test(a_time_of_zero_beats_every_other),
        sandbox_test(no_common_success_gives_no_ratio),
        sandbox_test(a_missing_run_is_no_failure),
        sandbox_test(each_start_has_its_own_stand_ins),
        sandbox_test(instances_weigh_the_same_whatever_their_starts),
        sandbox_test(the_ratio_falls_back_on_a_shared_cost),
        sandbox_test(a_problem_left_out_takes_its_stand_in_with_it),
        sandbox_test(the_order_of_runs_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
