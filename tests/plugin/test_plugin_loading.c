/* Loading plug-ins: their parameters, sizes and fingerprints, and every way to be refused. */
#include "models/gradient_check.h"
#include "plugin/faulty/modes.h"
#include "plugin/loading.h"
#include "registry/registry.h"

static void a_file_that_is_no_plug_in_is_refused(void **state)
{
    Sandbox *sandbox = *state;
    expect_contains(problem_refusal(sandbox, "absent.so", NULL), "a.ini:6: ");
    expect_contains(problem_refusal(sandbox, sandbox_write(sandbox, "my.c", "int x;\n"), NULL),
                    "expected a library built with -shared -fPIC");
    expect_contains(problem_refusal(sandbox, SECANT, NULL),
                    "it has cgbench_search: did you mean a [search] section?");
}

static void a_malformed_descriptor_is_refused(void **state)
{
    Sandbox *sandbox = *state;
    const char *path = built_path(sandbox, MALFORMED);
    Error error;
    expect_contains(problem_refusal(sandbox, MALFORMED, NULL), "of version 99, expected 1");
    assert_null(plugin_search(&sandbox->arena, path, NOWHERE, &error));
    expect_contains(error.message, "has no .search");
    assert_null(plugin_program(&sandbox->arena, path, NOWHERE, &error));
    expect_contains(error.message, "the parameter 'style', expected a number");
}

static void wrong_parameters_are_refused_at_their_line(void **state)
{
    Sandbox *sandbox = *state;
    const char *const cases[][3] = {
        {CHAIN, "lenght = 2", "did you mean length?"},
        {CHAIN, "length = long", "a.ini:7: length is 'long', expected a number"},
        {CHAIN, "stiffness = 0", "a.ini:6: MINE: stiffness is not positive"},
        {CHAIN, "n = 7", "a.ini:7: MINE cannot have n = 7, expected any multiple of 2"},
        {CHAIN, "n = 0", "a.ini:7: n is '0'"},
        {UNRULY, "data = absent.txt", "a.ini:7: "},
        {UNRULY, "word = abc; n = 5", "MINE cannot have n = 5, expected n = 3"},
    };
    for (size_t c = 0; c < COUNT_OF(cases); c++)
        expect_contains(problem_refusal(sandbox, cases[c][0], cases[c][1]), cases[c][2]);
    const char *crash = arena_printf(&sandbox->arena, "mode = %d", CRASH_IN_CHECK);
    expect_contains(problem_refusal(sandbox, UNRULY, crash), "crashed in .check");
}

static void the_section_or_the_plug_in_sets_the_size(void **state)
{
    assert_int_equal(load_problem(*state, CHAIN, NULL)->n.default_n, 40);
    const Problem *resized = load_problem(*state, CHAIN, "N = 100");
    assert_int_equal(resized->n.default_n, 100);
    assert_true(size_rule_allows(&resized->n, 6));
    const Problem *decided = load_problem(*state, UNRULY, "word = abcdef");
    assert_int_equal(decided->n.default_n, 6);
    assert_false(size_rule_allows(&decided->n, 4));
}

static void the_fingerprint_follows_values_and_bytes_but_not_paths(void **state)
{
    Sandbox *sandbox = *state;
    sandbox_write(sandbox, "one.txt", "1");
    sandbox_write(sandbox, "moved/one.txt", "1");
    sandbox_write(sandbox, "two.txt", "2");
    const Problem *problem = load_problem(sandbox, UNRULY, "data = one.txt");
    const uint64_t first = problem->fingerprint;
    assert_true(load_problem(sandbox, UNRULY, "mode = 0; data = moved/one.txt")->fingerprint ==
                first);
    assert_true(load_problem(sandbox, UNRULY, "data = two.txt")->fingerprint != first);
    assert_true(load_problem(sandbox, UNRULY, "data = one.txt; mode = 3")->fingerprint != first);
    assert_true(load_problem(sandbox, UNRULY, "data = one.txt; word = ab")->fingerprint != first);

    sandbox_succeed(sandbox, "cd \"$ROOT\" && { cat %s; echo; } > %s", built_path(sandbox, UNRULY),
                    sandbox_path(sandbox, "edited.so"));
    assert_true(
        load_problem(sandbox, sandbox_path(sandbox, "edited.so"), "data = one.txt")->fingerprint !=
        first);

    assert_true(plugin_parameter_is_path(problem, "DATA"));
    assert_false(plugin_parameter_is_path(problem, "word"));
    assert_false(plugin_parameter_is_path(problem_find(&sandbox->arena, "ROSE"), "data"));
    assert_false(plugin_has_finish(problem));
}

static void searches_and_solvers_check_their_own_ranges(void **state)
{
    Sandbox *sandbox = *state;
    Arena *arena = &sandbox->arena;
    Error error;
    Search search =
        search_default(arena, plugin_search(arena, built_path(sandbox, SECANT), NOWHERE, &error));
    assert_true(search_validate(&search, NOWHERE, &error));
    expect_near(search_sigma(&search), 0.1, 0);
    search.settings.values[1] = 2;
    assert_false(search_validate(&search, NOWHERE, &error));
    expect_contains(error.message, "secant.so: the constants are out of order");

    const Program *program = plugin_program(arena, built_path(sandbox, GSL), NOWHERE, &error);
    assert_false(program->compose(program, &(Settings){0}, arena, &(Method){0}, NOWHERE, &error));
    expect_contains(error.message, "expected first_step > 0");
}

static void the_chain_has_the_right_gradient_and_hangs_evenly(void **state)
{
    Sandbox *sandbox = *state;
    const Objective *objective = open_problem(sandbox, load_problem(sandbox, CHAIN, NULL));
    GradientCheck check;
    assert_true(gradient_check(&sandbox->arena, objective, &check));
    assert_int_equal(check.verdict, GRADIENT_AGREES);

    /* One bead of weight 1 between two springs of no length and stiffness 20 sags by 1/40. */
    objective = open_problem(sandbox, load_problem(sandbox, CHAIN, "n = 2; length = 0"));
    const Outcome outcome =
        run_method(sandbox, method_with(sandbox, search_rule_find("strong-wolfe")), objective,
                   (Stopping){.tolerance = 1e-6, .max_iterations = 99});
    expect_near(outcome.x[0], 0.5, 1e-7);
    expect_near(outcome.x[1], -0.025, 1e-7);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_file_that_is_no_plug_in_is_refused),
        sandbox_test(a_malformed_descriptor_is_refused),
        sandbox_test(wrong_parameters_are_refused_at_their_line),
        sandbox_test(the_section_or_the_plug_in_sets_the_size),
        sandbox_test(the_fingerprint_follows_values_and_bytes_but_not_paths),
        sandbox_test(searches_and_solvers_check_their_own_ranges),
        sandbox_test(the_chain_has_the_right_gradient_and_hangs_evenly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
