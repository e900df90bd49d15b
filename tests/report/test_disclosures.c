/* What a report must say of how its runs went, from configs as users write them. */
#include "support/sandbox.h"

/* Returns the full screen with its lines joined. */
static const char *run(void **state, const char *config)
{
    Sandbox *sandbox = *state;
    sandbox_write(
        sandbox, "a.ini",
        arena_printf(&sandbox->arena, "[experiment]\nplots = no\ntiming = once\n%s", config));
    sandbox_succeed(sandbox, "rm -rf out && cgbench run a.ini -o out --full > screen");
    return sandbox_shell(sandbox, "tr -s ' \\n' ' ' < screen").out;
}

static const char *paragraph(void **state)
{
    return sandbox_shell(*state, "grep 'id=.paragraph' out/report.html").out;
}

static void unequal_searches_are_named(void **state)
{
    expect_contains(run(state, "methods = CG-DESCENT, HZ\nproblems = ROSE"),
                    "approximate-wolfe for CG-DESCENT; strong-wolfe for HZ");
    expect_contains(sandbox_read(*state, "out/ratios.tex"), "differ in their line search");
    expect_contains(paragraph(state), "differ in their line search");
    expect_lacks(
        run(state, "methods = CG-DESCENT, HZ\nproblems = ROSE\nsearch = approximate-wolfe"),
        "differ in");
    expect_contains(
        run(state,
            "methods = CG-DESCENT(sigma=0.5), HZ\nproblems = ROSE\nsearch = approximate-wolfe"),
        "approximate-wolfe(sigma=0.9) for HZ");
}

static void a_failure_has_its_reason_and_remedy(void **state)
{
    const char *screen =
        run(state, "methods = PRP+, Short\nproblems = SLOPE, WOOD\n"
                   "[method Short]\ndirection = PRP+\nsearch = strong-wolfe(trials=1)\n"
                   "[problem SLOPE]\nn = 2\nx0 = 0\nf = x[1]^2 - 3*x[2]\n");
    expect_contains(screen, "SLOPE 2 search search");
    expect_contains(sandbox_read(*state, "out/report.html"),
                    "title=\"f kept falling along the line\">search<");
    expect_contains(screen, "2 runs of Short failed because the line search reached its limit on "
                            "trials. The usual remedy is to raise the search's setting `trials`");
    expect_contains(screen, "Short on SLOPE(2) ended at f = 0 but had tried -9");
    expect_contains(sandbox_read(*state, "out/table.md"), "| Short | 0 | 2 |");
    screen =
        run(state, "methods = PRP+\nproblems = SLOPE\nstarts = 2\nsearch = strong-wolfe(trials=1)\n"
                   "[problem SLOPE]\nn = 2\nx0 = 0\nf = x[1]^2 - 3*x[2]\n");
    expect_contains(screen, "least_f: PRP+ on SLOPE(2) ended at f = 0 but had tried -9.");
}

/* The direction g is uphill after each of the first four steps. */
static void forced_restarts_and_stalls_are_counted(void **state)
{
    const char *screen =
        run(state, "methods = Up, Hasty\nproblems = ROSE\nmax_iterations = 5\n[method Up]\ntheta = "
                   "-1\nbeta = 0\n"
                   "[method Hasty]\nbeta = 0\nsearch = armijo(trials=1, exhausted=accept)\n");
    expect_contains(screen, "Up produced an uphill direction 4 times, in 1 run,");
    expect_contains(paragraph(state), "Up produced an uphill direction 4 times, in 1 run,");
    expect_contains(screen, "although the line search had given up");
    expect_contains(paragraph(state), "Hasty took a step 4 times, in 1 run,");
    expect_contains(screen, "and restarted from -g.");

    screen = run(state, "methods = Up\nproblems = ROSE\nmax_iterations = 5\n"
                        "[method Up]\ntheta = -1\nbeta = 0\nprecondition = diagonal\n");
    expect_contains(screen, "and restarted from the preconditioned -g.");
}

static void twins_and_unconfirmed_formulas_are_named(void **state)
{
    const char *screen =
        run(state, "methods = Mine, DPRP+, Other, HZ\nproblems = ROSE, WOOD\n[method Mine]\n"
                   "beta = max(gy/pp - 0.5*yy*gd/pp^2, 0)\n[method Other]\ndirection = MLS\n");
    expect_contains(screen, "every run: Mine and DPRP+. So 3 of the 4 methods are distinct");
    expect_contains(screen, "Note: DPRP+ and Other ran with an unconfirmed formula");
    expect_contains(paragraph(state), "DPRP+ and Other ran with an unconfirmed formula");
}

static void the_starting_config_is_no_twin_of_a_built_in(void **state)
{
    sandbox_succeed(*state,
                    "cgbench init > a.ini && cgbench run a.ini -o out --set 'methods = Mine, all' "
                    "--set plots=no --set timing=once --set 'problems = ROSE, WOOD, BOX'");
    expect_lacks(sandbox_shell(*state, "grep identical out/table.md").out, "Mine");
    expect_contains(sandbox_read(*state, "out/table.md"), "DS-Perry and DSP-CG");
}

static void every_table_announces_the_counting(void **state)
{
    expect_contains(run(state, "methods = FR, HS2(rho=0, 1)\nproblems = ROSE, WOOD\ncounting = "
                               "searches\nmax_iterations = 40\ncells = ni\ncaption = Mine"),
                    "40†");
    sandbox_succeed(*state, "cd out && for f in *.tex table.md report.html; do grep -q 'Counting "
                            "is by searches' $f || exit 1; done");
    expect_contains(paragraph(state), "Counting is by searches");
    sandbox_write(*state, "theirs.csv", "problem,n,method,status,ni\nROSE,2,Theirs,solved,9\n");
    sandbox_succeed(*state, "cp out/runs.csv bare.csv && cgbench report bare.csv -o bare --set "
                            "plots=no && grep -q 'Counting is by searches' bare/table.tex");
    sandbox_succeed(*state, "cgbench report theirs.csv bare.csv -o both --set plots=no");
    sandbox_succeed(
        *state,
        "cd both && for f in *.tex; do grep -q 'some runs have counting' $f || exit 1; done");
    expect_lacks(run(state, "methods = FR\nproblems = ROSE"), "Counting");
}

static void a_table_is_as_a_journal_wants_it(void **state)
{
    const char *screen = run(state, "methods = SD, PRP+\nproblems = BOWL, ROSE\nmax_iterations = "
                                    "99\nsearch = exact\ncells = gnorm/NI\nmeasure = ni\n"
                                    "failure_mark = F&\ncaption = 100% “ours”\nlabel = "
                                    "tab:a_1\n[problem BOWL]\nn = 1\nx0 = 1\nf = x[1]^2/2\n");
    expect_contains(screen, "BOWL 1 0.00e+00/1 0.00e+00/1 ROSE 2 F& ");
    expect_contains(screen, "Each cell is gradient norm/NI. “F&” means not solved.");
    expect_contains(sandbox_read(*state, "out/ratios.csv"), ",baseline,ni,");
    const char *latex = sandbox_read(*state, "out/table.tex");
    expect_contains(latex, "\\caption{100\\% ");
    expect_contains(latex, "}\\label{tab:a_1} \\\\");
    expect_contains(latex, "Each cell is gradient norm/NI.\\par\n“F\\&” means not "
                           "solved.\\par\nBold marks the least cost, in iterations.");
    expect_contains(sandbox_read(*state, "out/ratios.tex"), "\\label{tab:a_1-ratios}");

    sandbox_succeed(*state, "cgbench report out -o again --set measure=nf && grep ,baseline,nf, "
                            "again/ratios.csv && grep -F 'F&' again/table.txt");
    expect_contains(sandbox_shell(*state, "cgbench check a.ini --set 'cells = ni, time'").err,
                    "time");
    expect_contains(sandbox_shell(*state, "cgbench check a.ini --set 'cells = ni, NI'").err,
                    "ni twice");
    expect_contains(sandbox_shell(*state, "cgbench check a.ini --set 'label = a}b'").err,
                    "expected letters");
}

static void crossed_searches_take_the_plain_name_as_baseline(void **state)
{
    run(state, "methods = HZ, PRP+\nproblems = ROSE\nbaseline = PRP+\nsearch = armijo, "
               "strong-wolfe(sigma=0.1, 0.4)");
    expect_contains(sandbox_read(*state, "out/searches.csv"),
                    "\nHZ,armijo,HZ(search=armijo),PRP+(search=armijo),");
    expect_contains(sandbox_read(*state, "out/searches.csv"), "\nHZ,strong-wolfe(sigma=0.4),");
    const char *screen =
        run(state, "methods = CG-DESCENT, HZ\nproblems = ROSE\nsearch = armijo, approximate-wolfe");
    expect_contains(screen, "HZ approximate-wolfe");
    expect_contains(screen, "against CG-DESCENT, which keeps its one search");
}

static void methods_that_share_a_direction_by_chance_are_not_crossed(void **state)
{
    run(state, "methods = FR, PRP, modPR, HS\nproblems = ROSE\n[method modPR]\ndirection = "
               "PRP\nsearch = armijo");
    assert_false(sandbox_has(*state, "out/searches.csv"));
    run(state, "methods = FR, league\nproblems = ROSE");
    assert_false(sandbox_has(*state, "out/searches.csv"));
    /* Under any names, two directions with two searches each are a crossing. */
    run(state, "methods = FR, PRP, A, B\nproblems = ROSE\n[method A]\ndirection = FR\nsearch = "
               "armijo\n[method B]\ndirection = PRP\nsearch = armijo");
    expect_contains(sandbox_read(*state, "out/searches.csv"), "\nPRP/B,armijo,B,A,");
}

static void a_baseline_with_one_search_vouches_for_no_other(void **state)
{
    const char *screen =
        run(state, "methods = PRP+, HS(trials=50, 60), DY, FR\nproblems = mgh\nmax_n = 10");
    expect_contains(screen, "Against PRP+, HS shows no clear difference under each search that was "
                            "tried. The baseline kept its one search");
    expect_lacks(screen, "every search");
    /* One comparison has one interval, in whichever table. */
    assert_string_equal(
        sandbox_shell(*state,
                      "cat out/ratios.tex out/searches.tex | grep -o '(9[0-9.]*' | uniq -c | wc -l")
            .out,
        "1\n");
}

static void the_screen_says_each_thing_once(void **state)
{
    static const char *const facts[] = {"differ in their line search", "Counting is by searches",
                                        "neither is against it", "counts the problems on which"};
    run(state, "methods = HZ, PRP+\nproblems = mgh\nmax_n = 10\ncounting = searches\nsearch = "
               "armijo, strong-wolfe");
    for (size_t i = 0; i < sizeof facts / sizeof *facts; i++)
        assert_string_equal(
            sandbox_shell(*state, arena_printf(&((Sandbox *)*state)->arena,
                                               "tr -s ' \\n' ' ' < screen | grep -o '%s' | wc -l",
                                               facts[i]))
                .out,
            "1\n");
    expect_contains(sandbox_read(*state, "out/searches.tex"), "neither is against it");
    run(state, "methods = FR, HZ\nproblems = ROSE");
    expect_lacks(sandbox_succeed(*state, "cgbench run a.ini -o out"), "interval");
    expect_lacks(sandbox_succeed(*state, "cgbench run a.ini -o out --set methods=FR"), "ratio");
}

static void figures_have_the_sizes_and_marks_of_the_main_table(void **state)
{
    sandbox_write(*state, "a.csv",
                  "problem,n,m,method,status,ni,nf,ng,cpu,f,gnorm,restarts,start,minimum,"
                  "worst_descent,violations,stalls,reason,least_f,uncounted,risk\n"
                  "P,2,3,A,solved,4,9,9,1,0,0,0,0,0,,,0,,,,1\n"
                  "P,2,3,B,solved,1,2,2,1,50,0,0,0,0,,,0,,,,2\n"
                  "P,2,7,A,solved,4,9,9,1,0,0,0,0,0,,,0,,,,3\n"
                  "P,2,7,B,failed,1,2,2,1,5,1,0,0,0,,,0,gave-up,,,4\n");
    sandbox_succeed(*state, "cgbench report a.csv -o out --set plots=no");
    const char *tables = sandbox_read(*state, "out/table.md");
    expect_contains(tables, "| P | 2 | 3 | risk | 1.00000 | 2.00000\\* |");
    expect_contains(tables, "| P | 2 | 7 | risk | 3.00000 | (4.00000) |");
    expect_contains(sandbox_read(*state, "out/figures.tex"), "clearly worse f");
    expect_contains(tables, "“fail” means not solved: the solver stopped");
    expect_lacks(tables, "no cause");
}

static void an_early_stop_is_not_called_a_stall(void **state)
{
    const char *screen = run(state, "methods = SD\nproblems = ROSE\nhimmelblau = 1e-2");
    expect_contains(screen, "ROSE 2 small Each");
    expect_lacks(screen, "stall");
}

static void a_remedy_is_not_what_was_tried(void **state)
{
    expect_contains(run(state, "methods = CG-DESCENT\nproblems = ARGLINB(300)"),
                    "remedy is to use a larger tolerance");
    expect_contains(run(state, "methods = CG-DESCENT, HZ\nproblems = ARGLINB(300)"),
                    "remedy is to use approximate-wolfe");
}

/* Twenty methods fail from both starts, and twelve are named. */
static void a_list_that_is_cut_short_still_adds_up(void **state)
{
    expect_contains(run(state, "methods = DL(t=1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, "
                               "16, 17, 18, 19, 20)\n"
                               "problems = ROSE\nmax_iterations = 2\nstarts = 2"),
                    "and 16 of 8 other methods.");
    expect_contains(paragraph(state), "and 1 random perturbation of it");
}

static void a_sweep_leaves_the_baseline_its_colour(void **state)
{
    run(state, "methods = FR, DL(t=1, 2)\nproblems = ROSE");
    expect_contains(sandbox_read(*state, "out/sweep-t.gp"), "linestyle 2 notitle");
    expect_lacks(sandbox_read(*state, "out/sweep-t.gp"), "linestyle 1 notitle");
    run(state, "methods = DL(t=1, 2), FR\nproblems = ROSE");
    expect_contains(sandbox_read(*state, "out/sweep-t.gp"), "linestyle 1 notitle");
}

static void report_leaves_a_comparison_to_compare(void **state)
{
    run(state, "methods = FR\nproblems = ROSE");
    const Finished report =
        sandbox_shell(*state, "cgbench report out -o again --set published=out/runs.csv");
    assert_int_equal(report.status, 2);
    expect_contains(report.err, "cgbench compare SOURCE out/runs.csv");
    assert_false(sandbox_has(*state, "again"));
    sandbox_succeed(*state, "cgbench report out -o again --set published=none");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(unequal_searches_are_named),
        sandbox_test(a_failure_has_its_reason_and_remedy),
        sandbox_test(forced_restarts_and_stalls_are_counted),
        sandbox_test(twins_and_unconfirmed_formulas_are_named),
        sandbox_test(the_starting_config_is_no_twin_of_a_built_in),
        sandbox_test(every_table_announces_the_counting),
        sandbox_test(a_table_is_as_a_journal_wants_it),
        sandbox_test(crossed_searches_take_the_plain_name_as_baseline),
        sandbox_test(a_baseline_with_one_search_vouches_for_no_other),
        sandbox_test(methods_that_share_a_direction_by_chance_are_not_crossed),
        sandbox_test(the_screen_says_each_thing_once),
        sandbox_test(figures_have_the_sizes_and_marks_of_the_main_table),
        sandbox_test(an_early_stop_is_not_called_a_stall),
        sandbox_test(a_sweep_leaves_the_baseline_its_colour),
        sandbox_test(a_remedy_is_not_what_was_tried),
        sandbox_test(a_list_that_is_cut_short_still_adds_up),
        sandbox_test(report_leaves_a_comparison_to_compare),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
