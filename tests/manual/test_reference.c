/* The reference describes every key, its configs are sound, and the manual's links hold. */
#include "experiment/config/options.h"
#include "support/folders.h"

static const char *blocks_of(Sandbox *sandbox, const char *page, const char *language)
{
    return sandbox_succeed(sandbox, "sed -n '/^```%s$/,/^```$/{/^```/!p}' \"$ROOT/%s\"", language,
                           page);
}

static void test_the_sample_configs(void **state)
{
    const char *const pages[] = {"docs/reference/explain.md", "docs/reference/config.md",
                                 "docs/background/league.md"};
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        sandbox_write(*state, "a.ini", blocks_of(*state, pages[i], "ini"));
        assert_string_equal(sandbox_shell(*state, "cgbench check a.ini").err, "");
    }
}

static void test_every_key_is_described(void **state)
{
    Sandbox *sandbox = *state;
    const char *page = sandbox_succeed(sandbox, "cat \"$ROOT/docs/reference/config.md\"");
    for (const ExperimentKey *key = experiment_keys; key->name; key++)
        expect_contains(page, arena_printf(&sandbox->arena, "`%s`", key->name));
}

static void test_links_lead_somewhere(void **state)
{
    sandbox_succeed(
        *state,
        "cd \"$ROOT\" && for page in README.md docs/*.md docs/*/*.md results/*/README.md; do\n"
        "  for link in $(grep -o '](\\([^)#: ]*\\)[#)]' $page | tr -d '])#('); do\n"
        "    [ -e \"$(dirname $page)/$link\" ] || { echo $page $link; exit 1; }\n"
        "  done\ndone");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(test_the_sample_configs),
        sandbox_test(test_every_key_is_described),
        sandbox_test(test_links_lead_somewhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
