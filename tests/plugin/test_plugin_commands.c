/* Plug-ins through the commands, as a user meets them. */
#include "plugin/faulty/modes.h"
#include "plugin/loading.h"
#include "system/exit.h"

static void copy_in(Sandbox *sandbox, const char *path)
{
    sandbox_succeed(sandbox, "cd \"$ROOT\" && cp '%s' '%s'", path, sandbox->folder);
}

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static void the_example_config_runs_and_checks_its_parameters(void **state)
{
    Sandbox *sandbox = *state;
    copy_in(sandbox, "examples/plugins/plugins.ini");
    copy_in(sandbox, built_path(sandbox, CHAIN));
    copy_in(sandbox, built_path(sandbox, SECANT));
    copy_in(sandbox, built_path(sandbox, GSL));
    sandbox_succeed(sandbox, "cgbench run plugins.ini -o out");
    assert_int_equal(occurrences(sandbox_read(sandbox, "out/runs.csv"), ",solved,"), 15);

    const char *const edits[][2] = {{"s/^sigma .*/sigma = 2/", "out of order"},
                                    {"s/^first_step .*/first_step = 0/", "first_step > 0"},
                                    {"s/gsl.so/chain.so/", "does not define cgbench_solver"}};
    for (size_t e = 0; e < COUNT_OF(edits); e++) {
        const Finished refused = sandbox_shell(
            sandbox, "sed '%s' plugins.ini > bad.ini && cgbench check bad.ini", edits[e][0]);
        assert_int_equal(refused.status, EXIT_BAD_INPUT);
        expect_contains(refused.err, "bad.ini:");
        expect_contains(refused.err, edits[e][1]);
    }
}

static void the_manuals_problem_builds_and_passes_the_check(void **state)
{
    const char *out = sandbox_succeed(
        *state,
        "block() { awk -v start=\"$1\" '/^```/ { on = $0 == \"```\" start; next } on' "
        "\"$ROOT/docs/reference/plugins.md\"; }\n"
        "block c > roots.c && block ini > roots.ini && "
        "cc -shared -fPIC -I \"$ROOT/include\" -o roots.so roots.c && cgbench check roots.ini");
    assert_int_equal(occurrences(out, "the gradient agrees"), 2);
}

static void write_unruly_config(Sandbox *sandbox, int mode)
{
    copy_in(sandbox, built_path(sandbox, UNRULY));
    sandbox_write(sandbox, "a.ini",
                  arena_printf(&sandbox->arena,
                               "[experiment]\nmethods = HZ\nproblems = MINE, ROSE\n"
                               "[problem MINE]\nlibrary = unruly.so\nmode = %d\n",
                               mode));
}

static void check_names_a_wrong_component(void **state)
{
    write_unruly_config(*state, WRONG_GRADIENT);
    const Finished finished = sandbox_shell(*state, "cgbench check a.ini 2>&1");
    assert_int_equal(finished.status, EXIT_BAD_INPUT);
    expect_contains(finished.out, "g[3] = 1 against 2");
}

static void a_crash_in_the_set_up_costs_one_run(void **state)
{
    write_unruly_config(*state, CRASH_IN_PREPARE);
    sandbox_succeed(*state, "cgbench run a.ini -o out");
    const char *runs = sandbox_read(*state, "out/runs.csv");
    assert_int_equal(occurrences(runs, ",crashed,"), 1);
    assert_int_equal(occurrences(runs, ",solved,"), 1);
}

/* The results folder's config must find the library and the image from there. */
static void a_users_image_is_restored_and_the_result_repeats(void **state)
{
    Sandbox *sandbox = *state;
    copy_in(sandbox, "examples/denoise/denoise.ini");
    copy_in(sandbox, built_path(sandbox, DENOISE));
    const char *out = sandbox_succeed(
        sandbox, "{ echo P2 16 12 255; seq 20 211; } > mine.pgm && "
                 "sed 's/^; image.*/image = mine.pgm/' denoise.ini > mine.ini && "
                 "cgbench run mine.ini -o a/b --set problems=NOISE30 --set methods=HZ");
    expect_contains(out, "PSNR");
    assert_true(sandbox_has(sandbox, "a/b/NOISE30-HZ.png"));
    expect_contains(sandbox_succeed(sandbox, "cd a && cgbench solve NOISE30 --config b/config.ini "
                                             "-o . && cmp b/NOISE30-HZ.png NOISE30-HZ.png"),
                    "PSNR");
}

/* Format 2 has a problem's fingerprint alone, without the probe that now follows it. */
static void folders_of_format_2_are_joined_if_the_problem_is_the_same(void **state)
{
    copy_in(*state, built_path(*state, CHAIN));
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = FR\nproblems = C\ntiming = once\nplots = no\n"
                  "[problem C]\nlibrary = chain.so\nlength = 1.2\n");
    sandbox_succeed(
        *state, "cgbench run a.ini -o old && cgbench run a.ini -o new --set methods=HS && "
                "cgbench run a.ini -o moved --set methods=DY && "
                "sed s/1.2/1.3/ a.ini >b.ini && cgbench run b.ini -o longer --set methods=HS && "
                "sed -i -E '/^instances/s/[+][0-9a-f]+//' old/config.ini && "
                "sed -i -E '/^instances/s/[+][0-9a-f]+/+1/' moved/config.ini && "
                "cgbench report old new -o joined");
    expect_lacks(sandbox_read(*state, "joined/report.html"), "cannot tell");
    static const char *const unlike[] = {"old longer", "old new moved"};
    for (size_t i = 0; i < COUNT_OF(unlike); i++)
        expect_contains(sandbox_shell(*state, "cgbench report %s -o refused", unlike[i]).err,
                        "the problem C is defined otherwise");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_example_config_runs_and_checks_its_parameters),
        sandbox_test(the_manuals_problem_builds_and_passes_the_check),
        sandbox_test(check_names_a_wrong_component),
        sandbox_test(a_crash_in_the_set_up_costs_one_run),
        sandbox_test(a_users_image_is_restored_and_the_result_repeats),
        sandbox_test(folders_of_format_2_are_joined_if_the_problem_is_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
