/* Equations as a user meets them: configs, the commands, the report and the examples. */
#include <stdio.h>
#include <stdlib.h>

#include "support/sandbox.h"
#include "support/sheet.h"

#define ARENA (&((Sandbox *)*state)->arena)
#define QUICKLY "--set plots=no --set timing=once"

static Sheet runs_in(Sandbox *sandbox, const char *folder)
{
    return sheet_read(&sandbox->arena,
                      sandbox_path(sandbox, arena_printf(&sandbox->arena, "%s/runs.csv", folder)));
}

static void the_published_table_of_pdy_is_exact(void **state)
{
    sandbox_succeed(*state, "cgbench run \"$ROOT/configs/ma-pdy.ini\" -o r " QUICKLY);
    const Sheet ours = runs_in(*state, "r"),
                printed = sheet_read(ARENA, "results/published/ma-pdy.csv");
    size_t cells = 0;
    for (size_t a = 0; a < ours.rows; a++) {
        for (size_t b = 0; b < printed.rows; b++) {
            if (strcmp(sheet_text(&ours, a, "problem"), sheet_text(&printed, b, "problem")) != 0 ||
                sheet_number(&ours, a, "n") != sheet_number(&printed, b, "n"))
                continue;
            assert_string_equal(sheet_text(&ours, a, "status"), "solved");
            assert_string_equal(sheet_text(&ours, a, "ni"), sheet_text(&printed, b, "ni"));
            assert_string_equal(sheet_text(&ours, a, "nf"), sheet_text(&printed, b, "nf"));
            assert_string_equal(arena_printf(ARENA, "%.2e", sheet_number(&ours, a, "gnorm")),
                                sheet_text(&printed, b, "gnorm"));
            cells++;
        }
    }
    assert_int_equal(cells, 144);

    /* A table that names no set, and spells its start another way. */
    sandbox_write(
        *state, "t.csv",
        "problem,n,x0,method,ni,nf\nEQ-EXP,10000,2.0,PDY,16,52\nEQ-EXP,10000,0.10,PDY,13,39\n");
    const char *comparison = sandbox_succeed(*state, "cgbench compare r t.csv --no-plots");
    expect_contains(comparison, "2 exact");
    expect_lacks(comparison, "NI/NF/NG");
}

static void the_starter_gives_a_report_without_f_or_ng(void **state)
{
    const char *screen = sandbox_succeed(
        *state, "cgbench init --equations > a.ini && cgbench run a.ini -o r --full " QUICKLY);
    expect_contains(screen, "NI/NF/CPU/|F|");
    expect_contains(screen, "12 of the 52 instances are each a single scalar equation");
    expect_lacks(screen, "gradient");
    assert_true(sandbox_has(*state, "r/profile-nf.csv"));
    assert_false(sandbox_has(*state, "r/profile-ng.csv") ||
                 sandbox_has(*state, "r/profile-ntotal.csv"));
    const Sheet runs = runs_in(*state, "r");
    assert_string_equal(sheet_text(&runs, 0, "ng"), "0");
    assert_string_equal(sheet_text(&runs, 0, "f"), "");
    expect_contains(
        sandbox_succeed(*state, "cgbench report r/runs.csv -o again --full --set plots=no"),
        "NI/NF/CPU/|F|");
    expect_lacks(sandbox_read(*state, "again/table.md"), "cannot be the cost");
    expect_contains(
        sandbox_succeed(*state, "cgbench report r/runs.csv -o ng --set measure=ng --set plots=no"),
        "The runs do not give NG");
    expect_contains(sandbox_succeed(*state, "cgbench solve EQ-EXP --method PDY --csv"),
                    "method,k,gnorm,alpha,theta,beta,gamma,descent,nf,restart\n");
}

static void the_folder_s_config_means_the_same(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = IHCGPM(relaxation=1, 1.2), PDY(sigma=0.1), "
                  "FR(uphill=keep, restart), DF-SANE\n"
                  "problems = EQ-SINSHIFT(9, upper=0.6), EQ-EXP(9, set=none), P(c=1, "
                  "2)\nmax_iterations = 99\n"
                  "[problem P]\nn = 5\nx0 = i\nc = 1\nresidual = x[i]^3 + x[i] - 1\nlower = "
                  "-c/i\nupper = [3, 4, ...]\n");
    sandbox_succeed(
        *state,
        "cgbench run a.ini -o r " QUICKLY
        " && cp r/runs.csv first.csv && cgbench run r/config.ini -o r && cmp r/runs.csv first.csv");
    const Sheet runs = runs_in(*state, "r");
    assert_int_equal(runs.rows, 24);
    assert_string_equal(sheet_text(&runs, 0, "problem"), "EQ-SINSHIFT(upper=0.6)");
}

static void faults_are_refused_with_their_causes(void **state)
{
    static const char *const cases[][3] = {
        {"PDY", "EQ-EXP, ROSE", "one kind of problem"},
        {"PDY", "ROSE", "PDY solves equations"},
        {"FR(search=projection)", "ROSE", "solves equations"},
        {"FR(relaxation=1.5)", "ROSE", "belongs to projection methods"},
        {"CG-DESCENT", "EQ-EXP", "minimises a function"},
        {"FR(search=armijo)", "EQ-EXP", "minimises a function"},
        {"FR(accelerate=yes)", "EQ-EXP", "needs an f"},
        {"FR(restart=adaptive)", "EQ-EXP", "needs an f"},
        {"PDY(relaxation=2)", "EQ-EXP", "0 < relaxation < 2"},
        {"PDY(low=2, high=1)", "EQ-EXP", "low <= high"},
        {"M", "EQ-EXP\n[method M]\nbeta = f/fprev", "equations have no f"},
        {"PDY", "EQ-EXP\ntolerance = 1e-6*abs(f)", "needs an f"},
        {"PDY", "EQ-EXP\nmeasure = ng", "equations do not have"},
        {"PDY", "EQ-EXP(upper=-1)", "is empty: x[1] must be at least 0 and at most -1"},
        {"PDY", "EQ-EXP(4, lower=i, sum_max=9)", "add up to 10, and sum_max is 9"},
        {"PDY", "EQ-EXP(4, lower=[1, 2])", "expected a list of n = 4"},
        {"PDY", "EQ-EXP(set=box)", "expected none"},
        {"PDY", "P\n[problem P]\nn = 3\nx0 = 1\nresidual = x[i+1]", "the index of x is 4"},
        {"PDY", "P\n[problem P]\nn = 3\nx0 = 1\nresidual = i", "residual does not depend on x"},
    };
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        sandbox_write(*state, "a.ini",
                      arena_printf(ARENA, "[experiment]\nmethods = %s\nproblems = %s\n",
                                   cases[k][0], cases[k][1]));
        const Finished check = sandbox_shell(*state, "cgbench check a.ini");
        expect(check.status == 2, "case %zu exits with %d", k, check.status);
        expect_contains(check.err, cases[k][2]);
    }
}

static void the_new_words_may_be_a_user_s_own(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = PDY\nproblems = equations\nsearch = projection\n"
                  "[method PDY]\nrelaxation = 2\ninertia = 0.5\nbeta = relaxation*inertia*gg/pp\n"
                  "[search projection]\ndecrease = phi <= phi0 + 0.1*a*dphi0\n"
                  "[problem equations]\nn = 2\nx0 = 1\nlower = 3\nresidual = x[i] - lower\n"
                  "f = sum(i, 1, n, residual^2)\n");
    expect_contains(sandbox_succeed(*state, "cgbench solve equations --config a.ini"),
                    "solved (the gradient");
}

static void check_prints_a_pair_that_can_be_checked(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = PDY\nproblems = P\n[problem P]\nn = 1\nx0 = 1\nresidual "
                  "= sin(x[i])\n");
    const char *out = sandbox_succeed(*state, "cgbench check a.ini");
    expect_contains(out, "F is not monotone");
    expect_lacks(out, "scalar");
    const double product = strtod(strstr(out, "y) = ") + 5, NULL);
    const double x = strtod(strstr(out, "x = [") + 5, NULL),
                 y = strtod(strstr(out, "y = [") + 5, NULL);
    assert_true(product < 0);
    expect_near((sin(x) - sin(y)) * (x - y), product, -1e-3 * product);
}

/* Each problem of `list` has F_i = x_i^3 + 2 x_i - x_(i-1) - 1. */
static void expect_the_typed_counts(Sandbox *sandbox, const char *list, const char *sections)
{
    sandbox_write(sandbox, "a.ini",
                  arena_printf(&sandbox->arena,
                               "[experiment]\nmethods = HTTCGP\nproblems = T, %s\n"
                               "[problem T]\nn = 9\nx0 = 1\nlower = 0\nresidual = x[i]^3 + 2*x[i] "
                               "- if(i > 1, x[i-1], 0) - 1\n%s",
                               list, sections));
    sandbox_succeed(sandbox, "cgbench run a.ini -o r " QUICKLY);
    const Sheet runs = runs_in(sandbox, "r");
    assert_int_equal(runs.rows, 3);
    for (size_t row = 0; row < runs.rows; row++) {
        assert_string_equal(sheet_text(&runs, row, "status"), "solved");
        assert_string_equal(sheet_text(&runs, row, "nf"), sheet_text(&runs, 0, "nf"));
    }
}

static void python_gives_a_residual(void **state)
{
    need_python();
    sandbox_write(*state, "e.py",
                  "import numpy as np\ndef residual(x, c=2):\n    return x**3 + c*x - np.r_[0, "
                  "x[:-1]] - 1\n");
#define PYTHON "python = e.py\ninterpreter = /usr/bin/python3\nn = 9\nx0 = 1\nlower = 0\n"
    expect_the_typed_counts(*state, "A, B",
                            "[problem A]\n" PYTHON "[problem B]\n" PYTHON
                            "residual = residual(x, 2)\n");

    sandbox_write(*state, "e.py",
                  "def fg(x, residual, lower):\n    return len(residual) + lower, x\n");
    sandbox_write(*state, "b.ini", "[problem A]\n" PYTHON "residual = huber\n");
    expect_contains(sandbox_succeed(*state, "cgbench eval A --config b.ini"), "f        5\n");
}

static void octave_gives_a_residual(void **state)
{
    need_octave();
    sandbox_write(*state, "cubic.m",
                  "function F = cubic(x, c)\n  F = x.^3 + c*x - [0; x(1:end-1)] - 1;\nend\n");
#define OCTAVE "octave = cubic.m\nn = 9\nx0 = 1\nlower = 0\n"
    expect_the_typed_counts(*state, "A, B",
                            "[problem A]\n" OCTAVE "residual = cubic\nc = 2\n[problem B]\n" OCTAVE
                            "residual = cubic(x, 2)\n");
}

/* A signal of zeros would have a mean squared error near 1/64. */
static void the_sparse_signal_is_recovered(void **state)
{
    sandbox_succeed(
        *state, "cp \"$ROOT/examples/sensing/sensing.ini\" "
                "\"$CGBENCH_BUILD/examples/sensing/sensing.so\" . && "
                "cgbench run sensing.ini -o r --set problems=SIGNAL --set methods=HTTCGP " QUICKLY);
    const Sheet runs = runs_in(*state, "r");
    assert_string_equal(sheet_text(&runs, 0, "status"), "solved");
    assert_true(sheet_number(&runs, 0, "mse") < 1e-5);
    expect_contains(sandbox_read(*state, "r/table.md"), "mse");
    assert_true(sandbox_has(*state, "r/SIGNAL(2048)-HTTCGP.png"));
}

static void other_sets_and_minimisation_are_not_joined(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = PDY\nproblems = P\ntiming = once\nplots = no\n"
                  "[problem P]\nn = 2\nx0 = 1\nresidual = x[i]^3 + x[i]\nlower = 0\n");
    sandbox_write(*state, "c.ini", "[experiment]\nmethods = FR\nproblems = ROSE\n");
    sandbox_succeed(*state,
                    "cgbench run a.ini -o a && cgbench run a.ini -o same --set methods=HTTCGP && "
                    "sed 's/lower = 0/lower = -1/' a.ini >b.ini && "
                    "cgbench run b.ini -o wider --set methods=HTTCGP && "
                    "cgbench run c.ini -o rose " QUICKLY " && cgbench report a same -o joined");
    expect_contains(sandbox_shell(*state, "cgbench report a wider -o no").err,
                    "the problem P is defined otherwise");
    expect_contains(sandbox_shell(*state, "cgbench report rose a -o no").err, "expected one kind");
    assert_false(sandbox_has(*state, "no"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_published_table_of_pdy_is_exact),
        sandbox_test(the_starter_gives_a_report_without_f_or_ng),
        sandbox_test(the_folder_s_config_means_the_same),
        sandbox_test(faults_are_refused_with_their_causes),
        sandbox_test(the_new_words_may_be_a_user_s_own),
        sandbox_test(check_prints_a_pair_that_can_be_checked),
        sandbox_test(python_gives_a_residual),
        sandbox_test(octave_gives_a_residual),
        sandbox_test(the_sparse_signal_is_recovered),
        sandbox_test(other_sets_and_minimisation_are_not_joined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
