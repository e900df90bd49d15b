/* Nothing that a plug-in does is vouched for unchecked, or reaches another's runs or files. */
#include "plugin/loading.h"
#include "support/folders.h"
#include "system/exit.h"

static Finished run_careless(Sandbox *sandbox, const char *keys, const char *fault)
{
    const char *library = built_path(sandbox, "tests/plugin/faulty/careless.so");
    sandbox_write(sandbox, "a.ini",
                  arena_printf(&sandbox->arena,
                               "[experiment]\nproblems = P\n" QUICK
                               "%s\n[problem P]\nlibrary = %s\n%s\n"
                               "[search Far]\nlibrary = %s\n[method Up]\nlibrary = %s\n"
                               "[method Over]\nbeta = 0\nsearch = Far\n[method a%%b]\nbeta = 0\n",
                               keys, library, fault, library, library));
    return sandbox_shell(sandbox, "cgbench run a.ini -o out");
}

static void steps_without_a_known_rule_are_not_passed_by_the_audit(void **state)
{
    assert_int_equal(
        run_careless(*state, "methods = Up, Over, FR\naudit = yes\nmax_iterations = 5", "").status,
        0);
    const Sheet runs = folder_runs(*state, "out");
    assert_string_equal(sheet_text(&runs, 0, "violations"), "");
    assert_string_equal(sheet_text(&runs, 1, "violations"), "");
    assert_string_equal(sheet_text(&runs, 2, "violations"), "0");
}

static void an_unset_gradient_or_an_infinite_start_is_never_solved(void **state)
{
    static const char *const keys[] = {"methods = FR, CG-DESCENT, L-BFGS, Up\nnorm = 2",
                                       "methods = FR, CG-DESCENT, L-BFGS, Up\nnorm = inf"};
    for (size_t i = 0; i < 4; i++) {
        assert_int_equal(
            run_careless(*state, keys[i % 2], i < 2 ? "fault = 1" : "fault = 2").status, 0);
        const Sheet runs = folder_runs(*state, "out");
        for (size_t row = 0; row < 4; row++)
            assert_string_equal(sheet_text(&runs, row, "status"), "non-finite");
        if (i < 2)
            expect_contains(sandbox_read(*state, "out/report.html"), "leaves g[1] unset");
    }
}

static void a_run_is_not_stored_if_its_data_changed(void **state)
{
    sandbox_write(*state, "data.txt", "1\n");
    const Finished finished = run_careless(*state, "methods = FR", "fault = 3\ndata = data.txt");
    assert_int_equal(finished.status, EXIT_FAILED);
    expect_contains(finished.err, "data.txt changed");
    assert_string_equal(sandbox_read(*state, "out/store.log"), "");
    assert_int_equal(sandbox_shell(*state, "cgbench solve P --config a.ini").status, EXIT_FAILED);
}

static void a_plugins_files_replace_only_its_own(void **state)
{
    sandbox_write(*state, "out/P-a@25b.txt", "mine");
    expect_contains(run_careless(*state, "methods = a%b\nmax_iterations = 0", "").err, "kept as");
    assert_string_equal(sandbox_read(*state, "out/P-a@25b.txt"), "3\n");
    expect_contains(sandbox_read(*state, "out/config.ini"), " out/P-a@25b.txt");
    expect_lacks(run_careless(*state, "methods = a%b", "").err, "kept as");
    assert_string_equal(sandbox_succeed(*state, "cat out/P-*; find out -name '*-part'"), "1\nmine");
}

/* The constructor does what -Ofast links in, which newer compilers leave out of a library. */
static void loading_a_library_leaves_the_arithmetic_alone(void **state)
{
    sandbox_write(*state, "up.c",
                  "#include <fenv.h>\n"
                  "__attribute__((constructor)) static void up(void) { fesetround(FE_UPWARD); }\n");
    build_trouble_plugin(*state, "-Ofast up.c -Wl,--no-as-needed -lm");
    sandbox_write(
        *state, "a.ini",
        "[experiment]\nmethods = FR\nproblems = TINY, WOOD\n" QUICK
        "[problem TINY]\nn = 1\nx0 = 1e-160\nf = x[1]^2\n[problem P]\nlibrary = trouble.so\n");
    sandbox_succeed(*state,
                    "sed '/problem P/,$d' a.ini > alone.ini && cgbench run alone.ini -o alone && "
                    "cgbench run a.ini -o both --set 'problems = TINY, WOOD, P'");
    expect_contains(folder_counts(*state, "alone"), "e-321");
    expect_contains(folder_counts(*state, "both"), folder_counts(*state, "alone"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(steps_without_a_known_rule_are_not_passed_by_the_audit),
        sandbox_test(an_unset_gradient_or_an_infinite_start_is_never_solved),
        sandbox_test(a_run_is_not_stored_if_its_data_changed),
        sandbox_test(a_plugins_files_replace_only_its_own),
        sandbox_test(loading_a_library_leaves_the_arithmetic_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
