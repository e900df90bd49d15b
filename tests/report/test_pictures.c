/* What gnuplot makes of the scripts. */
#include <stdlib.h>

#include "report/plots/convergence.h"
#include "report/reporting.h"

#define DRAWN ((ReportOptions){.plots = true})

/* One cost makes one profile, which keeps these tests quick. */
static void keep_only_ni(RunTable *table)
{
    FOR_EACH (Run, run, &table->runs)
        run->nf = run->ng = run->cpu = NAN;
}

static void names_show_as_typed_and_run_nothing(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "'a_b' $x^2$ `touch ran` \"@q\" {#} β \\n\\", 10, 20);
    COLUMN(&table, "50% & <b> &#xz ]]>", FAILS, FAILS);
    keep_only_ni(&table);
    report_into(state, &table, DRAWN);
    const char *svg = report_file(state, "profile-ni.svg");
    expect_contains(svg, "'a_b' $x^2$ `touch ran` \"@q\" {#} β \\n\\<");
    expect_contains(svg, "50% &amp; &lt;b>");
    expect_lacks(svg, "&#xz");
    expect_lacks(svg, "]]>");
    assert_false(report_has(state, "ran"));
    expect_contains(report_file(state, "report.html"), "data:image/svg+xml;base64,PD94bWwg");
}

static void a_script_redraws_the_same_picture(void **state)
{
    RunTable table = runs_table(state);
    for (uint32_t start = 0; start < 3; start++) {
        runs_add(&table, "P", 2, "A", start, 10 + start);
        runs_add(&table, "P", 2, "B", start, 11);
    }
    keep_only_ni(&table);
    report_into(state, &table, DRAWN);
    expect_contains(report_file(state, "band-ni.csv"), "\nA,1,0.6666666666666666,0,1\n");
    const char *first = report_file(state, "profile-ni.svg");
    /* In an ASCII locale gnuplot warns, of any script in UTF-8, that it has no degree sign. */
    const Finished rerun = sandbox_shell(*state, "cd out && rm *.svg *.pdf *.png && LC_ALL=C.UTF-8 "
                                                 "gnuplot profile-ni.gp && ls profile-ni.p*");
    assert_string_equal(rerun.out, "profile-ni.pdf\nprofile-ni.png\n");
    expect_lacks(rerun.err, "profile-ni.gp");
    assert_string_equal(report_file(state, "profile-ni.svg"), first);
}

/* The first number after `lead`, which is sought from `mark` on. */
static double number_after(const char *text, const char *mark, const char *lead)
{
    expect_contains(text, mark);
    expect_contains(strstr(text, mark), lead);
    return strtod(strstr(strstr(text, mark), lead) + strlen(lead), NULL);
}

static void open_markers_are_not_hairlines(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A", 10, 20);
    keep_only_ni(&table);
    report_into(state, &table, DRAWN);
    const char *svg = report_file(state, "profile-ni.svg");
    const double outline = number_after(svg, "id='gpPt5'", "stroke-width='") *
                           number_after(svg, "#gpPt5' transform='translate", "scale(");
    const double points_per_unit = floor(TEXT_BLOCK_WIDTH) / number_after(svg, "viewBox", "0 0 ");
    expect(outline * points_per_unit > 0.7, "an outline of %g points", outline * points_per_unit);
}

static void nobody_need_solve_anything(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A(u=1)", FAILS);
    COLUMN(&table, "A(u=2)", FAILS);
    keep_only_ni(&table);
    report_into(state, &table, DRAWN);
    assert_string_equal(report_file(state, "profile-ni.csv"), "tau,A(u=1),A(u=2)\n1,0,0\n");
    expect_contains(report_file(state, "profile-ni.svg"), "A(u=2)");
    assert_true(report_has(state, "sweep-u.png"));
}

static void sweeps_are_drawn_over_numbers_and_words(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "A(mode=5%s_x, u=-1)", 10, 10);
    COLUMN(&table, "A(mode=5%s_x, u=2)", 1e-200, 1e200);
    COLUMN(&table, "A(mode=n, u=-1)", 20, 20);
    keep_only_ni(&table);
    report_into(state, &table, DRAWN);
    expect_contains(report_file(state, "sweep-mode.svg"), "5%s_x");
    expect_contains(report_file(state, "sweep-mode.csv"), "A(u=-1),n,\"A(mode=n, u=-1)\",2,2,2,");
    expect_contains(report_file(state, "sweep-u.csv"), "A(mode=5%s_x),-1,");
    assert_true(report_has(state, "sweep-u.pdf") && report_has(state, "pairs.pdf"));
}

static void convergence_copes_with_any_trace(void **state)
{
    Sandbox *sandbox = *state;
    Trace traces[] = {
        {.label = "long"}, {"broken", .style = 1}, {"optimal", .style = 2}, {"none", .style = 3}};
    for (int k = 0; k < 20000; k++)
        list_push(&sandbox->arena, &traces[0].points, (TracePoint){k, 1.0 / (k + 1), 1 + k % 7});
    list_push(&sandbox->arena, &traces[1].points, (TracePoint){0, -3, 1e308});
    list_push(&sandbox->arena, &traces[1].points, (TracePoint){1, INFINITY, NAN});
    list_push(&sandbox->arena, &traces[2].points, (TracePoint){0, 0, 0});

    Error error;
    const char *stem = sandbox_path(sandbox, "out/|it's `a` plot");
    expect(report_convergence(traces + 2, 1, NULL, stem, false, &USUAL_FORM, &error), "%s",
           error.message);
    expect(report_convergence(traces, 4, "a_b", stem, false, &USUAL_FORM, &error), "%s",
           error.message);
    expect_contains(report_file(state, "|it's `a` plot.csv"), "\nlong,19999,5e-5,1\n");
    expect_contains(report_file(state, "|it's `a` plot.svg"), "optimal");
    assert_true(strlen(report_file(state, "|it's `a` plot.gp")) < 100000);
}

#define REPORT_WITH_OWN_PATH                                          \
    "printf 'problem,method,status,ni\\nP,A,solved,1\\n' >runs.csv; " \
    "PATH=$PWD/tools \"$CGBENCH\" report runs.csv -o out"

static void without_gnuplot_the_rest_is_written(void **state)
{
    const Finished finished = sandbox_shell(*state, REPORT_WITH_OWN_PATH);
    assert_int_equal(finished.status, 0);
    expect_contains(finished.err, "gnuplot is not installed");
    assert_true(report_has(state, "profile-ni.gp") && report_has(state, "profile-ni.csv"));
    assert_false(report_has(state, "profile-ni.svg"));
    expect_contains(report_file(state, "report.html"), "Plots are missing");
}

static void a_failure_of_gnuplot_is_told(void **state)
{
    static const char *const cases[][2] = {{"echo no cairo; exit 1", "profile-ni.gp: no cairo"},
                                           {"echo cut >profile-ni.svg.cgbench-part", "unfinished"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sandbox_succeed(*state, "printf 'problem,method,status,ni\\nP,A,solved,1\\n' >runs.csv; "
                                "cgbench report runs.csv -o out && test -s out/profile-ni.svg");
        const Finished finished = sandbox_shell(
            *state,
            "mkdir -p tools; printf '#!/bin/sh\\n%s\\n' >tools/gnuplot; chmod +x tools/gnuplot; %s",
            cases[i][0], REPORT_WITH_OWN_PATH);
        assert_int_equal(finished.status, 1);
        expect_contains(finished.err, cases[i][1]);
        assert_true(report_has(state, "report.html"));
        assert_false(report_has(state, "profile-ni.svg") ||
                     report_has(state, "profile-ni.svg.cgbench-part"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(names_show_as_typed_and_run_nothing),
        sandbox_test(a_script_redraws_the_same_picture),
        sandbox_test(open_markers_are_not_hairlines),
        sandbox_test(nobody_need_solve_anything),
        sandbox_test(sweeps_are_drawn_over_numbers_and_words),
        sandbox_test(convergence_copes_with_any_trace),
        sandbox_test(without_gnuplot_the_rest_is_written),
        sandbox_test(a_failure_of_gnuplot_is_told),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
