/* published = FILE: runs that end by saying whether a printed table reproduces. */
#include "support/sandbox.h"
#include "support/sheet.h"

/* Liu and Wang's instances that take the least time, and the settings of their paper. */
#define SMALL_LIU                                                                                 \
    "[experiment]\nsearch = liu-wolfe\ncounting = searches\ntiming = once\nplots = no\n"          \
    "problems = ROSE, FROTH, BADSCB, BEALE, HELIX, BARD, GAUSS, GULF, BOX, SING, WOOD, KOWOSB,\n" \
    "  BD, VARDIM(2, 5, 6, 8), PEN1(5, 10, 50), TRIG(50, 100), ROSEX(100), IE(100), TRID(100)\n"

static const char *run_words(Sandbox *sandbox, const char *arguments)
{
    return sandbox_succeed(sandbox, "cgbench run %s >screen && tr '\\n' ' ' <screen", arguments);
}

static Sheet sheet_in(Sandbox *sandbox, const char *name)
{
    return sheet_read(&sandbox->arena, sandbox_path(sandbox, name));
}

/* The ratios are those of the papers' rule, worked out apart from cgbench from runs.csv. */
static void hongs_table_reproduces_but_for_its_misprints(void **state)
{
    expect_contains(
        run_words(*state, "\"$ROOT/configs/hong.ini\" -o out --set plots=no --set timing=once"),
        "The printed table reproduces for PRPSWP, PRP+SWP, CGSWP, NCGRWP and NCGWWP.");
    expect_contains(sandbox_succeed(*state, "grep '^VARDIM,50,.*NCGRWP' out/cells.csv"),
                    ",499,499,no,ntotal,139,99");
    static const double as_printed[] = {1, 0.8646, 1.0255, 1.0302, 0.7570};
    const Sheet ratios = sheet_in(*state, "out/ratios.csv");
    const Sheet agreement = sheet_in(*state, "out/agreement.csv");
    for (size_t i = 0; i < COUNT_OF(as_printed); i++) {
        expect_near(sheet_number(&ratios, i, "as_printed"), as_printed[i], 5e-5);
        assert_true(sheet_number(&agreement, i, "rounding_low") <= as_printed[i] &&
                    as_printed[i] <= sheet_number(&agreement, i, "rounding_high"));
    }
    assert_string_equal(sandbox_succeed(*state, "grep -c '^OSB1,.*,non-finite,' out/runs.csv"),
                        "5\n");
}

static void wrong_methods_are_rejected(void **state)
{
    sandbox_write(*state, "a.ini",
                  SMALL_LIU
                  "methods = VLS, PRP, CG-DESCENT\npublished = liu.csv\n"
                  "[method VLS]\nu = 1\n[method PRP]\ndirection = HS\n"
                  "[method CG-DESCENT]\ndirection = HZ\nsearch = liu-wolfe(sigma1=0.2)\n");
    sandbox_succeed(*state, "cp \"$ROOT/results/published/liu2011-table1.csv\" liu.csv");
    expect_contains(run_words(*state, "a.ini -o out"), "does not reproduce for VLS (");
    const Sheet sheet = sheet_in(*state, "out/agreement.csv");
    for (size_t i = 0; i < 3; i++)
        assert_string_equal(sheet_text(&sheet, i, "reproduces"), "no");
}

/* The table is one start of another seed's noise, and then gets two misprints. */
static void a_table_under_other_noise_is_accepted_on_any_number_of_workers(void **state)
{
    sandbox_write(*state, "a.ini", SMALL_LIU "methods = VLS, PRP\n");
    sandbox_succeed(
        *state, "cgbench run a.ini -o other --set starts=2 --set perturbation=rounding "
                "--set seed=7 && awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) "
                "at[$i] = i } NR == 1 || $at[\"start\"] == 1 { if ($1 == \"ROSE\" || $1 == "
                "\"IE\") $7 += 300; print $1, $2, $3, $4, $5, $6, $7, $8 }' other/runs.csv >t.csv");
    expect_contains(run_words(*state, "a.ini -o one -j1 --set published=t.csv"),
                    "The printed table reproduces for VLS and PRP.");
    sandbox_succeed(*state, "cgbench compare one t.csv -o five -j5 --no-plots && "
                            "cmp one/cells.csv five/cells.csv");
    const Sheet cells = sheet_in(*state, "one/cells.csv");
    size_t stopped_early = 0;
    for (size_t i = 0; i < cells.rows; i++) {
        const double reruns = sheet_number(&cells, i, "reruns");
        if (strcmp(sheet_text(&cells, i, "problem"), "ROSE") == 0)
            assert_string_equal(sheet_text(&cells, i, "within"), "no");
        if (strcmp(sheet_text(&cells, i, "match"), "exact") == 0)
            expect_near(reruns, 0, 0);
        stopped_early += reruns > 0 && reruns < 99;
    }
    assert_true(stopped_early > 0);
}

/* From its start of equal components, only the order of sums moves TOINTGSS. */
static void noise_reaches_what_the_start_does_not(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = CG-DESCENT\nproblems = TOINTGSS(10000)\nnorm = inf\n"
                  "starts = 20\nperturb = 1e-15\ntiming = once\nplots = no\n");
    static const char distinct[] = "cgbench run a.ini -o out --set perturbation=%s >screen && "
                                   "sed 1d out/runs.csv | cut -d, -f6-8 | sort -u | wc -l";
    assert_string_equal(sandbox_succeed(*state, distinct, "symmetric"), "1\n");
    assert_string_not_equal(sandbox_succeed(*state, distinct, "rounding"), "1\n");
}

static void a_small_table_gets_no_verdict_and_a_stale_one_is_removed(void **state)
{
    sandbox_succeed(*state,
                    "mkdir in && printf 'Problem,n,VLS\\nGULF,3,1/2/2\\n' >'in/a table.csv'");
    sandbox_write(*state, "in/a.ini", SMALL_LIU "methods = VLS\npublished = a table.csv\n");
    expect_contains(run_words(*state, "in/a.ini -o out"), "For VLS, too few cells are stable");
    expect_contains(sandbox_read(*state, "out/report.html"), "For VLS, too few cells are stable");
    const Sheet ratios = sheet_in(*state, "out/ratios.csv");
    assert_string_equal(sheet_text(&ratios, 0, "as_printed"), "");
    expect_contains(run_words(*state, "out/config.ini -o again"), "too few cells are stable");

    const Finished other = sandbox_shell(*state, "cgbench run in/a.ini -o out --set problems=ROSE");
    assert_int_equal(other.status, 0);
    expect_contains(other.err, "has none of these runs");
    assert_false(sandbox_has(*state, "out/comparison.md"));
    expect_lacks(sandbox_read(*state, "out/report.html"), "too few cells are stable");
}

static void bad_keys_stop_the_run_before_it_begins(void **state)
{
    static const char *const cases[][2] = {
        {"published=lost.csv", "there is no file"},
        {"published=torn.csv", "torn.csv:2"},
        {"printed_as_solved=solved", "line-search-failed"},
        {"printed_as_solved=non-finit", "non-finite"},
        {"reruns=1001", "expected at most 1000"},
    };
    sandbox_write(*state, "a.ini", SMALL_LIU "methods = VLS\n");
    sandbox_write(*state, "torn.csv", "problem,n,method,status,ni\nROSE,2,VLS,solved,many\n");
    expect_contains(sandbox_shell(*state, "cgbench check a.ini --set published=torn.csv").err,
                    "torn.csv:2");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Finished run =
            sandbox_shell(*state, "cgbench run a.ini -o out --set %s", cases[i][0]);
        assert_int_equal(run.status, 2);
        expect_contains(run.err, cases[i][1]);
    }
    assert_false(sandbox_has(*state, "out"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(hongs_table_reproduces_but_for_its_misprints),
        sandbox_test(wrong_methods_are_rejected),
        sandbox_test(a_table_under_other_noise_is_accepted_on_any_number_of_workers),
        sandbox_test(noise_reaches_what_the_start_does_not),
        sandbox_test(a_small_table_gets_no_verdict_and_a_stale_one_is_removed),
        sandbox_test(bad_keys_stop_the_run_before_it_begins),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
