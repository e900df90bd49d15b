/* The files of tests/import/files, given to the commands as a user would. */
#include "support/folders.h"

#define FILES "\"$ROOT\"/tests/import/files"

static Finished report(Sandbox *sandbox, const char *arguments)
{
    return sandbox_shell(sandbox,
                         "rm -rf out; cp -f " FILES "/* .; cgbench report %s --set plots=no -o out",
                         arguments);
}

static const char *runs_of(Sandbox *sandbox, const char *arguments)
{
    const Finished finished = report(sandbox, arguments);
    expect(finished.status == 0, "%s: %s", arguments, finished.err);
    return sandbox_succeed(sandbox, "sed 1d out/runs.csv | cut -d, -f1,2,4-6 | tr '\\n' ' '");
}

/* The geometric means of the files' figures. */
static void ratios_are_those_of_the_figures(void **state)
{
    static const struct {
        const char *arguments, *measure;
        double solved[2], ratio;
    } cases[] = {
        {"latex-rows.tex", "ni", {2, 3}, 0.35355339},
        {"old.csv new.csv", "ni", {2, 3}, 0.25},
        {"headerless.stats new.csv --columns problem,-,ni,-,cpu,status", "ni", {2, 3}, 0.25},
        {"one-problem.md", "ni", {1, 1}, 0.25},
        {"workbook.xlsx", "ni", {2, 2}, 0.25},
        {"named-starts.csv", "ni", {2, 2}, 0.25},
        {"box-table.txt", "ni", {1, 1}, 0.25},
        {"joined-columns.csv", "cpu", {2, 3}, 0.25},
        {"other-words.csv --failed STEP_SIZE_LIMIT --columns problem,method,status,cpu,nf",
         "nf",
         {1, 2},
         0.25},
    };
    Sandbox *sandbox = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        runs_of(sandbox, cases[i].arguments);
        const Sheet ratios = sheet_read(&sandbox->arena, sandbox_path(sandbox, "out/ratios.csv"));
        size_t method = 0;
        for (size_t row = 0; row < ratios.rows; row++) {
            if (strcmp(sheet_text(&ratios, row, "measure"), cases[i].measure) != 0)
                continue;
            expect(method < 2, "%s has a third method", cases[i].arguments);
            expect_near(sheet_number(&ratios, row, "solved"), cases[i].solved[method], 0);
            expect_near(sheet_number(&ratios, row, "both_solved_ratio"),
                        method++ ? cases[i].ratio : 1, 1e-6);
        }
        assert_int_equal(method, 2);
    }
}

static void runs_are_those_of_the_rows(void **state)
{
    static const char *const cases[][2] = {
        {"latex-continued.tex --methods PRP",
         "ROSEX,100,PRP,solved,24 ROSEX,1000,PRP,solved,99 ROSEX,5000,PRP,solved,9 "},
        {"numbered-rows.txt --methods PRP",
         "ROSEX,100,PRP,solved,24 ROSEX,1000,PRP,solved,99 ROSEX,5000,PRP,solved,199 "},
        {"two-word-names.txt --methods PRP", "Extended Rosenbrock,1000,PRP,solved,24 Raydan "
                                             "1,1000,PRP,solved,99 Diagonal 2,5000,PRP,solved,9 "},
        {"pandas-pivot.csv",
         "ROSE,2,BFGS,solved,24 ROSE,2,CG,solved,26 ROSEX,1000,CG,solved,1234 "},
        {"totals.csv --methods VLS", "ROSE,2,VLS,solved,26 WOOD,4,VLS,solved,10 "},
        {"headerless.stats --columns problem,n,ni,nf,cpu,status --rename headerless=A",
         "q1,10,A,solved,40 q2,200,A,solved,80 q3,30,A,max-iterations, "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(runs_of(*state, cases[i][0]), cases[i][1]);
    expect_contains(report(*state, "totals.csv").err,
                    "totals.csv:5: a row of totals is left out (2 in all)");

    runs_of(*state, "initial-point.csv");
    const Sheet starts = folder_runs(*state, "out");
    assert_int_equal(starts.rows, 4);
    assert_string_equal(sheet_text(&starts, 3, "problem"), "ROSEX(x0=[10,...,10])");
}

static void workbooks_of_several_programs_are_read(void **state)
{
    assert_string_equal(
        runs_of(*state, "merged.xlsx"),
        "P,2,A,solved,1 P,2,B,solved,3 P,9,A,failed, P,9,B,solved,5 Q&R,4,A,solved,7 ");
    const Sheet merged = folder_runs(*state, "out");
    expect_near(sheet_number(&merged, 0, "cpu"), 1.234, 0);
    expect_near(sheet_number(&merged, 3, "cpu"), 2000, 0);
    assert_string_equal(runs_of(*state, "inline.xlsx --tables NEW"),
                        "q1,,NEW,solved,10 q2,,NEW,failed,9 ");
    runs_of(*state, "measures.xlsx");
    const Sheet joined = folder_runs(*state, "out");
    assert_int_equal(joined.rows, 6);
    expect_near(sheet_number(&joined, 5, "ni"), 13, 0);
    expect_near(sheet_number(&joined, 5, "cpu"), 0.375, 0);
}

static void sizes_in_names_make_no_more_problems(void **state)
{
    expect_contains(runs_of(*state, "size-in-name.csv"), "valley,100,OLD,solved,40 ");
    assert_string_equal(sandbox_succeed(*state, "sed 1d out/runs.csv | cut -d, -f1 | uniq"),
                        "valley\nridge\nbowl\n");
    expect_lacks(sandbox_read(*state, "out/ratios.csv"), "better");
}

static void the_bare_matrix_gives_its_profile(void **state)
{
    static const double shares[2][3] = {{0.5, 0.75, 0.75}, {0.5, 0.75, 1}};
    runs_of(*state, "bare-matrix.csv");
    const Sheet runs = folder_runs(*state, "out");
    assert_int_equal(runs.rows, 8);
    for (size_t method = 0; method < 2; method++) {
        for (size_t power = 0; power < 3; power++) {
            double share = 0;
            for (size_t row = 0; row < runs.rows; row += 2) {
                const double least =
                    fmin(sheet_number(&runs, row, "cpu"), sheet_number(&runs, row + 1, "cpu"));
                share += 0.25 * (sheet_number(&runs, row + method, "cpu") <= (1 << power) * least);
            }
            expect_near(share, shares[method][power], 0);
        }
    }
}

static void refusals_show_the_way_on(void **state)
{
    static const char *const cases[][2] = {
        {"matrix.mat", "s = load('matrix.mat'); dlmwrite('matrix.csv', s.NAME"},
        {"excel-dates.csv",
         "excel-dates.csv:4: the cell is '9/20/2015', expected counts; a spreadsheet"},
        {"headerless.stats", "--columns problem,?,?,?,?,?"},
        {"other-words.csv", "with --failed:\n  'STEP_SIZE_LIMIT'"},
        {"date.xlsx", "date.xlsx:3: the cell is '2015-09-20', expected counts"},
        {"gnumeric.xlsx", "a spreadsheet has turned it into a date"},
        {"old.csv --rename odl=A", "--rename found no 'odl'"},
        {"old.csv --rename old", "expected OLD=NEW"},
        {"old.csv --solved a --failed A", "in --solved and in --failed"},
        {"old.csv --tables 2", "a number from 1 to 1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Finished finished = report(*state, cases[i][0]);
        assert_int_equal(finished.status, 2);
        expect_contains(finished.err, cases[i][1]);
    }
}

static void impossible_cells_are_flagged(void **state)
{
    static const char flag[] = "New on ROSE is impossible: NI = 50 but NG = 10";
    const Finished finished = report(*state, "impossible-counts.csv");
    expect_contains(finished.err, flag);
    expect_lacks(finished.err, "WOOD");
    expect_contains(sandbox_read(*state, "out/report.html"), flag);
    sandbox_succeed(*state, "cgbench compare out impossible-counts.csv --no-plots -o c");
    expect_contains(sandbox_read(*state, "c/comparison.md"), flag);

    sandbox_write(
        *state, "f.csv",
        "problem,method,status,ni,nf,f\nROSE,A,ok,5,9,-1\nROSE,B,ok,5,4,0\nROSE,C,F,5,0,0\n");
    const char *warnings = report(*state, "f.csv").err;
    expect_contains(warnings, "A on ROSE is impossible: f = -1 is below");
    expect_contains(warnings, "B on ROSE is impossible: NI = 5 but NF = 4");
    expect_lacks(warnings, "C on ROSE");
    expect_lacks(report(*state, "\"$ROOT\"/results/published/hong-table1.csv").err, "impossible");
}

static void a_submitted_table_is_rerun_and_matched(void **state)
{
    sandbox_write(
        *state, "t.tex",
        "Function & Dim & Initial point & Fletcher--Reeves & CG\\_DESCENT & Mine \\\\\n"
        "Extended Rosenbrock & 10 & $(-1.2,1,\\ldots,-1.2,1)$ & 1/2/3 & 1/2/3 & 1/2/3 \\\\\n"
        " & 10 & $(2,\\dots,2)$ & 1/2/3 & 1/2/3 & 1/2/3 \\\\\n"
        " & 10 & $(1,2,\\dots)$ & 1/2/3 & 1/2/3 & 1/2/3 \\\\\n"
        "Raydan 1 & 10 & & 1/2/3 & 1/2/3 & 1/2/3 \\\\\n"
        "FLETCHCR & 10 & & 1/2/3 & 1/2/3 & 1/2/3 \\\\\n"
        "Wood & 8 & & 1/2/3 & 1/2/3 & 1/2/3 \\\\\n"
        "Ours & 2 & & 1/2/3 & 1/2/3 & 1/2/3 \\\\\nTheirs & 2 & & F & F & F\n");
    const Finished init =
        sandbox_shell(*state, "cgbench init --from t.tex --rename Mine=HZ > t.ini");
    assert_int_equal(init.status, 0);
    expect_contains(init.err, "\n  Ours(2)\n  Theirs(2)\n");
    expect_contains(init.err, "WOOD has no such size");
    expect_contains(init.err, "x0=[1,2,...]): its start");
    expect_contains(init.err, "FLETCHCR may mean FLETCHCR or A-FLETCHCR");
    expect_contains(sandbox_read(*state, "t.ini"), "(10, x0=cycle(i, -1.2, 1)),");
    sandbox_succeed(*state, "cgbench run t.ini --set plots=no --set timing=once -o ours");
    assert_int_equal(folder_runs(*state, "ours").rows, 4 * 3);

    sandbox_succeed(*state, "cgbench compare ours t.tex --rename Mine=HZ --no-plots -o c");
    const char *page = sandbox_succeed(*state, "tr '\\n' ' ' < c/comparison.txt");
    expect_contains(page, "Raydan 1 as RAYDAN1");
    expect_contains(page, "Fletcher--Reeves as FR");
    expect_lacks(page, "FLETCHCR may mean");
    expect_lacks(page, "only in our runs");

    sandbox_succeed(*state, "cgbench run t.ini --set plots=no --set timing=once -o both "
                            "--set 'problems=FLETCHCR(10), A-FLETCHCR(10)' && "
                            "cgbench compare both t.tex --reruns 0 --no-plots -o c");
    expect_contains(sandbox_read(*state, "c/comparison.txt"), "FLETCHCR may mean");
    sandbox_succeed(*state, "cgbench run t.ini --set plots=no --set timing=once -o neither "
                            "--set 'problems=RAYDAN1(10)' && "
                            "cgbench compare neither t.tex --reruns 0 --no-plots -o c");
    expect_lacks(sandbox_read(*state, "c/comparison.txt"), "FLETCHCR may mean");
}

static void a_name_is_in_doubt_only_if_two_of_its_meanings_were_run(void **state)
{
    sandbox_write(*state, "t.csv", "problem,n,FR\nBroyden tridiagonal,10,1/2/3\n");
    sandbox_write(*state, "t.ini", "[experiment]\nmethods = FR\nproblems = TRID(10)\nplots = no\n");
    const char *compare = "cgbench compare ours t.csv --reruns 0 --no-plots -o c | tr '\\n' ' '";
    sandbox_succeed(*state, "cgbench run t.ini -o ours");
    const char *page = sandbox_succeed(*state, compare);
    expect_contains(page, "Broyden tridiagonal as TRID");
    expect_lacks(page, "may mean");

    sandbox_succeed(*state, "echo ROSE,2,1/2/3 >> t.csv && cgbench run t.ini -o ours "
                            "--set 'problems=ROSE, TRID(10), BROYDEN-TRIDIAG(10)'");
    expect_contains(sandbox_succeed(*state, compare), "Broyden tridiagonal may mean");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(ratios_are_those_of_the_figures),
        sandbox_test(runs_are_those_of_the_rows),
        sandbox_test(workbooks_of_several_programs_are_read),
        sandbox_test(sizes_in_names_make_no_more_problems),
        sandbox_test(the_bare_matrix_gives_its_profile),
        sandbox_test(refusals_show_the_way_on),
        sandbox_test(impossible_cells_are_flagged),
        sandbox_test(a_submitted_table_is_rerun_and_matched),
        sandbox_test(a_name_is_in_doubt_only_if_two_of_its_meanings_were_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
