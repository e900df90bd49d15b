/* Problems under the names that papers give them. */
#include "core/base/text.h"
#include "problem/built_in.h"
#include "registry/aliases.h"
#include "registry/registry.h"
#include "support/sandbox.h"

static void spellings_mean_their_functions(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *const cases[][2] = {
        {"Extended Rosenbrock", "EXT-ROSENBROCK"},
        {"Ext. White & Holst", "EXT-WHITE-HOLST"},
        {"extended white and holst function", "EXT-WHITE-HOLST"},
        {"Extended Freudenstein\u2013Roth", "EXT-FROTH"},
        {"ExtendedBeale", "EXT-BEALE"},
        {"Raydan 1", "RAYDAN1"},
        {"Generalised Tridiagonal-2", "GEN-TRIDIAG2"},
        {"Penalty II", "PENALTY2"},
        {"Rosenbrock", "ROSE"},
        {"NONSCOMP", "A-NONSCOMP"},
        {"Quadratic QF1", "QF1"},
        {"fletchcr", "FLETCHCR A-FLETCHCR"},
        {"Broyden tridiagonal", "BROYDEN-TRIDIAG TRID"},
        {"Six Hump Camel", "CAMEL6"},
        {"Dixon & Price", "DIXON-PRICE"},
        {"Raydan 3", ""},
        {"the", ""},
    };
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        const StringList names = problem_meanings(arena, cases[c][0]);
        assert_string_equal(strings_join(arena, &names, " "), cases[c][1]);
    }
    const ProblemNames all = problem_names(arena);
    FOR_EACH (const ProblemName, row, &all)
        assert_string_equal(problem_meanings(arena, row->name).items[0], row->name);
}

static void problems_said_to_be_the_same_have_one_value(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const ProblemList all = problems_built_in(arena);
    size_t pairs = 0;
    for (size_t a = 0; a < all.count; a++) {
        for (size_t b = 0; b < a; b++) {
            if (!problems_are_same(all.items[a]->name, all.items[b]->name))
                continue;
            const size_t m = all.items[a]->m.adjustable ? 20 : 0;
            const Specimen one = specimen_open(arena, all.items[a]->name, 12, m);
            const Specimen other = specimen_open(arena, all.items[b]->name, 12, m);
            for (size_t i = 0; i < one.n; i++) {
                one.x[i] += sin((double)i);
                other.x[i] += sin((double)i);
            }
            const double f = specimen_evaluate(&one);
            expect_near(specimen_evaluate(&other), f, 1e-13 * f);
            pairs++;
        }
    }
    assert_int_equal(pairs, 11);
}

static void only_likely_slips_draw_a_suggestion(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *const cases[][2] = {
        {"WODO", "WOOD"},        {"Extended Rosenbrok", "EXT-ROSENBROCK"},
        {"Raidan 2", "RAYDAN2"}, {"ROSEY", "ROSE ROSEX"},
        {"smooth", ""},          {"broth4", ""},
        {"Diagonal 10", ""},     {"DIXMAANZ", ""},
        {"Power sum", ""},
    };
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        const StringList names = problem_suggestions(arena, cases[c][0], &(StringList){0});
        assert_string_equal(strings_join(arena, &names, " "), cases[c][1]);
    }
}

static void a_config_takes_spellings_and_lists_all_that_are_wrong(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_write(
        sandbox, "a.ini",
        "[experiment]\nmethods = HZ\nproblems = Raydan 1 (10), Extended Beale, FLETCHCR(8)\n"
        "[problem EXT-BEALE]\nn = 6\n");
    sandbox_succeed(sandbox, "cgbench run a.ini -o out --set plots=no");
    const char *runs = sandbox_read(sandbox, "out/runs.csv");
    expect_contains(runs, "RAYDAN1,10,");
    expect_contains(runs, "EXT-BEALE,6,");
    expect_contains(runs, "\nFLETCHCR,8,");

    const Finished wrong = sandbox_shell(
        sandbox, "cgbench check a.ini --set 'problems=broth4, ROSE, WODO, Broyden tridiagonal, "
                 "broth4(4), ROSE WOOD'");
    assert_int_equal(wrong.status, 2);
    expect_contains(wrong.err, "'Broyden tridiagonal' for different functions, expected BROYDEN-");
    expect_contains(wrong.err,
                    "unknown problems 'broth4', 'WODO' (did you mean WOOD?), 'ROSE WOOD' "
                    "(a list needs commas between its names), expected each");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(spellings_mean_their_functions),
        sandbox_test(problems_said_to_be_the_same_have_one_value),
        sandbox_test(only_likely_slips_draw_a_suggestion),
        sandbox_test(a_config_takes_spellings_and_lists_all_that_are_wrong),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
