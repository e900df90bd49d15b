/* A run that goes wrong costs only itself, and no worker outlives its parent. */
#include "support/folders.h"

/* The numbers are those of tests/run/plugins/trouble.c. */
#define TROUBLE(list, keys)                                                     \
    "[experiment]\nmethods = FR\nproblems = ROSE, P(trouble=" list "), BEALE\n" \
    "plots = no\n" keys "\n[problem P]\nlibrary = trouble.so\n"

/* Starts a run that never ends as $pid, and waits until the rest are stored. */
#define START_HANGING_RUN                                                                      \
    "cgbench run a.ini -o out -j3 2>log & pid=$!\n"                                            \
    "until [ \"$(cat out/store.log 2>/dev/null | grep -c solved)\" = 2 ]; do kill -0 $pid || " \
    "exit 9; sleep 0.01; done\n"

static void test_each_trouble_gets_its_status(void **state)
{
    static const char *const expected[] = {"solved",     "crashed",       "crashed", "time-limit",
                                           "time-limit", "out-of-memory", "solved",  "solved"};
    build_trouble_plugin(*state, "");
    sandbox_write(*state, "a.ini", TROUBLE("1, 2, 3, 4, 5, 7", "time_limit = 0.5"));
    const Finished finished = sandbox_shell(
        *state, "ASAN_OPTIONS=allocator_may_return_null=1 cgbench run a.ini -o out -j2");
    expect(finished.status == 0, "%s", finished.err);
    expect_contains(finished.err, "FR on P(trouble=1,");
    expect_lacks(finished.out, "chatter");
    const Sheet runs = folder_runs(*state, "out");
    assert_int_equal(runs.rows, COUNT_OF(expected));
    for (size_t row = 0; row < runs.rows; row++)
        assert_string_equal(sheet_text(&runs, row, "status"), expected[row]);
    /* The slow run was stopped between evaluations, so it has its counts and its best point. */
    assert_true(sheet_number(&runs, 4, "nf") >= 1 && sheet_number(&runs, 4, "f") <= 50 * 51 / 2.0);
}

static void test_a_batch_goes_on_after_a_crash(void **state)
{
    build_trouble_plugin(*state, "");
    sandbox_write(
        *state, "a.ini",
        "[experiment]\nmethods = FR\nproblems = P(n=2, trouble=0, 1), ROSE\nstarts = 40\n" QUICK
        "[problem P]\nlibrary = trouble.so\n");
    sandbox_succeed(*state, "cgbench run a.ini -o out -j1");
    const Sheet runs = folder_runs(*state, "out");
    assert_int_equal(runs.rows, 120);
    for (size_t row = 0; row < runs.rows; row++)
        assert_string_equal(sheet_text(&runs, row, "status"), row / 40 == 1 ? "crashed" : "solved");
}

/* This `cc` outlasts 1.5 time_limit + 1 s, after which a silent run is killed. */
static void test_compiling_is_not_held_against_a_run(void **state)
{
    sandbox_write(*state, "cc", "#!/bin/sh\ntouch compiled; sleep 1.6; exit 1\n");
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = FR, HZ\nproblems = P\nmax_iterations = 1\n"
                  "time_limit = 0.3\nplots = no\n[problem P]\nn = 3000\nx0 = 0.1\n"
                  "f = sum(i, 2, n, (i*x[i]*x[i-1] - 1)^2)\n");
    sandbox_succeed(*state, "chmod +x cc; XDG_CACHE_HOME=$PWD/cache PATH=$PWD:$PATH "
                            "cgbench run a.ini -o out -j2");
    if (!sandbox_has(*state, "compiled"))
        skip_because("nothing is compiled for a processor without AVX2");
    const Sheet runs = folder_runs(*state, "out");
    assert_int_equal(runs.rows, 2);
    for (size_t row = 0; row < runs.rows; row++)
        assert_string_equal(sheet_text(&runs, row, "status"), "max-iterations");
}

static void test_ctrl_c(void **state)
{
    build_trouble_plugin(*state, "");
    sandbox_write(*state, "a.ini", TROUBLE("3", ""));
    assert_int_equal(sandbox_shell(*state, START_HANGING_RUN "kill -INT $pid; wait $pid").status,
                     130);
    expect_contains(sandbox_read(*state, "log"), "the same command goes on");
    expect_contains(sandbox_read(*state, "log"), "was not evaluated within 2.5 s");
    expect_contains(sandbox_shell(*state, "cgbench report out").err,
                    "expected a finished experiment");
}

static void test_workers_die_with_their_parent(void **state)
{
    build_trouble_plugin(*state, "");
    sandbox_write(*state, "a.ini", TROUBLE("3", ""));
    sandbox_succeed(*state, "%s",
                    START_HANGING_RUN
                    "workers=$(grep -ls \"^PPid:.$pid$\" /proc/[0-9]*/status); kill -9 $pid\n"
                    "[ -n \"$workers\" ] || exit 8\n"
                    "for i in $(seq 500); do\n"
                    "  grep -qs '^State:.[RSD]' $workers || exit 0; sleep 0.01\n"
                    "done; exit 7");
}

/* One evaluation takes 20 ms, and the run a handful; the pause outlasts both limits. */
static void test_a_pause_is_not_held_against_a_run(void **state)
{
    build_trouble_plugin(*state, "");
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = FR\nproblems = P(n=2, trouble=4)\ntime_limit = 2\n" QUICK
                  "[problem P]\nlibrary = trouble.so\n");
    sandbox_succeed(
        *state, "%s",
        "cgbench run a.ini -o out & pid=$!\n"
        "until worker=$(grep -ls \"^PPid:.$pid$\" /proc/[0-9]*/status | cut -d/ -f3); "
        "[ -n \"$worker\" ]; do kill -0 $pid || exit 9; done\n"
        "sleep 0.03; kill -STOP $pid $worker; sleep 4.2; kill -CONT $pid $worker; wait $pid");
    const Sheet runs = folder_runs(*state, "out");
    assert_string_equal(sheet_text(&runs, 0, "status"), "solved");
}

static void test_solve_and_check_outlive_a_plug_in(void **state)
{
    build_trouble_plugin(*state, "");
    sandbox_write(*state, "a.ini", TROUBLE("3", "time_limit = 0.3"));
    expect_contains(sandbox_succeed(*state, "cgbench check a.ini"), "not tested within time_limit");
    for (int trouble = 1; trouble <= 3; trouble++) {
        const Finished solved =
            sandbox_shell(*state, "cgbench solve 'P(trouble=%d)' --config a.ini", trouble);
        assert_int_equal(solved.status, 1);
        expect_contains(solved.err, trouble == 3 ? "time_limit" : "crashed");
    }
}

static void test_a_second_process_is_refused(void **state)
{
    build_trouble_plugin(*state, "");
    sandbox_write(*state, "a.ini", TROUBLE("3", ""));
    const Finished second =
        sandbox_shell(*state, START_HANGING_RUN
                      "cgbench run a.ini -o out --fresh; status=$?; kill $pid; exit $status");
    assert_int_equal(second.status, 1);
    expect_contains(second.err, "in use by another cgbench");
    expect_contains(sandbox_read(*state, "out/store.log"), "solved");
}

static void test_check_tests_the_users_gradients(void **state)
{
    build_trouble_plugin(*state, "");
    sandbox_write(*state, "a.ini", TROUBLE("0", ""));
    expect_contains(sandbox_succeed(*state, "cgbench check a.ini"), "3 runs");
    sandbox_write(*state, "a.ini", TROUBLE("6, 1", ""));
    const Finished checked = sandbox_shell(*state, "cgbench check a.ini");
    assert_int_equal(checked.status, 2);
    expect_contains(checked.out, "g[7]");
    expect_contains(checked.out, "crashed");
    expect_contains(checked.err, "a.ini:3: P(trouble=6,");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(test_each_trouble_gets_its_status),
        sandbox_test(test_a_batch_goes_on_after_a_crash),
        sandbox_test(test_compiling_is_not_held_against_a_run),
        sandbox_test(test_ctrl_c),
        sandbox_test(test_a_pause_is_not_held_against_a_run),
        sandbox_test(test_solve_and_check_outlive_a_plug_in),
        sandbox_test(test_workers_die_with_their_parent),
        sandbox_test(test_a_second_process_is_refused),
        sandbox_test(test_check_tests_the_users_gradients),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
