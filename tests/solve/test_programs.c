/* L-BFGS, CG+, and the way in for a solver from outside. */
#include "core/base/random.h"
#include "core/solve/external.h"
#include "core/solve/lbfgs.h"
#include "solve/spy.h"
#include "support/sandbox.h"

#define ARENA (&((Sandbox *)*state)->arena)

enum { N = 9, KEPT = 3, STEPS = 7 };

/* H = (I - s y'/sy) H (I - y s'/sy) + s s'/sy */
static void bfgs_update(double H[N][N], const double *s, const double *y)
{
    double Hy[N];
    for (size_t i = 0; i < N; i++)
        Hy[i] = vector_dot(N, H[i], y);
    const double sy = vector_dot(N, s, y), yHy = vector_dot(N, y, Hy);
    for (size_t i = 0; i < N; i++) {
        for (size_t j = 0; j < N; j++)
            H[i][j] += ((1 + yHy / sy) * s[i] * s[j] - s[i] * Hy[j] - Hy[i] * s[j]) / sy;
    }
}

static void the_two_loops_give_the_dense_bfgs_direction(void **state)
{
    Random random = {1};
    const Direction lbfgs = lbfgs_direction(KEPT);
    void *pairs = lbfgs.open(&lbfgs, &(VectorStore){.arena = ARENA, .n = N});
    double s[STEPS][N], y[STEPS][N], g[N], d[N], zero[N] = {0};
    for (size_t k = 0; k < STEPS; k++) {
        for (size_t i = 0; i < N; i++) {
            s[k][i] = random_between(&random, -1, 1);
            y[k][i] = s[k][i] * random_between(&random, 1, 5);
            g[i] = random_between(&random, -1, 1);
        }
        const Scalars scalars = {
            .alpha = 1, .sy = vector_dot(N, s[k], y[k]), .yy = vector_dot(N, y[k], y[k])};
        lbfgs.update(pairs,
                     &(LastStep){.n = N, .d = s[k], .g = y[k], .p = zero, .scalars = scalars});
        const LastStep left_out = {
            .n = N, .d = d, .g = g, .p = zero, .scalars = {.alpha = 1, .sy = -1, .yy = 1}};
        lbfgs.update(pairs, &left_out);
        NextDirection next = {.d = d, .initial_step = NAN};
        lbfgs.form(pairs, &left_out, &next);

        double H[N][N] = {{0}};
        for (size_t i = 0; i < N; i++)
            H[i][i] = scalars.sy / scalars.yy;
        for (size_t j = k < KEPT ? 0 : k + 1 - KEPT; j <= k; j++)
            bfgs_update(H, s[j], y[j]);
        for (size_t i = 0; i < N; i++)
            expect_near(d[i], -vector_dot(N, H[i], g), 1e-14);
        expect_near(next.products.gd, vector_dot(N, g, d), 0);
    }
}

static void a_program_s_settings_reach_its_direction_and_search(void **state)
{
    const Method program = method_of(ARENA, "CG-DESCENT; eta = 1e6; sigma = 0.2", NULL);
    const Method parts = method_of(ARENA, "HZ; eta = 1e6; restart = mod(k, n) == 0",
                                   "approximate-wolfe; sigma = 0.2");
    const Objective *objective = objective_named(ARENA, "WOOD", 0, 0);
    const Task whole = task_of(&program, objective), pieced = task_of(&parts, objective);
    const Outcome first = run_task(ARENA, &whole), second = run_task(ARENA, &pieced);
    assert_int_equal(first.nf, second.nf);
    expect_near(first.f, second.f, 0);
}

static double bowl(const Objective *objective, const double *x, double *g)
{
    (void)objective;
    g[0] = x[0];
    return x[0] * x[0] / 2;
}

static double steep_bowl(const Objective *objective, const double *x, double *g)
{
    const double f = bowl(objective, x, g);
    g[0] *= 1e30;
    return 1e30 * f;
}

/* The first trial, 1/|g|, is below 1e-30. */
static void a_huge_gradient_is_no_obstacle(void **state)
{
    const Method methods[] = {method_of(ARENA, "L-BFGS", NULL),
                              method_of(ARENA, "PRP+", "more-thuente")};
    static const double x0 = 3;
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        Task task = task_of(&methods[i], objective_from(ARENA, steep_bowl, 1, &x0, NULL));
        task.stopping.relative_tolerance = 1e-10;
        const Outcome outcome = run_task(ARENA, &task);
        assert_int_equal(outcome.status, STATUS_SOLVED);
        expect_near(outcome.x[0], 0, 1e-9);
    }
}

/* On these the search lands on the minimiser, which CG+ refuses, and then finds nothing else. */
static void cg_plus_takes_a_refused_step_rather_than_none(void **state)
{
    static const struct {
        const char *name;
        size_t n;
    } cases[] = {{"LIN1", 0}, {"LIN1", 2}, {"LIN0", 4}};
    const Method method = method_of(ARENA, "CG+", NULL);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Task task = task_of(&method, objective_named(ARENA, cases[i].name, cases[i].n, 0));
        task.audit = true;
        const Outcome outcome = run_task(ARENA, &task);
        assert_int_equal(outcome.status, STATUS_SOLVED);
        assert_int_equal(outcome.violations, 0);
    }
}

/* Halves x, and takes no notice when it is told to stop. */
static void stubborn(const void *definition, const Settings *settings, ExternalRun *run)
{
    (void)definition, (void)settings;
    double x = *run->x, f = 0, g = 0;
    external_evaluate(run, &x, NULL, &g);
    for (int i = 0; i < 100; i++) {
        x -= g / 2;
        external_evaluate(run, &x, &f, &g);
        if (!isnan(f))
            *run->x = x;
        external_step(run, &x, f, &g);
    }
}

static void liar(const void *definition, const Settings *settings, ExternalRun *run)
{
    (void)definition, (void)settings;
    *run->x = 5;
    external_step(run, run->x, 0, &(double){0});
}

static Outcome run_outsider(Arena *arena, ExternalSolver solver, Stopping stopping)
{
    static const double x0 = 1;
    const Method method = external_method(solver, 0);
    Task task = task_of(&method, objective_from(arena, bowl, 1, &x0, NULL));
    task.stopping = stopping;
    return run_task(arena, &task);
}

static void an_outside_solver_is_counted_and_held_to_the_limits(void **state)
{
    static const struct {
        Stopping stopping;
        Status status;
        size_t ni;
    } cases[] = {
        {{.tolerance = 1e-3, .max_iterations = 99}, STATUS_SOLVED, 10},
        {{.max_iterations = 4}, STATUS_MAX_ITERATIONS, 4},
        {{.max_iterations = 99, .max_evaluations = 8}, STATUS_MAX_EVALUATIONS, 3},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome =
            run_outsider(ARENA, (ExternalSolver){.minimise = stubborn}, cases[i].stopping);
        assert_int_equal(outcome.status, cases[i].status);
        assert_int_equal(outcome.ni, cases[i].ni);
        assert_int_equal(outcome.nf, cases[i].ni);
        assert_int_equal(outcome.ng, cases[i].ni + 1);
        expect_near(outcome.gnorm, ldexp(1, -(int)cases[i].ni), 0);
    }
}

static void a_false_claim_of_success_is_found_out(void **state)
{
    const Outcome outcome = run_outsider(ARENA, (ExternalSolver){.minimise = liar},
                                         (Stopping){.tolerance = 1e-6, .max_iterations = 9});
    assert_int_equal(outcome.status, STATUS_FAILED);
    expect_near(outcome.f, outcome.x[0] * outcome.x[0] / 2, 0);
    expect_near(outcome.gnorm, outcome.x[0], 0);
}

/* With n <= memory the program is L-BFGS with n pairs, which is more than memory + 1 vectors. */
static void the_memory_of_a_run_is_that_of_the_direction_for_its_size(void **state)
{
    const Method small = method_of(ARENA, "CG-DESCENT-6(memory=11)", NULL);
    const Method twin = method_of(ARENA, "L-BFGS(memory=10)", NULL);
    expect_near(solver_memory(&small, 10), solver_memory(&twin, 10), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_memory_of_a_run_is_that_of_the_direction_for_its_size),
        sandbox_test(the_two_loops_give_the_dense_bfgs_direction),
        sandbox_test(a_program_s_settings_reach_its_direction_and_search),
        sandbox_test(a_huge_gradient_is_no_obstacle),
        sandbox_test(cg_plus_takes_a_refused_step_rather_than_none),
        sandbox_test(an_outside_solver_is_counted_and_held_to_the_limits),
        sandbox_test(a_false_claim_of_success_is_found_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
