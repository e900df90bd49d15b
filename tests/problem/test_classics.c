/* The classics against values worked out from their definitions, and their published minima. */
#include "formulas/collections.h"
#include "problem/built_in.h"
#include "registry/registry.h"
#include "support/sandbox.h"

/* The minima are those of SciPy's go_benchmark_functions. `f` is at (2, -1, 3, -2), up to n. */
static const struct {
    const char *name;
    size_t n;
    double f, minimiser[4], minimum;
} classics[] = {
    {"BOOTH", 2, 49 + 4, {1, 3}, 0},
    {"MATYAS", 2, 1.3 + 0.96, {0, 0}, 0},
    {"LEON", 2, 8101, {1, 1}, 0},
    {"ZETTL", 2, 1.5, {-0.02989597760285287, 0}, -0.003791237220468656},
    {"TRECANNI", 2, 65, {-2, 0}, 0},
    {"CAMEL3", 2, 8 - 16.8 + 64.0 / 6 - 1, {0, 0}, 0},
    {"CAMEL6",
     2,
     16 - 33.6 + 64.0 / 3 - 2,
     {0.08984201368301331, -0.7126564032704135},
     -1.031628453489877},
    {"COLVILLE", 4, 2500 + 1 + 4 + 90 * 121 + 10.1 * 13 + 19.8 * 6, {1, 1, 1, 1}, 0},
    {"SPHERE", 4, 18, {0}, 0},
    {"SUM-SQUARES", 4, 4 + 2 + 27 + 16, {0}, 0},
    {"DIXON-PRICE", 3, 1 + 0 + 3 * 361, {1, M_SQRT1_2, 0.5946035575013605}, 0},
    {"RASTRIGIN", 4, 18, {0}, 0},
    {"STYBLINSKI-TANG", 2, (-38 - 20) / 2.0, {-2.903534, -2.903534}, 2 * -39.16616570377142},
};

static void each_has_its_value_and_its_minimum(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    for (size_t c = 0; c < COUNT_OF(classics); c++) {
        assert_string_equal(classic_functions[c].name, classics[c].name);
        expect_contains(problem_set_find("classics")->members, classics[c].name);
        const Specimen s = specimen_open(arena, classics[c].name, classics[c].n, 0);
        memcpy(s.x, (double[]){2, -1, 3, -2}, s.n * sizeof *s.x);
        expect_near(specimen_evaluate(&s), classics[c].f, 1e-10);
        memcpy(s.x, classics[c].minimiser, s.n * sizeof *s.x);
        expect_near(specimen_evaluate(&s), classics[c].minimum, 1e-12);
        for (size_t i = 0; i < s.n; i++)
            expect_near(s.g[i], 0, 1e-5);
        expect_near(problem_minimum(s.objective.problem, s.n, 0), classics[c].minimum, 1e-12);
    }
    assert_null(classic_functions[COUNT_OF(classics)].name);

    /* Whole numbers hide Rastrigin's cosine. */
    const Specimen s = specimen_open(arena, "RASTRIGIN", 1, 0);
    s.x[0] = 0.5;
    expect_near(specimen_evaluate(&s), 20.25, 1e-12);
}

static void a_users_section_keeps_a_name_that_is_built_in(void **state)
{
    sandbox_write(*state, "a.ini", "[problem BOOTH]\nn = 3\nx0 = 1\nf = 7*x[3]\n");
    expect_contains(sandbox_succeed(*state, "cgbench eval BOOTH --config a.ini"), "f        7\n");
    assert_int_equal(sandbox_shell(*state, "cgbench eval 'BOOTH(3)'").status, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(each_has_its_value_and_its_minimum),
        sandbox_test(a_users_section_keeps_a_name_that_is_built_in),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
