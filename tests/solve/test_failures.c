/* The reasons for failure, and the switches uphill, exhausted and counting, as a user meets them.
 */
#include "core/solve/outcome.h"
#include "support/sandbox.h"
#include "support/sheet.h"

/* `lines` go on from [experiment]. */
static Sheet runs_of(Sandbox *sandbox, const char *lines)
{
    sandbox_write(
        sandbox, "a.ini",
        arena_printf(&sandbox->arena, "[experiment]\nplots = no\ntiming = once\n%s", lines));
    sandbox_succeed(sandbox, "rm -rf out && cgbench run a.ini -o out -j 1");
    return sheet_read(&sandbox->arena, sandbox_path(sandbox, "out/runs.csv"));
}

static Sheet typed(Sandbox *sandbox, const char *method, const char *search, const char *x0,
                   const char *f)
{
    return runs_of(sandbox, arena_printf(&sandbox->arena,
                                         "methods = %s\nsearch = %s\nproblems = P\n"
                                         "[problem P]\nn = 1\nx0 = %s\nf = %s\n",
                                         method, search, x0, f));
}

static void expect_all(const Sheet *runs, const char *column, const char *text)
{
    assert_true(runs->rows > 0);
    for (size_t row = 0; row < runs->rows; row++)
        expect(strcmp(sheet_text(runs, row, column), text) == 0, "%s of %s is '%s', expected '%s'",
               column, sheet_text(runs, row, "method"), sheet_text(runs, row, column), text);
}

static void expect_counts(const Sheet *runs, size_t row, double ni, double nf, double ng)
{
    expect_near(sheet_number(runs, row, "ni"), ni, 0);
    expect_near(sheet_number(runs, row, "nf"), nf, 0);
    expect_near(sheet_number(runs, row, "ng"), ng, 0);
}

/* In one variable HS's direction is exactly 0. */
static void a_direction_of_rounding_error_is_a_restart(void **state)
{
    Sheet runs = typed(*state, "HS", "armijo", "0", "60 - x[1] + exp(x[1] - 60)");
    expect_all(&runs, "reason", "");
    expect_near(sheet_number(&runs, 0, "f"), 1, 1e-9);
    expect_near(sheet_number(&runs, 0, "restarts"), sheet_number(&runs, 0, "ni") - 1, 0);

    runs = runs_of(*state, "methods = HS\nsearch = armijo\nproblems = DIAGONAL7(1000)\n");
    expect_all(&runs, "status", "solved");
    expect_near(sheet_number(&runs, 0, "f"), -816.8486, 1e-4);
}

static void a_failed_search_has_its_reason(void **state)
{
    static const char growing[] = "strong-wolfe, weak-wolfe, goldstein, approximate-wolfe, "
                                  "more-thuente, bisection-wolfe, exact";
    static const struct {
        const char *search, *x0, *f, *reason;
    } cases[] = {
        {growing, "0", "5 - 3*x[1]", "unbounded"},
        {"strong-wolfe, armijo", "1", "-exp(x[1])", "unbounded"},
        {"strong-wolfe, more-thuente", "1", "abs(x[1]^2 - 2)", "kink"},
        {"strong-wolfe(trials=1), armijo(trials=2)", "3", "x[1]^4", "trials"},
        {"bisection-wolfe(scale=1e-30, trials=9)", "3", "x[1]^4", "trials"},
        {"strong-wolfe, bisection-wolfe", "1", "x[1] + 0*sqrt(x[1])", "non-finite"},
        {"armijo", "1", "x[1] + if(x[1] < 1, 9*(1 - x[1]), 0)", "gradient"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Sheet runs = typed(*state, "SD", cases[i].search, cases[i].x0, cases[i].f);
        expect_all(&runs, "reason", cases[i].reason);
    }
}

static void the_least_f_of_a_failure_is_kept(void **state)
{
    const Sheet runs = typed(*state, "PRP+", "strong-wolfe", "1", "abs(x[1]^2 - 2)");
    expect_all(&runs, "status", "line-search-failed");
    expect_near(sheet_number(&runs, 0, "f"), 1, 0);
    expect_near(sheet_number(&runs, 0, "least_f"), 0, 1e-12);
    expect_contains(sandbox_succeed(*state, "cgbench solve P --config a.ini"), "least f ");

    const char *written = sandbox_read(*state, "out/runs.csv");
    sandbox_succeed(*state, "cgbench report out/runs.csv -o again");
    assert_string_equal(sandbox_read(*state, "again/runs.csv"), written);
}

static void the_remedy_for_rounding_works(void **state)
{
    const Sheet runs = runs_of(
        *state, "methods = FR, DY\nsearch = strong-wolfe, approximate-wolfe\nproblems = P\n"
                "[problem P]\nn = 4\nx0 = 0\nf = sum(j, 1, n, 90000*j*(x[j] + log(1 + exp(-x[j])))"
                " + 4000*log(1 + exp(-x[j])))\n");
    for (size_t row = 0; row < 4; row++)
        assert_string_equal(sheet_text(&runs, row, "reason"), row % 2 ? "" : "rounding");
    expect_contains(reasons[REASON_ROUNDING].remedy, "approximate-wolfe");
}

static void every_failure_has_a_reason(void **state)
{
    (void)state;
    for (Status status = 0; status < STATUS_COUNT; status++)
        assert_int_equal(reason_of_status(status) == REASON_NONE, status == STATUS_SOLVED);
    for (Reason reason = 0; reason < REASON_COUNT; reason++)
        assert_int_equal(reason_find(reasons[reason].name), reason);
}

static void a_point_at_infinity_is_no_solution(void **state)
{
    const Sheet runs = typed(*state, "PRP+, L-BFGS", "armijo", "1/(i - 1)", "exp(-x[1])");
    expect_all(&runs, "status", "non-finite");
}

/* On x^2/4 from 1, each unit step along -g halves x. Up's direction is +g. */
#define CLIMBER                                                                    \
    "search = armijo\nmax_iterations = 3\nproblems = P\n[method Up]\ntheta = -1\n" \
    "[problem P]\nn = 1\nx0 = 1\nf = x[1]^2/4\n"

static void an_uphill_direction_has_four_fates(void **state)
{
    Sheet runs = runs_of(*state, "methods = Up(uphill=restart, reverse, fail, keep)\n" CLIMBER);
    expect_counts(&runs, 0, 3, 4, 4);
    expect_counts(&runs, 1, 3, 4, 4);
    expect_counts(&runs, 2, 1, 2, 2);
    for (size_t row = 0; row < 4; row++) {
        expect_near(sheet_number(&runs, row, "restarts"), row == 0 ? 2 : 0, 0);
        expect_near(sheet_number(&runs, row, "f"), row < 2 ? 1.0 / 256 : 1.0 / 16, 0);
        assert_string_equal(sheet_text(&runs, row, "reason"), row < 2 ? "iterations" : "uphill");
    }
    assert_true(sheet_number(&runs, 3, "nf") > 10);

    runs = runs_of(*state, "uphill = fail\nmethods = Up, Up(uphill=restart)\n" CLIMBER);
    expect_counts(&runs, 0, 1, 2, 2);
    expect_counts(&runs, 1, 3, 4, 4);
    sandbox_succeed(*state, "cgbench run out/config.ini -o again");
    assert_string_equal(sandbox_succeed(*state, "cut -d, -f1-8 out/runs.csv"),
                        sandbox_succeed(*state, "cut -d, -f1-8 again/runs.csv"));
}

static void a_method_may_use_the_new_keys_as_names(void **state)
{
    const Sheet runs = runs_of(*state, "methods = PRP, Mine\nproblems = WOOD\n[method Mine]\n"
                                       "uphill = gy\ncounting = pp\nexhausted = 1\n"
                                       "beta = exhausted*uphill/counting\n");
    assert_string_equal(sheet_text(&runs, 0, "nf"), sheet_text(&runs, 1, "nf"));
    assert_string_equal(sheet_text(&runs, 0, "f"), sheet_text(&runs, 1, "f"));
}

/* On x^2 from 1, the one trial is the step to -x, which never decreases f. */
#define MIRROR                                                                              \
    "methods = SD(exhausted=fail, accept)\nmax_iterations = 5\naudit = yes\nproblems = P\n" \
    "search = armijo(trials=1)\n[problem P]\nn = 1\nx0 = 1\nf = x[1]^2\n"

static void a_stall_is_counted_and_is_a_violation(void **state)
{
    const Sheet runs = runs_of(*state, MIRROR);
    expect_counts(&runs, 0, 0, 2, 1);
    expect_counts(&runs, 1, 5, 6, 6);
    for (size_t row = 0; row < 2; row++) {
        assert_string_equal(sheet_text(&runs, row, "reason"), row ? "iterations" : "trials");
        expect_near(sheet_number(&runs, row, "stalls"), row ? 5 : 0, 0);
        expect_near(sheet_number(&runs, row, "violations"), row ? 5 : 0, 0);
    }
}

static void counting_searches_leaves_out_what_is_outside_them(void **state)
{
    const Sheet runs = runs_of(*state, "counting = searches\n" MIRROR);
    expect_counts(&runs, 0, 1, 1, 1);
    expect_counts(&runs, 1, 5, 6, 1);
}

static void counting_changes_no_status(void **state)
{
    static const char lines[] = "counting = %s\nmethods = PRP, HS(accelerate=yes), CG+\n"
                                "problems = mgh\nmax_evaluations = 300\nsearch = "
                                "strong-wolfe(trials=4, exhausted=accept)\n";
    Arena *arena = &((Sandbox *)*state)->arena;
    const Sheet all = runs_of(*state, arena_printf(arena, lines, "all"));
    const Sheet some = runs_of(*state, arena_printf(arena, lines, "searches"));
    for (size_t row = 0; row < all.rows; row++) {
        assert_string_equal(sheet_text(&all, row, "status"), sheet_text(&some, row, "status"));
        assert_string_equal(sheet_text(&all, row, "f"), sheet_text(&some, row, "f"));
        assert_true(sheet_number(&some, row, "nf") <= sheet_number(&all, row, "nf"));
        assert_int_equal(strcmp(sheet_text(&all, row, "status"), "solved") == 0,
                         sheet_number(&all, row, "gnorm") <= 1e-6);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_direction_of_rounding_error_is_a_restart),
        sandbox_test(a_failed_search_has_its_reason),
        sandbox_test(the_least_f_of_a_failure_is_kept),
        sandbox_test(the_remedy_for_rounding_works),
        sandbox_test(every_failure_has_a_reason),
        sandbox_test(a_point_at_infinity_is_no_solution),
        sandbox_test(an_uphill_direction_has_four_fates),
        sandbox_test(a_method_may_use_the_new_keys_as_names),
        sandbox_test(a_stall_is_counted_and_is_a_violation),
        sandbox_test(counting_searches_leaves_out_what_is_outside_them),
        sandbox_test(counting_changes_no_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
