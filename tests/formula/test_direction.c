/* Directions from their formulas. */
#include "core/base/text.h"
#include "core/solve/catalogue.h"
#include "core/solve/formulas.h"
#include "formula/lines.h"
#include "support/check.h"

static Arena arena;
static Error error;

static const Scalars state = {
    .gg = 4,
    .pp = 8,
    .gp = 1,
    .gd = 0.5,
    .pd = -7,
    .gy = 3,
    .dy = 7.5,
    .yy = 10,
    .dd = 16,
    .ss = 4,
    .sy = 3.75,
    .gs = 0.25,
    .alpha = 0.5,
    .f = 1,
    .fprev = 3,
    .k = 6,
    .n = 3,
    .delta = 0.01,
    .sigma = 0.1,
};

static const DirectionFormulas *try_direction(const char *assignments, const char *restarts,
                                              bool wolfe)
{
    const DirectionText text = {
        .assignments = definitions_of(&arena, assignments),
        .restarts = definitions_of(&arena, restarts),
        .place = {"a.ini", 99},
        .rule = wolfe ? "strong-wolfe" : "armijo",
        .has_delta = true,
        .has_sigma = wolfe,
    };
    return formulas_compile(&arena, &text, &error);
}

static const DirectionFormulas *direction_of(const char *assignments, const char *restarts)
{
    const DirectionFormulas *direction = try_direction(assignments, restarts, true);
    expect(direction, "%s", error.message);
    return direction;
}

static double *fresh_memory(const DirectionFormulas *direction)
{
    double *memory = arena_new(&arena, double, formulas_memory_size(direction));
    formulas_reset(direction, memory);
    return memory;
}

static Coefficients first_step(const DirectionFormulas *direction)
{
    return formulas_evaluate(direction, &state, fresh_memory(direction));
}

static double beta_of(const char *assignments)
{
    return first_step(direction_of(assignments, "")).beta;
}

static void assigns_in_order_of_dependence(void **unused)
{
    (void)unused;
    const Coefficients plain = first_step(direction_of("beta = gg/pp", ""));
    expect(plain.theta == 1 && plain.beta == 0.5 && plain.gamma == 0 && !plain.restart, "defaults");

    const DirectionFormulas *full = direction_of("gamma = -Beta*c; THETA = 1 + beta; beta = w/pp; "
                                                 "w = c*gy; C = 2",
                                                 "");
    const Coefficients all = first_step(full);
    expect(all.theta == 1.75 && all.beta == 0.75 && all.gamma == -1.5, "coefficients");
    const Search search = search_default(&arena, search_rules[0]);
    assert_int_equal(formulas_method(full, &search).direction.products, WANT_GY);
    expect_near(beta_of("pi = 2; sign = 3; beta = pi*sign*sign(pd)"), -6, 0);
}

static void restarts_when_any_condition_holds(void **unused)
{
    (void)unused;
    assert_true(first_step(direction_of("beta = 1", "r = mod(k, n) == 0")).restart);
    assert_false(first_step(direction_of("beta = 1", "r = mod(k, 4) == 0")).restart);
    assert_true(first_step(direction_of("beta = 1", "r = k < 0; r = abs(gp) >= 0.2*gg")).restart);
    assert_false(
        first_step(direction_of("c = 0.3; beta = 1", "r = gp > c*gg; r = beta < 0")).restart);
}

static void recalls_the_iteration_before(void **unused)
{
    (void)unused;
    const DirectionFormulas *direction =
        direction_of("theta = prev(gg, pp); beta = prev(beta, 10) + gg; gamma = prev(w, -1); "
                     "w = prev(gg, 0)",
                     "");
    static const double expected[][3] = {{8, 11, -1}, {1, 13, 0}, {2, 16, 1}};
    double *memory = fresh_memory(direction);
    for (int run = 0; run < 2; run++) {
        for (int k = 0; k < 3; k++) {
            const Coefficients c =
                formulas_evaluate(direction, &(Scalars){.gg = k + 1, .pp = 8}, memory);
            expect(c.theta == expected[k][0] && c.beta == expected[k][1] &&
                       c.gamma == expected[k][2],
                   "step %d gave %g, %g, %g", k, c.theta, c.beta, c.gamma);
        }
        formulas_reset(direction, memory);
    }
}

static void recovers_from_a_recalled_nan(void **unused)
{
    (void)unused;
    const DirectionFormulas *direction = direction_of("beta = max(0, prev(beta, 1) + gy/dy)", "");
    double *memory = fresh_memory(direction);
    assert_true(isnan(formulas_evaluate(direction, &(Scalars){0}, memory).beta));
    expect_near(formulas_evaluate(direction, &state, memory).beta, 1.4, 1e-15);
}

static void uses_the_beta_of_a_built_in(void **unused)
{
    (void)unused;
    expect_near(beta_of("beta = max(0, min(beta(\"PRP\"), beta('fr')))"), 0.375, 0);
    /* Dai and Liao's t is 0.1, whatever the user's is. */
    expect_near(beta_of("t = 5; beta = t + beta(\"DL\")"), 5 + (3 - 0.025) / 7.5, 1e-15);
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++) {
        const char *typed =
            arena_printf(&arena, "%s%s%s", entry->parameters ? entry->parameters : "",
                         entry->parameters ? ";" : "", entry->formula);
        expect_near(beta_of(arena_printf(&arena, "beta = beta(\"%s\")", entry->name)),
                    beta_of(typed), 0);
    }
}

static void refuses_faulty_methods(void **unused)
{
    (void)unused;
    static const char *const cases[][2] = {
        {"c = 1; beta = gg/pp", "a.ini:1: c is not used"},
        {"c = 1; betta = c*gg/pp", "a.ini:2: betta is not used"},
        {"betta = gg/pp", "did you mean beta?"},
        {"a = prev(b, 0); b = prev(a, 0); beta = 1", "b is not used"},
        {"beta = alpha; Alpha = 2", "a.ini:2: Alpha is one of the scalars"},
        {"c = 1; C = 2; beta = c", "a.ini:2: C is given twice"},
        {"my c = 1; beta = 1", "cannot name a value"},
        {"beta = 2*beta", "beta is defined by itself"},
        {"a = b; b = beta; beta = a", "a.ini:3: beta and a are defined by each other"},
        {"beta = 1 - sigma", "a.ini:1: the search armijo has no sigma"},
        {"beta = prev(sigma, 0)", "has no sigma"},
        {"c = 1; beta = c*beta(\"hDY\")", "a.ini:2: the search armijo has no sigma"},
        {"beta = beta(\"PRP++\")", "did you mean PRP+?"},
        {"beta = beta(PRP)", "the form is beta(\"PRP+\")"},
        {"beta = prev(gg)", "the form is prev(name, first)"},
        {"beta = prev(2*gg, 0)", "expected a name"},
        {"beta = prev(alpah, 0)", "did you mean alpha?"},
        {"", "a.ini:99: the method has no formula"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect(!try_direction(cases[i][0], "", false), "%s was accepted", cases[i][0]);
        expect_contains(error.message, cases[i][1]);
    }
}

static void follows_long_chains_without_deep_recursion(void **unused)
{
    (void)unused;
    Text backward = {0}, forward = {0};
    for (int i = 0; i < 20000; i++) {
        text_printf(&backward, "v%d = v%d + 1;", i + 1, i);
        text_printf(&forward, "v%d = v%d + 1;", i, i + 1);
    }
    text_add(&backward, "v0 = gg; beta = v20000");
    text_add(&forward, "v20000 = gg; beta = v0");
    expect_near(beta_of(text_finish(&backward, &arena)), 20004, 0);
    assert_null(try_direction(text_finish(&forward, &arena), "", true));
    expect_contains(error.message, "nested more than 200 deep");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(assigns_in_order_of_dependence),
        cmocka_unit_test(restarts_when_any_condition_holds),
        cmocka_unit_test(recalls_the_iteration_before),
        cmocka_unit_test(recovers_from_a_recalled_nan),
        cmocka_unit_test(uses_the_beta_of_a_built_in),
        cmocka_unit_test(refuses_faulty_methods),
        cmocka_unit_test(follows_long_chains_without_deep_recursion),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return failures;
}
