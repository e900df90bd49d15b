/* The diagonal preconditioner, against a change of variables and against its formulas. */
#include "core/method/build.h"
#include "core/solve/lbfgs_diagonal.h"
#include "core/solve/preconditioner.h"
#include "solve/spy.h"
#include "support/sandbox.h"

enum { N = 19, STEPS = 14 }; /* two whole blocks of a vector pass, and a tail */

/* sqrt(h). Powers of 2 rescale without rounding. */
static double root_of_h(size_t i)
{
    return ldexp(1, (int)(i * 5 % 7) - 4);
}

/* A convex chain that is not quadratic. With `data`, it is in the variables x / sqrt(h). */
static double chain(const Objective *objective, const double *z, double *g)
{
    double x[N], slope[N] = {0}, f = 0;
    for (size_t i = 0; i < N; i++)
        x[i] = objective->data ? root_of_h(i) * z[i] : z[i];
    for (size_t i = 0; i < N; i++) {
        const double gap = x[i] - x[(i + 1) % N], weight = 1 + (double)(i * i);
        f += weight * x[i] * x[i] + gap * gap * (1 + gap * gap);
        slope[i] += 2 * weight * x[i] + gap * (2 + 4 * gap * gap);
        slope[(i + 1) % N] -= gap * (2 + 4 * gap * gap);
    }
    for (size_t i = 0; g && i < N; i++)
        g[i] = objective->data ? root_of_h(i) * slope[i] : slope[i];
    return f;
}

static const Spy *walk(Arena *arena, const Method *method, bool rescaled)
{
    double *x0 = arena_new(arena, double, N);
    for (size_t i = 0; i < N; i++)
        x0[i] = (1 + (double)(i % 3)) / (rescaled ? root_of_h(i) : 1);
    Task task = task_of(method, objective_from(arena, chain, N, x0, rescaled ? x0 : NULL));
    task.stopping.tolerance = 0;
    task.stopping.max_iterations = STEPS;
    const Spy *spy = spy_on(arena, &task);
    run_task(arena, &task);
    return spy;
}

static const double *fixed_b(Arena *arena)
{
    double *b = arena_new(arena, double, N);
    for (size_t i = 0; i < N; i++)
        b[i] = 1 / (root_of_h(i) * root_of_h(i));
    return b;
}

static void expect_rescaled_iterates(Arena *arena, const char *words, Method plain,
                                     Direction preconditioned, double tolerance)
{
    const Spy *expected = walk(arena, &plain, true);
    plain.direction = preconditioned;
    const Spy *got = walk(arena, &plain, false);
    expect(got->path.count == expected->path.count && got->path.count > 3, "%s: %zu and %zu steps",
           words, got->path.count, expected->path.count);
    for (size_t k = 0; k < got->path.count; k++) {
        const Sighting *a = &got->path.items[k], *b = &expected->path.items[k];
        expect(a->told.restarted == b->told.restarted && a->told.nf == b->told.nf, "%s: step %zu",
               words, k);
        for (size_t i = 0; i < N; i++)
            expect(fabs(a->x[i] - root_of_h(i) * b->x[i]) <= tolerance, "%s: x[%zu] of step %zu",
                   words, i, k);
    }
}

static void expect_the_same_formula(Arena *arena, const char *words)
{
    const Method plain = method_of(arena, words, "strong-wolfe");
    expect_rescaled_iterates(arena, words, plain,
                             preconditioned_direction(arena, plain.direction, fixed_b(arena)), 0);
}

static void with_h_fixed_a_direction_takes_the_steps_of_the_rescaled_problem(void **unused)
{
    (void)unused;
    Arena arena = {0};
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++)
        if (!entry->usage && method_of(&arena, entry->name, "strong-wolfe").direction.vectors == 0)
            expect_the_same_formula(&arena, entry->name);
    expect_the_same_formula(&arena, "FR; restart = powell, mod(k, 5) == 0");
    expect_the_same_formula(&arena, "beta = 3*gg/pp; uphill = reverse");
    expect_the_same_formula(&arena, "next = -g + (g'*y)/(d'*y)*d - (g'*s)/(s'*y)*p/4");
    expect_the_same_formula(&arena, "beta = gy/dy*min(1, norm(g - p/2, inf)/norm(s + y, inf))");
    arena_free(&arena);
}

static void with_h_fixed_l_bfgs_takes_the_steps_of_the_rescaled_problem(void **unused)
{
    (void)unused;
    Arena arena = {0};
    for (size_t pairs = 1; pairs <= 13; pairs++) {
        const char *words = arena_printf(&arena, "L-BFGS(memory=%zu, search=weak-wolfe)", pairs);
        const LbfgsDiagonalSettings settings = {.pairs = pairs, .fixed = fixed_b(&arena)};
        expect_rescaled_iterates(&arena, words, method_of(&arena, words, NULL),
                                 lbfgs_diagonal_direction(&arena, settings), 1e-9);
    }
    arena_free(&arena);
}

/* What follows repeats a run's directions from its points, in the plainest way. */

typedef struct {
    double s[STEPS][N], y[STEPS][N]; /* of each step */
    double h[STEPS + 1][N];          /* at each point */
} History;

static double product(const double *u, const double *weight, const double *v)
{
    double sum = 0;
    for (size_t i = 0; i < N; i++)
        sum += u[i] * (weight ? weight[i] : 1) * v[i];
    return sum;
}

static History history_of(const Spy *spy)
{
    History past;
    assert_int_equal(spy->path.count, STEPS + 1);
    for (size_t i = 0; i < N; i++)
        past.h[0][i] = 1;
    for (size_t k = 0; k < STEPS; k++) {
        const Sighting *from = &spy->path.items[k], *to = from + 1;
        double *s = past.s[k], *y = past.y[k], *h = past.h[k + 1], w[N];
        for (size_t i = 0; i < N; i++) {
            s[i] = to->x[i] - from->x[i];
            y[i] = to->g[i] - from->g[i];
        }
        const double sy = product(s, NULL, y);
        for (size_t i = 0; i < N; i++) {
            h[i] = past.h[k][i] * sy / product(y, past.h[k], y);
            w[i] = s[i] / h[i];
        }
        for (size_t i = 0; k > 0 && i < N; i++)
            h[i] = 1 / (1 / h[i] - w[i] * w[i] / product(w, NULL, s) + y[i] * y[i] / sy);
    }
    return past;
}

static void expect_direction(const Spy *spy, const History *past, size_t k, const double *d)
{
    const double alpha = spy->path.items[k + 1].told.alpha, length = sqrt(product(d, NULL, d));
    for (size_t i = 0; i < N; i++)
        expect_near(past->s[k][i] / alpha, d[i], 1e-7 * length);
}

/* The textbook's preconditioned FR has the last step's g.(h g) below the line. */
static void h_is_the_diagonal_of_the_bfgs_update(void **unused)
{
    (void)unused;
    Arena arena = {0};
    const Method method = method_of(&arena, "FR(precondition=diagonal)", "strong-wolfe");
    const Spy *spy = walk(&arena, &method, false);
    const History past = history_of(spy);
    double d[N] = {0}, last_gg = 1;
    for (size_t k = 0; k < STEPS; k++) {
        const double *g = spy->path.items[k].g, gg = product(g, past.h[k], g);
        for (size_t i = 0; i < N; i++)
            d[i] = -past.h[k][i] * g[i] + gg / last_gg * d[i];
        last_gg = gg;
        expect_direction(spy, &past, k, d);
        expect_near(spy->path.items[k + 1].told.descent, product(g, NULL, d) / gg, 1e-7);
    }
    arena_free(&arena);
}

/* Nocedal and Wright, Algorithm 7.4, at the point k. */
static void two_loops(const History *past, size_t k, size_t pairs, const double *g, double *d)
{
    const size_t oldest = k > pairs ? k - pairs : 0;
    double a[STEPS];
    for (size_t i = 0; i < N; i++)
        d[i] = -g[i];
    for (size_t j = k; j-- > oldest;) {
        a[j] = product(past->s[j], NULL, d) / product(past->s[j], NULL, past->y[j]);
        for (size_t i = 0; i < N; i++)
            d[i] -= a[j] * past->y[j][i];
    }
    const double *s = past->s[k - 1], *y = past->y[k - 1];
    for (size_t i = 0; i < N; i++)
        d[i] *= past->h[k][i] * product(s, NULL, y) / product(y, past->h[k], y);
    for (size_t j = oldest; j < k; j++) {
        const double b = product(past->y[j], NULL, d) / product(past->s[j], NULL, past->y[j]);
        for (size_t i = 0; i < N; i++)
            d[i] += (a[j] - b) * past->s[j][i];
    }
}

static void the_three_passes_are_the_two_loop_recursion(void **unused)
{
    (void)unused;
    static const struct {
        const char *words;
        size_t pairs;
    } methods[] = {{"L-BFGS-DIAGONAL(margin=0)", 5},
                   {"L-BFGS(precondition=diagonal, memory=2)", 2},
                   {"L-BFGS(precondition=diagonal, memory=8)", 8}};
    Arena arena = {0};
    for (size_t m = 0; m < COUNT_OF(methods); m++) {
        const Method method = method_of(&arena, methods[m].words, NULL);
        const Spy *spy = walk(&arena, &method, false);
        const History past = history_of(spy);
        for (size_t k = 1; k < STEPS; k++) {
            double d[N];
            two_loops(&past, k, methods[m].pairs, spy->path.items[k].g, d);
            expect_direction(spy, &past, k, d);
        }
    }
    arena_free(&arena);
}

static Outcome solve(Arena *arena, const char *words, const char *problem, size_t n)
{
    const Method method = method_of(arena, words, "approximate-wolfe");
    Task task = task_of(&method, objective_named(arena, problem, n, 0));
    task.audit = true;
    const Outcome outcome = run_task(arena, &task);
    expect(outcome.status == STATUS_SOLVED && outcome.violations == 0, "%s on %s", words, problem);
    return outcome;
}

/* The Hessian of A-POWER is diagonal, with a condition number of n^2. */
static void a_badly_scaled_problem_takes_far_fewer_steps(void **unused)
{
    (void)unused;
    Arena arena = {0};
    const size_t plain = solve(&arena, "HZ", "A-POWER", 500).ni;
    assert_true(2 * solve(&arena, "HZ(precondition=diagonal)", "A-POWER", 500).ni < plain);
    assert_true(2 * solve(&arena, "L-BFGS-DIAGONAL", "A-POWER", 500).ni < plain);
    arena_free(&arena);
}

/* With exact steps and a scalar initial matrix, L-BFGS is CG, which ends on a quadratic in n steps.
 */
static void the_program_leaves_a_useless_diagonal_aside(void **unused)
{
    (void)unused;
    Arena arena = {0};
    assert_in_range(solve(&arena, "L-BFGS-DIAGONAL", "DIXON3DQ", 200).ni, 1, 200);
    arena_free(&arena);
}

static void the_program_holds_no_more_vectors_than_cg_descent_6(void **unused)
{
    (void)unused;
    Arena arena = {0};
    const Method ours = method_of(&arena, "L-BFGS-DIAGONAL", NULL);
    const Method theirs = method_of(&arena, "CG-DESCENT-6", NULL);
    assert_true(solver_memory(&ours, 1000) <= solver_memory(&theirs, 1000));
    VectorStore store = {.arena = &arena, .n = 1000};
    ours.direction.open(&ours.direction, &store);
    assert_int_equal(store.count, ours.direction.vectors);
    arena_free(&arena);
}

static void what_cannot_be_rescaled_is_refused(void **unused)
{
    (void)unused;
    static const char *const refusals[][2] = {
        {"HZ(precondition=diagonl)", "did you mean diagonal?"},
        {"beta = g'*prev(y)/dy; precondition = diagonal", "earlier vectors"},
        {"beta = g'*g_at(d)/dy; precondition = diagonal", "g_at"},
        {"CG-DESCENT-6(precondition=diagonal)", "whole program"},
        {"PRP(precondition=diagonal, search=projection)", "equations"},
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        Method method;
        Error error;
        assert_false(method_from_text(&arena, refusals[i][0], NULL, &method, &error));
        expect_contains(error.message, refusals[i][1]);
    }
    arena_free(&arena);
}

static void a_config_may_use_the_new_words_as_its_own_names(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = PRP, L-BFGS-DIAGONAL\nproblems = ROSE\nplots = no\n"
                  "search = parabola-wolfe\n[search parabola-wolfe]\nrule = strong-wolfe\n"
                  "[method L-BFGS-DIAGONAL]\nprecondition = 1\nbeta = precondition*gy/pp\n");
    sandbox_write(*state, "b.ini", "[experiment]\nmethods = PRP\nproblems = ROSE\nplots = no\n");
    assert_string_equal(
        sandbox_succeed(*state,
                        "cgbench run a.ini -o a >out && cgbench run b.ini -o b >out && "
                        "cat a/runs.csv b/runs.csv | grep ^ROSE | cut -d, -f5-8 | uniq -c | "
                        "awk '{ print $1 }'"),
        "3\n");
}

static void a_report_says_when_only_some_directions_have_it(void **state)
{
    sandbox_write(*state, "a.ini",
                  "[experiment]\nmethods = HS, Mine\nproblems = ROSE\nplots = no\n"
                  "[method Mine]\nbeta = gy/dy\nprecondition = diagonal\n");
    expect_contains(sandbox_succeed(*state, "cgbench run a.ini"),
                    "A diagonal preconditioner serves Mine");
    expect_lacks(
        sandbox_succeed(*state,
                        "cgbench run a.ini -o b --set 'methods = HS(precondition=diagonal), Mine'"),
        "preconditioner serves");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_h_fixed_a_direction_takes_the_steps_of_the_rescaled_problem),
        cmocka_unit_test(with_h_fixed_l_bfgs_takes_the_steps_of_the_rescaled_problem),
        cmocka_unit_test(h_is_the_diagonal_of_the_bfgs_update),
        cmocka_unit_test(the_three_passes_are_the_two_loop_recursion),
        cmocka_unit_test(a_badly_scaled_problem_takes_far_fewer_steps),
        cmocka_unit_test(the_program_leaves_a_useless_diagonal_aside),
        cmocka_unit_test(the_program_holds_no_more_vectors_than_cg_descent_6),
        cmocka_unit_test(what_cannot_be_rescaled_is_refused),
        sandbox_test(a_report_says_when_only_some_directions_have_it),
        sandbox_test(a_config_may_use_the_new_words_as_its_own_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
