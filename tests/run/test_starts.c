#include "config/building.h"
#include "experiment/run/start.h"
#include "support/sheet.h"

enum { MOST = 8 };

typedef struct {
    double x[MOST];
} Point;

static Point start_of(Sandbox *sandbox, const char *keys, size_t instance_number, size_t start)
{
    const Experiment experiment = config_accepted(
        sandbox, arena_printf(&sandbox->arena, "[experiment]\nmethods = FR\n%s", keys));
    const ExperimentInstance *instance = &experiment.instances.items[instance_number];
    Objective objective;
    Point point = {{0}};
    assert_true(instance->n <= MOST && objective_open(&objective, &sandbox->arena,
                                                      instance->problem, instance->n, instance->m));
    start_write(&experiment.options, instance, &objective, start, point.x);
    return point;
}

static void expect_start(Sandbox *sandbox, const char *keys, Point expected)
{
    const Point point = start_of(sandbox, keys, 0, 0);
    for (size_t i = 0; i < MOST; i++)
        expect_near(point.x[i], expected.x[i], 0);
}

static void test_other_starts(void **state)
{
    expect_start(*state, "problems = ROSE\nstarts = 5", (Point){{-1.2, 1}});
    expect_start(*state, "problems = HELIX(scale=100)", (Point){{-100, 0, 0}});
    expect_start(*state, "problems = WATSON(3, scale=10)", (Point){{10, 10, 10}});
    expect_start(*state, "problems = TRIG(5, x0=cycle(i, 7, -1, i))", (Point){{7, -1, 3, 7, -1}});
    expect_start(*state, "problems = WOOD(x0=i/n - x0)", (Point){{3.25, 1.5, 3.75, 2}});
}

/* HELIX starts at (-1, 0, 0). */
static void test_every_component_moves_within_the_bound(void **state)
{
    for (size_t start = 1; start < 20; start++) {
        const Point point = start_of(*state, "problems = HELIX\nperturb = 1e-8", 0, start);
        const double moves[] = {point.x[0] + 1, point.x[1], point.x[2]};
        for (size_t i = 0; i < COUNT_OF(moves); i++)
            assert_true(fabs(moves[i]) > 0 && fabs(moves[i]) <= 1e-8);
    }
}

static void test_a_start_depends_on_seed_and_instance_alone(void **state)
{
    const double x = start_of(*state, "problems = WOOD", 0, 3).x[0];
    assert_true(start_of(*state, "problems = ROSE, WOOD\nstarts = 9", 1, 3).x[0] == x);
    assert_true(fabs(start_of(*state, "problems = WOOD", 0, 4).x[0] - x) > 0);
    assert_true(fabs(start_of(*state, "problems = WOOD\nseed = 2", 0, 3).x[0] - x) > 0);
}

static void test_equal_components_move_equally(void **state)
{
    const Point x = start_of(*state, "problems = TRIG(8, x0=cycle(i, 2, -2, 0, 3))", 0, 1);
    assert_memory_equal(x.x, x.x + 4, 4 * sizeof *x.x);
    assert_true(x.x[1] == -x.x[0] && fabs(x.x[0] / 2 - x.x[3] / 3) > 1e-14);
    const Point y = start_of(*state, "problems = ROSEX(4)\nperturbation = independent", 0, 1);
    assert_true(fabs(y.x[0] - y.x[2]) > 0);
}

/* NONDIA takes 8 steps while its components are equal, and hundreds once they are not. */
static void test_perturbed_starts_leave_a_symmetric_problem_easy(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = CG-DESCENT\nproblems = NONDIA(10000)\nnorm = inf\n"
                  "starts = 10\nmax_iterations = 20\nplots = no\n");
    sandbox_succeed(*state, "cgbench run a.ini -o a && test $(grep -c ,solved, a/runs.csv) = 10");
}

static void test_a_config_of_the_release_keeps_its_starts(void **state)
{
    sandbox_succeed(*state,
                    "old=\"$ROOT/tests/formats/1\" && cgbench run \"$old/config.ini\" -o run && "
                    "cgbench report \"$old\" -o report && "
                    "grep '^perturbation *= independent' run/config.ini && "
                    "grep '^perturbation *= independent' report/config.ini");
    sandbox_succeed(*state, "cgbench report \"$ROOT/tests/formats/1\" --problems ROSE -o part && "
                            "cgbench check part/config.ini");
    Sandbox *sandbox = *state;
    const Sheet old = sheet_read(&sandbox->arena, sandbox_path(sandbox, "report/runs.csv"));
    const Sheet new = sheet_read(&sandbox->arena, sandbox_path(sandbox, "run/runs.csv"));
    size_t compared = 0;
    for (size_t row = 0; row < old.rows; row++) {
        if (strcmp(sheet_text(&old, row, "method"), "CG-DESCENT") != 0)
            continue;
        assert_string_equal(sheet_text(&new, row, "f"), sheet_text(&old, row, "f"));
        compared++;
    }
    assert_int_equal(compared, 14);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(test_other_starts),
        sandbox_test(test_every_component_moves_within_the_bound),
        sandbox_test(test_a_start_depends_on_seed_and_instance_alone),
        sandbox_test(test_equal_components_move_equally),
        sandbox_test(test_perturbed_starts_leave_a_symmetric_problem_easy),
        sandbox_test(test_a_config_of_the_release_keeps_its_starts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
