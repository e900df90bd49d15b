#include "analysis/runs.h"
#include "report/analysis/sweep.h"

static void only_a_clearly_worse_f_is_worse(void **state)
{
    (void)state;
    assert_true(clearly_worse(0.0385, 1e-12, 0));    /* GULF's plateau */
    assert_true(clearly_worse(48.9842, 1e-6, 0));    /* FROTH's local minimum */
    assert_true(clearly_worse(5.65565e-3, 1e-5, 0)); /* and that of BIGGS */
    assert_true(clearly_worse(-90, NAN, -100));
    assert_true(clearly_worse(497, 30, -500));           /* far from converged */
    assert_false(clearly_worse(85822.2016, 0, 85822.2)); /* BD's minimum, to six digits */
    assert_false(clearly_worse(124.4, 0, 124.362));      /* JENSAM's, printed to four */
    assert_false(clearly_worse(3e-3, 1e-3, 0));          /* a loose tolerance on a flat problem */
    assert_false(clearly_worse(NAN, 0, 0));
    assert_false(clearly_worse(1, 0, NAN));
}

static void the_rules_decide_what_is_solved(void **state)
{
    RunTable table = runs_table(state);
    runs_add(&table, "P", 2, "global", 0, 10)->f = 1;
    runs_add(&table, "P", 2, "local", 0, 10)->f = 2;
    runs_add(&table, "P", 2, "stalled", 0, 10)->status = STATUS_SMALL_CHANGE;
    Run *placeholder = runs_add(&table, "P", 2, "imported", 0, FAILS);
    placeholder->status = STATUS_FAILED;
    placeholder->f = -1;

    Study study = study_make(table.arena, &table, USUAL_RULES);
    assert_false(study_outcome(&study, 0, 0)->worse_minimum);
    assert_true(study_outcome(&study, 1, 0)->worse_minimum && study_outcome(&study, 1, 0)->solved);
    assert_false(study_outcome(&study, 2, 0)->solved);

    study = study_make(table.arena, &table,
                       (Rules){.worse_minimum_fails = true, .small_change_solves = true});
    assert_false(study_outcome(&study, 1, 0)->solved);
    assert_true(study_outcome(&study, 0, 0)->solved && study_outcome(&study, 2, 0)->solved);

    table.instances.items[0].minimum = 0;
    study = study_make(table.arena, &table, USUAL_RULES);
    assert_true(study_outcome(&study, 0, 0)->worse_minimum);
}

static void a_stalled_run_cannot_plead_its_gradient(void **state)
{
    RunTable table = runs_table(state);
    runs_add(&table, "P", 2, "converged", 0, 10)->f = 0;
    Run *run = runs_add(&table, "P", 2, "stalled", 0, 1);
    run->status = STATUS_SMALL_CHANGE;
    run->f = run->gnorm = 0.01;
    const Study study = study_make(table.arena, &table, (Rules){.small_change_solves = true});
    assert_true(study_outcome(&study, 1, 0)->worse_minimum);
}

static SweepList sweeps_of(void **state, const char **labels, size_t count)
{
    RunTable table = runs_table(state);
    for (size_t i = 0; i < count; i++)
        table_method(&table, labels[i]);
    return sweeps_find(table.arena, &table);
}

static void each_varied_key_is_a_sweep(void **state)
{
    const char *labels[] = {"FR",
                            "PRP(delta=0.01, sigma=0.9)",
                            "PRP(delta=0.01, sigma=0.1)",
                            "PRP(delta=1e-4, sigma=0.9)",
                            "PRP(delta=1e-4, sigma=0.1)",
                            "HS2(rho=1)"};
    const SweepList sweeps = sweeps_of(state, labels, COUNT_OF(labels));
    assert_int_equal(sweeps.count, 2);
    const Sweep *sigma = &sweeps.items[1];
    assert_string_equal(sigma->key, "sigma");
    assert_true(sigma->lines.count == 2 && sigma->words.count == 0);
    assert_string_equal(sigma->lines.items[1].label, "PRP(delta=1e-4)");
    assert_int_equal(sigma->lines.items[1].points.items[0].method, 4);
    expect_near(sigma->lines.items[1].points.items[0].position, 0.1, 0);
}

static void values_may_be_words_with_parentheses(void **state)
{
    const char *labels[] = {"A(search=wolfe(delta=0.1, sigma=0.9))",
                            "A(search=armijo)",
                            "B(",
                            "B()",
                            "B(x=1",
                            "B(x=2",
                            "B(x=1)y",
                            "B(x=2)y",
                            "B(../x=1)",
                            "B(../x=2)"};
    const SweepList sweeps = sweeps_of(state, labels, COUNT_OF(labels));
    assert_int_equal(sweeps.count, 1);
    assert_int_equal(sweeps.items[0].words.count, 2);
    assert_string_equal(sweeps.items[0].words.items[0], "wolfe(delta=0.1, sigma=0.9)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_clearly_worse_f_is_worse),
        sandbox_test(the_rules_decide_what_is_solved),
        sandbox_test(a_stalled_run_cannot_plead_its_gradient),
        sandbox_test(each_varied_key_is_a_sweep),
        sandbox_test(values_may_be_words_with_parentheses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
