/* What a command writes and holds grows with its input. */
#include <stdlib.h>

#include "support/sandbox.h"

/* Each run has a method of its own, and a problem or a start of its own. */
static void output_grows_with_the_runs_and_not_with_their_grid(void **state)
{
    static const char *const rows[] = {"P&,M&,0", "P,M&,&"};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        double bytes[2];
        for (int k = 0; k < 2; k++)
            bytes[k] =
                strtod(sandbox_succeed(*state,
                                       "rm -rf out; { echo problem,method,start,status,ni; seq %d "
                                       "| sed 's/.*/%s,solved,&/'; } >a.csv && "
                                       "cgbench report a.csv -o out --set plots=no >screen 2>&1 && "
                                       "find screen out -type f -exec cat {} + | wc -c",
                                       200 << k, rows[i]),
                       NULL);
        expect(bytes[1] < 2.2 * bytes[0], "%s: %.0f bytes, then %.0f", rows[i], bytes[0], bytes[1]);
        expect_contains(sandbox_read(*state, "screen"), "Only 400 of the 160000");
        expect_contains(sandbox_read(*state, "out/table.md"),
                        i ? "| P | M1 | " : "| P400 | M400 | ");
    }
}

static void a_comparison_grows_with_the_runs_too(void **state)
{
    double bytes[2];
    for (int k = 0; k < 2; k++)
        bytes[k] =
            strtod(sandbox_succeed(*state,
                                   "rm -rf out; { echo problem,n,method,status,ni,nf,ng; seq %d "
                                   "| sed 's/.*/P&,2,M&,solved,5,20,10/'; } >a.csv && "
                                   "cgbench compare a.csv a.csv -o out --no-plots >screen 2>&1 && "
                                   "find screen out -type f -exec cat {} + | wc -c",
                                   200 << k),
                   NULL);
    expect(bytes[1] < 2.2 * bytes[0], "%.0f bytes, then %.0f", bytes[0], bytes[1]);
}

/* Compiled, each takes 8 KB or more. */
static void unused_sections_are_checked_and_let_go(void **state)
{
    sandbox_succeed(*state, "printf '[experiment]\\nmethods = FR\\nproblems = ROSE\\n' >a.ini");
    if (sandbox_shell(*state, "ulimit -v 80000; cgbench check a.ini").status != 0)
        skip_because("a sanitiser needs more address space than the test allows");
    const Finished checked =
        sandbox_shell(*state, "seq 10000 | sed 's/.*/[method M&]\\nbeta = 0\\n[problem P&]\\nn = "
                              "1\\nx0 = 1\\nf = x[1]^2/' >>a.ini; "
                              "ulimit -v 80000; cgbench check a.ini");
    expect(checked.status == 0, "%s", checked.err);
    expect_contains(checked.err, "nothing uses 19980 more sections");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(output_grows_with_the_runs_and_not_with_their_grid),
        sandbox_test(a_comparison_grows_with_the_runs_too),
        sandbox_test(unused_sections_are_checked_and_let_go),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
