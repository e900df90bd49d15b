/* The loop of equations and DF-SANE: against other programs' counts, and steps worked by hand. */
#include "core/base/random.h"
#include "equations/equations.h"
#include "equations/systems.h"
#include "models/equation_check.h"
#include "solve/runner.h"
#include "support/sandbox.h"
#include "support/sheet.h"

#define ARENA (&((Sandbox *)*state)->arena)

static Outcome run_one(Arena *arena, const char *method, const char *problem)
{
    const Experiment experiment = equations_configured(arena, method, problem);
    return run_from_start(run_open(arena, &experiment, 0, 0));
}

/* The runs are those of a separate prototype, and of SciPy's DF-SANE. */
static void the_counts_are_those_of_the_reference_runs(void **state)
{
    const Sheet runs = sheet_read(ARENA, "tests/data/equation-runs.csv");
    size_t stable = 0, exact = 0;
    for (size_t row = 0; row < runs.rows; row++) {
        Arena arena = {0};
        const char *method = sheet_text(&runs, row, "method");
        const char *problem = arena_printf(
            &arena, "%s(%s, x0=%s)\nmax_iterations = 2000", sheet_text(&runs, row, "problem"),
            sheet_text(&runs, row, "n"), sheet_text(&runs, row, "x0"));
        const Outcome outcome = run_one(&arena, method, problem);
        const bool solved = strcmp(sheet_text(&runs, row, "status"), "solved") == 0;
        if (strcmp(sheet_text(&runs, row, "stable"), "yes") == 0) {
            expect((outcome.status == STATUS_SOLVED) == solved, "%s on %s", method, problem);
            stable++;
            exact += (double)outcome.ni == sheet_number(&runs, row, "ni") &&
                     (double)outcome.nf == sheet_number(&runs, row, "nf");
        }
        arena_free(&arena);
    }
    assert_int_equal(stable, 451);
    expect(100 * exact >= 97 * stable, "only %zu are exact", exact);
}

static void each_built_in_is_the_formula_that_it_prints(void **state)
{
    static const size_t sizes[] = {2, 3, 256, 257, 700};
    Random random = {1};
    for (const Problem *problem = equation_problems; problem->name; problem++) {
        for (size_t k = 0; k < COUNT_OF(sizes); k++) {
            const size_t n = sizes[k];
            const Experiment both = equations_configured(
                ARENA, "PDY",
                arena_printf(ARENA, "%s(%zu), TWIN\n[problem TWIN]\nn = %zu\nx0 = 1\n%s",
                             problem->name, n, n, problem->formula));
            double x[700], ours[700], typed[700];
            for (size_t i = 0; i < n; i++)
                x[i] = random_between(&random, -2, 2);
            objective_evaluate(&run_open(ARENA, &both, 0, 0)->objective, x, ours);
            objective_evaluate(&run_open(ARENA, &both, 0, 1)->objective, x, typed);
            for (size_t i = 0; i < n; i++)
                expect_near(ours[i], typed[i], 1e-14 * (1 + fabs(typed[i])));
        }
    }
}

static double dot(const double u[2], const double v[2])
{
    return u[0] * v[0] + u[1] * v[1];
}

static void skew(const double x[2], double F[2])
{
    F[0] = x[0] + 2 * x[1] - 1;
    F[1] = -2 * x[0] + x[1] - 1;
}

/* The loop for F = skew on x >= -0.1, in plain vectors, with the direction of the test below. */
static void by_hand(size_t steps, double inertia, double x[2])
{
    double w[2] = {x[0], x[1]}, g[2], d[2], z[2], Fz[2], older[2] = {0, 0};
    skew(w, g);
    d[0] = -g[0], d[1] = -g[1];
    for (size_t k = 1; k <= steps; k++) {
        double a = 2, s[2], y[2], p[2] = {g[0], g[1]};
        do {
            a /= 2;
            z[0] = w[0] + a * d[0], z[1] = w[1] + a * d[1];
            skew(z, Fz);
        } while (-dot(Fz, d) < 0.01 * a * dot(d, d));
        const double xi = -a * dot(Fz, d) / dot(Fz, Fz);
        for (size_t i = 0; i < 2; i++) {
            const double next = fmax(w[i] - 1.5 * xi * Fz[i], -0.1);
            s[i] = next + inertia / (double)k * (next - x[i]) - w[i];
            w[i] += s[i];
            x[i] = next;
        }
        skew(w, g);
        y[0] = g[0] - p[0], y[1] = g[1] - p[1];
        const double t = 0.01 * (dot(s, s) + dot(s, y) + dot(g, s) + dot(d, s) + dot(p, s) +
                                 dot(older, s) + fmax(fabs(s[0]), fabs(s[1])));
        for (size_t i = 0; i < 2; i++) {
            d[i] = -g[i] + 0.1 * s[i] + t * d[i];
            older[i] = s[i];
        }
    }
}

static void formulas_get_the_true_step(void **state)
{
    for (int with_inertia = 0; with_inertia < 2; with_inertia++) {
        const Outcome outcome = run_one(
            ARENA, "Mine",
            arena_printf(ARENA,
                         "SKEW\nmax_iterations = 4\n"
                         "[problem SKEW]\nx0 = [1, 2]\nlower = -0.1\n"
                         "residual = if(i == 1, x[1] + 2*x[2], -2*x[1] + x[2]) - 1\n"
                         "[method Mine]\nrelaxation = 1.5\n%s\n"
                         "t = 0.01*(ss + sy + gs + d'*s + p'*s + prev(s)'*s + norm(s, inf))\n"
                         "next = -g + 0.1*s + t*d\n",
                         with_inertia ? "c = 0.2\ninertia = c/k" : "inertia = 0"));
        double x[] = {1, 2};
        by_hand(4, 0.2 * with_inertia, x);
        assert_int_equal(outcome.status, STATUS_MAX_ITERATIONS);
        expect_near(outcome.x[0], x[0], 1e-13);
        expect_near(outcome.x[1], x[1], 1e-13);
    }
}

static void only_a_zero_in_the_set_is_solved(void **state)
{
    static const struct {
        const char *method, *section;
        Status status;
    } cases[] = {
        {"PDY", "x0 = 1\nresidual = x[i] + 1\nlower = 0", STATUS_OUTSIDE_SET},
        {"HTTCGP", "x0 = 1\nresidual = x[i] + 1\nlower = 0", STATUS_OUTSIDE_SET},
        {"IHCGPM", "x0 = 1\nresidual = x[i] - 2\nsum_max = n", STATUS_OUTSIDE_SET},
        {"DF-SANE", "x0 = 1\nresidual = x[i] + 1\nlower = 0", STATUS_OUTSIDE_SET},
        {"SGP", "x0 = -1\nresidual = x[i] + 1\nlower = 0", STATUS_OUTSIDE_SET},
        {"DF-SANE", "x0 = -1\nresidual = x[i] + 1\nlower = 0", STATUS_OUTSIDE_SET},
        /* Its zero is within the tolerance of the set, but F is large on the set. */
        {"DF-SANE", "x0 = 1\nresidual = 1e3*(x[i] + 1e-7)\nlower = 0", STATUS_OUTSIDE_SET},
        {"PDY", "x0 = -3\nresidual = x[i] - 1\nlower = 0", STATUS_SOLVED},
        {"PDY", "x0 = -1\nresidual = log(x[i])", STATUS_NON_FINITE},
        {"DF-SANE", "x0 = -1\nresidual = log(x[i])", STATUS_NON_FINITE},
        /* The first trial is where F is not defined. */
        {"SGP", "x0 = 2\nresidual = 9*log(x[i])\nlower = 0.5", STATUS_SOLVED},
        {"DF-SANE", "x0 = 2\nresidual = 9*log(x[i])", STATUS_SOLVED},
        {"Mine", "x0 = i\nresidual = x[i]^3 - 1\n[method Mine]\ntheta = 0", STATUS_ZERO_DIRECTION},
        {"Mine", "x0 = i\nresidual = x[i]^3 - 1\n[method Mine]\ntheta = 1e-30",
         STATUS_ZERO_DIRECTION},
        {"Mine", "x0 = i\nresidual = x[i]^3 - 1\n[method Mine]\nbeta = sqrt(-gg)",
         STATUS_NON_FINITE},
        {"Mine", "x0 = i\nresidual = x[i]^3 - 1\n[method Mine]\ntheta = 0\nuphill = restart",
         STATUS_SOLVED},
        {"Mine", "x0 = i\nresidual = x[i]^3 - 1\n[method Mine]\ntheta = -1\nuphill = reverse",
         STATUS_SOLVED},
        {"Mine", "x0 = i\nresidual = x[i]^3 - 1\n[method Mine]\ntheta = -1\nuphill = fail",
         STATUS_LINE_SEARCH_FAILED},
        {"SD(floor=0.5, exhausted=fail)", "x0 = 1\nresidual = 9*x[i]", STATUS_LINE_SEARCH_FAILED},
        {"PDY(test_trial=no)", "x0 = 3\nresidual = x[i] - 1", STATUS_SOLVED},
    };
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        const Outcome outcome =
            run_one(ARENA, cases[k].method,
                    arena_printf(ARENA, "P\n[problem P]\nn = 3\n%s", cases[k].section));
        expect(outcome.status == cases[k].status, "case %zu is %s", k,
               statuses[outcome.status].name);
        assert_int_equal(outcome.reason == REASON_NONE, outcome.status == STATUS_SOLVED);
    }
}

static void residual_of_the_original(const Objective *objective, const double *x, double *F)
{
    objective_evaluate(objective->data, x, F);
}

/* The sizes lie around the ends of a part and of a block of lanes. */
static void df_sane_in_parts_has_the_bits_of_whole_passes(void **state)
{
    static const Problem whole = {.residual = residual_of_the_original};
    const Experiment experiment = equations_configured(
        ARENA, "DF-SANE", "equations(2, 255, 256, 257, 264, 777, x0=1/i)\nmax_evaluations = 30");
    assert_int_equal(experiment.instances.count, 13 * 6);
    for (size_t i = 0; i < experiment.instances.count; i++) {
        OpenRun *run = run_open(ARENA, &experiment, 0, i);
        Objective original = run->objective;
        assert_non_null(original.problem->residual_part);
        const Outcome in_parts = run_from_start(run);
        run->objective = (Objective){.problem = &whole, .n = original.n, .data = &original};
        const Outcome in_passes = run_from_start(run);
        assert_int_equal(in_parts.nf, in_passes.nf);
        expect_near(in_parts.gnorm, in_passes.gnorm, 0);
    }
}

static void a_limit_is_never_exceeded(void **state)
{
    static const char *const methods[] = {"PDY", "IHCGPM", "DF-SANE"};
    for (size_t k = 0; k < COUNT_OF(methods); k++) {
        for (size_t limit = 2; limit < 14; limit++) {
            const Outcome outcome =
                run_one(ARENA, methods[k],
                        arena_printf(ARENA, "EQ-TRIDLIN(9)\nmax_evaluations = %zu", limit));
            double F[9], sum = 0;
            objective_evaluate(objective_named(ARENA, "EQ-TRIDLIN", 9, 0), outcome.x, F);
            for (size_t i = 0; i < 9; i++)
                sum += F[i] * F[i];
            assert_int_equal(outcome.status, STATUS_MAX_EVALUATIONS);
            assert_int_equal(outcome.nf, limit);
            expect_near(outcome.gnorm, sqrt(sum), 1e-14);
        }
    }
}

static MonotoneCheck check_of(Arena *arena, const char *problem)
{
    const Experiment experiment = equations_configured(arena, "PDY", problem);
    MonotoneCheck check;
    assert_true(monotone_check(arena, &run_open(arena, &experiment, 0, 0)->objective,
                               &experiment.instances.items[0].set, &check));
    return check;
}

static void the_check_refutes_just_the_equations_that_are_not_monotone(void **state)
{
    for (const Problem *problem = equation_problems; problem->name; problem++) {
        const bool known =
            strcmp(problem->name, "EQ-BIDIAG") == 0 || strcmp(problem->name, "EQ-TRIDEXP-I") == 0;
        for (size_t n = 60; n <= 1500; n *= 5)
            expect(check_of(ARENA, arena_printf(ARENA, "%s(%zu)", problem->name, n)).refuted ==
                       known,
                   "%s(%zu)", problem->name, n);
    }
    static const struct {
        const char *residual;
        bool refuted;
    } cases[] = {
        {"if(i == 377, -0.01, 1)*x[i]", true},
        {"x[i] + 1.01*if(mod(i, 2) == 1, x[i+1], x[i-1])", true},
        {"x[i]^3 - x[i]", true},
        {"1e8 + if(mod(i, 2) == 1, x[i+1], -x[i-1])", false}, /* every product is 0 */
        {"sqrt(x[i])", false},
    };
    for (size_t k = 0; k < COUNT_OF(cases); k++)
        expect(check_of(ARENA, arena_printf(ARENA, "P\n[problem P]\nn = 500\nx0 = 1\nresidual = %s",
                                            cases[k].residual))
                       .refuted == cases[k].refuted,
               "%s", cases[k].residual);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_counts_are_those_of_the_reference_runs),
        sandbox_test(each_built_in_is_the_formula_that_it_prints),
        sandbox_test(formulas_get_the_true_step),
        sandbox_test(only_a_zero_in_the_set_is_solved),
        sandbox_test(df_sane_in_parts_has_the_bits_of_whole_passes),
        sandbox_test(a_limit_is_never_exceeded),
        sandbox_test(the_check_refutes_just_the_equations_that_are_not_monotone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
