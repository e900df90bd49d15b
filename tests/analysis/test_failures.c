/* What failures and ties do to the interval and the verdict. */
#include "analysis/runs.h"
#include "report/analysis/assessment.h"

enum { PROBLEMS = 30, TRIALS = 500 };

/* Problems on which the baseline and the method have these costs. A negative one is a failure that
 * spent so much, and NaN a failure without counts. */
typedef struct {
    size_t problems;
    double base, own;
} Group;

static void add_outcome(RunTable *table, size_t problem, const char *method, double cost)
{
    Run *run = runs_add(table, arena_printf(table->arena, "P%zu", problem), 2, method, 0,
                        cost > 0 ? cost : FAILS);
    run->ni = run->nf = run->cpu = fabs(cost);
}

/* Among `rivals` methods, of which the others copy the baseline. */
static Assessment standing_of(void **state, const Group *groups, size_t rivals, bool swapped)
{
    RunTable table = runs_table(state);
    for (size_t method = 0; method <= rivals; method++) {
        const char *label = arena_printf(table.arena, "M%zu", method);
        size_t problem = 0;
        for (const Group *group = groups; group->problems > 0; group++)
            for (size_t i = 0; i < group->problems; i++)
                add_outcome(&table, problem++, label,
                            (method == 1) != swapped ? group->own : group->base);
    }
    return runs_assessments(&table)[1];
}

#define GROUPS(...) ((const Group[]){__VA_ARGS__, {0}})

/* With the two swapped, the verdict must be the opposite one. */
static Assessment expect_verdict(void **state, Verdict verdict, size_t rivals, const Group *groups)
{
    const Verdict opposite = verdict == VERDICT_BETTER  ? VERDICT_WORSE
                             : verdict == VERDICT_WORSE ? VERDICT_BETTER
                                                        : verdict;
    const Assessment assessment = standing_of(state, groups, rivals, false);
    assert_int_equal(assessment.verdict, verdict);
    assert_int_equal(standing_of(state, groups, rivals, true).verdict, opposite);
    return assessment;
}

static void the_sign_test_sums_binomial_tails(void **state)
{
    (void)state;
    expect_near(sign_test(0, 0), 1, 0);
    expect_near(sign_test(4, 0), 0.125, 1e-15);
    expect_near(sign_test(2, 8), 2 * (1 + 10 + 45) / 1024.0, 1e-15);
    expect_near(sign_test(5, 5), 1, 0);
    expect_near(sign_test(4900, 5100), 0.0466, 1e-4); /* the normal tails beyond 1.99 */
}

static void a_guarded_failure_costs_at_least_what_it_spent(void **state)
{
    const Assessment solved = standing_of(state, GROUPS({98, 100, 50}, {2, 100, 1e12}), 1, false);
    const Assessment failed = standing_of(state, GROUPS({98, 100, 50}, {2, 100, -1e12}), 1, false);
    expect_near(failed.guarded_ratio, solved.guarded_ratio, 1e-14);
}

static void a_dear_failure_hides_no_loser(void **state)
{
    expect_verdict(state, VERDICT_WORSE, 1, GROUPS({29, 100, 200}, {1, 100, -1e12}));
    expect_verdict(state, VERDICT_WORSE, 50, GROUPS({1, 100, 50}, {14, 100, -1}, {1, 100, -1e12}));
}

static void failing_clearly_more_is_never_better(void **state)
{
    const Assessment s =
        expect_verdict(state, VERDICT_TRADE_OFF, 1, GROUPS({66, 1000, 50}, {34, 1000, NAN}));
    assert_true(s.verdict_high < 1 && s.reliability == VERDICT_WORSE && s.fails_more == 34);
    expect_verdict(state, VERDICT_TRADE_OFF, 200, GROUPS({29, 100, 50}, {6, 100, -1}));
    expect_verdict(state, VERDICT_BETTER, 1, GROUPS({95, 100, 50}, {5, 100, -1}));
    expect_verdict(state, VERDICT_BETTER, 1, GROUPS({90, 100, 50}, {6, 100, -1}, {4, -1, 100}));
    expect_verdict(state, VERDICT_WORSE, 1, GROUPS({20, 100, 100}, {7, 100, NAN}));
}

static void the_sizes_of_a_problem_fail_as_one(void **state)
{
    RunTable table = runs_table(state);
    for (size_t i = 0; i < 100; i++) {
        const char *name = arena_printf(table.arena, "P%zu", i < 6 ? 0 : i);
        runs_add(&table, name, i + 1, "base", 0, 1000);
        runs_add(&table, name, i + 1, "new", 0, i < 6 ? FAILS : 50);
    }
    const Assessment s = runs_assessments(&table)[1];
    assert_true(s.fails_more == 1 && s.verdict == VERDICT_BETTER);
}

static void a_few_differences_may_be_chance(void **state)
{
    expect_verdict(state, VERDICT_INDISTINCT, 1, GROUPS({4, 100, 99}, {6, 100, 100}));
    expect_verdict(state, VERDICT_INDISTINCT, 1, GROUPS({5, 100, 50}, {30, 100, 100}));
    expect_verdict(state, VERDICT_INDISTINCT, 1, GROUPS({5, 100, 50}, {5, -1, -1}));
    expect_verdict(state, VERDICT_BETTER, 1, GROUPS({6, 100, 50}, {4, 100, 100}));
    expect_verdict(state, VERDICT_WORSE, 200, GROUPS({10, 100, 200}));
}

static void one_shared_problem_gives_no_interval(void **state)
{
    const Assessment s =
        expect_verdict(state, VERDICT_WORSE, 1, GROUPS({1, 100, 50}, {29, 100, -1}));
    expect_near(s.ratio, 0.5, 1e-14);
    assert_true(isnan(s.low) && isnan(s.high) && isnan(s.verdict_low));
}

/* The true ratio is the one that samples of this size give on average. */
static void expect_coverage(double own_failures, double base_failures)
{
    Random random = {2011};
    double low[TRIALS], high[TRIALS], truth = 0;
    size_t covered = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        Arena arena = {0};
        RunTable table = {.arena = &arena};
        for (size_t i = 0; i < PROBLEMS; i++) {
            const double cost = 100 * exp(0.5 * runs_normal(&random));
            add_outcome(&table, i, "base",
                        random_between(&random, 0, 1) < base_failures ? -1 : 100);
            add_outcome(&table, i, "new", random_between(&random, 0, 1) < own_failures ? -1 : cost);
        }
        const Assessment s = runs_assessments(&table)[1];
        low[trial] = log(s.low);
        high[trial] = log(s.high);
        truth += log(s.ratio) / TRIALS;
        arena_free(&arena);
    }
    for (size_t trial = 0; trial < TRIALS; trial++)
        covered += low[trial] <= truth && truth <= high[trial];
    print_message("failing %g and %g: covered %zu of %d\n", own_failures, base_failures, covered,
                  TRIALS);
    expect_near((double)covered / TRIALS, 0.95, 0.03);
}

static void the_interval_allows_for_the_stand_ins(void **state)
{
    (void)state;
    expect_coverage(0.1, 0);
    expect_coverage(0.2, 0);
    expect_coverage(0.3, 0);
    expect_coverage(0.2, 0.2);
}

/* Starts that repeat each other say no more than one does. */
static void equal_starts_leave_the_interval_alone(void **state)
{
    Assessment s[2];
    for (uint32_t t = 0; t < 2; t++) {
        RunTable table = runs_table(state);
        for (size_t i = 0; i < 12; i++) {
            const char *name = arena_printf(table.arena, "P%zu", i);
            for (uint32_t start = 0; start <= 3 * t; start++) {
                runs_add(&table, name, 2, "base", start, i == 5 ? FAILS : 10);
                runs_add(&table, name, 2, "new", start, i % 4 ? (double)(3 + i * i) : FAILS);
            }
        }
        s[t] = runs_assessments(&table)[1];
    }
    expect_near(s[1].low, s[0].low, 1e-9);
    expect_near(s[1].high, s[0].high, 1e-9);
    expect_near(log(s[0].ratio), log(s[1].ratio), 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sign_test_sums_binomial_tails),
        sandbox_test(a_guarded_failure_costs_at_least_what_it_spent),
        sandbox_test(a_dear_failure_hides_no_loser),
        sandbox_test(failing_clearly_more_is_never_better),
        sandbox_test(the_sizes_of_a_problem_fail_as_one),
        sandbox_test(a_few_differences_may_be_chance),
        sandbox_test(one_shared_problem_gives_no_interval),
        cmocka_unit_test(the_interval_allows_for_the_stand_ins),
        sandbox_test(equal_starts_leave_the_interval_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
