/* CG-DESCENT-6 against runs of the original, and its parts under other directions. */
#include "core/base/random.h"
#include "core/solve/step_window.h"
#include "solve/configured.h"
#include "solve/spy.h"
#include "support/sandbox.h"
#include "support/sheet.h"

#define ARENA (&((Sandbox *)*state)->arena)

static const double QUICK = 2e5; /* NI times n */

static Outcome run_on(const char *words, const char *search, const Objective *objective)
{
    Arena arena = {0};
    const Method method = method_configured(&arena, words, search);
    Task task = task_of(&method, objective);
    task.stopping.norm = NORM_INFINITY;
    task.stopping.max_iterations = 200000;
    Outcome outcome = run_task(&arena, &task);
    outcome.x = NULL;
    arena_free(&arena);
    return outcome;
}

/* The runs that are quick. The PALMER problems are not built in. */
static void the_counts_are_the_original_s(void **state)
{
    const Sheet original = sheet_read(ARENA, "tests/data/cg-descent-6-runs.csv");
    size_t runs = 0, near = 0, stable = 0, exact = 0, solved = 0;
    double logs = 0;
    for (size_t row = 0; row < original.rows; row++) {
        const char *problem = sheet_text(&original, row, "problem");
        const double n = sheet_number(&original, row, "n"), ni = sheet_number(&original, row, "ni");
        const double nf = sheet_number(&original, row, "nf"),
                     ng = sheet_number(&original, row, "ng");
        if (ni * n > QUICK || strstr(problem, ".SIF") ||
            strcmp(sheet_text(&original, row, "status"), "solved") != 0)
            continue;
        Arena arena = {0};
        const Outcome ours = run_on(sheet_text(&original, row, "method"), "armijo",
                                    objective_named(&arena, problem, (size_t)n, 0));
        arena_free(&arena);
        runs++;
        solved += ours.status == STATUS_SOLVED;
        near += fabs((double)ours.ni - ni) <= 0.25 * ni;
        logs += log((double)(ours.nf + 5 * ours.ng) / (nf + 5 * ng));
        if (strcmp(sheet_text(&original, row, "stable"), "yes") == 0) {
            stable++;
            exact += (double)ours.ni == ni && (double)ours.nf == nf && (double)ours.ng == ng;
        }
    }
    expect(stable >= 120 && 100 * exact >= 95 * stable, "%zu of %zu stable runs are exact", exact,
           stable);
    expect(near + 10 >= runs, "NI is within 25%% on %zu of %zu", near, runs);
    assert_int_equal(solved, runs);
    expect_near(exp(logs / (double)runs), 1, 0.03);
}

/* Rounding keeps the tolerance out of reach. The original gives up after 2181 steps. */
static void a_run_that_sets_no_record_is_given_up(void **state)
{
    const Outcome outcome =
        run_on("CG-DESCENT-6", "armijo", objective_named(ARENA, "ARGLINC", 300, 0));
    assert_int_equal(outcome.status, STATUS_LINE_SEARCH_FAILED);
    assert_in_range(outcome.ni, 2 * 300 + 1000, 2 * 2181);
}

static void expect_same_run(Arena *arena, const char *one, const char *other, const char *problem)
{
    const Objective *objective = objective_named(arena, problem, 0, 0);
    const Outcome a = run_on(one, "approximate-wolfe-6", objective);
    const Outcome b = run_on(other, "approximate-wolfe-6", objective);
    expect(a.status == STATUS_SOLVED && a.ni == b.ni && a.nf == b.nf && a.ng == b.ng,
           "on %s, %s took %zu/%zu/%zu and %s %zu/%zu/%zu", problem, one, a.ni, a.nf, a.ng, other,
           b.ni, b.nf, b.ng);
}

static void its_parts_make_the_same_method_from_a_config(void **state)
{
    static const char formula[] = "Mine\n[method Mine]\nrestart = adaptive\n"
                                  "beta = max((gy - yy*gd/dy)/dy, 0.4*pd/dd)";
    static const char *const problems[] = {"ROSE", "BEALE", "TRID", "ENGVAL1", "DIXMAANA"};
    for (size_t i = 0; i < COUNT_OF(problems); i++)
        expect_same_run(ARENA, "CG-DESCENT-6(memory=0)", formula, problems[i]);
    expect_same_run(ARENA, "CG-DESCENT-6",
                    "L-BFGS(memory=4, search=approximate-wolfe-6, restart=adaptive)", "WOOD");
}

static void dai_kou_and_l_bfgs_probe_are_their_three_parts(void **state)
{
    static const char parts[] = "DK+(search=improved-wolfe(first=probe), restart=dai-kou)";
    expect_same_run(ARENA, "DAI-KOU", parts, "WOOD");
    expect_same_run(ARENA, "DAI-KOU", parts, "BDQRTIC");
    expect_same_run(ARENA, "L-BFGS-PROBE",
                    "L-BFGS(memory=30, search=improved-wolfe(first=probe), restart=adaptive)",
                    "WOOD");
}

/* With exact steps CG ends in as many as the Hessian has distinct eigenvalues: here five. */
static void a_probe_gives_the_exact_step_on_a_quadratic(void **state)
{
    const Outcome outcome = run_on("HS", "weak-wolfe(sigma=0.9, first=probe)",
                                   objective_named(ARENA, "DQDRTIC", 100, 0));
    assert_int_equal(outcome.status, STATUS_SOLVED);
    assert_int_equal(outcome.ni, 5);
    assert_int_equal(outcome.nf, 1 + 2 * 5);
    assert_int_equal(outcome.ng, 1 + 5);
}

static void l_bfgs_keeps_its_search_unless_it_is_given_one(void **state)
{
    const Method own = method_configured(ARENA, "L-BFGS(restart=n)", "armijo");
    assert_string_equal(own.search.rule->name, "more-thuente");
    expect_near(search_sigma(&own.search), 0.9, 0);
    const Method given = method_configured(ARENA, "L-BFGS(search=weak-wolfe)", "armijo");
    assert_string_equal(given.search.rule->name, "weak-wolfe");
    expect_near(search_sigma(&given.search), 0.1, 0);
    const Method set = method_configured(ARENA, "L-BFGS(sigma=0.9, search=weak-wolfe)", "armijo");
    expect_near(search_sigma(&set.search), 0.9, 0);
    expect_near(search_delta(&set.search), 0.01, 0);
}

/* On these, the changes in f sink below its rounding error before the gradient is small. */
static void approximate_wolfe_takes_l_bfgs_past_the_rounding_of_f(void **state)
{
    static const char *const problems[] = {"BDQRTIC", "PENALTY2", "CRAGGLVY"};
    for (size_t i = 0; i < COUNT_OF(problems); i++) {
        const Objective *objective = objective_named(ARENA, problems[i], 0, 0);
        assert_int_equal(run_on("L-BFGS(search=approximate-wolfe-6)", "armijo", objective).status,
                         STATUS_SOLVED);
    }
}

/* Near the top of this double well s.y is negative, so the first steps store no pair. */
static void l_bfgs_without_a_pair_goes_downhill(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = L-BFGS(search=armijo, uphill=keep, fail, restart)\n"
                  "problems = WELLS\nplots = no\n[problem WELLS]\nx0 = [0.1, 0.05]\n"
                  "f = (x[1]^2 - 1)^2/40 + (x[2]^2 - 1)^2/40\n");
    sandbox_succeed(*state, "cgbench run a.ini -o out");
    const Sheet runs = sheet_read(ARENA, sandbox_path(*state, "out/runs.csv"));
    assert_int_equal(runs.rows, 3);
    for (size_t row = 0; row < runs.rows; row++) {
        assert_string_equal(sheet_text(&runs, row, "status"), "solved");
        expect_near(sheet_number(&runs, row, "f"), 0, 1e-10);
        expect_near(sheet_number(&runs, row, "restarts"), 0, 0);
        expect_near(sheet_number(&runs, row, "nf"), sheet_number(&runs, 0, "nf"), 0);
    }
}

typedef struct {
    size_t steps[64], count;
} Restarts;

static void note_restart(void *observer, const Iterate *iterate)
{
    Restarts *restarts = observer;
    if (iterate->restarted && restarts->count < COUNT_OF(restarts->steps))
        restarts->steps[restarts->count++] = iterate->k - 1;
}

/* The numbers of steps after which a run of `steps` restarted, as text. */
static const char *restarts_of(Arena *arena, const char *words, const Objective *objective,
                               size_t steps)
{
    const Method method = method_configured(arena, words, "strong-wolfe");
    Restarts restarts = {0};
    Task task = task_of(&method, objective);
    task.stopping = (Stopping){.max_iterations = steps};
    task.observe = note_restart;
    task.observer = &restarts;
    assert_int_equal(run_task(arena, &task).ni, steps);
    const char *text = "";
    for (size_t i = 0; i < restarts.count; i++)
        text = arena_printf(arena, "%s %zu", text, restarts.steps[i]);
    return text;
}

static void every_kind_of_restart_serves_every_kind_of_direction(void **state)
{
    const Objective *rose = objective_named(ARENA, "ROSE", 0, 0);
    const Objective *quadratic = objective_named(ARENA, "TRIDIA", 100, 0);
    assert_string_equal(restarts_of(ARENA, "L-BFGS(restart=n)", rose, 7), " 2 4 6");
    assert_string_equal(restarts_of(ARENA, "L-BFGS(restart=adaptive)", rose, 26), " 12 24");
    /* A restart of one kind begins the other's count of 6n steps again. */
    assert_string_equal(
        restarts_of(ARENA, "L-BFGS\n[method L-BFGS]\nrestart = adaptive, k == 5", rose, 20),
        " 5 17");
    /* On a quadratic from the start, conjugacy has nothing to recover from. */
    assert_string_equal(restarts_of(ARENA, "FR(restart=adaptive)", quadratic, 40), "");
    assert_string_equal(restarts_of(ARENA, "FR(restart=dai-kou)", quadratic, 40), "");
}

/* A quadratic in which x[0] starts on a quartic wall, which the first step leaves for good. */
static double walled_bowl(const Objective *objective, const double *x, double *g)
{
    const double beyond = fmax(x[0] - 5, 0);
    double f = 0;
    for (size_t i = 0; i < objective->n; i++) {
        g[i] = (double)(i + 1) * x[i];
        f += g[i] * x[i] / 2;
    }
    g[0] += 4 * beyond * beyond * beyond;
    return f + beyond * beyond * beyond * beyond;
}

static void a_restart_follows_the_first_run_of_quadratic_steps(void **state)
{
    double x0[30] = {10};
    for (size_t i = 1; i < COUNT_OF(x0); i++)
        x0[i] = 0.1;
    const Objective *objective = objective_from(ARENA, walled_bowl, COUNT_OF(x0), x0, NULL);
    assert_string_equal(restarts_of(ARENA, "PRP(restart=adaptive)", objective, 20), " 7");
    assert_string_equal(restarts_of(ARENA, "PRP(restart=dai-kou)", objective, 20), " 4");
}

static void a_value_named_adaptive_keeps_its_meaning(void **state)
{
    static const char own[] = "Mine\n[method Mine]\nbeta = gg/pp\nadaptive = k == 3\n"
                              "restart = adaptive";
    assert_string_equal(restarts_of(ARENA, own, objective_named(ARENA, "ROSE", 0, 0), 15), " 3");
}

/* Against Gram-Schmidt on the directions that it should still hold. */
static void the_window_projects_on_its_latest_directions(void **state)
{
    enum { N = 12, KEPT = 4, STEPS = 11 };
    StepWindow window = window_open(&(VectorStore){.arena = ARENA, .n = N}, KEPT);
    Random random = {1};
    double d[STEPS + 1][N], c[KEPT] = {0};
    for (size_t k = 0; k <= STEPS; k++)
        for (size_t i = 0; i < N; i++)
            d[k][i] = random_between(&random, -1, 1);
    for (size_t k = 0; k < STEPS; k++) {
        window_add(&window, d[k], c,
                   sqrt(vector_dot(N, d[k], d[k]) - vector_dot(window.count, c, c)));
        double z[KEPT + 1][N], projection[N];
        memcpy(z, d[k + 1 - window.count], (window.count + 1) * sizeof z[0]);
        for (size_t j = 1; j <= window.count; j++)
            for (size_t i = 0; i < j; i++)
                vector_update(N, z[j], 1, -vector_dot(N, z[i], z[j]) / vector_dot(N, z[i], z[i]),
                              z[i], z[i]);
        window_coordinates(&window, d[k + 1], NAN, c);
        window_expand(&window, c, false, d[k + 1], projection);
        for (size_t i = 0; i < N; i++)
            expect_near(projection[i], d[k + 1][i] - z[window.count][i], 1e-12);
    }
}

/* The same ill-conditioned quadratic in 8 of n variables: a fit of even powers, as PALMER1C is. */
static double even_fit(const Objective *objective, const double *x, double *g)
{
    double f = 0;
    memset(g, 0, objective->n * sizeof *g);
    for (int i = 0; i < 35; i++) {
        const double t = 1.8 * i / 34;
        double powers[8] = {1};
        for (size_t j = 1; j < 8; j++)
            powers[j] = powers[j - 1] * t * t;
        const double residual = vector_dot(8, x, powers) - 1 / (1.05 - t * t / 3.24);
        for (size_t j = 0; j < 8; j++)
            g[j] += 2 * residual * powers[j];
        f += residual * residual;
    }
    return f;
}

static void the_subspace_phase_recovers_lost_orthogonality(void **state)
{
    static const double x0[40] = {1, 1, 1, 1, 1, 1, 1, 1};
    const Objective *objective = objective_from(ARENA, even_fit, COUNT_OF(x0), x0, NULL);
    const Outcome with = run_on("CG-DESCENT-6", "armijo", objective);
    const Outcome without = run_on("CG-DESCENT-6(memory=0)", "armijo", objective);
    assert_int_equal(with.status, STATUS_SOLVED);
    expect(5 * with.ni < without.ni, "%zu steps with it, and %zu without", with.ni, without.ni);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(the_counts_are_the_original_s),
        sandbox_test(a_run_that_sets_no_record_is_given_up),
        sandbox_test(its_parts_make_the_same_method_from_a_config),
        sandbox_test(dai_kou_and_l_bfgs_probe_are_their_three_parts),
        sandbox_test(a_probe_gives_the_exact_step_on_a_quadratic),
        sandbox_test(l_bfgs_keeps_its_search_unless_it_is_given_one),
        sandbox_test(approximate_wolfe_takes_l_bfgs_past_the_rounding_of_f),
        sandbox_test(l_bfgs_without_a_pair_goes_downhill),
        sandbox_test(every_kind_of_restart_serves_every_kind_of_direction),
        sandbox_test(a_restart_follows_the_first_run_of_quadratic_steps),
        sandbox_test(a_value_named_adaptive_keeps_its_meaning),
        sandbox_test(the_window_projects_on_its_latest_directions),
        sandbox_test(the_subspace_phase_recovers_lost_orthogonality),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
