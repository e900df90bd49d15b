/* cgbench compare, on tables whose agreement can be worked out by hand. */
#include "support/sandbox.h"
#include "support/sheet.h"

static const char PRINTED[] = "Problem,n,A,B,Theirs\n"
                              "P1,2,100/200/100,100/400/200,1/1/1\n"
                              "P2,2,100/200/100,F,1/1/1\n"
                              "P3,2,100/200/100,F,1/1/1\n"
                              "P4,2,100/200/100,100/400/200,1/1/1\n"
                              "P5,2,100/200/100,100/400/200,1/1/1\n"
                              "P6,2,100/200/100,100/400/200,1/1/1\n"
                              "Lost,2,1/1/1,1/1/1,1/1/1\n";

/* A's NI is at the edge of each band in turn, and then past the last. */
static const char OURS[] = "Problem,n,B,a,=Mine\n"
                           "New,2,1/1/1,1/1/1,1/1/1\n"
                           "P6,2,,201/200/100,1/1/1\n"
                           "P5,2,100/100/50,50/200/100,1/1/1\n"
                           "P4,2,max-iterations,125/200/100,1/1/1\n"
                           "P3,2,100/100/50,111/200/100,1/1/1\n"
                           "P2,2,F,90/200/100,1/1/1\n"
                           "P1,2,100/100/50,100/200/100,1/1/1\n";

static Finished compare(Sandbox *sandbox, const char *ratios, const char *options)
{
    sandbox_write(sandbox, "paper.csv", PRINTED);
    sandbox_write(sandbox, "ours.csv", OURS);
    if (ratios)
        sandbox_write(sandbox, "paper.ratios.csv", ratios);
    return sandbox_shell(sandbox, "cgbench compare ours.csv paper.csv -o out %s", options);
}

static Sheet agreement(Sandbox *sandbox)
{
    return sheet_read(&sandbox->arena, sandbox_path(sandbox, "out/agreement.csv"));
}

static void cells_are_sorted_into_bands(void **state)
{
    static const struct {
        const char *column;
        double a, b;
    } expected[] = {
        {"cells", 6, 5},
        {"both_solve", 6, 2},
        {"exact", 1, 0},
        {"both_fail", 0, 1},
        {"only_printed_fails", 0, 1},
        {"only_ours_fails", 0, 1},
        {"ni_equal", 1, 2},
        {"ni_within_10", 2, 2},
        {"ni_within_25", 4, 2},
        {"ni_within_factor_2", 5, 2},
        {"nf_within_factor_2", 6, 0},
        {"nf_factor", 1, 0.25},
        {"printed_ratio", 1, 1.5},
        {"recomputed_ratio", 1, 2},
        {"our_ratio", 1, 0.5},
    };
    assert_int_equal(compare(*state, "method,ratio\nB,1.5\nA,1\n", "--no-plots").status, 0);
    const Sheet sheet = agreement(*state);
    assert_int_equal(sheet.rows, 2);
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        expect_near(sheet_number(&sheet, 0, expected[i].column), expected[i].a, 1e-12);
        expect_near(sheet_number(&sheet, 1, expected[i].column), expected[i].b, 1e-12);
    }
}

static void what_is_unmatched_is_named(void **state)
{
    const Finished run = compare(*state, NULL, "");
    assert_int_equal(run.status, 0);
    expect_contains(run.out, "Methods only in the printed table, and left out (1): Theirs.");
    expect_contains(run.out, "Instances only in the printed table, and left out (1): Lost(2).");
    expect_contains(run.out, "Runs only in the printed table, and left out (1): B on P6(2).");
    expect_contains(run.out, "Methods only in our runs, and left out (1): =Mine.");
    expect_contains(run.out, "Instances only in our runs, and left out (1): New(2).");
    expect_contains(sandbox_read(*state, "out/comparison.md"),
                    "| P1(2) | 100/200/100 | same | 100/400/200 | 100/100/50 |\n| P2(2) |");
    expect_contains(sandbox_read(*state, "out/agreement.svg"), "printed NI");
}

static void printed_ratios_keep_their_baseline(void **state)
{
    const Finished run = compare(*state, "method,ratio\nB,1.5\nA,1\n", "--baseline b --no-plots");
    expect_contains(run.out, "The printed ratios are against A, and are left out.");
    const Sheet sheet = agreement(*state);
    assert_string_equal(sheet_text(&sheet, 0, "printed_ratio"), "");
    expect_near(sheet_number(&sheet, 0, "our_ratio"), 2, 1e-12);
}

static void a_table_agrees_with_itself_but_not_with_its_ratios(void **state)
{
    sandbox_succeed(*state, "t=$ROOT/results/published/hong-table1.csv; "
                            "cgbench compare \"$t\" \"$t\" -o out --no-plots");
    const Sheet sheet = agreement(*state);
    assert_string_equal(sheet_text(&sheet, 4, "method"), "NCGWWP");
    expect_near(sheet_number(&sheet, 4, "exact"), 43, 0);
    expect_near(sheet_number(&sheet, 4, "both_fail"), 4, 0);
    expect_near(sheet_number(&sheet, 4, "printed_ratio"), 0.7594, 0);
    expect_near(sheet_number(&sheet, 4, "recomputed_ratio"), 0.7804, 5e-5);
}

static void the_two_sides_have_one_measure(void **state)
{
    sandbox_write(*state, "paper.csv",
                  "problem,n,method,status,ni\nP,2,A,solved,10\nP,2,B,solved,20\n");
    sandbox_write(*state, "ours.csv", "Problem,n,A,B\nP,2,10/10/10,30/70/70\n");
    sandbox_succeed(*state, "cgbench compare ours.csv paper.csv -o out --no-plots");
    Sheet sheet = agreement(*state);
    assert_string_equal(sheet_text(&sheet, 1, "measure"), "ni");
    expect_near(sheet_number(&sheet, 1, "recomputed_ratio"), 2, 1e-12);
    expect_near(sheet_number(&sheet, 1, "our_ratio"), 3, 1e-12);

    sandbox_succeed(*state, "cgbench compare ours.csv ours.csv -o out --no-plots --measure ni");
    sheet = agreement(*state);
    expect_near(sheet_number(&sheet, 1, "our_ratio"), 3, 1e-12);
}

/* Liu's own rows, but for IE, whose 5/11/6 is changed. The prototypes find IE stable, and WATSON
 * not. */
static void differing_cells_are_rerun_and_false_solutions_listed(void **state)
{
    sandbox_write(*state, "paper.csv",
                  "Problem,n,VLS\nGULF,3,1/2/2\nBOX,3,1/1/1\nIE,100,5/12/6\nWATSON,8,1/2/3\n");
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = VLS\nproblems = GULF, BOX, IE(100), WATSON(8)\n"
                  "search = liu-wolfe\ncounting = searches\nplots = no\n");
    const char *out = sandbox_succeed(
        *state,
        "cgbench run a.ini -o a >/dev/null && cgbench compare a paper.csv -o out --no-plots");
    expect_contains(out, "Counting is by searches");
    assert_string_equal(sandbox_succeed(*state, "cut -d, -f5 out/cells.csv"),
                        "match\nexact\nnot-solved\nstable\nrounding\n");
    const char *page = sandbox_read(*state, "out/comparison.md");
    expect_contains(page, "| BOX | VLS | 1/1/1 | line-search-failed | 1.5e+02 |");
    expect_contains(page, "! 5/11/6 |");

    expect_contains(
        sandbox_succeed(*state,
                        "cgbench compare a/runs.csv paper.csv -o out --no-plots | tr '\\n' ' '"),
        "not tested for rounding");
    expect_contains(sandbox_succeed(*state,
                                    "sed -i 's/sigma1=0.1/sigma1=0.5/' a/config.ini && "
                                    "cgbench compare a paper.csv -o out --no-plots | tr '\\n' ' '"),
                    "no longer gives");
    expect_contains(sandbox_succeed(*state,
                                    "printf '[problem X]\\nlibrary = ./x.so\\n' >>a/config.ini && "
                                    "cgbench compare a paper.csv -o out --no-plots | tr '\\n' ' '"),
                    "has plug-ins");
    assert_string_equal(sandbox_succeed(*state, "grep -c ,differs, out/cells.csv"), "2\n");
}

/* The table is of our own runs under another tolerance, so it is right and yet is rejected. */
static void a_rejection_of_every_column_does_not_blame_the_table(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = PRP+\nplots = no\ntiming = once\n"
                  "problems = IE(10, 20, 30, 40, 50, 60, 70, 80, 90, 100)\ntolerance = 1e-2\n");
    sandbox_succeed(*state, "cgbench run a.ini -o theirs && "
                            "cgbench run a.ini -o ours --set tolerance=1e-6");
    sandbox_succeed(*state, "cgbench compare ours theirs/runs.csv -o out --no-plots");
    const char *page = sandbox_read(*state, "out/comparison.md");
    expect_contains(page, "does not reproduce for PRP+ (10 of 10 cells outside). That need not be");

    sandbox_succeed(*state, "cgbench compare theirs theirs/runs.csv -o out --no-plots");
    page = sandbox_read(*state, "out/comparison.md");
    expect_contains(page, "The printed table reproduces for PRP+.\n");
}

static void output_grows_with_the_cells_of_a_sparse_table(void **state)
{
    sandbox_succeed(
        *state, "(echo problem,method,status,ni; seq 600 | sed 's/.*/P&,M&,solved,5/') >t.csv && "
                "cgbench compare t.csv t.csv -o out --no-plots >/dev/null");
    const char *page = sandbox_read(*state, "out/comparison.md");
    expect_contains(page, "| P600 | M600 | 5/-/- | same |");
    assert_true(strlen(page) < 400000);
}

static void a_typed_problem_with_figures_is_rerun(void **state)
{
    sandbox_write(*state, "paper.csv", "Problem,n,SD\nBOWL,1,9/9/9\n");
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = SD\nproblems = BOWL\nplots = no\n"
                  "[problem BOWL]\nn = 1\nx0 = 3\nf = x[1]^2\nroot = sqrt(f)\nfigures = root\n");
    sandbox_succeed(*state,
                    "cgbench run a.ini -o a && cgbench compare a paper.csv -o out --no-plots");
    expect_contains(sandbox_read(*state, "out/cells.csv"), "SD,stable,");
}

static void bad_input_writes_nothing(void **state)
{
    static const struct {
        const char *ratios, *options, *message;
    } cases[] = {
        {NULL, "--baseline Theirs", "expected a method that both sides have"},
        {"A,1\n", "", "paper.ratios.csv:1: the header is wrong"},
        {"method,ratio\nTheir,1\n", "", "did you mean Theirs?"},
        {"method,ratio\nA,1\nB,1,5\n", "", "paper.ratios.csv:3: the ratio of B is wrong"},
        {"method,ratio\nA,1\na,2\n", "", "paper.ratios.csv:3: a second ratio"},
        {"method,ratio\nA,2\n", "", "no ratio is 1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Finished run = compare(*state, cases[i].ratios, cases[i].options);
        assert_int_equal(run.status, 2);
        expect_contains(run.err, cases[i].message);
    }
    const Finished run = sandbox_shell(
        *state, "cgbench compare ours.csv \"$ROOT/results/published/hong-table1.csv\" -o out");
    assert_int_equal(run.status, 2);
    expect_contains(run.err, "no cell is among the runs");
    assert_false(sandbox_has(*state, "out"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(cells_are_sorted_into_bands),
        sandbox_test(what_is_unmatched_is_named),
        sandbox_test(printed_ratios_keep_their_baseline),
        sandbox_test(a_table_agrees_with_itself_but_not_with_its_ratios),
        sandbox_test(the_two_sides_have_one_measure),
        sandbox_test(differing_cells_are_rerun_and_false_solutions_listed),
        sandbox_test(a_rejection_of_every_column_does_not_blame_the_table),
        sandbox_test(output_grows_with_the_cells_of_a_sparse_table),
        sandbox_test(a_typed_problem_with_figures_is_rerun),
        sandbox_test(bad_input_writes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
