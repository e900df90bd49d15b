/* What the theory promises, checked on whole runs from seeded starts. */
#include "core/base/random.h"
#include "core/solve/catalogue.h"
#include "core/vector/kernels.h"
#include "solve/spy.h"
#include "support/sandbox.h"

enum { MOST_VARIABLES = 12, STEPS = 60 };

static const struct {
    const char *name;
    size_t n;
} problems[] = {{"ROSE", 2},   {"BEALE", 2}, {"JENSAM", 2}, {"HELIX", 3}, {"WOOD", 4},
                {"OSB1", 5},   {"BIGGS", 6}, {"TRIG", 10},  {"PEN1", 9},  {"SINGX", 12},
                {"BADSCB", 2}, {"BD", 4},    {"BAND", 11}};

/* Every run is audited too, and must come out clean. */
static const Spy *watch(Arena *arena, const Method *method, size_t problem, Random *random,
                        Outcome *outcome)
{
    Task task =
        task_of(method, objective_named(arena, problems[problem].name, problems[problem].n, 0));
    task.stopping.max_iterations = STEPS;
    task.audit = true;
    const Spy *spy = spy_on(arena, &task);
    Solver *solver = solver_open(arena, &task);
    double *x = solver_start(solver);
    task.objective->problem->start(task.objective, x);
    for (size_t i = 0; i < task.objective->n; i++)
        x[i] *= random_between(random, 0.9, 1.1);
    *outcome = solver_run(solver);
    assert_int_equal(outcome->violations, 0);
    return spy;
}

/* A step in the papers' terms: f and the slope before (0) and after (1). */
typedef struct {
    double a, f0, f1, s0, s1;
    double largest, mean, size; /* of f so far: the last 5, Zhang and Hager's C, and that of |f| */
} Step;

static bool armijo(Step s, double from, double delta)
{
    return s.f1 <= from + delta * s.a * s.s0;
}

static bool wolfe(Step s, double delta, double sigma1, double sigma2)
{
    return armijo(s, s.f0, delta) && s.s1 >= sigma1 * s.s0 && s.s1 <= -sigma2 * s.s0;
}

static const char *const searches[] = {
    "armijo; delta = 0.3",
    "goldstein; delta = 0.4",
    "weak-wolfe; delta = 0.1; sigma = 0.9; first = quadratic",
    "strong-wolfe; first = last",
    "general-wolfe; sigma1 = 0.3; sigma2 = 0.05; first = length",
    "restricted-wolfe; first = newton",
    "more-thuente",
    "bisection-wolfe; first = slope",
    "nonmonotone; memory = 5; test = armijo",
    "nonmonotone; kind = zhang-hager; test = wolfe",
    "approximate-wolfe",
    "exact",
};

static bool meets(size_t search, Step s)
{
    const double rounding = 1e-13 * fabs(s.f0);
    const bool verdicts[] = {
        armijo(s, s.f0, 0.3),
        armijo(s, s.f0, 0.4) && s.f1 >= s.f0 + 0.6 * s.a * s.s0,
        wolfe(s, 0.1, 0.9, INFINITY),
        wolfe(s, 0.01, 0.1, 0.1),
        wolfe(s, 0.01, 0.3, 0.05),
        wolfe(s, 0.1, 0.099, INFINITY),
        wolfe(s, 1e-4, 0.1, 0.1),
        wolfe(s, 0.01, 0.1, INFINITY),
        armijo(s, s.largest, 1e-4),
        armijo(s, s.mean + rounding, 1e-4) && s.s1 >= 0.9 * s.s0,
        wolfe(s, 0.1, 0.9, INFINITY) ||
            (s.f1 <= s.f0 + 1e-6 * s.size && s.s1 >= 0.9 * s.s0 && s.s1 <= -0.8 * s.s0),
        s.f1 <= s.f0 + rounding && fabs(s.s1) <= -0.1 * s.s0,
    };
    _Static_assert(COUNT_OF(verdicts) == COUNT_OF(searches), "a verdict for each search");
    return verdicts[search];
}

static void look_back(const Sighting *path, size_t k, Step *step)
{
    double weight = 1, weights = 0, size_weight = 1, size_weights = 0;
    step->largest = -INFINITY;
    for (size_t age = 0; age <= k; age++) {
        const double f = path[k - age].f;
        step->largest = age < 5 ? fmax(step->largest, f) : step->largest;
        step->mean += weight * f;
        step->size += size_weight * fabs(f);
        weights += weight;
        size_weights += size_weight;
        weight *= 0.85;
        size_weight *= 0.7;
    }
    step->mean /= weights;
    step->size /= size_weights;
}

/* Rebuilds each direction from the coefficients that the observer was told. */
static void check_path(const Spy *spy, size_t search)
{
    const size_t n = spy->inner->n;
    double d[MOST_VARIABLES] = {0};
    for (size_t k = 0; k + 1 < spy->path.count; k++) {
        const Sighting *from = &spy->path.items[k], *to = from + 1, *before = k ? from - 1 : from;
        const Iterate told = to->told;
        for (size_t i = 0; i < n; i++) {
            d[i] = -told.theta * from->g[i] + told.beta * d[i] +
                   told.gamma * (from->g[i] - before->g[i]);
            expect_near(to->x[i], from->x[i] + told.alpha * d[i], 0);
        }
        Step step = {
            .a = told.alpha, from->f, to->f, vector_dot(n, from->g, d), vector_dot(n, to->g, d)};
        look_back(spy->path.items, k, &step);
        expect(step.a > 0 && step.s0 < 0 && meets(search, step), "step %zu on %s breaks %s", k + 1,
               spy->problem.name, searches[search]);
    }
}

static void every_accepted_step_meets_its_rule(void **state)
{
    static const char *const directions[] = {"PRP", "FR", "HS3", "BM"};
    Arena *arena = &((Sandbox *)*state)->arena;
    Random random = {1};
    for (size_t s = 0; s < COUNT_OF(searches); s++) {
        size_t steps = 0;
        for (size_t m = 0; m < COUNT_OF(directions); m++) {
            const Method method = method_of(arena, directions[m], searches[s]);
            for (size_t p = 0; p < COUNT_OF(problems); p++) {
                Outcome outcome;
                check_path(watch(arena, &method, p, &random, &outcome), s);
                steps += outcome.ni;
            }
        }
        expect(steps > 1000, "%s took only %zu steps", searches[s], steps);
    }
}

static void the_papers_descent_bounds_hold(void **state)
{
    static const struct {
        const char *direction;
        double most, least; /* of g.d / |g|^2 */
    } bounds[] = {
        {"VLS", -0.5, -INFINITY},   {"VLS; u = 2", -0.875, -INFINITY}, {"HZ", -0.875, -INFINITY},
        {"NCG", -0.875, -INFINITY}, {"HS2; rho = 0", -1, -1},          {"HS3; rho = 0", -1, -1},
        {"MHS2; rho = 0", -1, -1},  {"HS2+; rho = 0", -1, -1},         {"PRP2; rho = 0", -1, -1},
        {"PRP3; rho = 0", -1, -1},  {"LS2; rho = 0", -1, -1},          {"LS3; rho = 0", -1, -1},
        {"FR2; rho = 0", -1, -1},   {"PRP2+; rho = 0", -1, -1},
    };
    Arena *arena = &((Sandbox *)*state)->arena;
    Random random = {2};
    for (size_t b = 0; b < COUNT_OF(bounds); b++) {
        const Method method = method_of(arena, bounds[b].direction, "weak-wolfe; sigma = 0.9");
        for (size_t p = 0; p < COUNT_OF(problems); p++) {
            Outcome outcome;
            const Spy *spy = watch(arena, &method, p, &random, &outcome);
            expect(outcome.restarts == 0 && outcome.worst_descent <= bounds[b].most + 1e-6,
                   "%s on %s has g.d/|g|^2 = %.9g", bounds[b].direction, problems[p].name,
                   outcome.worst_descent);
            for (size_t k = 1; k < spy->path.count; k++)
                assert_true(spy->path.items[k].told.descent >= bounds[b].least - 1e-6);
        }
    }
}

enum { N = 10 };

/* Eigenvalues from 1 to 100, in the basis of the reflection along the objective's data. */
static double quadratic(const Objective *objective, const double *x, double *g)
{
    const double *v = objective->data, twice = 2 / vector_dot(N, v, v);
    double z[N], w[N];
    vector_step(N, x, -twice * vector_dot(N, v, x), v, z);
    for (size_t i = 0; i < N; i++)
        w[i] = (1 + 11 * (double)i) * z[i];
    vector_step(N, w, -twice * vector_dot(N, v, w), v, g);
    return vector_dot(N, z, w) / 2;
}

static bool ends_a_quadratic(Arena *arena, const char *direction, Random *random)
{
    double v[N], x0[N];
    for (size_t i = 0; i < N; i++) {
        v[i] = random_between(random, -1, 1);
        x0[i] = random_between(random, -1, 1);
    }
    const Method method = method_of(arena, direction, "exact");
    Task task = task_of(&method, objective_from(arena, quadratic, N, x0, v));
    task.stopping = (Stopping){.relative_tolerance = 1e-8, .max_iterations = N};
    return run_task(arena, &task).status == STATUS_SOLVED;
}

/* The RMIL family divides by dd, and MHS2 shifts y by eps1 s, so neither reduces to linear CG. */
static void each_direction_ends_a_quadratic_in_n_exact_steps(void **state)
{
    static const char *const exceptions[] = {"SD", "RMIL", "RMIL+", "RMIL+2015"};
    Arena *arena = &((Sandbox *)*state)->arena;
    Random random = {3};
    for (const CatalogueEntry *entry = catalogue; entry->name; entry++) {
        bool expected = true;
        for (size_t i = 0; i < COUNT_OF(exceptions); i++)
            expected &= strcmp(entry->name, exceptions[i]) != 0;
        const char *words = strcmp(entry->name, "MHS2") == 0 ? "MHS2; eps1 = 0" : entry->name;
        for (int i = 0; i < 5; i++)
            expect(ends_a_quadratic(arena, words, &random) == expected, "%s surprises", words);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(every_accepted_step_meets_its_rule),
        sandbox_test(the_papers_descent_bounds_hold),
        sandbox_test(each_direction_ends_a_quadratic_in_n_exact_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
