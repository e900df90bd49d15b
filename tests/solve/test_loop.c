/* The rules of measurement, and the cases that solvers get wrong. */
#include "core/vector/kernels.h"
#include "solve/spy.h"
#include "support/sandbox.h"

#define ARENA (&((Sandbox *)*state)->arena)

static const double ones[] = {1, 1};

static Task task_on(Arena *arena, const char *words, const char *search, const Objective *objective)
{
    Method *method = arena_new(arena, Method, 1);
    *method = method_of(arena, words, search);
    return task_of(method, objective);
}

static Task rosenbrock(Arena *arena, const char *words, const char *search)
{
    return task_on(arena, words, search, objective_named(arena, "ROSE", 0, 0));
}

static void expect_counts(Outcome outcome, Status status, size_t ni, size_t nf, size_t ng)
{
    expect(outcome.status == status && outcome.ni == ni && outcome.nf == nf && outcome.ng == ng,
           "%s %zu/%zu/%zu, expected %s %zu/%zu/%zu", statuses[outcome.status].name, outcome.ni,
           outcome.nf, outcome.ng, statuses[status].name, ni, nf, ng);
}

/* The data are f and the two components of g, whatever x is. */
static double constant(const Objective *objective, const double *x, double *g)
{
    (void)x;
    const double *values = objective->data;
    memcpy(g, values + 1, 2 * sizeof *g);
    return values[0];
}

static void the_start_is_judged_safely_in_both_norms(void **state)
{
    struct {
        double values[3], tolerance;
        Status status;
    } cases[] = {
        {{3, 0, 0}, 0, STATUS_SOLVED},
        {{INFINITY, 0, 0}, 1e-6, STATUS_NON_FINITE},
        {{NAN, 0, 0}, 1e-6, STATUS_NON_FINITE},
        {{1, NAN, 0}, 1e-6, STATUS_NON_FINITE},
        {{1, 0, NAN}, 1e-6, STATUS_NON_FINITE},
        {{1, 0, INFINITY}, 1e-6, STATUS_NON_FINITE},
        {{1, 1e-200, 0}, 1e-250, STATUS_MAX_ITERATIONS},
        {{1, 1e200, 1e200}, 1e-6, STATUS_MAX_ITERATIONS},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        Task task = task_on(ARENA, "PRP", "strong-wolfe",
                            objective_from(ARENA, constant, 2, ones, cases[i / 2].values));
        task.stopping = (Stopping){.tolerance = cases[i / 2].tolerance,
                                   .norm = i % 2 ? NORM_TWO : NORM_INFINITY};
        expect_counts(run_task(ARENA, &task), cases[i / 2].status, 0, 1, 1);
    }
}

/* |x|^2 / 2, times the data. */
static double bowl(const Objective *objective, const double *x, double *g)
{
    const double scale = *(const double *)objective->data;
    g[0] = scale * x[0];
    g[1] = scale * x[1];
    return (g[0] * x[0] + g[1] * x[1]) / 2;
}

static void a_gradient_whose_square_is_out_of_range_is_still_followed(void **state)
{
    double scales[] = {1e200, 1e-200};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        Task task =
            task_on(ARENA, "PRP", "strong-wolfe", objective_from(ARENA, bowl, 2, ones, &scales[i]));
        task.stopping.tolerance = 1e-6 * scales[i];
        const Outcome outcome = run_task(ARENA, &task);
        assert_int_equal(outcome.status, STATUS_SOLVED);
        expect_near(outcome.x[0], 0, 1e-6);
    }
}

/* Straight beyond |x| = 1, so that gradients there are equal. */
static double huber(const Objective *objective, const double *x, double *g)
{
    (void)objective;
    g[0] = fmax(-1, fmin(1, x[0]));
    return g[0] * (x[0] - g[0] / 2);
}

static void two_equal_gradients_in_a_row_restart(void **state)
{
    const Task task =
        task_on(ARENA, "HS", "armijo", objective_from(ARENA, huber, 1, (double[]){4}, NULL));
    const Outcome outcome = run_task(ARENA, &task);
    expect_counts(outcome, STATUS_SOLVED, 4, 5, 5);
    assert_int_equal(outcome.restarts, 3);
}

/* A unit step takes x to -x/2. Then beta = 3/4, and g.d = |g|^2 / 2. */
static void an_uphill_prp_direction_is_replaced_and_reported(void **state)
{
    Task task =
        task_on(ARENA, "PRP", "armijo", objective_from(ARENA, bowl, 2, ones, &(double){1.5}));
    task.stopping.max_iterations = 2;
    task.audit = true;
    const Outcome outcome = run_task(ARENA, &task);
    assert_int_equal(outcome.restarts, 1);
    expect_near(outcome.worst_descent, 0.5, 1e-15);
    expect_near(outcome.x[0], 0.25, 0);
}

static void a_planned_restart_is_not_counted(void **state)
{
    Task task = rosenbrock(ARENA, "FR; restart = mod(k, 3) == 0", "strong-wolfe");
    const Spy *spy = spy_on(ARENA, &task);
    assert_int_equal(run_task(ARENA, &task).restarts, 0);
    for (size_t k = 1; k + 1 < spy->path.count; k++) {
        assert_int_equal(spy->path.items[k + 1].told.restarted, k % 3 == 0);
        assert_int_equal(spy->path.items[k + 1].told.beta == 0, k % 3 == 0);
    }
}

static void counts_are_the_requests_that_reach_the_problem(void **state)
{
    static const char *const searches[] = {"armijo", "strong-wolfe", "more-thuente", "exact"};
    for (size_t i = 0; i < COUNT_OF(searches); i++) {
        Task task = rosenbrock(ARENA, "PRP+", searches[i]);
        const Spy *spy = spy_on(ARENA, &task);
        const Outcome outcome = run_task(ARENA, &task);
        expect_counts(outcome, STATUS_SOLVED, spy->path.count - 1, spy->values, spy->gradients);
    }
    /* This one asks for slopes alone, which are not charged for the f on the way to them. */
    Task task = rosenbrock(ARENA, "CG-DESCENT", NULL);
    const Spy *spy = spy_on(ARENA, &task);
    const Outcome outcome = run_task(ARENA, &task);
    assert_int_equal(outcome.ng, spy->gradients);
    assert_in_range(outcome.nf, 1, spy->values - 1);
}

static void every_budget_is_kept_and_leaves_the_best_iterate(void **state)
{
    static const char *const methods[][2] = {
        {"PRP", "nonmonotone"}, {"HS", "nonmonotone; kind = zhang-hager"},
        {"FR", "goldstein"},    {"CG-DESCENT", NULL},
        {"CG+", NULL},          {"L-BFGS", NULL},
    };
    size_t earlier = 0;
    for (size_t m = 0; m < COUNT_OF(methods); m++) {
        for (size_t budget = 2; budget < 90; budget++) {
            Task task = rosenbrock(ARENA, methods[m][0], methods[m][1]);
            task.stopping.max_evaluations = budget;
            const Spy *spy = spy_on(ARENA, &task);
            const Outcome outcome = run_task(ARENA, &task);
            assert_int_equal(outcome.status, STATUS_MAX_EVALUATIONS);
            assert_in_range(outcome.nf + outcome.ng, budget - 1, budget);

            const Sighting *best = spy->path.items;
            FOR_EACH (const Sighting, sighting, &spy->path)
                best = sighting->f <= best->f ? sighting : best;
            earlier += best->told.k < outcome.ni;
            assert_memory_equal(outcome.x, best->x, 2 * sizeof(double));
            expect_near(outcome.f, best->f, 0);
            expect_near(outcome.gnorm, sqrt(vector_dot(2, best->g, best->g)), 0);
        }
    }
    assert_true(earlier > 0);
}

static void raise_flag_at_step_three(void *flag, const Iterate *iterate)
{
    *(sig_atomic_t *)flag = iterate->k == 3;
}

static void the_timer_ends_a_run_before_its_next_evaluation(void **state)
{
    sig_atomic_t flag = 0;
    Task task = rosenbrock(ARENA, "PRP", "strong-wolfe"), limited = task;
    limited.stopping.max_iterations = 3;
    task.stopping.out_of_time = &flag;
    task.observe = raise_flag_at_step_three;
    task.observer = &flag;
    const Outcome three = run_task(ARENA, &limited);
    expect_counts(run_task(ARENA, &task), STATUS_TIME_LIMIT, 3, three.nf, three.ng);
}

/* Each step halves x, so f = 4^-k and |g| = 2^-k |g0|. */
static void relative_and_himmelblau_rules_stop_where_they_should(void **state)
{
    Task task = task_on(ARENA, "SD", "armijo; scale = 0.5",
                        objective_from(ARENA, bowl, 2, ones, &(double){1}));
    task.stopping.relative_tolerance = 1e-3;
    expect_counts(run_task(ARENA, &task), STATUS_SOLVED, 10, 11, 11);
    task.stopping.relative_tolerance = 0;
    task.stopping.himmelblau = 1e-5; /* 4^-9 is the first f below it */
    expect_counts(run_task(ARENA, &task), STATUS_SMALL_CHANGE, 10, 11, 11);
}

static void acceleration_makes_a_step_exact_on_a_quadratic(void **state)
{
    Method method = method_of(ARENA, "SD", "armijo; scale = 0.25");
    method.accelerate = true;
    Task task = task_of(&method, objective_from(ARENA, bowl, 2, ones, &(double){1}));
    expect_counts(run_task(ARENA, &task), STATUS_SOLVED, 1, 3, 3);

    task.stopping.max_evaluations = 5; /* enough for the search's step alone */
    const Outcome outcome = run_task(ARENA, &task);
    expect_counts(outcome, STATUS_MAX_EVALUATIONS, 1, 2, 2);
    expect_near(outcome.x[0], 0.75, 0);
}

static void a_false_gradient_fails_the_search_at_the_start(void **state)
{
    for (const SearchRule *const *rule = search_rules; *rule; rule++) {
        if ((*rule)->exhausted == EXHAUSTED_ACCEPT)
            continue;
        const Task task = task_on(ARENA, "PRP", (*rule)->name,
                                  objective_from(ARENA, constant, 2, ones, (double[]){0, 1, 1}));
        const Outcome outcome = run_task(ARENA, &task);
        expect(outcome.status == STATUS_LINE_SEARCH_FAILED && outcome.ni == 0, "%s", (*rule)->name);
        assert_memory_equal(outcome.x, ones, sizeof ones);
    }
}

static void neither_an_audit_nor_an_earlier_run_changes_anything(void **state)
{
    static const char *const methods[][2] = {
        {"PRP", "nonmonotone"}, {"CG-DESCENT", NULL}, {"CG+", NULL}, {"L-BFGS; memory = 3", NULL}};
    for (size_t m = 0; m < COUNT_OF(methods); m++) {
        Task task =
            task_on(ARENA, methods[m][0], methods[m][1], objective_named(ARENA, "TRIG", 20, 0));
        const Outcome plain = run_task(ARENA, &task);
        assert_true(isnan(plain.worst_descent));
        task.audit = true;
        Solver *solver = solver_open(ARENA, &task);
        for (int run = 0; run < 3; run++) {
            task.objective->problem->start(task.objective, solver_start(solver));
            const Outcome audited = solver_run(solver);
            expect_counts(audited, STATUS_SOLVED, plain.ni, plain.nf, plain.ng);
            expect_near(audited.f, plain.f, 0);
            assert_int_equal(audited.violations, 0);
        }
    }
}

static double far_too_long(const Search *search, Line *line, void *state)
{
    (void)search, (void)line, (void)state;
    return 3;
}

static void the_audit_catches_a_search_that_breaks_any_rule(void **state)
{
    for (const SearchRule *const *rule = search_rules; *rule; rule++) {
        SearchRule broken = **rule;
        broken.find = far_too_long;
        Method method = method_of(ARENA, "SD", broken.name);
        method.search.rule = &broken;
        Task task = task_of(&method, objective_from(ARENA, bowl, 2, ones, &(double){1}));
        task.stopping.max_iterations = 4;
        task.audit = true;
        assert_int_equal(run_task(ARENA, &task).violations, 4);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_start_is_judged_safely_in_both_norms),
        sandbox_test(a_gradient_whose_square_is_out_of_range_is_still_followed),
        sandbox_test(two_equal_gradients_in_a_row_restart),
        sandbox_test(an_uphill_prp_direction_is_replaced_and_reported),
        sandbox_test(a_planned_restart_is_not_counted),
        sandbox_test(counts_are_the_requests_that_reach_the_problem),
        sandbox_test(every_budget_is_kept_and_leaves_the_best_iterate),
        sandbox_test(the_timer_ends_a_run_before_its_next_evaluation),
        sandbox_test(relative_and_himmelblau_rules_stop_where_they_should),
        sandbox_test(acceleration_makes_a_step_exact_on_a_quadratic),
        sandbox_test(a_false_gradient_fails_the_search_at_the_start),
        sandbox_test(neither_an_audit_nor_an_earlier_run_changes_anything),
        sandbox_test(the_audit_catches_a_search_that_breaks_any_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
