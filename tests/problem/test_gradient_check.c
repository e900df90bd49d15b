/* The gradient check raises no false alarm, and finds faults that are planted in good problems. */
#include "models/gradient_check.h"
#include "problem/built_in.h"
#include "support/sandbox.h"

#define EVERY_COMPONENT SIZE_MAX

/* A built-in problem with f times `scale`, and one component of g, or all, times `factor` more. */
typedef struct {
    Specimen good;
    double scale, factor;
    size_t component;
    size_t evaluations;
} Fault;

static double faulty_both(const Objective *objective, const double *x, double *g)
{
    Fault *fault = objective->data;
    fault->evaluations++;
    const double f = objective_evaluate(&fault->good.objective, x, g);
    for (size_t i = 0; g && i < objective->n; i++) {
        const bool wrong = fault->component == i || fault->component == EVERY_COMPONENT;
        g[i] *= fault->scale * (wrong ? fault->factor : 1);
    }
    return fault->scale * f;
}

static double faulty_value(const Objective *objective, const double *x)
{
    return faulty_both(objective, x, NULL);
}

static void faulty_start(const Objective *objective, double *x)
{
    const Fault *fault = objective->data;
    memcpy(x, fault->good.x, objective->n * sizeof *x);
}

static GradientCheck check_fault(Arena *arena, Fault *fault)
{
    const Problem problem = {.start = faulty_start, .value = faulty_value, .both = faulty_both};
    const Objective objective = {.problem = &problem, .n = fault->good.n, .data = fault};
    GradientCheck check;
    assert_true(gradient_check(arena, &objective, &check));
    return check;
}

static const char *describe(Arena *arena, GradientCheck check)
{
    Text text = {0};
    gradient_check_describe(&check, &text);
    return text_finish(&text, arena);
}

/* The default size if it is small, or else the least valid size from 120 on. */
static size_t modest_size(const Problem *problem)
{
    size_t n = 120;
    while (n < problem->n.default_n && !size_rule_allows(&problem->n, n))
        n++;
    return n < problem->n.default_n ? n : problem->n.default_n;
}

static void built_in_problems_pass_and_fail_with_a_wrong_sign(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const ProblemList problems = problems_built_in(arena);
    for (size_t p = 0; p < problems.count; p++) {
        const char *name = problems.items[p]->name;
        Fault fault = {.good = specimen_open(arena, name, modest_size(problems.items[p]), 0),
                       .scale = 1,
                       .factor = 1,
                       .component = EVERY_COMPONENT};
        const GradientCheck check = check_fault(arena, &fault);
        const bool miscoded = strcmp(name, "BAND-MISCODED") == 0;
        expect(check.verdict == (miscoded ? GRADIENT_DIFFERS : GRADIENT_AGREES), "%s: %s", name,
               describe(arena, check));
        fault.factor = -1;
        expect(check_fault(arena, &fault).verdict == GRADIENT_DIFFERS, "%s passes with -g", name);
    }
}

static void one_wrong_component_is_named_at_any_scale(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const struct {
        const char *name;
        size_t n, component;
    } cases[] = {{"WOOD", 4, 2},      {"MEYER", 3, 1},      {"OSB2", 11, 7},    {"PEN1", 50, 30},
                 {"TRID", 1000, 617}, {"ROSEX", 1000, 999}, {"SINGX", 400, 101}};
    const double scales[] = {1e-20, 1, 1e20};
    for (size_t c = 0; c < COUNT_OF(cases); c++) {
        for (size_t s = 0; s < COUNT_OF(scales); s++) {
            Fault fault = {.good = specimen_open(arena, cases[c].name, cases[c].n, 0),
                           .scale = scales[s],
                           .factor = 1,
                           .component = cases[c].component};
            assert_int_equal(check_fault(arena, &fault).verdict, GRADIENT_AGREES);
            fault.factor = 1.001;
            const GradientCheck check = check_fault(arena, &fault);
            expect(check.verdict == GRADIENT_DIFFERS && check.component == cases[c].component,
                   "%s: %s", cases[c].name, describe(arena, check));
            expect_near(check.gradient / check.difference, 1.001, 1e-4);
        }
    }
}

static void a_large_problem_takes_few_evaluations(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    Fault fault = {.good = specimen_open(arena, "ROSEX", 100000, 0),
                   .scale = 1,
                   .factor = 1,
                   .component = 54321};
    assert_int_equal(check_fault(arena, &fault).verdict, GRADIENT_AGREES);
    assert_in_range(fault.evaluations, 1, 200);

    fault.factor = 1.01;
    const GradientCheck check = check_fault(arena, &fault);
    expect_contains(describe(arena, check),
                    "does not agree with differences; the worst component is g[54322] = -88.88 ");
    assert_in_range(fault.evaluations, 1, 1500);
}

/* The first component of HELIX's gradient is 0 at the start. */
static void a_fault_that_the_start_hides_is_found_near_it(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    Fault fault = {.good = specimen_open(arena, "HELIX", 0, 0), .scale = 1, .factor = 2};
    const char *line = describe(arena, check_fault(arena, &fault));
    expect_contains(line, "does not agree with differences; the worst component is g[1] ");
    expect_contains(line, "near the start");
}

static void values_that_are_not_finite_are_named(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    Fault fault = {
        .good = specimen_open(arena, "WOOD", 0, 0), .scale = 1, .factor = NAN, .component = 2};
    assert_string_equal(describe(arena, check_fault(arena, &fault)),
                        "g[3] is not finite at the start");
    fault.scale = INFINITY;
    assert_string_equal(describe(arena, check_fault(arena, &fault)),
                        "f is not finite at the start");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(built_in_problems_pass_and_fail_with_a_wrong_sign),
        sandbox_test(one_wrong_component_is_named_at_any_scale),
        sandbox_test(a_large_problem_takes_few_evaluations),
        sandbox_test(a_fault_that_the_start_hides_is_found_near_it),
        sandbox_test(values_that_are_not_finite_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
