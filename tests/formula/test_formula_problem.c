/* Typed problems: against their C twins, against values worked out on paper, and their faults. */
#include "core/base/text.h"
#include "core/vector/elementary.h"
#include "core/vector/lanes.h"
#include "formula/formula_case.h"
#include "formula/lines.h"
#include "models/formula/formula_problem.h"
#include "problem/built_in.h"
#include "support/check.h"

static Arena arena;

static int free_arena(void **state)
{
    (void)state;
    arena_free(&arena);
    return 0;
}

/* The definitions are those of Moré, Garbow and Hillstrom (1981). */
static const struct {
    const char *name;
    size_t sizes[4];
    const char *text;
} twins[] = {
    {"ROSE", {2}, "n = 2; x0 = if(i == 1, -1.2, 1); f = 100*(x[2] - x[1]^2)^2 + (1 - x[1])^2"},
    {"BEALE",
     {2},
     "n = 2; x0 = 1; y = if(i == 1, 1.5, if(i == 2, 2.25, 2.625));"
     "f = sum(i, 1, 3, (y - x[1]*(1 - x[2]^i))^2)"},
    {"BOX",
     {3},
     "n = 3; x0 = 10*(i - 1); t = 0.1*i;"
     "f = sum(i, 1, 10, (exp(-t*x[1]) - exp(-t*x[2]) - x[3]*(exp(-t) - exp(-10*t)))^2)"},
    {"WATSON",
     {6, 12, 31},
     "n = 6; x0 = 0; t = i/29; f = x[1]^2 + (x[2] - x[1]^2 - 1)^2 + sum(i, 1, 29,"
     "(sum(j, 2, n, (j - 1)*x[j]*t^(j - 2)) - sum(j, 1, n, x[j]*t^(j - 1))^2 - 1)^2)"},
    {"ROSEX",
     {2, 14, 256, 1002},
     "n = 2; multiple = 2; x0 = if(mod(i, 2) == 1, -1.2, 1);"
     "f = sum(i, 1, n/2, 100*(x[2*i] - x[2*i-1]^2)^2 + (1 - x[2*i-1])^2)"},
    {"PEN1",
     {1, 9, 1000},
     "n = 4; x0 = i; f = 1e-5*sum(i, 1, n, (x[i] - 1)^2) + (sum(i, 1, n, x[i]^2) - 0.25)^2"},
    {"VARDIM",
     {1, 10, 129},
     "n = 10; x0 = 1 - i/n; s = sum(i, 1, n, i*(x[i] - 1)); f = sum(i, 1, n, (x[i] - 1)^2) + s^2 + "
     "s^4"},
    {"TRIG",
     {2, 10},
     "n = 10; x0 = 1/n; f = sum(i, 1, n, (n - sum(j, 1, n, cos(x[j])) + i*(1 - cos(x[i])) - "
     "sin(x[i]))^2)"},
    {"ALMOST",
     {2, 10, 200},
     "n = 10; x0 = 0.5; f = sum(i, 1, n-1, (x[i] + sum(j, 1, n, x[j]) - (n + 1))^2)"
     " + (prod(j, 1, n, x[j]) - 1)^2"},
    {"IE",
     {1, 10, 150},
     "n = 10; h = 1/(n + 1); x0 = i*h*(i*h - 1); u = (x[j] + j*h + 1)^3; f = sum(i, 1, n, (x[i] + "
     "h/2*"
     "((1 - i*h)*sum(j, 1, i, j*h*u) + i*h*sum(j, i+1, n, (1 - j*h)*u)))^2)"},
    {"TRID",
     {1, 2, 128, 1000},
     "n = 10; x0 = -1; f = sum(i, 1, n, ((3 - 2*x[i])*x[i] - if(i > 1, x[i-1], 0)"
     " - 2*if(i < n, x[i+1], 0) + 1)^2)"},
    {"BAND",
     {1, 7, 300},
     "n = 10; x0 = -1; f = sum(i, 1, n, (x[i]*(2 + 5*x[i]^2) + 1"
     " - sum(j, max(1, i-5), min(n, i+1), if(j != i, x[j]*(1 + x[j]), 0)))^2)"},
};

static void expect_same(const FormulaCase *opened, const Specimen *twin)
{
    const double f = specimen_evaluate(twin);
    double largest = 0;
    for (size_t i = 0; i < twin->n; i++)
        largest = fmax(largest, fabs(twin->g[i]));
    memcpy(opened->x, twin->x, twin->n * sizeof *twin->x);
    expect(fabs(formula_case_evaluate(opened) - f) <= 1e-12 * f, "f of %s(%zu)", twin->name,
           twin->n);
    for (size_t i = 0; i < twin->n; i++)
        expect(fabs(opened->g[i] - twin->g[i]) <= 1e-12 * largest,
               "g[%zu] of %s(%zu) is %.17g, not %.17g", i + 1, twin->name, twin->n, opened->g[i],
               twin->g[i]);
}

static void match_their_c_twins(void **state)
{
    (void)state;
    for (size_t t = 0; t < COUNT_OF(twins); t++) {
        for (size_t k = 0; k < COUNT_OF(twins[t].sizes) && twins[t].sizes[k]; k++) {
            const size_t n = twins[t].sizes[k];
            const FormulaCase opened = formula_case_open(&arena, twins[t].text, n);
            const Specimen twin = specimen_open(&arena, twins[t].name, n, 0);
            for (size_t i = 0; i < n; i++)
                expect_near(opened.x[i], twin.x[i], 1e-15);
            expect_same(&opened, &twin);
            for (size_t i = 0; i < n; i++)
                twin.x[i] += 0.1 * real_sin((double)i + 1);
            expect_same(&opened, &twin);
        }
    }
}

static void have_exact_gradients_in_awkward_places(void **state)
{
    (void)state;
    /* At x = (-1, 0, 1, 2). */
    static const struct {
        const char *text;
        double f, g[4];
    } cases[] = {
        {"7 + 0*x[1]", 7, {0}},
        {"sum(i, 1, n, x[i]) + sum(i, 1, n, x[i] + 1)", 8, {2, 2, 2, 2}},
        {"sum(i, 1, n, sum(j, 1, 2, x[j] + i))", 16, {4, 4, 0, 0}},
        {"sum(i, 1, n, x[4])", 8, {0, 0, 0, 4}},
        {"sum(i, 1, n, i*x[n + 1 - i])", 0, {4, 3, 2, 1}},
        {"sum(i, 1, n, x[i]*x[mod(i, n) + 1])", 0, {2, 0, 2, 0}},
        {"sum(i, -1, 2, x[i*i - i + 1])", 0, {2, 0, 2, 0}},
        {"sum(i, 1, n, if(x[i] > 0, sqrt(x[i]^3*2^(x[i] > 1)), 0))", 5, {0, 0, 1.5, 3}},
        {"sum(i, 1, n, sqrt(max(0, x[i] - 1)))", 1, {0, 0, 0, 0.5}},
        {"sum(i, 1, n, if(i > n, x[i]*sqrt(x[1]), 1))", 4, {0}},
        {"sum(i, 2, 1, x[i + 9]*sqrt(x[1])) + prod(i, 2, 1, x[i])", 1, {0}},
        {"if(x[1] > 0, sum(i, 1, n, sqrt(x[i]*sqrt(x[1]))), x[3])", 1, {0, 0, 1, 0}},
        {"sum(i, 1, n, if(i > 1 and x[i-1] < 0, x[i-1], 0))", -1, {1, 0, 0, 0}},
        {"prod(i, 1, n, x[i])", 0, {0, -2, 0, 0}},
        {"prod(i, 1, n, x[i]*(x[i] - 1))", 0, {0}},
        {"sum(i, 1, n, abs(x[i])^1.5*(i < 4) + x[2]^(i - 1))", 3, {-1.5, 1, 1.5, 0}},
        {"x[2]^x[4] + max(x[3], x[4] - 1)", 1, {0, 0, 1, 0}},
    };
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        const FormulaCase opened = formula_case_open(
            &arena, arena_printf(&arena, "n = 4; x0 = i - 2; f = %s", cases[c].text), 0);
        expect(formula_case_evaluate(&opened) == cases[c].f, "f of %s", cases[c].text);
        for (size_t i = 0; i < 4; i++)
            expect(opened.g[i] == cases[c].g[i], "g[%zu] of %s is %g", i + 1, cases[c].text,
                   opened.g[i]);
    }
}

static void sum_in_the_order_of_the_lanes(void **state)
{
    (void)state;
    const size_t n = 301;
    const FormulaCase opened =
        formula_case_open(&arena, "n = 301; x0 = 1/i; f = sum(i, 1, n, sum(j, 1, i, x[j]))", 0);
    double partial[301], total = 0;
    for (size_t i = 0; i < n; i++)
        SUM_OVER(partial[i], j, 0, i + 1, opened.x[j]);
    SUM_OVER(total, i, 0, n, partial[i]);
    expect_near(formula_case_evaluate(&opened), total, 0);
}

/* With x_i = i, each inner sum is a polynomial in i. */
static void run_short_inner_sums_side_by_side(void **state)
{
    (void)state;
    static const char *const inner[] = {
        "sum(j, i, i+2, x[j])",
        "sum(j, 0, 2, x[i+j])",
        "sum(j, i+1, i+3, x[2*j - j - 1])",
        "sum(j, i, i+2, x[2*i + 2 - j])",
        "sum(j, 2*i, 2*i+2, x[j - i])",
    };
    for (size_t c = 0; c < COUNT_OF(inner); c++) {
        const FormulaCase opened = formula_case_open(
            &arena, arena_printf(&arena, "n = 302; x0 = i; f = sum(i, 1, 300, i*%s)", inner[c]), 0);
        expect_near(formula_case_evaluate(&opened), 300 * 301 * 302, 0);
        for (size_t i = 3; i <= 300; i++)
            expect_near(opened.g[i - 1], 3 * (i - 1), 0);
    }
}

/* Without hoisting this would be 4e10 terms, and refused. */
static void hoist_an_inner_sum_that_does_not_change(void **state)
{
    (void)state;
    const FormulaCase opened = formula_case_open(
        &arena, "n = 200000; x0 = 1; f = sum(i, 1, n, x[i]*sum(j, 1, n, x[j]))", 0);
    expect_near(formula_case_evaluate(&opened), 4e10, 0);
    expect_near(opened.g[12345], 4e5, 0);
}

static void take_very_long_formulas(void **state)
{
    (void)state;
    Text text = {0};
    text_add(&text, "n = 3; x0 = i; f = 0");
    for (int k = 0; k < 60000; k++)
        text_printf(&text, k < 3000 ? "+sum(i, 1, 2, x[%d] + %d)/2" : "+x[%d]+%d", k % 3 + 1, k);
    const FormulaCase opened = formula_case_open(&arena, text_finish(&text, &arena), 0);
    expect_near(formula_case_evaluate(&opened), 120000 + 30000.0 * 59999, 0);
    expect_near(opened.g[2], 20000, 0);
}

static const Problem *problem_of(const char *text)
{
    const Definitions definitions = definitions_of(&arena, text);
    Error error;
    const Problem *problem = formula_problem_make(&arena, "P", &definitions, NOWHERE, &error);
    expect(problem, "%s", error.message);
    return problem;
}

static void know_their_sizes_and_minimum(void **state)
{
    (void)state;
    const Problem *problem =
        problem_of("f = sum(i, 1, n, i/10*(exp(x[i]) - x[i])); x0 = 1; "
                   "minimum = sum(i, 1, n, i)/10; n = 2*c; c = 6; multiple = 3");
    assert_int_equal(problem->n.default_n, 12);
    assert_int_equal(problem->n.multiple, 3);
    expect_near(problem_minimum(problem, 99, 0), 495, 0);

    const Problem *other = problem_of("n = 1; x0 = 1; f = sum(i, 1, n, x[i])");
    Error error;
    assert_true(isnan(problem_minimum(other, 1, 0)));
    assert_true(other->check(other, 2000000000, &error));
    assert_true(other->fingerprint !=
                problem_of("n = 1; x0 = 2; f = sum(i, 1, n, x[i])")->fingerprint);
}

static void explain_a_start_that_is_written_as_a_list(void **state)
{
    (void)state;
    FormulaCase opened;
    Error error;
    assert_false(formula_case_try(&arena, "n = 2; x0 = -1.2, 1; f = x[1]", 0, &opened, &error));
    expect_contains(error.message, "write a start as a list");
}

static void are_refused_with_the_line_and_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"f = sum(i, 1, n, x[i+1])", "a.ini:3: the index of x is 10 at n = 9, i = 9, expected"},
        {"f = sum(i, 1, n-1, x[i+1])\n+ sum(i, 1, n, x[i+1])", "a.ini:4: the index of x is 10"},
        {"f = sum(i, 1, n, r^2); r = x[i-1]", "a.ini:4: the index of x is 0 at n = 9, i = 1"},
        {"f = sum(i, 2, n, x[i/2])", "is 1.5 at n = 9, i = 3"},
        {"f = sum(i, 1, n, sum(j, 1, i, x[i+j]))", "is 10 at n = 9, i = 5, j = 5"},
        {"f = sum(i, 1, n, x[mod(i, 5)])", "is 0 at n = 9, i = 5"},
        {"f = sum(i, 1, n, if(i > 1, x[i-2], 0))", "is 0 at n = 9, i = 2"},
        {"f = sum(i, 1, n, if(x[i] > 0, 0, x[i-1]))", "is 0 at n = 9, i = 1"},
        {"f = x[0/0]", "is not finite"},
        {"f = sum(i, 1, n/2, x[i])", "this bound is 4.5 at n = 9, expected a whole number"},
        {"f = sum(i, 1, 1e15, x[1])", "a.ini:3: the sums of f have too many terms"},
        {"f = sum(i, 1, 1e9, sum(j, 1, i, x[1]*j))", "too many terms"},
        {"f = x[1]; minimum = sum(i, 1, 1/0, i)", "the sums of minimum have too many terms"},
        {"f = x[x[1]]", "this index depends on x"},
        {"f = sum(i, 1, x[1], 1)", "this bound depends on x"},
        {"f = x[i]", "i is used outside any sum over it"},
        {"r = x[j]; f = sum(j, 1, n, r) + r", "a.ini:4: r depends on j"},
        {"f = sum(i, 1, n, sum(i, 1, n, x[i]))", "i is already an index here"},
        {"t = sum(j, 1, i, x[j]); f = sum(j, 1, n, sum(i, 1, j, t))", "sums over j too"},
        {"f = sum(n, 1, 2, x[n])", "n has another meaning"},
        {"f = sum(i = 1, n, x[i])", "the form is sum(i, first, last, term)"},
        {"f = sum(x)", "the form is sum(i, first, last, term)"},
        {"f = x(1)", "the form is x[i]"},
        {"f = x1^2", "the form is x[i]"},
        {"f = x[1]; x = 3", "did you mean x0?"},
        {"f = x[1]; minimum = x[1]", "a.ini:4: minimum depends on x"},
        {"f = x[1]; minimun = 0", "did you mean minimum?"},
        {"f = x[1]; multiple = 2", "a.ini:1: n is 9, expected a multiple of 2"},
        {"f = x[1]; least = 0.5", "least is 0.5, expected a whole number"},
        {"g = x[1]", "a.ini:99: problem P has no f"},
    };
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        FormulaCase opened;
        Error error;
        expect(!formula_case_try(&arena, arena_printf(&arena, "n = 9; x0 = 1; %s", cases[c][0]), 0,
                                 &opened, &error),
               "%s was accepted", cases[c][0]);
        expect_contains(error.message, cases[c][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(match_their_c_twins),
        cmocka_unit_test(have_exact_gradients_in_awkward_places),
        cmocka_unit_test(sum_in_the_order_of_the_lanes),
        cmocka_unit_test(run_short_inner_sums_side_by_side),
        cmocka_unit_test(hoist_an_inner_sum_that_does_not_change),
        cmocka_unit_test(take_very_long_formulas),
        cmocka_unit_test(know_their_sizes_and_minimum),
        cmocka_unit_test(explain_a_start_that_is_written_as_a_list),
        cmocka_unit_test(are_refused_with_the_line_and_cause),
    };
    return cmocka_run_group_tests(tests, NULL, free_arena);
}
