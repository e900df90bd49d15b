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
    assert_string_equal(
        checksum_after(*state, "echo >> src/report/report.c && echo >> src/import/numbers.c"),
        last);
}

/* The rest can be left out because the engine takes nothing from it but the numbers in a file. */
static void the_engine_uses_nothing_that_is_left_out(void **state)
{
    assert_string_equal(
        sandbox_succeed(
            *state,
            "cd \"$ROOT\" && out=$(sed -n 's/^OUTSIDE_THE_ENGINE := //p' scripts/make/engine.mk | "
            "tr ' ' '|') && grep -rE \"include .($out)/\" src problems | "
            "grep -vE \"^src/($out)/\" | cut -d: -f2 | sort -u"),
        "#include \"import/numbers.h\"\n");
}

/* A run follows the numbers that were read, whatever the bytes of their file. */
static void data_that_is_read_differently_is_run_again(void **state)
{
    sandbox_write(
        *state, "a.ini",
        "[experiment]\nmethods = FR\nproblems = P\nplots = no\ntiming = once\n"
        "[problem P]\ndata = d.csv\nn = 1\nx0 = 0\nf = sum(i, 1, rows, (x[1] - y[i])^2)\n");
    static const struct {
        const char *data;
        bool stored;
    } files[] = {{"y\n1\n2\n", false},
                 {"# the same\r\ny\r\n1.0\r\n2.0\r\n", true},
                 {"y\n1\n3\n", false},
                 {"y\n1\n2\n0\n", false}};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        sandbox_write(*state, "d.csv", files[i].data);
        const Finished run = sandbox_shell(*state, "cgbench run a.ini -o out");
        expect(run.status == 0 && (strstr(run.err, "1 of the 1 runs") != NULL) == files[i].stored,
               "%s%s", files[i].data, run.err);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(no_file_before_the_analysis_escapes),
        sandbox_test(the_engine_uses_nothing_that_is_left_out),
        sandbox_test(data_that_is_read_differently_is_run_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
