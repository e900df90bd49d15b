/* The commands, as a user calls them. */
#include <stdlib.h>

#include "cli/command_line.h"
#include "support/folders.h"

static double number_after(const char *text, const char *key)
{
    expect_contains(text, key);
    return strtod(strstr(text, key) + strlen(key), NULL);
}

static void test_help_and_manual_cover_every_option(void **state)
{
    Sandbox *sandbox = *state;
    const char *overview = sandbox_succeed(sandbox, "cgbench --help");
    const char *manual =
        sandbox_succeed(sandbox, "tr -d '\\\\' < \"$ROOT/scripts/packaging/cgbench.1\"");
    const char *page = sandbox_succeed(sandbox, "cat \"$ROOT/docs/reference/commands.md\"");
    expect_contains(sandbox_succeed(sandbox, "cgbench --version"), "cgbench " CGBENCH_VERSION);
    for (const Command *const *command = commands; *command; command++) {
        const char *help = sandbox_succeed(sandbox, "cgbench %s --help", (*command)->name);
        expect_contains(overview, (*command)->summary);
        expect_contains(manual, arena_printf(&sandbox->arena, ".SS %s", (*command)->name));
        for (const Option *option = (*command)->options; option && option->name; option++) {
            const char *name = arena_printf(&sandbox->arena, "--%s", option->name);
            expect_contains(help, name);
            expect_contains(manual, name);
            expect_contains(page, name);
        }
    }
}

static void test_wrong_calls(void **state)
{
    static const struct {
        const char *arguments, *cause;
    } calls[] = {
        {"", "no command"},
        {"rnu a.ini", "did you mean run?"},
        {"a.ini", "did you mean cgbench run a.ini?"},
        {"run", "too few"},
        {"run a.ini b.ini", "too many"},
        {"run absent.ini", "cannot read absent.ini"},
        {"run .", "cannot read"},
        {"run a.ini --frehs", "did you mean --fresh?"},
        {"run a.ini -o", "no value"},
        {"run a.ini -j0", "from 1"},
        {"run a.ini -j 1 -j 2", "twice"},
        {"run a.ini --shard 3/2", "K/N"},
        {"run a.ini --set tolerance", "KEY=VALUE"},
        {"run a.ini --set tol=1", "did you mean tolerance?"},
        {"list method", "did you mean methods?"},
        {"solve mgh", "35 instances"},
        {"solve ROSE --method PRPP", "did you mean"},
        {"eval ROSE --at a.ini", "a.ini:1: "},
        {"report absent", "cannot read"},
    };
    sandbox_write(*state, "a.ini", "[experiment]\nmethods = FR\nproblems = ROSE\n");
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        const Finished finished = sandbox_shell(*state, "cgbench %s", calls[i].arguments);
        expect(finished.status == 2, "status %d from %s", finished.status, calls[i].arguments);
        expect_contains(finished.err, calls[i].cause);
        assert_string_equal(finished.out, "");
    }
    assert_false(sandbox_has(*state, "results"));
}

static void test_output_that_cannot_be_written(void **state)
{
    const Finished finished = sandbox_shell(*state, "cgbench list methods > /dev/full");
    assert_int_equal(finished.status, 1);
    expect_contains(finished.err, "standard output");
}

/* AddressSanitizer cannot start under such a cap. */
static void test_limits_under_a_cap_on_memory(void **state)
{
    static const struct {
        const char *arguments, *cause;
    } calls[] = {
        {"run a.ini --set 'problems=ROSEX(5e7)'", "GiB of memory"},
        {"run a.ini --set starts=1e7", "GiB of memory"},
        {"report huge.csv", "too large"},
    };
    if (sandbox_shell(*state, "ulimit -v 500000; cgbench --version").status != 0)
        skip_because("a sanitiser needs more address space than the test allows");
    sandbox_write(*state, "a.ini", "[experiment]\nmethods = FR\nproblems = ROSE\n");
    sandbox_succeed(*state, "truncate -s 1G huge.csv");
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        const Finished finished =
            sandbox_shell(*state, "ulimit -v 500000; cgbench %s", calls[i].arguments);
        assert_int_equal(finished.status, 2);
        expect_contains(finished.err, calls[i].cause);
    }
}

static void test_a_real_sif_parameter_takes_no_decimal_comma(void **state)
{
    sandbox_write(*state, "A.SIF",
                  "NAME          A\n RE ALPHA               2.0            $-PARAMETER\nENDATA\n");
    expect_contains(sandbox_shell(*state, "cgbench eval 'A.SIF(ALPHA=1,5)'").err, "ambiguous");
}

static void test_the_starter_config_runs(void **state)
{
    expect_contains(sandbox_succeed(*state, "cgbench init > a.ini && cgbench check a.ini"),
                    "144 runs");
    sandbox_succeed(*state, "sed -i 's/^; \\(\\[problem\\|n  =\\|f  =\\|x0 =\\)/\\1/' a.ini && "
                            "cgbench run a.ini --set problems=CHAINED --set plots=no");
    assert_int_equal(folder_runs(*state, "results/a").rows, 4);

    const Finished named = sandbox_shell(*state, "cgbench init b.ini");
    assert_int_equal(named.status, 2);
    expect_contains(named.err, "expected `> b.ini` to save the config");
}

static void test_the_papers_configs(void **state)
{
    static const struct {
        const char *name, *runs;
    } configs[] = {{"liu2011", "312 runs"},
                   {"hong", "235 runs"},
                   {"zhang2009-table1", "60 runs"},
                   {"zhang2009-table2", "360 runs"},
                   {"zhang2009-all", "1200 runs"}};
    for (size_t i = 0; i < COUNT_OF(configs); i++)
        expect_contains(
            sandbox_succeed(*state, "cgbench check \"$ROOT/configs/%s.ini\"", configs[i].name),
            configs[i].runs);
}

/* Rosenbrock's function is 24.2 at its start, and at (2, 3) is 101 with gradient (802, -200). */
static void test_eval(void **state)
{
    expect_near(number_after(sandbox_succeed(*state, "cgbench eval rose --json"), "\"f\": "), 24.2,
                1e-13);
    sandbox_write(*state, "x.txt", "2\r\n\r\n 3D0 \r\n");
    const char *json = sandbox_succeed(*state, "cgbench eval ROSE --at x.txt --json");
    expect_contains(json, "\"f\": 101,");
    expect_contains(json, "\"x\": [2, 3]");
    expect_contains(json, "\"g\": [802, -200]");
    expect_contains(sandbox_shell(*state, "cgbench eval WOOD --at x.txt").err,
                    "2 numbers, expected n = 4");
    expect_contains(sandbox_succeed(*state, "cgbench eval 'ROSE(x0=1/0)' --json"), "\"f\": null");
}

static void test_solve_agrees_with_run(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_write(
        sandbox, "a.ini",
        "[experiment]\nmethods = M, FR\nproblems = WOOD\nstarts = 3\nperturb = 0.1\n" QUICK
        "[method M]\nbeta = gy/dy\nsearch = weak-wolfe\n");
    sandbox_succeed(sandbox, "cgbench run a.ini -o out");
    const Sheet runs = folder_runs(sandbox, "out");
    expect_contains(sandbox_succeed(sandbox, "cgbench solve WOOD --config a.ini --start 2 --trace"),
                    arena_printf(&sandbox->arena, "%s/%s/%s", sheet_text(&runs, 2, "ni"),
                                 sheet_text(&runs, 2, "nf"), sheet_text(&runs, 2, "ng")));
    expect_contains(sandbox_succeed(sandbox, "cgbench solve WOOD --config a.ini --search armijo"),
                    "search    armijo");

    sandbox_succeed(sandbox,
                    "cgbench solve WOOD --config a.ini --method M,FR --csv --plot p/w > t.csv");
    const Sheet trace = sheet_read(&sandbox->arena, sandbox_path(sandbox, "t.csv"));
    expect_near((double)trace.rows, sheet_number(&runs, 0, "ni") + sheet_number(&runs, 3, "ni") + 2,
                0);
    expect_near(sheet_number(&trace, 0, "f"), 19192, 1e-9);
    assert_true(sandbox_has(sandbox, "p/w.svg"));
}

static void test_list_names_come_first(void **state)
{
    /* One experiment cannot have both kinds, so the lines on equations are tried apart. */
    for (int of_equations = 0; of_equations < 2; of_equations++)
        sandbox_succeed(
            *state,
            "names() { cgbench list $1 | grep %s equations | cut -d' ' -f1 | paste -sd,; }\n"
            "printf '[experiment]\\nmethods = %%s\\nproblems = %%s\\n' \"$(names methods)\" "
            "\"$(names problems),$(names sets)\" > a.ini && cgbench check a.ini &&\n"
            "cgbench check a.ini --set methods=FR --set search=\"$(names searches)\"",
            of_equations ? "" : "-v");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(test_help_and_manual_cover_every_option),
        sandbox_test(test_wrong_calls),
        sandbox_test(test_output_that_cannot_be_written),
        sandbox_test(test_the_starter_config_runs),
        sandbox_test(test_the_papers_configs),
        sandbox_test(test_eval),
        sandbox_test(test_limits_under_a_cap_on_memory),
        sandbox_test(test_a_real_sif_parameter_takes_no_decimal_comma),
        sandbox_test(test_solve_agrees_with_run),
        sandbox_test(test_list_names_come_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
