#include "formula/formula_case.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/random.h"
#include "formula/lines.h"
#include "models/formula/formula_problem.h"
#include "models/generate/native.h"
#include "support/check.h"

bool formula_case_try(Arena *arena, const char *text, size_t n, FormulaCase *opened, Error *error)
{
    const Definitions definitions = definitions_of(arena, text);
    const Problem *problem =
        formula_problem_make(arena, "P", &definitions, (Place){"a.ini", 99}, error);
    size_t m = 0;
    if (!problem || !problem_resolve_size(problem, &n, &m, (Place){"a.ini", 98}, error))
        return false;
    assert_true(objective_open(&opened->objective, arena, problem, n, m));
    opened->x = arena_new(arena, double, n);
    opened->g = arena_new(arena, double, n);
    problem->start(&opened->objective, opened->x);
    return true;
}

FormulaCase formula_case_open(Arena *arena, const char *text, size_t n)
{
    FormulaCase opened = {0};
    Error error;
    expect(formula_case_try(arena, text, n, &opened, &error), "%s", error.message);
    return opened;
}

static void expect_same_values(const double *got, const double *wanted, size_t n, const char *what)
{
    for (size_t i = 0; i < n; i++)
        expect(same_bits(got[i], wanted[i]), "value %zu is %a, expected %a: %s", i, got[i],
               wanted[i], what);
}

double formula_case_evaluate(const FormulaCase *opened)
{
    for (size_t i = 0; i < opened->objective.n; i++)
        opened->g[i] = NAN;
    const double alone = objective_evaluate(&opened->objective, opened->x, NULL);
    const double f = objective_evaluate(&opened->objective, opened->x, opened->g);
    expect(f == alone || (isnan(f) && isnan(alone)), "f is %a, but %a alone", f, alone);

    const size_t bytes = opened->objective.n * sizeof(double);
    double *after_f = test_malloc(bytes);
    objective_evaluate(&opened->objective, opened->x, NULL);
    opened->objective.problem->gradient(&opened->objective, opened->x, after_f);
    expect_same_values(after_f, opened->g, opened->objective.n, "without f");
    test_free(after_f);
    return f;
}

/* Moves x to a point of the given kind: its start, another, one with zeros of both signs, or one
 * with a few infinities and NaNs. */
static void move_point(size_t kind, double *x, size_t n)
{
    static const double unusual[] = {NAN, INFINITY, -INFINITY};
    Random random = {kind};
    for (size_t i = 0; kind > 0 && i < n; i++) {
        x[i] = random_between(&random, -1.5, 1.5);
        if (kind == 2 && random_below(&random, 3) > 0)
            x[i] = copysign(0, x[i]);
        if (kind == 3 && random_below(&random, 60) == 0)
            x[i] = unusual[random_below(&random, COUNT_OF(unusual))];
    }
}

void formula_case_expect_plain_bits(Arena *arena, const char *text)
{
    enum { KINDS_OF_POINT = 4 };
    static const char *const settings[] = {"never", "always"};
    for (size_t k = 0; k < COUNT_OF(settings); k++) {
        assert_int_equal(setenv("CGBENCH_COMPILE", settings[k], 1), 0);
        const FormulaCase opened = formula_case_open(arena, text, 0);
        assert_int_equal(unsetenv("CGBENCH_COMPILE"), 0);
        expect(formula_problem_is_compiled(&opened.objective) ==
                   (k == 1 && native_width() != TOO_NARROW),
               "CGBENCH_COMPILE=%s had no effect: %s", settings[k], text);
        const size_t n = opened.objective.n;
        Objective plain = opened.objective;
        assert_true(formula_problem_prepare_plain(&plain, arena));
        double *plain_g = arena_new(arena, double, n);
        for (size_t kind = 0; kind < KINDS_OF_POINT; kind++) {
            move_point(kind, opened.x, n);
            const double plain_f = objective_evaluate(&plain, opened.x, plain_g);
            /* Each way of evaluating comes first in turn, and so meets what the last point left. */
            if (kind % 2 == 0) {
                objective_evaluate(&opened.objective, opened.x, opened.g);
            } else {
                objective_evaluate(&opened.objective, opened.x, NULL);
                opened.objective.problem->gradient(&opened.objective, opened.x, opened.g);
            }
            expect_same_values(opened.g, plain_g, n, text);
            const double f = formula_case_evaluate(&opened);
            expect_same_values(&f, &plain_f, 1, text);
        }
    }
}

void need_compiled_code(void)
{
    if (native_width() == TOO_NARROW)
        skip_because("this processor lacks AVX2, so no code is compiled");
}
