#include "analysis/runs.h"
#include "report/analysis/profile.h"

static Profile profile_of(const RunTable *table, ProfileKind kind, Measure measure)
{
    const Study study = study_make(table->arena, table, USUAL_RULES);
    return profile_make(table->arena, &study, kind, measure, NULL, 0);
}

static double share(const RunTable *table, Measure measure, size_t method, double tau)
{
    const Profile profile = profile_of(table, PROFILE_PERFORMANCE, measure);
    assert_int_equal(profile.curves.count, table->methods.count);
    return profile_share(&profile, &profile.curves.items[method], tau);
}

static void ties_count_for_all_and_unsolved_instances_stay(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A", 10, 10, 30, FAILS);
    COLUMN(&table, "B", 10, 20, 10, FAILS);
    expect_near(share(&table, MEASURE_NI, 0, 1), 0.5, 0);
    expect_near(share(&table, MEASURE_NI, 1, 1), 0.5, 0);
    expect_near(share(&table, MEASURE_NI, 0, 2.999), 0.5, 0);
    expect_near(share(&table, MEASURE_NI, 0, 3), 0.75, 0);
    expect_near(share(&table, MEASURE_NI, 1, 1e9), 0.75, 0);

    const Profile profile = profile_of(&table, PROFILE_PERFORMANCE, MEASURE_NI);
    const NumberList taus = profile_values(table.arena, &profile);
    assert_int_equal(taus.count, 3);
    assert_true(taus.items[0] == 1 && taus.items[1] == 2 && taus.items[2] == 3);
}

static void a_nan_cost_fails_that_method_alone(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A", NAN, 10);
    COLUMN(&table, "B", 50, 20);
    expect_near(share(&table, MEASURE_CPU, 0, 1e9), 0.5, 0);
    expect_near(share(&table, MEASURE_CPU, 1, 1), 0.5, 0);
    expect_near(share(&table, MEASURE_CPU, 1, 2), 1, 0);
}

static void zeros_are_one_count_or_half_the_least_time(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A", 0, 0, 0.5);
    COLUMN(&table, "B", 0, 4, 0.5);
    expect_near(share(&table, MEASURE_NI, 0, 1), 1, 0);
    expect_near(share(&table, MEASURE_NI, 1, 3.9), 2.0 / 3, 0);
    expect_near(share(&table, MEASURE_NI, 1, 4), 1, 0);
    expect_near(share(&table, MEASURE_CPU, 1, 15.9), 2.0 / 3, 0);
    expect_near(share(&table, MEASURE_CPU, 1, 16), 1, 0);
}

static void a_quick_failure_never_wins(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A", FAILS, FAILS);
    COLUMN(&table, "B", 500, 900);
    expect_near(share(&table, MEASURE_NF, 0, 1e300), 0, 0);
    expect_near(share(&table, MEASURE_NF, 1, 1), 1, 0);
}

static void only_what_all_ran_is_compared(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A", 10, 20, 10);
    COLUMN(&table, "B", 20, 10);
    expect_near(share(&table, MEASURE_NF, 1, 2), 1, 0);
    runs_add(&table, "P1", 2, "untimed", 0, 1)->cpu = NAN;
    const Profile profile = profile_of(&table, PROFILE_PERFORMANCE, MEASURE_CPU);
    assert_true(profile.curves.count == 2 && profile.cases == 2);
}

static void a_data_profile_counts_successes_within_a_budget(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A", 10, 200, FAILS, 30);
    COLUMN(&table, "B", 1, 1, 1, 1);
    const Profile profile = profile_of(&table, PROFILE_DATA, MEASURE_NTOTAL);
    expect_near(profile_share(&profile, &profile.curves.items[0], 9), 0, 0);
    expect_near(profile_share(&profile, &profile.curves.items[0], 30), 0.5, 0);
}

static void a_band_spans_the_starts(void **state)
{
    RunTable table = runs_table(state);
    for (uint32_t start = 0; start < 2; start++) {
        for (size_t n = 1; n <= 2; n++) {
            runs_add(&table, "P", n, "A", start, start == 1 && n == 1 ? 30 : 10);
            runs_add(&table, "P", n, "B", start, 10);
        }
    }
    const Profile profile = profile_of(&table, PROFILE_PERFORMANCE, MEASURE_NI);
    const StepList steps = profile_steps(table.arena, &profile, &profile.curves.items[0], 1000);
    assert_int_equal(steps.count, 2);
    assert_true(steps.items[0].share == 0.75 && steps.items[0].low == 0.5 &&
                steps.items[0].high == 1);
    assert_true(steps.items[1].value == 3 && steps.items[1].low == 1);
}

static void thinned_steps_are_exact_and_keep_the_ends(void **state)
{
    RunTable table = runs_table(state);
    for (size_t n = 1; n <= 997; n++)
        runs_add(&table, "P", n, "A", 0, (double)n);
    const Profile profile = profile_of(&table, PROFILE_DATA, MEASURE_NI);
    const StepList steps = profile_steps(table.arena, &profile, &profile.curves.items[0], 10);
    assert_in_range(steps.count, 10, 12);
    assert_true(steps.items[0].value == 1 && steps.items[steps.count - 1].share == 1);
    FOR_EACH (const Step, step, &steps)
        expect_near(step->share, step->value / 997, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(ties_count_for_all_and_unsolved_instances_stay),
        sandbox_test(a_nan_cost_fails_that_method_alone),
        sandbox_test(zeros_are_one_count_or_half_the_least_time),
        sandbox_test(a_quick_failure_never_wins),
        sandbox_test(only_what_all_ran_is_compared),
        sandbox_test(a_data_profile_counts_successes_within_a_budget),
        sandbox_test(a_band_spans_the_starts),
        sandbox_test(thinned_steps_are_exact_and_keep_the_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
