/* The keys that shape tables, labels and figures for a paper. `make check-documents` typesets them.
 */
#include <stdlib.h>

#include "experiment/config/math_label.h"
#include "support/sandbox.h"

/* Three methods on two problems; `more` goes on from the keys of [experiment]. */
static void write_config(void **state, const char *more)
{
    Sandbox *sandbox = *state;
    sandbox_write(sandbox, "a.ini",
                  arena_printf(&sandbox->arena,
                               "[experiment]\nmethods = FR, Mine, HZ\nproblems = ROSE, WOOD\n"
                               "plots = no\ntiming = once\n%s",
                               more));
}

static void mathematics_is_checked_and_translated(void **state)
{
    static const char *const good[][3] = {
        {"\\beta^{N}", "\\beta^{N}", "β^{N}"},
        {"$\\beta_k^\\mathrm{HS+}$", "\\beta_{k}^{\\mathrm{HS+}}", "β_{k}^{HS+}"},
        {"β^*", "\\beta^{*}", "β^{*}"},
        {"\\hat\\theta x'", "\\hat{\\theta} x'", "θ\u0302x′"},
        {"\\text{CG-6 b}", "\\mathrm{CG\\mbox{-}6\\ b}", "CG-6 b"},
        {"\\frac12", "\\frac{1}{2}", "(1)/(2)"}};
    static const char *const bad[] = {
        "\\input{x}", "\\write18{ls}", "\\csname x", "^^5cinput", "a$b", "a%",    "a&b",    "a#",
        "a~",         "a\\\\b",        "{a",         "a}",        "a^",  "a^b^c", "a_b_c",  "a^b'",
        "\\frac{a}",  "\\hat",         "a\\",        "`x`",       "中",  "",      "\\betax"};
    Sandbox *sandbox = *state;
    MathLabel label;
    Error error;
    for (size_t i = 0; i < COUNT_OF(good); i++) {
        expect(math_label_parse(&sandbox->arena, &(Definition){"latex", good[i][0], NOWHERE},
                                &label, &error),
               "%s", error.message);
        assert_string_equal(label.latex, good[i][1]);
        assert_string_equal(label.markup, good[i][2]);
    }
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        expect(!math_label_parse(&sandbox->arena, &(Definition){"latex", bad[i], NOWHERE}, &label,
                                 &error),
               "%s was accepted", bad[i]);
}

static void a_label_is_mathematics_only_where_it_is_asked_for(void **state)
{
    write_config(state, "baseline = Mine\n[method Mine]\nbeta = gy/dy\n");
    sandbox_succeed(*state, "cgbench run a.ini -o out");
    write_config(
        state,
        "baseline = Mine\ncaption = On Mine\n[method Mine]\nbeta = gy/dy\nlatex = \\beta^{N}\n");
    expect_contains(sandbox_shell(*state, "cgbench run a.ini -o out").err, "0 to run");
    sandbox_succeed(*state, "cgbench report out -o again && cgbench run out/config.ini -o third");
    expect_contains(sandbox_read(*state, "again/table.tex"), "FR & $\\beta^{N}$ & HZ");
    expect_contains(sandbox_read(*state, "again/table.tex"), "\\caption{On Mine}");
    expect_contains(sandbox_read(*state, "third/ratios.tex"), "against $\\beta^{N}$;");
    expect_contains(sandbox_read(*state, "third/profile-ni.gp"), "title \"β^\\173N\\175\"");
    expect_contains(sandbox_read(*state, "third/ratios.csv"), "\nMine,");
    expect_lacks(sandbox_shell(*state, "grep '<dd>' third/report.html").out, "latex");

    write_config(state, "[method Mine]\nbeta = gy/dy\nlatex = \\input{/etc/passwd}\n");
    expect_contains(sandbox_shell(*state, "cgbench check a.ini").err,
                    "a.ini:8: latex has a command that is not");
}

static void a_sweep_keeps_its_values_beside_the_mathematics(void **state)
{
    write_config(state, "[method Mine]\nc = 1, 2\nbeta = c*gy/dy\nlatex = \\beta_c\nstyle = 7\n");
    sandbox_succeed(*state, "cgbench run a.ini -o out");
    expect_contains(sandbox_read(*state, "out/table.tex"), "$\\beta_{c}$(c=2)");
    expect_contains(sandbox_read(*state, "out/sweep-c.gp"), "linestyle 7 title \"β_\\173c\\175\"");
}

static void a_formula_keeps_its_own_latex_and_style(void **state)
{
    write_config(state, "[method Mine]\nstyle = 3\nlatex = 3\nbeta = style/latex*gg/pp\n");
    expect_contains(sandbox_succeed(*state, "cgbench run a.ini -o out"), "every run: FR and Mine");
    expect_contains(sandbox_read(*state, "out/table.tex"), "FR & Mine & HZ");
    expect_contains(sandbox_read(*state, "out/profile-ni.gp"), "linestyle 2 title \"Mine\"");
}

static void a_solver_keeps_a_style_that_it_takes(void **state)
{
    need_python();
    sandbox_write(*state, "takes.py",
                  "def solve(problem, x0, style):\n    assert style == 5\n    return x0\n");
    sandbox_write(*state, "plain.py", "def solve(problem, x0):\n    return x0\n");
    write_config(state,
                 "[method Mine]\npython = takes.py\ninterpreter = /usr/bin/python3\nstyle = 5\n"
                 "[method HZ]\npython = plain.py\ninterpreter = /usr/bin/python3\nstyle = 9\n");
    sandbox_succeed(*state, "cgbench run a.ini -o out && cgbench run out/config.ini -o again");
    expect_lacks(sandbox_read(*state, "again/runs.csv"), "crash");
    expect_contains(sandbox_read(*state, "again/profile-nf.gp"), "linestyle 2 title \"Mine\"");
    expect_contains(sandbox_read(*state, "again/profile-nf.gp"), "linestyle 9 title \"HZ\"");
}

static void a_method_has_one_style_in_every_plot(void **state)
{
    static const char *const scripts[] = {"out/profile-ni.gp", "out/pairs.gp",
                                          "other/data-profile.gp", "trace.gp"};
    write_config(state,
                 "plot_formats = svg\n[method Mine]\nbeta = gy/dy\n[method HZ]\nstyle = 1\n");
    sandbox_succeed(*state,
                    "cgbench run a.ini -o out && cgbench run a.ini -o other --set baseline=HZ && "
                    "cgbench solve WOOD --config a.ini --method 'DY, HZ, Mine' --plot trace");
    for (size_t i = 0; i < COUNT_OF(scripts); i++) {
        expect_contains(sandbox_read(*state, scripts[i]), "linestyle 1 title \"HZ\"");
        expect_contains(sandbox_read(*state, scripts[i]), "linestyle 3 title \"Mine\"");
    }
    expect_contains(sandbox_read(*state, "trace.gp"), "linestyle 4 title \"DY\"");
    assert_string_equal(sandbox_succeed(*state, "ls trace.*"), "trace.csv\ntrace.gp\ntrace.svg\n");
    write_config(state, "[method Mine]\nbeta = gy/dy\nstyle = 17\n");
    expect_contains(sandbox_shell(*state, "cgbench check a.ini").err, "from 1 to 16");
}

static void plots_have_the_width_and_the_files_that_are_asked_for(void **state)
{
    sandbox_write(*state, "a.csv", "problem,method,status,cpu\nP,A_1,solved,1\nP,B,solved,2\n");
    sandbox_succeed(
        *state, "cgbench report a.csv -o out --set plot_width=2.5in --set plot_formats=pdf,tex");
    assert_string_equal(
        sandbox_succeed(*state, "cd out && LC_ALL=C ls profile-* && find . -name '*-part'"),
        "profile-cpu-notext.pdf\nprofile-cpu.csv\nprofile-cpu.gp\nprofile-cpu.pdf\nprofile-cpu."
        "tex\n");
    expect_contains(sandbox_read(*state, "out/profile-cpu.gp"), "width = 180;");
    expect_contains(sandbox_read(*state, "out/profile-cpu.tex"), "{l}{A\\_1}");
    const char *page = sandbox_read(*state, "out/report.html");
    expect_contains(page, "data:image/svg+xml");
    assert_true(strstr(page, "class=\"conclusion\"") < strstr(page, "<img") &&
                strstr(page, "<img") < strstr(page, "<table"));

    sandbox_succeed(*state, "cgbench report a.csv -o out --set plot_formats=png");
    assert_string_equal(sandbox_succeed(*state, "cd out && ls profile-*"),
                        "profile-cpu.csv\nprofile-cpu.gp\nprofile-cpu.png\n");
    static const char *const wrong[] = {"plot_width=62",    "plot_width=5mm",
                                        "plot_width=6,2cm", "table_width=nanmm",
                                        "plot_formats=eps", "table_style=wide"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_int_equal(
            sandbox_shell(*state, "cgbench report a.csv -o out --set %s", wrong[i]).status, 2);
}

static void a_table_that_cannot_fit_names_the_remedy(void **state)
{
    write_config(state, "[method Mine]\nbeta = gy/dy\n");
    const char *said = sandbox_shell(*state, "cgbench run a.ini -o out --set table_width=30mm").err;
    expect_contains(said, "table.tex does not fit");
    expect_contains(said, "cells = ni, nf");
    const int needed =
        (int)strtol(strstr(said, "Set table_width = ") + strlen("Set table_width = "), NULL, 10);
    expect_lacks(
        sandbox_shell(*state, "cgbench run a.ini -o out --set table_width=%dmm", needed).err,
        "table.tex does not fit");
    expect_lacks(
        sandbox_shell(*state,
                      "cgbench run a.ini -o out --set table_width=84mm --set table_style=float")
            .err,
        "fit");
    expect_lacks(sandbox_read(*state, "out/table.tex"), "longtable");
}

static void a_latex_table_reads_back_in_every_form(void **state)
{
    static const char *const forms[] = {"totals=yes", "cell_layout=columns", "table_style=float"};
    sandbox_write(
        *state, "a.csv",
        "problem,n,method,status,ni,cpu\nP,2,A,solved,7,0.000125\nP,2,B,solved,123456789,0.0005\n");
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        sandbox_succeed(*state,
                        "rm -rf a b && cgbench report a.csv -o a --set plots=no --set "
                        "table_width=35mm --set %s && "
                        "cgbench report a/table.tex -o b --set plots=no",
                        forms[i]);
        expect_contains(sandbox_read(*state, "b/runs.csv"), "P,2,,A,solved,7,,,0.000125,");
        expect_contains(sandbox_read(*state, "b/runs.csv"), "P,2,,B,solved,123456789,,,0.0005,");
    }
}

static void a_results_folder_can_be_renamed(void **state)
{
    write_config(state, "baseline = HZ\n[method Mine]\nc = 1, 2\nbeta = c*gy/dy\n");
    sandbox_succeed(*state, "cgbench run a.ini -o out && cgbench report out -o new --rename "
                            "'Mine=Our CG,HZ=FR,FR=HZ' && "
                            "cgbench run new/config.ini -o again");
    expect_contains(sandbox_read(*state, "new/ratios.csv"), "\nFR,1,2,2,");
    assert_string_equal(sandbox_succeed(*state, "cut -d, -f4 again/runs.csv | sed -n 2,5p"),
                        "HZ\nOur CG(c=1)\nOur CG(c=2)\nFR\n");
    assert_string_equal(sandbox_succeed(*state, "cut -d, -f1-3,5-8 again/runs.csv"),
                        sandbox_succeed(*state, "cut -d, -f1-3,5-8 out/runs.csv"));
    expect_contains(sandbox_succeed(*state, "cgbench report out -o third --rename ROSE=Banana"),
                    "Banana");
    expect_contains(sandbox_shell(*state, "cgbench report out -o x --rename HZ=FR").err,
                    "two methods are called FR");
    expect_contains(sandbox_shell(*state, "cgbench report out -o out --rename HZ=Z").err,
                    "another folder");

    /* A name that a file has is changed there alone, which tells its runs from the folder's. */
    sandbox_write(*state, "theirs.csv", "problem,n,method,status,ni\nROSE,2,HZ,solved,9\n");
    sandbox_succeed(*state, "cgbench report out theirs.csv -o both --rename HZ=Theirs && "
                            "grep ,HZ, both/runs.csv && grep ,Theirs,solved,9, both/runs.csv");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(mathematics_is_checked_and_translated),
        sandbox_test(a_label_is_mathematics_only_where_it_is_asked_for),
        sandbox_test(a_sweep_keeps_its_values_beside_the_mathematics),
        sandbox_test(a_formula_keeps_its_own_latex_and_style),
        sandbox_test(a_solver_keeps_a_style_that_it_takes),
        sandbox_test(a_method_has_one_style_in_every_plot),
        sandbox_test(plots_have_the_width_and_the_files_that_are_asked_for),
        sandbox_test(a_table_that_cannot_fit_names_the_remedy),
        sandbox_test(a_latex_table_reads_back_in_every_form),
        sandbox_test(a_results_folder_can_be_renamed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
