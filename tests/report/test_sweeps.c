/* The verdicts under each search, and the choice of a parameter. */
#include "report/analysis/sweep.h"
#include "report/reporting.h"
#include "support/sheet.h"

static Sheet sheet_of(void **state, const char *name)
{
    Sandbox *sandbox = *state;
    return sheet_read(&sandbox->arena, sandbox_path(sandbox, name));
}

static void add_steady(RunTable *table, const char *method, double cost)
{
    for (size_t i = 0; i < 12; i++)
        runs_add(table, arena_printf(table->arena, "P%zu", i), 2, method, 0, cost);
}

static void each_method_meets_the_baseline_under_its_own_search(void **state)
{
    RunTable table = runs_table(state);
    add_steady(&table, "base(search=a)", 10);
    add_steady(&table, "base(search=b)", 100);
    add_steady(&table, "firm(search=a)", 5);
    add_steady(&table, "firm(search=b)", 50);
    add_steady(&table, "fickle(search=b)", 200);
    add_steady(&table, "fickle(search=a)", 8);
    add_steady(&table, "fickle(search=c)", 1);
    add_steady(&table, "alone", 1);
    report_into(state, &table, (ReportOptions){0});
    const Sheet sheet = sheet_of(state, "out/searches.csv");
    const double ratios[] = {0.5, 0.5, 2, 0.8};
    assert_int_equal(sheet.rows, COUNT_OF(ratios));
    for (size_t row = 0; row < sheet.rows; row++) {
        expect_near(sheet_number(&sheet, row, "both_solved_ratio"), ratios[row], 1e-14);
        expect_near(sheet_number(&sheet, row, "confidence"), 1 - 0.05 / 4, 1e-15);
        assert_string_equal(sheet_text(&sheet, row, "holds"), row < 2 ? "yes" : "no");
    }
    const char *page = report_file(state, "report.html");
    expect_contains(page, "The verdict on fickle against base depends on the search: it is worse "
                          "under b; it is better under a.");
    expect_contains(page, "hold under every search: firm is better.");
    assert_true(report_has(state, "searches.gp") && report_has(state, "searches.tex") &&
                !report_has(state, "tuning.csv"));
}

/* c = 1 is best only by P1, so without P1 the choice is c = 2, which is dear there. */
static void a_value_is_judged_on_problems_that_did_not_choose_it(void **state)
{
    RunTable table = runs_table(state);
    COLUMN(&table, "base", 100, 100, 100);
    COLUMN(&table, "M(c=1)", 10, 100, 100);
    COLUMN(&table, "M(c=2)", 200, 50, 50);
    COLUMN(&table, "M(c=3)", 9, FAILS, 99);
    expect_contains(report_into(state, &table, (ReportOptions){0}), "held-out ratio");
    const Sheet sheet = sheet_of(state, "out/tuning.csv");
    assert_string_equal(sheet_text(&sheet, 0, "best"), "M(c=1)");
    expect_near(sheet_number(&sheet, 0, "ratio"), cbrt(0.1), 1e-14);
    /* Without P2 the choice is c = 3, which fails it, and takes the largest ratio. */
    expect_near(sheet_number(&sheet, 0, "held_out_ratio"), cbrt(2 * 2 * 1), 1e-14);
    expect_near(sheet_number(&sheet, 0, "held_out_runs_solved"), 2, 0);
    expect_near(sheet_number(&sheet, 0, "folds_with_best"), 1, 0);
}

/* Ten values that differ by noise alone, on problems whose three sizes agree. */
static void cross_validation_takes_away_the_luck_of_choosing(void **state)
{
    enum { TRIALS = 40 };
    Random random = {3};
    double chosen = 0, held_out = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        RunTable table = runs_table(state);
        for (size_t method = 0; method <= 10; method++) {
            const char *label = method ? arena_printf(table.arena, "M(c=%zu)", method) : "base";
            for (size_t i = 0; i < 8; i++) {
                const double cost = method ? exp(0.5 * runs_normal(&random)) : 1;
                for (size_t n = 1; n <= 3; n++)
                    runs_add(&table, arena_printf(table.arena, "P%zu", i), n, label, 0, cost);
            }
        }
        const Study study = study_make(table.arena, &table, USUAL_RULES);
        const Tuning *tuning = tunings_find(table.arena, &study, MEASURE_NTOTAL, 0, 1).items;
        chosen += log(tuning->of_best.ratio) / TRIALS;
        held_out += log(tuning->held_out.ratio) / TRIALS;
    }
    /* The least of ten standard normal numbers has the mean -1.54. */
    assert_true(fabs(chosen + 1.54 * 0.5 / sqrt(8)) < 0.06 && fabs(held_out) < 0.1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(each_method_meets_the_baseline_under_its_own_search),
        sandbox_test(a_value_is_judged_on_problems_that_did_not_choose_it),
        sandbox_test(cross_validation_takes_away_the_luck_of_choosing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
