/* A compiled plan against the interpreter. */
#include <stdlib.h>
#include <string.h>

#include "core/base/random.h"
#include "formula/formula_case.h"
#include "models/sif/plan.h"
#include "sif/random_file.h"
#include "sif/trial.h"

static const Plan *plan_of(const Trial *trial)
{
    return model_plan(trial->objective.problem->definition);
}

static Trial load_with(Arena *arena, const char *setting, const char *text, const char *parameters)
{
    assert_int_equal(setenv("CGBENCH_COMPILE", setting, 1), 0);
    const Trial trial = trial_load(arena, text, parameters);
    assert_int_equal(unsetenv("CGBENCH_COMPILE"), 0);
    return trial;
}

/* At a point that is all zeros of either sign, an ordinary one, and one with an infinity. Returns
 * whether there was a plan. */
static bool expect_same_compiled(const char *text, const char *parameters, uint64_t seed)
{
    Arena arena = {0};
    Trial plain = load_with(&arena, "never", text, parameters);
    Trial compiled = load_with(&arena, "always", text, parameters);
    const Plan *plan = plan_of(&compiled);
    assert_null(plan_of(&plain));
    assert_true(!plan || model_is_compiled(&compiled.objective));
    Random random = {seed};
    for (int point = 0; point < 3; point++) {
        for (size_t i = 0; i < plain.n; i++)
            plain.x[i] = random_between(&random, -1, 1) * point;
        if (point == 2)
            plain.x[plain.n / 4] = INFINITY;
        memcpy(compiled.x, plain.x, plain.n * sizeof *plain.x);
        const double f = trial_evaluate(&plain);
        expect(point == 2 || isfinite(f), "seed %d: f is %g", (int)seed, f);
        expect(same_bits(f, trial_evaluate(&compiled)), "seed %d: f differs", (int)seed);
        for (size_t i = 0; i < plain.n; i++)
            expect(same_bits(plain.g[i], compiled.g[i]), "seed %d: g[%zu] is %a, not %a", (int)seed,
                   i, compiled.g[i], plain.g[i]);
    }
    arena_free(&arena);
    return plan != NULL;
}

static void random_files_have_the_interpreters_bits(void **state)
{
    need_compiled_code();
    static const int lengths[] = {523, 1031, 4400};
    enum { FILES = 12 };
    Arena *arena = &((Sandbox *)*state)->arena;
    size_t planned = 0;
    for (uint64_t seed = 1; seed <= FILES; seed++)
        planned += expect_same_compiled(
            random_sif_file(arena, seed, lengths[seed / 2 % COUNT_OF(lengths)]), "", seed);
    assert_in_range(planned, FILES * 2 / 3, FILES);
}

/* Each pair is a formula of the random files, and what takes its place. Returns how many files had
 * a plan. */
static size_t expect_same_with(Arena *arena, const char *const (*changes)[2], size_t count)
{
    size_t planned = 0;
    for (uint64_t seed = 21; seed <= 24; seed++) {
        const char *text = random_sif_file(arena, seed, seed % 2 ? 523 : 2100);
        for (size_t k = 0; k < count; k++)
            text = text_edited(arena, text, changes[k][0], changes[k][1]);
        planned += expect_same_compiled(text, "", seed);
    }
    return planned;
}

/* A polynomial's loops leave out additions of 0, and compute cheap groups twice. */
static void so_have_polynomials(void **state)
{
    need_compiled_code();
    static const char *const changes[][2] = {{"- U ** 3 / ( 1.0 + U * U )", "- U ** 3"},
                                             {"V * SIN( W )", "- V * W"},
                                             {"A * A / ( P * P + A * A + 1.0 )", "P * A"},
                                             {"SQRT( 1.0 + A * A )", "- A"}};
    assert_in_range(expect_same_with(&((Sandbox *)*state)->arena, changes, COUNT_OF(changes)), 3,
                    4);
}

/* SIGN tells the two zeros apart. */
static void so_have_kernels_with_cases(void **state)
{
    need_compiled_code();
    static const char *const changes[][2] = {
        {"V * SIN( W )", "SIGN( 1.0, V ) * ABS( W - 0.1 )"},
        {"A * A / ( P * P + A * A + 1.0 )", "MAX( A, P ) ** 2 + SIGN( P, A )"},
        {"SQRT( 1.0 + A * A )", "MIN( A, 0.2 ) * AINT( 3 * A )"}};
    assert_in_range(expect_same_with(&((Sandbox *)*state)->arena, changes, COUNT_OF(changes)), 3,
                    4);
}

static void so_have_sums_that_end_anywhere_in_the_lanes(void **state)
{
    need_compiled_code();
    Arena *arena = &((Sandbox *)*state)->arena;
    static const int sizes[] = {2, 8, 9, 10, 16, 17, 1024, 1025, 1026, 1033, 4098, 4101};
    for (size_t k = 0; k < COUNT_OF(sizes); k++)
        assert_true(expect_same_compiled(sample_text(arena, "VALLEY"),
                                         arena_printf(arena, "N=%d", sizes[k]), k));
    assert_true(expect_same_compiled(sample_text(arena, "MEDLEY"), "", 1));
}

static void only_large_files_are_compiled_and_without_their_text(void **state)
{
    need_compiled_code();
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *text = sample_text(arena, "VALLEY");
    const Trial small = load_with(arena, "", text, "N=100");
    const Trial large = load_with(arena, "", text, "N=3001 STEEP=7654.0");
    assert_null(plan_of(&small));
    assert_non_null(plan_of(&large));
    static const char *const secrets[] = {"VALLEY", "STEEP", "ALPHA", "7654", "300"};
    for (size_t k = 0; k < COUNT_OF(secrets); k++)
        assert_null(strstr(plan_of(&large)->source, secrets[k]));
}

static void a_plan_is_made_once_and_only_for_evaluating(void **state)
{
    need_compiled_code();
    Arena *arena = &((Sandbox *)*state)->arena;
    const Definitions size = parameter_list(arena, "N=3000");
    const Problem *problem = NULL;
    Error error;
    assert_int_equal(sif_load_text(arena, "VALLEY.SIF", sample_text(arena, "VALLEY"), &size,
                                   NOWHERE, &problem, &error),
                     SIF_LOADED);
    const LazyPlan *lazy = ((const Model *)problem->definition)->plan;
    assert_false(lazy->is_made);
    Objective objective;
    assert_true(objective_open(&objective, arena, problem, problem->n.default_n, 0));
    const Plan *plan = lazy->plan;
    assert_non_null(plan);
    assert_int_equal(plan->backward.count, 0); /* g is made in the sweep that makes f */
    assert_true(objective_open(&objective, arena, problem, problem->n.default_n, 0));
    assert_ptr_equal(lazy->plan, plan);
}

static void a_run_without_a_compiler_has_the_same_counts(void **state)
{
    need_compiled_code();
    Sandbox *sandbox = *state;
    sandbox_write(sandbox, "VALLEY.SIF", sample_text(&sandbox->arena, "VALLEY"));
    sandbox_write(sandbox, "a.ini",
                  "[experiment]\nmethods = PRP+, HZ\nproblems = VALLEY.SIF(N=3000)\n"
                  "max_iterations = 50\nplots = no\n");
    sandbox_succeed(sandbox, "printf '#!/bin/sh\\nexit 1\\n' >cc && chmod +x cc");
    const char *run = "%s XDG_CACHE_HOME=$PWD/cache \"$CGBENCH\" run a.ini --fresh -o out "
                      ">/dev/null 2>&1 && cut -d, -f1-8,10,11 out/runs.csv";
    const char *interpreted = sandbox_succeed(sandbox, run, "PATH=$PWD:$PATH");
    expect_contains(interpreted, "VALLEY.SIF,3000,,HZ");
    assert_string_equal(sandbox_succeed(sandbox, "ls cache/cgbench"), "");
    assert_string_equal(sandbox_succeed(sandbox, run, ""), interpreted);
    expect_contains(sandbox_succeed(sandbox, "ls cache/cgbench"), ".so");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(random_files_have_the_interpreters_bits),
        sandbox_test(so_have_polynomials),
        sandbox_test(so_have_kernels_with_cases),
        sandbox_test(so_have_sums_that_end_anywhere_in_the_lanes),
        sandbox_test(only_large_files_are_compiled_and_without_their_text),
        sandbox_test(a_plan_is_made_once_and_only_for_evaluating),
        sandbox_test(a_run_without_a_compiler_has_the_same_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
