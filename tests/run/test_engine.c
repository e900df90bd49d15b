/* The checksum under which runs are stored follows all the code that could change them. */
#include "support/sandbox.h"

static const char *checksum_after(Sandbox *sandbox, const char *edit)
{
    return sandbox_succeed(sandbox,
                           "%s && MAKEFLAGS= make -n BUILD=b b/src/experiment/run/jobs.o | "
                           "grep -o 'CGBENCH_ENGINE=[^ ]*'",
                           edit);
}

static void no_file_before_the_analysis_escapes(void **state)
{
    static const char *const edits[] = {
        "echo >> src/core/base/random.h",
        "echo >> src/experiment/config/methods.c",
        "echo >> include/cgbench_plugin.h",
        "mkdir -p src/new/deep/er && echo 1 > src/new/deep/er/table.inc",
        "mv src/new/deep/er/table.inc src/new/deep/er/table2.inc",
        "sed -i 's/-ffp-contract=off/-ffp-contract=fast/' Makefile",
        "rm -r src/new",
    };
    const char *last =
        checksum_after(*state, "cp -r \"$ROOT\"/Makefile \"$ROOT\"/scripts \"$ROOT\"/src "
                               "\"$ROOT\"/problems \"$ROOT\"/include .");
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        const char *next = checksum_after(*state, edits[i]);
        expect(strcmp(next, last) != 0, "no change after: %s", edits[i]);
        last = next;
    }
    assert_string_equal(checksum_after(*state, "echo >> src/report/report.c"), last);
}

/* What makes it safe to leave them out. */
static void the_engine_uses_none_of_the_later_layers(void **state)
{
    assert_string_equal(
        sandbox_succeed(
            *state,
            "cd \"$ROOT\" && later=$(sed -n 's/^AFTER_THE_RUNS := //p' scripts/make/engine.mk | "
            "tr ' ' '|') && grep -rlE \"include .($later)/\" src problems | "
            "grep -vE \"^src/($later)/\" || true"),
        "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(no_file_before_the_analysis_escapes),
        sandbox_test(the_engine_uses_none_of_the_later_layers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
