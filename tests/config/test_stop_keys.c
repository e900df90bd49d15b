/* Stopping rules of one problem, such as ROSE(stop.tolerance=1e-8). */
#include "config/building.h"

static const char *config_of(Sandbox *sandbox, const char *problems)
{
    return arena_printf(&sandbox->arena,
                        "[experiment]\nmethods = PRP+, FR\nplots = no\ntiming = once\n"
                        "max_evaluations = 5000\nproblems = %s\n",
                        problems);
}

static void a_problems_own_rules_replace_the_experiments(void **state)
{
    const Experiment experiment = config_accepted(
        *state, config_of(*state, "ROSE(stop.tolerance=1e-8, Stop.Max_Iterations=25*n), WOOD, Q\n"
                                  "[problem Q]\nn = 3\nx0 = 1\nf = x[1]^2\nstop.norm = inf\n"
                                  "stop.max_evaluations = none"));
    assert_string_equal(instance_names(*state, &experiment), "ROSE(n=2) | WOOD(n=4) | Q(n=3)");
    const ExperimentInstance *instances = experiment.instances.items;
    expect_near(instances[0].stopping.tolerance, 1e-8, 0);
    assert_int_equal(instances[0].stopping.max_iterations, 50);
    assert_int_equal(instances[0].stopping.max_evaluations, 5000);
    expect_near(instances[1].stopping.tolerance, 1e-6, 0);
    assert_int_equal(instances[1].stopping.max_iterations, 9999);
    assert_int_equal(instances[2].stopping.norm, NORM_INFINITY);
    assert_int_equal(instances[2].stopping.max_evaluations, 0);

    const Experiment plain = config_accepted(*state, config_of(*state, "ROSE, WOOD"));
    assert_true(plain.instances.items[0].fingerprint != instances[0].fingerprint);
    assert_true(plain.instances.items[1].fingerprint == instances[1].fingerprint);
}

static void a_single_problem_overrides_its_set(void **state)
{
    const Experiment experiment = config_accepted(
        *state, config_of(*state, "mgh(stop.max_iterations=7), ROSE(stop.max_iterations=3)"));
    assert_int_equal(experiment.instances.count, 35);
    FOR_EACH (const ExperimentInstance, instance, &experiment.instances)
        assert_int_equal(instance->stopping.max_iterations,
                         strcmp(instance->label, "ROSE") == 0 ? 3 : 7);
}

static void one_problem_under_two_rules_has_two_labels(void **state)
{
    sandbox_write(*state, "a.ini", config_of(*state, "ROSE, ROSE(stop.max_iterations=2, 3)"));
    sandbox_succeed(*state, "cgbench run a.ini -o one && cgbench run one/config.ini -o two");
    const char *runs = sandbox_read(*state, "two/runs.csv");
    expect_contains(runs, "\nROSE,2,");
    expect_contains(runs, "\nROSE(stop.max_iterations=2),2,");
    expect_contains(runs, "\nROSE(stop.max_iterations=3),2,");
}

static void folders_that_differ_in_a_rule_draw_a_caution(void **state)
{
    sandbox_write(*state, "a.ini", config_of(*state, "ROSE(stop.tolerance=1e-3)"));
    sandbox_succeed(*state, "cgbench run a.ini -o one && "
                            "cgbench run a.ini -o two --set methods=HZ --set problems=ROSE && "
                            "cgbench report one two -o both --set plots=no");
    expect_contains(sandbox_read(*state, "both/config.ini"),
                    "differ in the stopping rules of ROSE");
}

static void the_report_states_the_rules_that_differ(void **state)
{
    sandbox_write(
        *state, "a.ini",
        config_of(*state,
                  "ROSEX(4, 6, stop.tolerance=1e-3), TRIG(5), WOOD, TRIG(8, stop.norm=inf)"));
    expect_contains(sandbox_succeed(*state, "cgbench run a.ini -o r"),
                    "stopping rules of their own");
    expect_contains(sandbox_read(*state, "r/report.html"),
                    "all methods share: on ROSEX, tolerance = 0.001; on TRIG(n=8), norm = inf.");
}

/* Steps of 1/4 along -g halve x, so at step k, |g| = 16/2^k, x = 8/2^k and f = 64/4^k. */
static void a_tolerance_may_read_the_course_of_the_run(void **state)
{
    static const char *const cases[][2] = {{"gnorm0/100", "7"},
                                           {"if(k >= 3, 100, 0)", "3"},
                                           {"if(xnorm < 0.2, 100, 0)", "6"},
                                           {"if(fprev - f < 1, 100, 0)", "4"},
                                           {"2*xnorm", "0"}};
    sandbox_write(*state, "a.ini",
                  "[experiment]\nsearch = S\n[search S]\nstep = 0.25\n"
                  "[problem P]\nx0 = [8]\nf = x[1]^2\n");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *out = sandbox_succeed(
            *state, "cgbench solve P --method SD --config a.ini --set 'tolerance=%s'", cases[i][0]);
        expect_contains(out, "status    solved");
        expect_contains(out,
                        arena_printf(&((Sandbox *)*state)->arena, "NI/NF/NG  %s/", cases[i][1]));
    }
}

static void mistakes_are_named(void **state)
{
    static const char *const cases[][2] = {
        {"ROSE(stop.tolerence=1)", "did you mean tolerance?"},
        {"ROSE(stop.time_limit=1)", "max_iterations"},
        {"ROSE(stop.max_iterations=-1)", "max_iterations is -1"},
        {"ROSE(stop.tolerance=1e-6*norm(x))", "write xnorm"},
        {"ROSE(tolerance=1e-8)", "stop.tolerance"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_contains(config_refused(*state, config_of(*state, cases[i][0])), cases[i][1]);
}

static void a_first_trial_that_underflows_is_not_rounding(void **state)
{
    sandbox_write(*state, "a.ini", "[problem P]\nx0 = [5e-324]\nf = (x[1] - 1)^2\n");
    const char *out =
        sandbox_shell(*state, "cgbench solve P --config a.ini --method CG-DESCENT,CG-DESCENT-6")
            .out;
    expect_contains(out, "reason    trials");
    expect_lacks(out, "rounding");

    /* Where rounding is the reason, the remedy is not the search that is in use. */
    out = sandbox_shell(*state, "cgbench solve JENSAM --method CG-DESCENT --set tolerance=0").out;
    expect_contains(out, "remedy    use a larger tolerance");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_problems_own_rules_replace_the_experiments),
        sandbox_test(a_single_problem_overrides_its_set),
        sandbox_test(one_problem_under_two_rules_has_two_labels),
        sandbox_test(folders_that_differ_in_a_rule_draw_a_caution),
        sandbox_test(the_report_states_the_rules_that_differ),
        sandbox_test(a_tolerance_may_read_the_course_of_the_run),
        sandbox_test(mistakes_are_named),
        sandbox_test(a_first_trial_that_underflows_is_not_rounding),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
