/* No finished run is lost, none appears twice, and none is reused once it is stale. */
#include <stdlib.h>

#include "core/base/random.h"
#include "support/folders.h"

enum { RUNS = 3 * 35 * 2 };

static const char config[] = "[experiment]\nmethods = PRP+, HZ, FR\nproblems = mgh\nstarts = 2\n"
                             "max_iterations = 200\n" QUICK;

static const char *unbroken_counts(Sandbox *sandbox)
{
    sandbox_write(sandbox, "a.ini", config);
    sandbox_succeed(sandbox, "cgbench run a.ini -o whole -j1");
    assert_int_equal(folder_runs(sandbox, "whole").rows, RUNS);
    return folder_counts(sandbox, "whole");
}

/* The lines that end as a whole one does: with the tab before an empty remark. */
static size_t stored_runs(Sandbox *sandbox, const char *folder)
{
    const char *out = sandbox_succeed(
        sandbox, "cat %s/store.log 2>/dev/null | awk -F'\\t' 'NF == 8 { n++ } END { print n + 0 }'",
        folder);
    return strtoul(out, NULL, 10);
}

static void expect_resumes(Sandbox *sandbox, const char *expected)
{
    const size_t before = stored_runs(sandbox, "out");
    const Finished resumed = sandbox_shell(sandbox, "cgbench run a.ini -o out");
    expect(resumed.status == 0, "%s", resumed.err);
    if (before > 0)
        expect_contains(resumed.err,
                        arena_printf(&sandbox->arena, "%zu of the %d runs", before, RUNS));
    assert_int_equal(stored_runs(sandbox, "out"), RUNS);
    assert_string_equal(folder_counts(sandbox, "out"), expected);
}

static void test_counts_do_not_depend_on_the_workers(void **state)
{
    const char *expected = unbroken_counts(*state);
    sandbox_succeed(*state, "cgbench run a.ini -o out -j5");
    assert_string_equal(folder_counts(*state, "out"), expected);
}

/* Each life is cut short a seeded while after its store first grows, so the kills fall among the
 * runs and the reports on a machine of any speed. */
static void test_fifty_kills(void **state)
{
    Sandbox *sandbox = *state;
    const char *expected = unbroken_counts(sandbox);
    Random random = {7};
    size_t partial = 0;
    for (int kill = 0; kill < 50; kill++) {
        const size_t before = stored_runs(sandbox, "out");
        sandbox_shell(
            sandbox,
            "size() { stat -c %%s out/store.log 2>/dev/null || echo 0; }; was=$(size)\n"
            "cgbench run a.ini -o out -j2 --set timing=repeat & pid=$!\n"
            "for i in $(seq 500); do [ \"$(size)\" = \"$was\" ] || break; sleep 0.001; done\n"
            "sleep %.4f; kill -9 $pid; wait",
            random_between(&random, 0, 0.05));
        const size_t after = stored_runs(sandbox, "out");
        assert_true(after >= before);
        partial += after < RUNS;
        if (after >= RUNS || kill == 49) {
            sandbox_succeed(sandbox, "cgbench run a.ini -o out --set timing=repeat");
            assert_int_equal(stored_runs(sandbox, "out"), RUNS);
            assert_string_equal(folder_counts(sandbox, "out"), expected);
            sandbox_succeed(sandbox, "rm -r out");
        }
    }
    assert_true(partial > 0);
}

static void test_a_store_cut_at_any_byte(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_write(sandbox, "a.ini", "[experiment]\nmethods = HZ\nproblems = ROSE, WOOD\n" QUICK);
    sandbox_succeed(sandbox, "cgbench run a.ini -o whole -j1");
    const char *expected = folder_counts(sandbox, "whole");
    const char *store = sandbox_read(sandbox, "whole/store.log");
    const size_t first_end = (size_t)(strchr(store + 1, '\n') - store), length = strlen(store);
    /* The second line is like the first, so its bytes are sampled. */
    for (size_t cut = 0; cut < length; cut += cut < first_end + 4 ? 1 : 13) {
        sandbox_write_bytes(sandbox, "out/store.log", store, cut);
        const Finished resumed = sandbox_shell(sandbox, "cgbench run a.ini -o out");
        expect(resumed.status == 0, "%s", resumed.err);
        assert_int_equal(strstr(resumed.err, "stored already") != NULL, cut >= first_end);
        assert_string_equal(folder_counts(sandbox, "out"), expected);
    }
}

static void test_a_damaged_line_is_run_again(void **state)
{
    const char *expected = unbroken_counts(*state);
    const Finished resumed = sandbox_shell(
        *state, "sed -i '2s/ 0x1/ 0x3/' whole/store.log && cgbench run a.ini -o whole");
    expect_contains(resumed.err, "1 to run");
    assert_string_equal(folder_counts(*state, "whole"), expected);
}

static void test_a_quota(void **state)
{
    const char *expected = unbroken_counts(*state);
    const Finished full = sandbox_shell(*state, "ulimit -f 20; cgbench run a.ini -o out");
    assert_int_equal(full.status, 1);
    expect_contains(full.err, "cannot write out/store.log");
    assert_in_range(stored_runs(*state, "out"), 1, RUNS - 1);
    expect_resumes(*state, expected);
}

/* A real full disk needs a mount of its own, which not every system allows. */
static void test_a_full_disk(void **state)
{
    const char *expected = unbroken_counts(*state);
    if (sandbox_shell(*state, "mkdir small && unshare -rm mount -t tmpfs none small").status != 0)
        skip_because("this user cannot mount a small disk");
    for (int kibibytes = 16; kibibytes <= 112; kibibytes += 32) {
        const Finished full = sandbox_shell(
            *state,
            "rm -rf out; unshare -rm sh -c 'mount -t tmpfs -o size=%dk none small; "
            "cgbench run a.ini -o small/out; status=$?; cp -r small/out out; exit $status'",
            kibibytes);
        assert_int_equal(full.status, 1);
        expect_contains(full.err, "No space left on device");
        expect_resumes(*state, expected);
    }
}

static void expect_to_run(Sandbox *sandbox, const char *text, const char *how_many)
{
    sandbox_write(sandbox, "a.ini", text);
    const Finished finished = sandbox_shell(sandbox, "cgbench run a.ini -o out");
    assert_int_equal(finished.status, 0);
    if (how_many)
        expect_contains(finished.err, how_many);
    else
        expect_lacks(finished.err, "stored already");
    sandbox_succeed(sandbox, "cgbench run a.ini -o new --fresh");
    assert_string_equal(folder_counts(sandbox, "out"), folder_counts(sandbox, "new"));
}

#define EDITED(methods, keys, c, power)                                                  \
    "[experiment]\nproblems = ROSE, P, Q\nmethods = " methods "\n" QUICK keys            \
    "\n[method M]\nbeta = " c "*gy/pp\n[problem P]\nlibrary = trouble.so\n[problem Q]\n" \
    "n = 3\nx0 = i\nf = sum(i, 1, n, x[i]^" power ")\n"

static void test_an_edit_reruns_only_what_changed(void **state)
{
    build_trouble_plugin(*state, "");
    expect_to_run(*state, EDITED("M, FR", "", "1", "2"), NULL);
    expect_to_run(*state, EDITED("FR, M", "title = t\ngradient_weight = 1", "1", "2"), " 0 to run");
    expect_to_run(*state, EDITED("M, FR, DY", "", "1", "2"), " 3 to run");
    expect_to_run(*state, EDITED("M, FR", "", "0.5", "2"), " 3 to run");
    expect_to_run(*state, EDITED("M, FR", "", "1", "4"), " 2 to run");
    expect_to_run(*state, EDITED("M, FR", "starts = 2", "1", "2"), " 6 to run");
    expect_to_run(*state, EDITED("M, FR", "starts = 2\nseed = 2", "1", "2"), " 6 to run");
    expect_to_run(*state, EDITED("M, FR", "starts = 2\nperturb = 0.1", "1", "2"), " 6 to run");
    expect_to_run(*state, EDITED("M, FR", "search = weak-wolfe", "1", "2"), NULL);
    expect_to_run(*state, EDITED("M, FR", "tolerance = 1e-3", "1", "2"), NULL);
    expect_to_run(*state, EDITED("M, FR, DY", "", "1", "2"), " 0 to run");
    build_trouble_plugin(*state, "-DWEIGHT=3");
    expect_to_run(*state, EDITED("M, FR", "", "1", "2"), " 2 to run");
}

static void test_fresh_keeps_the_old_store(void **state)
{
    unbroken_counts(*state);
    const char *store = sandbox_read(*state, "whole/store.log");
    expect_lacks(sandbox_shell(*state, "cgbench run a.ini -o whole --fresh").err, "stored already");
    assert_string_equal(sandbox_read(*state, "whole/store.log.old"), store);
    assert_int_equal(stored_runs(*state, "whole"), RUNS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(test_counts_do_not_depend_on_the_workers),
        sandbox_test(test_fifty_kills),
        sandbox_test(test_a_store_cut_at_any_byte),
        sandbox_test(test_a_damaged_line_is_run_again),
        sandbox_test(test_a_quota),
        sandbox_test(test_a_full_disk),
        sandbox_test(test_an_edit_reruns_only_what_changed),
        sandbox_test(test_fresh_keeps_the_old_store),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
