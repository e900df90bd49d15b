/* The test of reproduction, on cells and columns that can be judged by hand. */
#include "report/analysis/reproduction.h"
#include "support/check.h"

static Run run_of(Status status, double ni, double nf, double ng)
{
    Run run = run_blank();
    run.status = status;
    run.ni = ni;
    run.nf = nf;
    run.ng = ng;
    return run;
}

static Run solved(double nf)
{
    return run_of(STATUS_SOLVED, 5, nf, 10);
}

/* Our run costs 100 + 5 * 10. */
static CellTest test_against(Run printed, Run first, Run second, StatusSet printed_as_solved)
{
    Run reruns[] = {first, second};
    const Run ours = solved(100);
    return cell_test(&(Rules){.gradient_weight = 5, .printed_as_solved = printed_as_solved},
                     &printed, &ours, &(RunList){.items = reruns, .count = 2});
}

static void the_range_includes_its_ends_and_our_own_run(void **state)
{
    (void)state;
    static const struct {
        double nf;
        Answer within;
    } cases[] = {{99, ANSWER_NO}, {105, ANSWER_YES}, {120, ANSWER_YES}, {121, ANSWER_NO}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const CellTest test = test_against(solved(cases[i].nf), solved(120), solved(110), 0);
        expect_near(test.low, 150, 0);
        expect_near(test.high, 170, 0);
        assert_int_equal(test.match, CELLS_ROUNDING);
        assert_int_equal(test.within, cases[i].within);
        assert_int_equal(cell_is_decided(&test), cases[i].within == ANSWER_YES);
    }
}

static void a_limit_does_not_stretch_the_range(void **state)
{
    (void)state;
    const Run at_limit = run_of(STATUS_MAX_ITERATIONS, 999, 5000, 1000);
    assert_int_equal(test_against(solved(300), at_limit, solved(110), 0).within, ANSWER_NO);
    assert_int_equal(
        test_against(solved(300), at_limit, solved(110), 1U << STATUS_MAX_ITERATIONS).within,
        ANSWER_YES);
}

static void a_printed_failure_needs_a_rerun_that_fails(void **state)
{
    (void)state;
    const Run failure = run_of(STATUS_FAILED, NAN, NAN, NAN);
    assert_int_equal(test_against(failure, solved(90), solved(110), 0).within, ANSWER_NO);
    assert_int_equal(
        test_against(failure, solved(90), run_of(STATUS_NON_FINITE, 1, 2, 2), 0).within,
        ANSWER_YES);
}

static void the_cost_is_of_a_count_that_is_printed(void **state)
{
    (void)state;
    const CellTest test = test_against(run_of(STATUS_SOLVED, 7, NAN, NAN), solved(100),
                                       run_of(STATUS_SOLVED, 8, 100, 10), 0);
    assert_int_equal(test.measure, MEASURE_NI);
    assert_int_equal(test.within, ANSWER_YES);
    assert_int_equal(
        test_against(run_of(STATUS_SOLVED, NAN, NAN, NAN), solved(1), solved(900), 0).within,
        ANSWER_UNKNOWN);
}

/* The allowances are scipy.stats.binom.ppf(0.95, cells, 2/(reruns + 1)), and the misprints. */
static void a_column_is_judged_by_chance_and_a_few_misprints(void **state)
{
    (void)state;
    static const struct {
        size_t cells, exact, outside, untested, reruns, allowed;
        Answer reproduces;
    } cases[] = {
        {78, 50, 7, 0, 99, 4 + 3, ANSWER_YES},
        {78, 50, 8, 0, 99, 4 + 3, ANSWER_NO},
        {78, 50, 4, 4, 99, 4 + 3, ANSWER_UNKNOWN},
        {78, 9, 0, 0, 99, 4 + 3, ANSWER_UNKNOWN},
        {78, 0, 8, 70, 99, 4 + 3, ANSWER_NO},
        {78, 50, 8, 0, 12, 17 + 3, ANSWER_YES},
        {78, 50, 0, 0, 1, 78 + 3, ANSWER_UNKNOWN},
        {78, 78, 0, 0, 0, 3, ANSWER_YES},
        {10, 10, 0, 0, 99, 1 + 1, ANSWER_YES},
        {10, 7, 3, 0, 99, 1 + 1, ANSWER_NO},
        {100000, 50000, 2076, 0, 99, 2073 + 3, ANSWER_YES},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ColumnTest column = {.cells = cases[i].cells,
                             .exact = cases[i].exact,
                             .outside = cases[i].outside,
                             .untested = cases[i].untested};
        column_judge(&column, cases[i].reruns);
        assert_int_equal(column.allowed, cases[i].allowed);
        assert_int_equal(column.reproduces, cases[i].reproduces);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_range_includes_its_ends_and_our_own_run),
        cmocka_unit_test(a_limit_does_not_stretch_the_range),
        cmocka_unit_test(a_printed_failure_needs_a_rerun_that_fails),
        cmocka_unit_test(the_cost_is_of_a_count_that_is_printed),
        cmocka_unit_test(a_column_is_judged_by_chance_and_a_few_misprints),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
