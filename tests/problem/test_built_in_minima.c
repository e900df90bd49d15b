/* Each known minimum is reached, and never passed, by a dense BFGS method from many starts. */
#include "core/base/random.h"
#include "problem/built_in.h"
#include "support/check.h"

enum { LARGEST = 50, LEAST_STARTS = 3, MOST_STARTS = 400, MOST_STEPS = 3000 };

static double dot(size_t n, const double *a, const double *b)
{
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Halves the step along d until f falls, and then moves there. False if it never does. */
static bool descend(const Specimen *at, const double *d, double *f)
{
    const double slope = dot(at->n, at->g, d);
    double x[LARGEST];
    for (int halvings = 0; halvings < 80 && slope < 0; halvings++) {
        const double step = ldexp(1, -halvings);
        for (size_t i = 0; i < at->n; i++)
            x[i] = at->x[i] + step * d[i];
        if (objective_evaluate(&at->objective, x, NULL) < *f + 1e-4 * step * slope) {
            memcpy(at->x, x, at->n * sizeof *x);
            *f = specimen_evaluate(at);
            return true;
        }
    }
    return false;
}

static void update_inverse(size_t n, double h[][LARGEST], const double *s, const double *y)
{
    const double sy = dot(n, s, y);
    double hy[LARGEST];
    for (size_t i = 0; i < n; i++)
        hy[i] = dot(n, h[i], y);
    const double scale = 1 + dot(n, y, hy) / sy;
    for (size_t i = 0; i < n && sy > 0; i++) {
        for (size_t j = 0; j < n; j++)
            h[i][j] += (scale * s[i] * s[j] - s[i] * hy[j] - hy[i] * s[j]) / sy;
    }
}

static double minimise(const Specimen *at)
{
    const size_t n = at->n;
    double h[LARGEST][LARGEST] = {{0}}, d[LARGEST], s[LARGEST], y[LARGEST];
    for (size_t i = 0; i < n; i++)
        h[i][i] = 1;
    double f = specimen_evaluate(at);
    for (int k = 0; k < MOST_STEPS && fabs(f) > 1e-22; k++) {
        for (size_t i = 0; i < n; i++) {
            d[i] = -dot(n, h[i], at->g);
            s[i] = -at->x[i];
            y[i] = -at->g[i];
        }
        if (!descend(at, d, &f))
            break;
        for (size_t i = 0; i < n; i++) {
            s[i] += at->x[i];
            y[i] += at->g[i];
        }
        update_inverse(n, h, s, y);
    }
    return f;
}

/* The standard start, then by turns one scattered around it and one around 0. */
static void choose_start(const Specimen *at, int number, Random *random)
{
    at->objective.problem->start(&at->objective, at->x);
    const double radius = number == 0 ? 0 : ldexp(4, -(int)random_below(random, 7));
    for (size_t i = 0; i < at->n; i++)
        at->x[i] = (number % 2 == 0 ? at->x[i] : 0) + random_between(random, -radius, radius);
}

static bool minimum_holds(const Problem *problem, size_t n, size_t m)
{
    Arena arena = {0};
    const Specimen at = specimen_open(&arena, problem->name, n, m);
    const double claimed = problem_minimum(problem, at.n, at.m);
    const double tolerance = 2e-9 * fabs(claimed) + 1e-17;
    Random random = {n};
    double best = INFINITY;
    for (int number = 0; number < MOST_STARTS && !isnan(claimed); number++) {
        choose_start(&at, number, &random);
        best = fmin(best, minimise(&at));
        if (number + 1 >= LEAST_STARTS && best <= claimed + tolerance)
            break;
    }
    arena_free(&arena);
    if (isnan(claimed) || fabs(best - claimed) <= tolerance)
        return true;
    print_error("%s(n=%zu, m=%zu) claims %.12g; the least found is %.12g\n", problem->name, at.n,
                at.m, claimed, best);
    return false;
}

static void known_minima_are_the_least_values_found(void **state)
{
    (void)state;
    size_t wrong = 0;
    for (const Problem *const *row = compiled_problems; *row; row++) {
        const Problem *problem = *row;
        size_t sizes = 0;
        for (size_t n = 1; n <= LARGEST && (n <= 12 || sizes == 0); n++) {
            if (!size_rule_allows(&problem->n, n))
                continue;
            sizes++;
            wrong += !minimum_holds(problem, n, 0);
            if (problem->m.adjustable)
                wrong += !minimum_holds(problem, n, n + 5);
        }
    }
    assert_int_equal(wrong, 0);
}

/* The six digits that Moré, Garbow and Hillstrom print, which they cut off and do not round. */
static void mgh_minima_have_the_published_digits(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        size_t n;
        double f;
    } published[] = {
        {"JENSAM", 2, 124.362},
        {"BARD", 3, 8.21487e-3},
        {"GAUSS", 3, 1.12793e-8},
        {"MEYER", 3, 87.9458},
        {"KOWOSB", 4, 3.07505e-4},
        {"BD", 4, 85822.2},
        {"OSB1", 5, 5.46489e-5},
        {"OSB2", 11, 4.01377e-2},
        {"WATSON", 6, 2.28767e-3},
        {"WATSON", 9, 1.39976e-6},
        {"WATSON", 12, 4.72238e-10},
        {"PEN1", 4, 2.24997e-5},
        {"PEN1", 10, 7.08765e-5},
        {"PEN2", 4, 9.37629e-6},
        {"PEN2", 10, 2.93660e-4},
        {"CHEBYQUAD", 8, 3.51687e-3},
        {"FROTH", 2, 0},
        {"BIGGS", 6, 0},
        {"TRIG", 10, 0},
    };
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(published); i++) {
        const Specimen at = specimen_open(&arena, published[i].name, published[i].n, 0);
        expect_near(problem_minimum(at.objective.problem, at.n, at.m), published[i].f,
                    1e-5 * published[i].f);
    }
    arena_free(&arena);
}

static void other_sizes_have_no_known_minimum(void **state)
{
    (void)state;
    Arena arena = {0};
    assert_true(isnan(problem_minimum(problem_find(&arena, "JENSAM"), 2, 6)));
    assert_true(isnan(problem_minimum(problem_find(&arena, "WATSON"), 20, 31)));
    assert_true(isnan(problem_minimum(problem_find(&arena, "PEN1"), 50, 51)));
    assert_true(isnan(problem_minimum(problem_find(&arena, "CHEBYQUAD"), 5, 6)));
    assert_true(isnan(problem_minimum(problem_find(&arena, "BDQRTIC"), 1000, 0)));
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_minima_are_the_least_values_found),
        cmocka_unit_test(mgh_minima_have_the_published_digits),
        cmocka_unit_test(other_sizes_have_no_known_minimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
