/* The layouts of `make papers`: given a paper's own figures, each gives back the paper's rows. */
#include "support/sandbox.h"

static void layouts_are_the_papers(void **state)
{
    static const struct {
        const char *table, *layout, *rows;
    } cases[] = {
        {"liu2011-table1", "liu",
         "| 19 | 6 | 11/37/22/0.135300 | 12/42/26/0.070800 | 9/33/17/0.069600 | NaN/NaN/NaN/NaN |\n"
         "|  | 7 | 11/47/26/"},
        {"liu2011-table1", "liu-problems",
         "| 6 | HELIX | 12 | SING | 18 | OSB2 | 24 | TRIG | | |\n"},
        {"hong-table1", "hong", "| BD | 4 | — | — | 70/389/110 | 47/379/113 | — |\n| OSB1 | 5 |"},
        {"zhang2009-table1", "zhang-rho",
         "|  | 1.0 | 2870 | 5741 | 2871 | 9.970e-07 | 1.000e+00 | 11.010 |\n| TRIDIA (10000) | 0.0 "
         "|"},
        {"zhang2009-table2", "zhang",
         "| CURLY30 | 1000 | 9765/15713/15122/8.51000 | 9808/15994/15012/8.45000 | -1/-1/-1/-1 "
         "|\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_contains(
            sandbox_succeed(
                *state,
                "table=$ROOT/results/published/%s.csv; "
                "cgbench report \"$table\" -o out --set plots=no >/dev/null && awk -v "
                "layout=%s -f \"$ROOT/scripts/paper-table.awk\" \"$table\" out/runs.csv",
                cases[i].table, cases[i].layout),
            cases[i].rows);
}

static void only_the_failures_that_the_paper_prints_keep_their_counts(void **state)
{
    sandbox_write(*state, "runs.csv",
                  "problem,n,m,method,status,ni,nf,ng,start\nOSB1,5,,A,non-finite,1,51,2,0\n"
                  "OSB1,5,,B,max-iterations,9,9,9,0\n");
    expect_contains(sandbox_succeed(*state, "awk -v layout=hong -v as_solved=non-finite -f "
                                            "\"$ROOT/scripts/paper-table.awk\" runs.csv runs.csv"),
                    "| OSB1 | 5 | 1/51/2 † | — |");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(layouts_are_the_papers),
        sandbox_test(only_the_failures_that_the_paper_prints_keep_their_counts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
