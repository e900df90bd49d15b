/* The manual's commands work, and its configs are sound. */
#include "experiment/config/options.h"
#include "support/folders.h"

static const char *blocks_of(Sandbox *sandbox, const char *page, const char *language)
{
    return sandbox_succeed(sandbox, "sed -n '/^```%s$/,/^```$/{/^```/!p}' \"$ROOT/%s\"", language,
                           page);
}

static void test_the_tutorial(void **state)
{
    sandbox_write(*state, "tutorial.sh", blocks_of(*state, "docs/tutorial.md", "sh"));
    const char *out = sandbox_succeed(*state, "sh -e tutorial.sh");
    expect_contains(out, "140 runs");
    expect_contains(out, "-0.5 |g|^2 hold?\n  No counterexample");
    expect_contains(out, "-0.9 |g|^2 hold?\n  No. In this step");
    assert_true(sandbox_has(*state, "wood.png"));
    assert_int_equal(folder_runs(*state, "results/mine").rows, 4 * 37 * 5);
    sandbox_succeed(*state, "ls results/sweep/sweep*.png");
    assert_int_equal(folder_runs(*state, "results/against-league").rows, 11 * 37);

    const Sheet audited = folder_runs(*state, "results/audit");
    for (size_t row = 0; row < audited.rows; row += 4)
        assert_true(sheet_number(&audited, row, "worst_descent") <= -0.5 + 1e-9);
}

static void test_the_sample_configs(void **state)
{
    const char *const pages[] = {"README.md", "docs/explain.md", "docs/config.md",
                                 "docs/league.md"};
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        sandbox_write(*state, "a.ini", blocks_of(*state, pages[i], "ini"));
        assert_string_equal(sandbox_shell(*state, "cgbench check a.ini").err, "");
    }
}

static void test_every_key_is_described(void **state)
{
    Sandbox *sandbox = *state;
    const char *page = sandbox_succeed(sandbox, "cat \"$ROOT/docs/config.md\"");
    for (const ExperimentKey *key = experiment_keys; key->name; key++)
        expect_contains(page, arena_printf(&sandbox->arena, "`%s`", key->name));
}

static void test_links_lead_somewhere(void **state)
{
    sandbox_succeed(*state,
                    "cd \"$ROOT\" && for page in README.md docs/*.md results/*/README.md; do\n"
                    "  for link in $(grep -o '](\\([^)#: ]*\\)[#)]' $page | tr -d '])#('); do\n"
                    "    [ -e \"$(dirname $page)/$link\" ] || { echo $page $link; exit 1; }\n"
                    "  done\ndone");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(test_the_tutorial),
        sandbox_test(test_the_sample_configs),
        sandbox_test(test_every_key_is_described),
        sandbox_test(test_links_lead_somewhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
