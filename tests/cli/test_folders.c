/* Results folders: what they hold, that they repeat, and that nothing in them is lost. */
#include "experiment/config/results.h"
#include "support/folders.h"
#include "system/exit.h"

static const char config[] =
    "[experiment]\nmethods = FR, HS2(rho=0, 1), L-BFGS\nbaseline = L-BFGS\n"
    "problems = ROSE, WOOD, ROSEX(10, 20), JENSAM(m=6, 10)\n"
    "gradient_weight = 2\n" QUICK;

static void run_config(Sandbox *sandbox)
{
    sandbox_write(sandbox, "a.ini", config);
    sandbox_succeed(sandbox, "cgbench run a.ini -o out");
}

static void test_a_run_writes_the_whole_folder(void **state)
{
    sandbox_write(*state, "in/my.ini", "[experiment]\nmethods = FR, HZ\nproblems = ROSE, WOOD\n");
    const Finished finished = sandbox_shell(*state, "cgbench run in/my.ini");
    assert_int_equal(finished.status, 0);
    expect_contains(finished.out, "WOOD");
    expect_lacks(finished.err, "\r");
    expect_contains(sandbox_read(*state, "results/my/runs.csv"),
                    "problem,n,m,method,status,ni,nf,ng,cpu,f,gnorm,");
    sandbox_succeed(
        *state,
        "cd results/my && ls config.ini table.txt table.md table.tex ratios.csv report.html &&"
        "for m in cpu ni nf ng ntotal; do for e in csv gp svg pdf png; do "
        "test -s profile-$m.$e || exit; done; done");
    const Sheet runs = folder_runs(*state, "results/my");
    for (size_t row = 0; row < runs.rows; row++)
        assert_true(sheet_number(&runs, row, "cpu") > 0);
}

/* A built-in is its formula: config.ini has each one typed out, and gives the same counts. */
static void test_the_whole_catalogue_repeats_from_its_formulas(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = all\nproblems = ROSE, BARD, TRIG(20)\n"
                  "max_iterations = 100\n" QUICK);
    sandbox_succeed(*state, "cgbench run a.ini -o out && cgbench run out/config.ini -o again");
    expect_lacks(sandbox_read(*state, "out/config.ini"), "direction");
    assert_string_equal(folder_counts(*state, "again"), folder_counts(*state, "out"));
}

static void test_paths_are_rebased(void **state)
{
    build_trouble_plugin(*state, "");
    sandbox_write(*state, "my (1), [x]/lib.ini", "[problem P]\nlibrary = ../trouble.so\n");
    sandbox_write(
        *state, "my (1), [x]/a.ini",
        "[experiment]\ninclude = lib.ini\nmethods = FR\nproblems = P(3, 4), sif/*.SIF\n" QUICK);
    sandbox_write(*state, "my (1), [x]/sif/BOWL.SIF",
                  "NAME          BOWL\nVARIABLES\n    X\nGROUPS\n N  G         X         1.0\n"
                  "CONSTANTS\n    BOWL      G         3.0\nBOUNDS\n FR BOWL      'DEFAULT'\n"
                  "GROUP TYPE\n GV L2        T\nGROUP USES\n T  G         L2\nENDATA\n"
                  "GROUPS        BOWL\nINDIVIDUALS\n T  L2\n F                      T * T\n"
                  " G                      T + T\nENDATA\n");
    sandbox_succeed(*state, "sed '/^BOUNDS/d; /^ FR/d' my*/sif/BOWL.SIF > b && mv b my*/sif/ && "
                            "cd my*/sif && mv b BOUND.SIF");
    const Finished first = sandbox_shell(*state, "cgbench run my*/a.ini -o deep/er/out");
    expect_contains(first.err, "BOUND.SIF");
    expect_contains(sandbox_read(*state, "deep/er/out/report.html"), "BOUND.SIF");
    assert_int_equal(folder_runs(*state, "deep/er/out").rows, 3);
    sandbox_succeed(*state, "rm my*/lib.ini && cgbench report deep/er/out -o copy && cd deep && "
                            "cgbench run ../copy/config.ini -o ../again");
    assert_string_equal(folder_counts(*state, "again"), folder_counts(*state, "deep/er/out"));
}

static void test_report_rebuilds_a_folder_from_two_files(void **state)
{
    run_config(*state);
    sandbox_succeed(*state,
                    "mkdir bare && cp out/runs.csv out/config.ini bare && "
                    "cgbench report bare -o new && diff -r -x store.log -x .cgbench-files -I "
                    "'command *= r' out new");
}

static void test_report_selects(void **state)
{
    run_config(*state);
    sandbox_succeed(*state,
                    "cgbench report out --methods 'hs2, FR' --problems 'ROSEX(20), JENSAM' -o new");
    const Sheet runs = folder_runs(*state, "new");
    assert_int_equal(runs.rows, 9);
    assert_string_equal(sheet_text(&runs, 0, "method"), "HS2(rho=0)");
    assert_string_equal(sheet_text(&runs, 0, "n"), "20");
    sandbox_succeed(*state,
                    "cgbench report out --baseline 'HS2(rho=1.0)' --gradient-weight 1 -o new");
    expect_contains(sandbox_read(*state, "new/ratios.csv"), "HS2(rho=1),1,");

    expect_contains(sandbox_shell(*state, "cgbench report out --methods FRR").err,
                    "did you mean FR?");
    expect_contains(sandbox_shell(*state, "cgbench report out --problems 'ROSEX(20, 30)'").err,
                    "no runs of");
    assert_int_equal(sandbox_shell(*state, "cgbench report out --baseline DY").status, 2);
    assert_int_equal(sandbox_shell(*state, "cgbench report out --gradient-weight=-1").status, 2);
    assert_int_equal(sandbox_shell(*state, "cgbench report out --set tolerance=1").status, 2);
    assert_false(sandbox_has(*state, "results"));
}

static void test_sources_made_in_different_ways_draw_a_warning(void **state)
{
    run_config(*state);
    const Finished joined = sandbox_shell(
        *state,
        "cgbench run a.ini -o loose --set methods=DY --set baseline=DY --set tolerance=1e-2 &&"
        "cgbench report out loose -o joined");
    assert_int_equal(joined.status, 0);
    expect_contains(joined.err, "differ in tolerance");
    assert_int_equal(folder_runs(*state, "joined").rows, 30);
}

static void test_a_set_selects_just_its_instances(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = FR, HZ\nmax_iterations = 9\n" QUICK
                  "problems = ROSEX(10), mgh, ROSE(scale=10), JENSAM(m=6)\n");
    sandbox_succeed(
        *state,
        "cgbench run a.ini -o out && cgbench report out --problems mgh --methods HZ -o new");
    assert_int_equal(folder_runs(*state, "new").rows, 35);
    assert_string_equal(sandbox_shell(*state, "cgbench check new/config.ini").err, "");
    sandbox_succeed(*state, "cgbench run new/config.ini -o again");
    assert_string_equal(folder_counts(*state, "again"), folder_counts(*state, "new"));
}

static void test_a_join_takes_no_two_things_for_one(void **state)
{
    static const struct {
        const char *first, *second, *refusal;
    } joins[] = {
        {"methods=M\nproblems=ROSE\n[method M]\nbeta=0",
         "methods=M\nproblems=WOOD\n[method M]\nbeta=1", "the method M"},
        {"methods=FR\nproblems=ROSE", "methods=FR\nproblems=WOOD\nsearch=armijo", "the method FR"},
        {"methods=FR\nproblems=ROSE",
         "methods=DY\nproblems=ROSE\n[problem ROSE]\nn=2\nx0=1\nf=x[1]^2", "the problem ROSE"},
        {"methods=FR\nproblems=ROSE", "methods=DY\nproblems=ROSE", NULL},
    };
    Sandbox *sandbox = *state;
    for (size_t i = 0; i < COUNT_OF(joins); i++) {
        sandbox_write(sandbox, "a.ini",
                      arena_printf(&sandbox->arena, "[experiment]\n" QUICK "%s", joins[i].first));
        sandbox_write(sandbox, "b.ini",
                      arena_printf(&sandbox->arena, "[experiment]\n" QUICK "%s", joins[i].second));
        const Finished joined = sandbox_shell(
            sandbox,
            "cgbench run a.ini -o a && cgbench run b.ini -o b && cgbench report a b -o joined");
        assert_int_equal(joined.status, joins[i].refusal ? 2 : 0);
        expect_contains(joins[i].refusal ? joined.err : joined.out,
                        joins[i].refusal ? joins[i].refusal : "Report: joined/report.html");
    }
    sandbox_succeed(sandbox, "cgbench run joined/config.ini -o again");
    assert_string_equal(folder_counts(sandbox, "again"), folder_counts(sandbox, "joined"));
}

static void test_a_typeset_baseline_is_kept(void **state)
{
    sandbox_write(*state, "h.csv", "problem,method,status,ni\nP,A,solved,1\nP,B\u2013C,solved,2\n");
    sandbox_succeed(*state, "cgbench report h.csv --baseline B\u2013C --set plots=no -o one && "
                            "cgbench report one -o two");
    expect_contains(sandbox_read(*state, "two/ratios.csv"), "A,0.5,");
}

static void test_earlier_results_come_to_no_harm(void **state)
{
    static const char *const calls[] = {
        "run bad.ini -o out",  "report out --methods FR -o out",
        "report copy -o out",  "report copy/runs.csv --problems ROSE -o copy",
        "run a.ini -o copy",   "run a.ini -o bare",
        "report copy -o bare", "run a.ini -o mine",
        "report out -o mine",
    };
    run_config(*state);
    sandbox_write(*state, "bad.ini", "[experiment]\nmethods = FR\nproblems = ROSE, NONE\n");
    sandbox_write(*state, "mine/config.ini", config);
    const char *const checksums = "cksum out/*.* copy/*.* bare/*.* mine/*";
    sandbox_succeed(*state, "cgbench report out -o copy && cp -r out bare && rm bare/store.log && "
                            "cgbench report bare -o bare");
    const char *before = sandbox_succeed(*state, "%s", checksums);
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        expect(sandbox_shell(*state, "cgbench %s", calls[i]).status == 2, "%s", calls[i]);
        assert_string_equal(sandbox_succeed(*state, "%s", checksums), before);
    }
    const Finished blocked = sandbox_shell(*state, "cgbench run a.ini -o a.ini/out");
    assert_int_equal(blocked.status, 1);
    expect_contains(blocked.err, "a.ini/out");
}

static void expect_kept_figures(Sandbox *sandbox, const char *file, const char *const *columns)
{
    Arena *arena = &sandbox->arena;
    const Sheet old = sheet_read(arena, sandbox_path(sandbox, arena_printf(arena, "old/%s", file)));
    const Sheet new = sheet_read(arena, sandbox_path(sandbox, arena_printf(arena, "new/%s", file)));
    assert_true(old.rows > 0 && new.rows == old.rows);
    for (size_t row = 0; row < old.rows; row++)
        for (const char *const *column = columns; *column; column++)
            assert_string_equal(sheet_text(&new, row, *column), sheet_text(&old, row, *column));
}

/* tests/formats has a folder of each format, which every later version must open. */
static void test_each_format_opens_whole(void **state)
{
    for (int format = 1; format <= FORMAT_VERSION; format++) {
        sandbox_succeed(*state,
                        "rm -rf old new && cp -r \"$ROOT/tests/formats/%d\" old && "
                        "cgbench report old -o new",
                        format);
        expect_kept_figures(*state, "runs.csv",
                            (const char *[]){"problem", "n", "m", "method", "start", "status", "ni",
                                             "nf", "ng", "cpu", "f", "gnorm", "restarts", "minimum",
                                             "worst_descent", "violations", NULL});
        expect_kept_figures(*state, "ratios.csv",
                            (const char *[]){"method", "ratio", "solved", "problems", NULL});

        /* Its config still means the same runs, and running it loses none of those stored. */
        const char *store = sandbox_read(*state, "old/store.log");
        sandbox_succeed(*state, "cgbench run old/config.ini -o old");
        expect_kept_figures(*state, "runs.csv",
                            (const char *[]){"problem", "n", "m", "method", "start", NULL});
        assert_memory_equal(sandbox_read(*state, "old/store.log"), store, strlen(store));
    }
}

static void test_typed_problems_keep_their_names_and_take_nothing_from_built_ins(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = FR\nproblems = P(m=3, 4), ROSE, JENSAM\n" QUICK
                  "[problem P]\nn = 2\nm = 2\nf = x[1]^2 + x[2]^2 + m\nx0 = 1\n"
                  "[problem ROSE]\nn = 2\nf = x[1]^2 + x[2]^2 + 7\nx0 = 1\n"
                  "[problem JENSAM]\nn = 2\nf = x[1]^2 + x[2]^2\nx0 = 1\n");
    sandbox_succeed(*state, "cgbench run a.ini -o a && cgbench report a -o b && "
                            "cmp a/runs.csv b/runs.csv");
    assert_string_equal(sandbox_succeed(*state, "cut -d, -f1-3,14 b/runs.csv"),
                        "problem,n,m,minimum\nP(m=3),2,,\nP(m=4),2,,\nROSE,2,,\nJENSAM,2,,\n");
    assert_string_equal(sandbox_succeed(*state,
                                        "cgbench report a/perprof/ntotal-FR.txt -o c >/dev/null && "
                                        "grep ^P c/runs.csv | cut -d, -f1-3"),
                        "P(m=3),2,\nP(m=4),2,\n");
}

/* Their times are in milliseconds, which only the caption says. */
static void test_our_printed_tables_are_read_rightly_or_refused(void **state)
{
    sandbox_write(*state, "a.csv", "problem,n,method,status,ni,cpu\nP,2,A,solved,7,0.000125\n");
    sandbox_succeed(*state, "cgbench report a.csv -o a && grep -q milliseconds a/table.md");
    for (size_t i = 0; i < 2; i++) {
        const Finished read =
            sandbox_shell(*state, "cgbench report a/table.%s -o b", i ? "md" : "txt");
        if (read.status == 0)
            expect_contains(sandbox_read(*state, "b/runs.csv"), "P,2,,A,solved,7,,,0.000125,");
        else
            assert_int_equal(read.status, EXIT_BAD_INPUT);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(test_a_run_writes_the_whole_folder),
        sandbox_test(test_the_whole_catalogue_repeats_from_its_formulas),
        sandbox_test(test_paths_are_rebased),
        sandbox_test(test_report_rebuilds_a_folder_from_two_files),
        sandbox_test(test_report_selects),
        sandbox_test(test_our_printed_tables_are_read_rightly_or_refused),
        sandbox_test(test_typed_problems_keep_their_names_and_take_nothing_from_built_ins),
        sandbox_test(test_a_set_selects_just_its_instances),
        sandbox_test(test_a_join_takes_no_two_things_for_one),
        sandbox_test(test_a_typeset_baseline_is_kept),
        sandbox_test(test_sources_made_in_different_ways_draw_a_warning),
        sandbox_test(test_earlier_results_come_to_no_harm),
        sandbox_test(test_each_format_opens_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
