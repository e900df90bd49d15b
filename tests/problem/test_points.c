/* Sizes as ranges, starts as lists and at random, and final points as files. */
#include <stdlib.h>

#include "config/building.h"
#include "experiment/run/start.h"

static const char *config(Sandbox *sandbox, const char *problems)
{
    return arena_printf(&sandbox->arena, "[experiment]\nmethods = HZ\nplots = no\nproblems = %s\n",
                        problems);
}

static const double *start_of(Sandbox *sandbox, const char *problems)
{
    const Experiment experiment = config_accepted(sandbox, config(sandbox, problems));
    const ExperimentInstance *instance = experiment.instances.items;
    double *x = arena_new(&sandbox->arena, double, instance->n);
    Objective objective;
    assert_true(
        objective_open(&objective, &sandbox->arena, instance->problem, instance->n, instance->m));
    start_write(&experiment.options, instance, &objective, 0, x);
    return x;
}

static void ranges_and_lists_name_their_instances(void **state)
{
    Sandbox *sandbox = *state;
    const char *const cases[][2] = {
        {"ROSEX(2, 1000:1000:3500)", "ROSEX(n=2) | ROSEX(n=1000) | ROSEX(n=2000) | ROSEX(n=3000)"},
        {"JENSAM(m=6:7)", "JENSAM(n=2, m=6) | JENSAM(n=2, m=7)"},
        {"P\n[problem P]\nn = 1e1 : 5 : 15\nx0 = 1\nf = x[n]", "P(n=10) | P(n=15)"},
        {"ROSE(x0=[2,3], [4 5.0])", "ROSE(x0=[2, 3], n=2) | ROSE(x0=[4, 5], n=2)"},
    };
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        const Experiment experiment = config_accepted(sandbox, config(sandbox, cases[c][0]));
        assert_string_equal(instance_names(sandbox, &experiment), cases[c][1]);
    }
    const char *const refusals[][2] = {
        {"ROSEX(1000:10000:1000)", "expected the step in the middle"},
        {"ROSEX(10:2)", "is empty"},
        {"ROSEX(2:0:4)", "is empty"},
        {"ROSEX(2:2:4:6)", "cannot read the range"},
        {"TRIG(1:1e9)", "too long"},
        {"ROSEX(2:5)", "cannot have n = 3"},
        {"ROSE(x0=[1, 2, 3])", "x0 has length 3, expected n = 2"},
        {"ROSEX(4, x0=[1, 2])", "a list that ends with ... repeats"},
        {"P(3)\n[problem P]\nx0 = [1, 2]\nf = x[1]", "x0 has length 2, expected n = 3"},
        {"ROSE(x0=[[1, 2], [3, 4]])", "x0 is a matrix"},
        {"ROSE(x0=2*uniform(0, 1))", "and nothing else"},
        {"ROSE(x0=uniform(0, 1) + uniform(0, 1))", "and nothing else"},
        {"ROSE(x0=rand(n, 1))", "expected uniform(low, high)"},
        {"ROSE(x0=uniform(1))", "expected uniform(low, high)"},
        {"ROSE(x0=uniform(0,5, 1))", "ambiguous"},
        {"ROSE(x0=(1, 2))", "square brackets"},
        {"TRIG(6, x0=[1, 0, ..., 0])", "the dots in"},
        {"TRIG(6, x0=[1, 2, ..., 6])", "the dots in"},
        {"TRIG(6, x0=[1, 2, ..., n])", "the dots in"},
        {"TRIG(6, x0=[0.1, 0.2, 0.3, ...])", "the dots in"},
        {"TRIG(6, x0=[1, 2, 1, ..., 2, 1])", "the dots in"},
    };
    for (size_t r = 0; r < COUNT_OF(refusals); r++)
        expect_contains(config_refused(sandbox, config(sandbox, refusals[r][0])), refusals[r][1]);
}

static void a_list_is_the_start(void **state)
{
    const double *x = start_of(*state, "ROSEX(4, x0=[1/4, -3, ...], scale=2)");
    assert_true(x[0] == 0.5 && x[1] == -6 && x[2] == 0.5 && x[3] == -6);
    x = start_of(*state, "TRIG(6, x0=[-3, 1, ..., -3, 1])");
    assert_true(x[0] == -3 && x[1] == 1 && x[4] == -3 && x[5] == 1);
    x = start_of(*state, "TRIG(5, x0=[2, 2, 2, …, 2])");
    assert_true(x[0] == 2 && x[3] == 2 && x[4] == 2);
    sandbox_write(*state, "point.txt", "7\n8\n");
    x = start_of(*state, "P\n[problem P]\nx0 = matrix(\"point.txt\")\nf = (x[2] - x0[1])^2");
    assert_true(x[0] == 7 && x[1] == 8);
}

static void a_random_start_is_uniform_and_follows_the_seed(void **state)
{
    enum { N = 10000, BINS = 10 };
    const double *x = start_of(*state, "TRIG(10000, x0=uniform(i - 1, i + 1))");
    size_t counts[BINS] = {0};
    for (size_t i = 0; i < N; i++) {
        const double u = (x[i] - (double)i) / 2;
        assert_true(u >= 0 && u < 1);
        counts[(size_t)(u * BINS)]++;
    }
    for (size_t bin = 0; bin < BINS; bin++)
        assert_in_range(counts[bin], 880, 1120); /* four standard deviations */
    const double first = start_of(*state, "ROSE(x0=uniform(0, 2))")[0];
    assert_true(first == x[0]);
    assert_true(start_of(*state, "P\n[problem P]\nn = 1\nx0 = uniform(0, 2)\nf = x[1]")[0] ==
                first);
    assert_true(fabs(start_of(*state, "ROSE(x0=uniform(0, 2))\nseed = 2")[0] - first) > 0);
    assert_true(fabs(start_of(*state, "ROSE(x0=uniform(0, 2, 2))")[0] - first) > 0);

    sandbox_write(*state, "a.ini", config(*state, "ROSE, WOOD(x0=uniform(0, 2))"));
    sandbox_succeed(*state, "cgbench run a.ini");
    expect_contains(sandbox_shell(*state, "cgbench run a.ini --set seed=2").err,
                    "1 of the 2 runs are stored");
}

static double number_after(const char *text, const char *words)
{
    expect_contains(text, words);
    return strtod(strstr(text, words) + strlen(words), NULL);
}

static void a_saved_point_gives_the_runs_f(void **state)
{
    Sandbox *sandbox = *state;
    const double f =
        number_after(sandbox_succeed(sandbox, "cgbench solve WOOD --save-x new/x.txt"), "\nf  ");
    expect_near(number_after(sandbox_succeed(sandbox, "cgbench eval WOOD --at new/x.txt"), "\nf  "),
                f, 0);
    assert_int_equal(
        sandbox_shell(sandbox, "cgbench solve WOOD --method HZ,FR --save-x y.txt").status, 2);
    sandbox_write(sandbox, "a.ini", config(sandbox, "WOOD"));
    assert_int_equal(
        sandbox_shell(sandbox, "cgbench solve WOOD --config a.ini --save-x a.ini").status, 2);
}

static void a_folders_points_are_those_of_its_runs(void **state)
{
    Sandbox *sandbox = *state;
    const char *run = "cgbench run a.ini -o out --set save_x=yes",
               *name = "out/points/WOOD-n4-HZ.txt";
    sandbox_write(sandbox, "a.ini", config(sandbox, "WOOD\nstarts = 2"));
    sandbox_succeed(sandbox, "cgbench run a.ini -o out; test ! -e out/points && %s", run);
    const char *point = sandbox_read(sandbox, name);
    expect_near(strtod(point, NULL), 1, 1e-5);
    assert_true(sandbox_has(sandbox, "out/points/WOOD-n4-HZ-start1.txt"));
    expect_contains(sandbox_shell(sandbox, "%s", run).err, "2 of the 2 runs are stored");

    sandbox_succeed(sandbox, "%s --set max_iterations=0", run);
    assert_string_equal(sandbox_read(sandbox, name), "-3\n-1\n-3\n-1\n");
    sandbox_succeed(sandbox, "%s", run);
    assert_string_equal(sandbox_read(sandbox, name), point);
    sandbox_succeed(sandbox, "rm -r out/points; %s", run);
    assert_string_equal(sandbox_read(sandbox, name), point);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(ranges_and_lists_name_their_instances),
        sandbox_test(a_list_is_the_start),
        sandbox_test(a_random_start_is_uniform_and_follows_the_seed),
        sandbox_test(a_saved_point_gives_the_runs_f),
        sandbox_test(a_folders_points_are_those_of_its_runs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
