/* rand, randn and draw in a [problem]. */
#include "config/building.h"

/* Each problem's start is its random data, so that the data can be read. */
static const double *start_of(Sandbox *sandbox, const Experiment *experiment, size_t place)
{
    const ExperimentInstance *instance = &experiment->instances.items[place];
    Objective objective;
    assert_true(objective_open(&objective, &sandbox->arena, instance->problem, instance->n, 0));
    double *x = arena_new(&sandbox->arena, double, instance->n);
    instance->problem->start(&objective, x);
    return x;
}

static const char *config_with(Sandbox *sandbox, const char *problems, const char *lines)
{
    return arena_printf(&sandbox->arena,
                        "[experiment]\nmethods = PRP+\nproblems = %s\n"
                        "[problem P]\nf = sum(i, 1, n, x[i]^2)\n%s\n",
                        problems, lines);
}

static double moment(const double *x, size_t n, int power)
{
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += pow(x[i], power);
    return sum / (double)n;
}

/* Each tolerance is about four standard errors. */
static void the_numbers_have_their_distributions_moments(void **state)
{
    enum { N = 40000 };
    Experiment experiment =
        config_accepted(*state, config_with(*state, "P", "n = 40000\nx0 = randn(n, 1)"));
    const double *x = start_of(*state, &experiment, 0);
    expect_near(moment(x, N, 1), 0, 0.02);
    expect_near(moment(x, N, 2), 1, 0.03);
    expect_near(moment(x, N, 4), 3, 0.2);

    experiment = config_accepted(
        *state, config_with(*state, "P", "n = 40000\nw = 3\nx0 = w*(rand(n) - rand(n))"));
    x = start_of(*state, &experiment, 0);
    expect_near(moment(x, N, 1), 0, 0.025);
    expect_near(moment(x, N, 2), 9.0 / 6, 0.04);
}

static void the_seed_and_the_draw_alone_choose_the_numbers(void **state)
{
    const char *lines = "n = 3\nx0 = randn(1, n)";
    const Experiment draws = config_accepted(*state, config_with(*state, "P(draw=1:3)", lines));
    assert_string_equal(instance_names(*state, &draws),
                        "P(draw=1, n=3) | P(draw=2, n=3) | P(draw=3, n=3)");
    const Experiment plain = config_accepted(*state, config_with(*state, "ROSE, P", lines));
    const Experiment reseeded = config_accepted(*state, config_with(*state, "P\nseed = 2", lines));
    const double *first = start_of(*state, &draws, 0);
    assert_memory_equal(first, start_of(*state, &plain, 1), 3 * sizeof *first);
    expect(fabs(first[0] - start_of(*state, &draws, 1)[0]) > 0, "draws 1 and 2 are alike");
    expect(fabs(first[0] - start_of(*state, &reseeded, 0)[0]) > 0, "seeds 1 and 2 are alike");
    assert_true(reseeded.instances.items[0].fingerprint != plain.instances.items[1].fingerprint);
}

/* A folder's config must give its data in every version. The values were computed in Python. */
static void the_first_numbers_are_fixed(void **state)
{
    Experiment experiment =
        config_accepted(*state, config_with(*state, "P", "n = 1\nx0 = rand(1)"));
    expect_near(start_of(*state, &experiment, 0)[0], 0.02301426663576156, 0);
    experiment = config_accepted(*state, config_with(*state, "P", "n = 1\nx0 = randn(1)"));
    expect_near(start_of(*state, &experiment, 0)[0], 0.9390601748655503, 0);
}

static void draws_are_one_problem_and_a_folder_repeats_them(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = PRP+, FR\nproblems = FIT(draw=1:8)\nplots = no\n"
                  "timing = once\n[problem FIT]\nn = 4\nm = 2*n\nA = randn(m, n)\nc = rand()\n"
                  "x0 = 0\nf = sum(i, 1, size(A, 1), (sum(j, 1, n, A[i, j]*x[j]) - c)^2)\n");
    sandbox_succeed(*state, "cgbench run a.ini -o one && cgbench run one/config.ini -o two");
    const char *columns = "awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next } "
                          "{ print $at[\"%s\"] }' %s | sort -u";
    const char *values = sandbox_succeed(*state, columns, "f", "one/runs.csv");
    assert_string_equal(values, sandbox_succeed(*state, columns, "f", "two/runs.csv"));
    assert_string_equal(sandbox_succeed(*state, columns, "clusters", "one/ratios.csv"), "1\n");
}

static void a_value_named_draw_keeps_its_meaning(void **state)
{
    const Experiment experiment =
        config_accepted(*state, config_with(*state, "P(draw=0.5)", "n = 1\ndraw = 2\nx0 = draw"));
    expect_near(start_of(*state, &experiment, 0)[0], 0.5, 0);
}

static void mistakes_are_named(void **state)
{
    static const char *const cases[][2] = {
        {"x0 = rand(2.5, 1)", "not a whole number"},
        {"x0 = rand(n, n)", "x0 is a matrix"},
        {"x0 = rand(n, 1) + randn(1, n)", "other sizes"},
        {"x0 = i*rand()", "has no index"},
        {"x0 = log(randn(50))", "expected finite numbers"},
        {"u = rand(n)\nx0 = u + rand(n)", "only fixed numbers"},
        {"x0 = rand(n)\ndraw = 1.5", "draw is '1.5'"},
        {"x0 = u[i]\nu = rand(2e9, 2e9)", "GiB of memory"},
        {"x0 = u[i]\nu = randi(5, 1)", "unknown function 'randi'"},
        {"x0 = gamma(i)", "unknown function 'gamma'"},
        {"x0 = 1\nu = x[1]*rand()", "on a line of their own"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *lines = arena_printf(&((Sandbox *)*state)->arena, "n = 2\n%s", cases[i][0]);
        expect_contains(config_refused(*state, config_with(*state, "P", lines)), cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_numbers_have_their_distributions_moments),
        sandbox_test(the_seed_and_the_draw_alone_choose_the_numbers),
        sandbox_test(the_first_numbers_are_fixed),
        sandbox_test(draws_are_one_problem_and_a_folder_repeats_them),
        sandbox_test(a_value_named_draw_keeps_its_meaning),
        sandbox_test(mistakes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
