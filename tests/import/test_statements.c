/* The options that state what a table means, and the tables that were once misread without them. */
#include "support/folders.h"

typedef struct {
    const char *text; /* of in.csv; NULL if the arguments name a sample file */
    const char *arguments;
    const char *result;  /* the runs as problem,n,method,status,ni,nf,cpu; or after a !, a part of
                            the refusal */
    const char *warning; /* a part of them, or NULL */
} StatedCase;

#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

static void check_cases(Sandbox *sandbox, const StatedCase *cases, size_t count)
{
    size_t wrong = 0;
    sandbox_succeed(sandbox, "cp \"$ROOT\"/tests/import/files/* .");
    for (const StatedCase *one = cases; one < cases + count; one++) {
        if (one->text)
            sandbox_write(sandbox, "in.csv", one->text);
        const Finished report =
            sandbox_shell(sandbox,
                          "rm -rf out; cgbench report %s %s --set plots=no -o out >/dev/null && "
                          "sed 1d out/runs.csv | cut -d, -f1,2,4-7,9 | tr '\\n' ' '",
                          one->text ? "in.csv" : "", one->arguments);
        const bool right = one->result[0] == '!'
                               ? report.status == 2 && strstr(report.err, one->result + 1)
                               : report.status == 0 && strcmp(report.out, one->result) == 0;
        if (right && (!one->warning || strstr(report.err, one->warning)))
            continue;
        print_error("%s%s\ngave\n%s\n%s\n", one->text ? one->text : "", one->arguments, report.out,
                    report.err);
        wrong++;
    }
    assert_int_equal(wrong, 0);
}

static void solved_if_judges_each_run(void **state)
{
    static const StatedCase cases[] = {
        {NULL, "no-status.csv --methods NEW --solved-if 'gnorm <= 1e-6'",
         "q1,,NEW,solved,20,, q2,,NEW,failed,1,, q3,,NEW,failed,3,, "},
        {NULL, "no-status.csv --problems q1", "q1,,OLD,solved,40,, q1,,NEW,solved,20,, ",
         "NEW on q2 counts as solved, but its gradient has the norm 4.5e+11"},
        {NULL, "no-status.csv --set tolerance=1e-6", "!--solved-if 'gnorm <= TOLERANCE'"},
        {NULL, "no-status.csv --solved-if 'grad < 1'",
         "!The columns of this table are n, ni, gnorm,"},
        {NULL, "no-status.csv --solved-if gnorm", "!expected a comparison"},
        {"problem,method,status,ni,gnorm\nP,A,failed,1,0\nP,B,ok,2,\n", "--solved-if 'gnorm < 1'",
         "P,,A,failed,1,, P,,B,failed,2,, ", "in.csv:3: a run lacks a number"},
        {"problem,method,ni,found,Dual "
         "residual\nP,A,1,True,1e-9\nP,B,2,False,1e-9\nP,C,3,True,inf\n",
         "--solved-if 'found == 1 and dual_residual < 1e-6'",
         "P,,A,solved,1,, P,,B,failed,2,, P,,C,failed,3,, "},
        {"id,err,k\nP,0.5,1\nQ,2,2\n", "--columns problem,-,ni --solved-if 'err < 1'",
         "P,,in,solved,1,, Q,,in,failed,2,, "},
        {"problem,n,A_iter,A_gnorm,B_iter,B_gnorm\nP,4,1,0.5,2,3\n",
         "--solved-if 'gnorm <= sqrt(n)'", "P,4,A,solved,1,, P,4,B,failed,2,, "},
        {"problem,method,ni,gnorm\nP,A,1,1e-7x\n", "--solved-if 'gnorm < 1'", "!gnorm is '1e-7x'"},
        {"problem,A_ni,B_ni\nP,-900,2\n", "--solved-if 'ni >= 0'",
         "P,,A,failed,,, P,,B,solved,2,, "},
        {"P c 5\nQ c 50\n", "--solved-if 'cpu < 10'", "P,,in,solved,,,5 Q,,in,failed,,,50 "},
    };
    check_cases(*state, cases, COUNT_OF(cases));
}

static void a_matrix_without_empty_rows_draws_no_warning_of_them(void **state)
{
    sandbox_write(*state, "in.csv", "A,B\n5,6\n3,\n\n");
    const Finished report =
        sandbox_shell(*state, "cgbench report in.csv --blank failed --set plots=no");
    assert_int_equal(report.status, 0);
    expect_lacks(report.err, "an empty row");
}

static void blanks_and_repeats_mean_what_is_stated(void **state)
{
    static const StatedCase cases[] = {
        {NULL, "blank-failures.csv --blank failed --methods OLD",
         "q1,100,OLD,solved,40,,0.4 q2,100,OLD,solved,90,,0.9 q3,100,OLD,solved,60,,0.6 "
         "q4,100,OLD,failed,,, "},
        {NULL, "blank-failures.csv --blank failed --methods NEW",
         "q1,100,NEW,solved,20,,0.2 q2,100,NEW,failed,,, q3,100,NEW,failed,,, "
         "q4,100,NEW,failed,,, "},
        {NULL, "blank-failures.csv --blank zero", "!--blank is 'zero'"},
        {"problem,n,A,B\nLarge ones,,,\nP,2,1/2/3\n", "--blank failed",
         "P,2,A,solved,1,2, P,2,B,failed,,, "},
        {"problem,method,ni,nf,cpu\nP,A,1,,2\nP,B,,,9\n", "--blank failed",
         "P,,A,solved,1,,2 P,,B,failed,,,9 "},
        {"problem,method,status,ni\nP,A,,1\n", "--blank failed", "P,,A,failed,1,, "},
        {"1,\n,\n3,4\n", "--blank failed --columns A:ni,B:ni",
         "1,,A,solved,1,, 1,,B,failed,,, 2,,A,solved,3,, 2,,B,solved,4,, ",
         "in.csv:3: an empty row"},
        {",\n3,4\n", "--blank failed --columns A:ni,B:ni", "1,,A,solved,3,, 1,,B,solved,4,, ",
         "in.csv:2: an empty row above"},
        {"3,4\r\n,\r\n", "--blank failed --columns A:ni,B:ni", "1,,A,solved,3,, 1,,B,solved,4,, ",
         "in.csv:1: an empty row below this one is not counted"},
        {"3\n\n", "--blank failed --columns A:ni", "1,,A,solved,3,, ",
         "in.csv:1: an empty row below this one is not counted"},
        {"3,5,\n4,6,\n", "--blank failed --transpose --columns A:ni,B:ni",
         "1,,A,solved,3,, 1,,B,solved,4,, 2,,A,solved,5,, 2,,B,solved,6,, ",
         "an empty row below this one cannot be seen"},
        {NULL, "appended.log", "!--repeats first or --repeats last"},
        {NULL, "appended.log --repeats first",
         "ridge,10,appended,solved,30,,0.31 trough,20,appended,solved,50,,0.52 "
         "saddle,5,appended,failed,999,,9.1 ",
         "appended.log:4: a run has several rows"},
        {NULL, "appended.log --repeats last --problems ridge",
         "ridge,10,appended,solved,30,,0.29 "},
        {"problem,method,ni\nq1,old,7\n", "old.csv --repeats first --problems q1",
         "q1,,old,solved,7,, "},
        {NULL, "starts-in-a-column.csv", "!they differ in the column 'x0_label'"},
        {NULL, "starts-in-a-column.csv --rename x0_label=x0 --methods NEW",
         "q1(x0=ones),100,NEW,solved,20,, q1(x0=1/k),100,NEW,solved,30,, "},
        {"problem,method,memory,ni\nP,A,3,1\nP,A,5,2\n", "--rename memory=method+memory",
         "P,,A(memory=3),solved,1,, P,,A(memory=5),solved,2,, "},
        {"P,7,1\nP,8,2\n", "--columns problem,problem+seed,ni",
         "P(seed=7),,in,solved,1,, P(seed=8),,in,solved,2,, "},
    };
    check_cases(*state, cases, COUNT_OF(cases));
}

#define FR_PRP "P,,FR,solved,1,2, P,,PRP,solved,3,4, "

static void tables_are_turned_joined_and_kept_apart(void **state)
{
    static const StatedCase cases[] = {
        {NULL, "methods-as-rows.csv --transpose --rename methods-as-rows=P",
         "P,100,FR,solved,40,90, P,100,PRP,solved,20,45, P,1000,FR,solved,80,170, "
         "P,1000,PRP,solved,40,85, "},
        {"NI/NF\nmethod,P\nFR,1/2\nPRP,3/4\n", "--transpose", FR_PRP},
        {"NI/NF\nmethod,P\nFR,1/2\nPRP,3/4\nTotal,4/6\n", "--transpose", FR_PRP,
         "in.csv:5: a row of totals"},
        {"method,P,\n,NI,NF\nFR,1,2\nPRP,3,4\n", "--transpose", FR_PRP},
        {"problem,P,P\nmethod,FR,PRP\nni,1,3\nnf,2,4\n", "--transpose", FR_PRP},
        {"method,P,Q\nFR,1,2\nGN,3,4\n", "--transpose --columns problem,ni,... --problems Q",
         "Q,,FR,solved,2,, Q,,GN,solved,4,, "},
        {"method P Q\nFR 1 2\nPRP 3\n", "--transpose",
         "!in.csv:3: the row has 2 cells, expected 3"},
        {"problem,,FR,PRP\nP,NI,1,3\n,NF,2,4\n", "", FR_PRP},
        {"P,NI,1,3\nP,NF,2,4\n", "--columns problem,measure,FR,PRP", FR_PRP},
        {"problem,,FR\nP,NI,1\nP,NI,2\n", "", "!a second row gives 'NI'"},
        {NULL, "table-per-problem.txt",
         "RIDGE,,OLD,solved,40,,0.4 RIDGE,,NEW,solved,20,,0.2 TROUGH,,OLD,solved,90,,0.9 "
         "TROUGH,,NEW,solved,45,,0.5 "},
        {"Problem: P\nsolver ni\nA 1\nProblem: Raydan 1\nsolver ni\nA 2\n", "",
         "P,,A,solved,1,, Raydan 1,,A,solved,2,, "},
        {"Method: HS*\nproblem,ni\nP,1\nMethod: FR\nP,2\n", "",
         "P,,HS*,solved,1,, P,,FR,solved,2,, "},
        {"## P\nSome words.\n\n| solver | ni |\n|-|-|\n| A | 1 |\n\n## Q\n| solver | ni "
         "|\n|-|-|\n| A | 2 |\n",
         "--titles", "P,,A,solved,1,, Q,,A,solved,2,, "},
        {NULL, "titled-logs.csv", "!add --titles"},
        {NULL, "two-tables.md --tables 1 --columns problem,n,nf,...",
         "ridge,100,OLD,solved,,40, ridge,100,NEW,solved,,20, trough,100,OLD,solved,,90, "
         "trough,100,NEW,solved,,45, "},
        {"## NI\n| problem | A |\n|-|-|\n| P | 1 |\n\n## CPU (ms)\n| problem | A |\n|-|-|\n| P | "
         "500 |\n",
         "", "P,,A,solved,1,,0.5 "},
        {"As NI/CPU, with CPU in ms.\n| problem | A |\n|-|-|\n| P | 1/500 |\n\n| problem | A "
         "|\n|-|-|\n| Q | 2/250 |\n",
         "", "P,,A,solved,1,,0.5 Q,,A,solved,2,,0.25 "},
    };
    check_cases(*state, cases, COUNT_OF(cases));
}

#define ONE_RUN "P,,in,solved,2,,0.5 "

static void columns_work_whatever_the_header_holds(void **state)
{
    static const StatedCase cases[] = {
        {NULL, "heading-t.csv --columns problem,cpu,ni",
         "ridge,,heading-t,solved,12,,0.5 trough,,heading-t,solved,30,,0.25 "},
        {NULL, "long-headings.csv", "!--columns problem,status,?,?,?,?"},
        {NULL, "long-headings.csv --columns problem,status,cpu,f,nf,ng --rename long-headings=A",
         "ridge,,A,solved,,40,0.5 trough,,A,failed,,900,9 saddle,,A,solved,,12,0.2 "},
        {"problem,whole_time,final_value\nP,1,2\n", "", "!the headings are not understood"},
        {"x,c,d\nP,0.5,2\n", "--columns problem,cpu,ni", ONE_RUN},
        {"x,ok,F\nP,0.5,2\n", "--columns problem,cpu,ni", ONE_RUN},
        {"name,1,2\nP,0.5,2\n", "--columns problem,cpu,ni", ONE_RUN},
        {",0,1\nP,0.5,2\n", "--columns problem,cpu,ni", ONE_RUN},
        {"x,1,2\nP,0.5,2\n", "--columns problem,cpu,ni --header-rows 1", ONE_RUN},
        {"name,0.5,2\n", "--columns problem,cpu,ni --header-rows 0", "name,,in,solved,2,,0.5 "},
        {"name |g| t k\nP 1 0.5 2\n", "--columns problem,-,cpu,ni", ONE_RUN},
        {"name,t,name,k\nP,0.5,x,2\n", "--columns problem,cpu,-,ni", ONE_RUN},
        {"name,setup time (ms),solve time (s),k\nP,7,0.5,2\n", "--columns problem,-,cpu,ni",
         ONE_RUN},
        {"name,wall_ms,k\nP,500,2\n", "--columns problem,cpu,ni", ONE_RUN},
        {"name,failed,t,k\nP,no,0.5,2\n", "--columns problem,status,cpu,ni", ONE_RUN},
        {"name,status,k\nQ,failed,\nP,ok,2\n", "--columns problem,status,ni",
         "Q,,in,failed,,, P,,in,solved,2,, "},
    };
    check_cases(*state, cases, COUNT_OF(cases));
}

static void means_are_read_and_junk_costs_a_failure_only_a_warning(void **state)
{
    static const StatedCase cases[] = {
        {NULL, "mean-counts.tex --problems ridge",
         "ridge,100,OLD,solved,24.8,61.6,0.04 ridge,100,NEW,solved,12.4,30.8,0.02 ",
         "read as means"},
        {"problem,method,ni\nP,A,2.345\nP,B,3.5\n", "", "P,,A,solved,2.345,, P,,B,solved,3.5,, "},
        {"problem,method,ni\nP,A,2.345\n", "", "!--decimal says"},
        {"problem,method,ni\nP,A,2.345\n", "--decimal point", "P,,A,solved,2.345,, "},
        {"problem;method;ni\nP;A;2.345\nP;B;2.000\n", "--decimal comma",
         "P,,A,solved,2345,, P,,B,solved,2000,, "},
        {NULL, "failed-row.csv --rename failed-row=A",
         "ridge,,A,solved,,40,0.5 trough,,A,time-limit,,,600 saddle,,A,solved,,12,0.2 ",
         "failed-row.csv:3: a failed run has cells"},
        {"problem,status,ni,cpu\nQ,failed,1,2,3\nP,ok,2,0.5\n", "", "Q,,in,failed,,, " ONE_RUN,
         "in.csv:2: a failed run"},
        {"problem,ni,cpu,status\nQ,1,2,3,failed\nP,2,0.5,ok\n", "", "Q,,in,failed,,, " ONE_RUN},
        {"problem,method,ni,status\nQ,R,A,1,failed\n", "", "!the row has 5 cells"},
        {"problem,status,ni,cpu\nQ,ok,1,2,3\n", "", "!the row has 5 cells"},
        {"problem,A_ni,A_status\nP,oops,failed\n", "", "P,,A,failed,,, ", "a failed run"},
        {"problem,A_ni,A_status\nP,oops,ok\n", "", "!ni is 'oops'"},
        {NULL,
         "sentence-statuses.csv --solved 'Converged: small gradient' --failed 'Stopped: too many "
         "steps'",
         "q1,,OLD,solved,40,, q1,,NEW,solved,20,, q2,,OLD,failed,999,, q2,,NEW,solved,35,, "},
    };
    check_cases(*state, cases, COUNT_OF(cases));
}

#define LATEX(cell) "NI \\\\\nProblem & A \\\\\nP & " cell " \\\\\n", ""

static void latex_and_workbooks_give_no_other_number(void **state)
{
    static const StatedCase cases[] = {
        {NULL, "revision-marks.tex", "!nf is '\\sout{11}12'"},
        {LATEX("\\deleted{70}77"), "!what LaTeX prints here is not known"},
        {LATEX("\\heat{50} 120"), "!ni is '\\heat{50} 120'"},
        {LATEX("12\\textsubscript{3}"), "!what LaTeX prints"},
        {LATEX("\\sout{11}"), "!what LaTeX prints"},
        {LATEX("\\makecell{12\\\\345}"), "!what LaTeX prints"},
        {LATEX("\\best{12}"), "P,,A,solved,12,, "},
        {LATEX("\\textbf{1}2"), "P,,A,solved,12,, "},
        {NULL, "xlsxwriter-formulas.xlsx", "!a formula that was never calculated"},
        {NULL, "xlsxwriter-cr.xlsx --methods PRP",
         "ROSE,2,PRP,solved,10,,0.005 WOOD,4,PRP,solved,30,,0.007 "},
        {NULL, "elapsed-seconds.xlsx", "!a duration of 1.5 s"},
        {NULL, "bool.xlsx",
         "ROSE,2,A,solved,5,, ROSE,2,B,failed,5,, WOOD,4,A,solved,5,, WOOD,4,B,solved,5,, "},
        {NULL, "hidden-sheet.xlsx --methods A", "ROSE,2,A,solved,10,,0.5 ",
         "old: this sheet is hidden"},
        {NULL, "hidden-sheet.xlsx --methods A --tables old", "WOOD,4,A,solved,999,,0.5 "},
        {NULL, "dot-target.xlsx", "ROSE,2,A,solved,10,,0.5 ROSE,2,B,solved,20,,0.25 "},
    };
    check_cases(*state, cases, COUNT_OF(cases));
}

static void the_report_names_the_options_and_the_missing_runs(void **state)
{
    sandbox_succeed(*state, "cp \"$ROOT\"/tests/import/files/* .");
    const char *screen = sandbox_succeed(
        *state, "cgbench report no-status.csv --solved-if 'gnorm <= 1e-6' --set plots=no -o a");
    expect_contains(screen, "the options --solved-if 'gnorm <= 1e-6'");
    expect_contains(sandbox_read(*state, "a/report.html"), "the options --solved-if");
    expect_contains(sandbox_shell(*state, "cgbench report a --solved-if 'ni < 5'").err,
                    "name its runs.csv");
    expect_contains(
        sandbox_succeed(*state,
                        "cgbench report blank-failures.csv --set plots=no -o b | tr -s ' '"),
        "\nNEW 1/1 2 0.5000");
}

static void cutest_names_are_matched_or_doubted(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_succeed(sandbox, "cp \"$ROOT\"/tests/import/files/* .");
    expect_contains(sandbox_shell(sandbox, "cgbench init --from cutest-box.csv").err,
                    "in doubt:\n  ARWHEAD has no size in the table, and gets n = ");
    expect_contains(sandbox_succeed(sandbox, "cgbench init --from cutest-box.csv"),
                    "\n;   BOX is taken for the built-in BOX, which need not be CUTEst's");
    sandbox_write(
        sandbox, "rose.csv",
        "problem,method,x0,ni\nRosenbrock,FR,\"(-1.2,1)\",3\nRosenbrock,FR,\"(2,3)\",4\n");
    expect_contains(sandbox_succeed(sandbox, "cgbench init --from rose.csv"),
                    "ROSE(x0=cycle(i, 2, 3))");

    sandbox_write(sandbox, "ours.csv",
                  "problem,n,method,ni,nf,ng\nARWHEAD.SIF,10,CG-DESCENT-6,7,15,8\nBOX.SIF,10,CG-"
                  "DESCENT-6,1,2,3\nBOX.SIF,20,CG-DESCENT-6,4,5,6\n");
    sandbox_write(
        sandbox, "sized.csv",
        "problem,n,method,ni,nf,ng\nARWHEAD,99,CG-DESCENT-6,7,15,8\nBOX,20,CG-DESCENT-6,4,5,6\n");
    static const char *const cells[][2] = {{"cutest-names.csv", "ARWHEAD.SIF,10\n"},
                                           {"sized.csv", "BOX.SIF,20\n"}};
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        assert_string_equal(sandbox_succeed(sandbox,
                                            "cgbench compare ours.csv %s --no-plots -o c "
                                            ">/dev/null && grep exact c/cells.csv | cut -d, -f1,2",
                                            cells[i][0]),
                            cells[i][1]);
}

static void the_line_for_a_mat_file_exports_the_chosen_variable(void **state)
{
    need_octave();
    sandbox_succeed(
        *state,
        "cp \"$ROOT\"/tests/import/files/workspace.mat . && "
        "cgbench report workspace.mat 2>&1 | grep 'dlmwrite(' | sed s/NAME/times/ > export.m && "
        "octave-cli -q export.m && cgbench report workspace.csv --set plots=no -o out");
    const Sheet runs = folder_runs(*state, "out");
    assert_int_equal(runs.rows, 6);
    for (size_t row = 0; row < runs.rows; row += 2)
        expect_near(sheet_number(&runs, row + 1, "cpu") / sheet_number(&runs, row, "cpu"), 2,
                    1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(solved_if_judges_each_run),
        sandbox_test(a_matrix_without_empty_rows_draws_no_warning_of_them),
        sandbox_test(blanks_and_repeats_mean_what_is_stated),
        sandbox_test(tables_are_turned_joined_and_kept_apart),
        sandbox_test(columns_work_whatever_the_header_holds),
        sandbox_test(means_are_read_and_junk_costs_a_failure_only_a_warning),
        sandbox_test(latex_and_workbooks_give_no_other_number),
        sandbox_test(the_report_names_the_options_and_the_missing_runs),
        sandbox_test(cutest_names_are_matched_or_doubted),
        sandbox_test(the_line_for_a_mat_file_exports_the_chosen_variable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
