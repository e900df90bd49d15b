/* Projections onto the sets of equations. */
#include <stdlib.h>

#include "core/base/number.h"
#include "core/base/random.h"
#include "core/problem/feasible_set.h"
#include "support/check.h"

enum { MOST = 70 };

/* The textbook's shift for x >= lower and sum(x) <= most: with v = x - lower sorted downwards, the
 * first t_j = (v_1 + ... + v_j - (most - n lower)) / j that is at least v_(j+1). */
static double shift_by_sorting(size_t n, const double *x, double lower, double most)
{
    double v[MOST], sum = 0, t = 0;
    for (size_t i = 0; i < n; i++)
        v[i] = x[i] - lower;
    qsort(v, n, sizeof *v, numbers_compare);
    for (size_t j = 1; j <= n; j++) {
        sum += v[n - j];
        t = (sum - (most - (double)n * lower)) / (double)j;
        if (j < n && t >= v[n - j - 1])
            break;
    }
    return fmax(t, 0);
}

static void a_capped_sum_is_projected_as_by_sorting(void **state)
{
    (void)state;
    Random random = {1};
    for (int trial = 0; trial < 2000; trial++) {
        const size_t n = 1 + random_below(&random, MOST);
        const double most =
            -(double)n + (trial % 7 ? random_between(&random, 0, 2) * (double)n : 0);
        const FeasibleSet set = {{-1, NULL}, {INFINITY, NULL}, most};
        double given[MOST], x[MOST], size = 1;
        for (size_t i = 0; i < n; i++) {
            /* Every third trial has ties, and every third has sizes far apart. */
            const double u = random_between(&random, -3, 5);
            x[i] = given[i] = trial % 3 == 0 ? round(u) : trial % 3 == 1 ? u : exp2(6 * u);
            size += fabs(x[i]);
        }
        feasible_set_project(&set, n, x);
        const double shift = shift_by_sorting(n, given, -1, most);
        assert_true(feasible_set_contains(&set, n, x));
        for (size_t i = 0; i < n; i++)
            expect_near(x[i], fmax(given[i] - shift, -1), 1e-14 * size);
    }
}

/* x is the projection of `given` if (given - x).(y - x) <= 0 for every y of the set. */
static void any_set_gets_its_nearest_point(void **state)
{
    (void)state;
    enum { N = 19 };
    Random random = {2};
    for (int trial = 0; trial < 300; trial++) {
        double lower[N], upper[N], given[N], x[N], y[N];
        for (size_t i = 0; i < N; i++) {
            lower[i] = random_below(&random, 9) ? random_between(&random, -2, 0) : -INFINITY;
            upper[i] = random_below(&random, 3) ? random_between(&random, 0, 2) : INFINITY;
            x[i] = given[i] = random_between(&random, -3, 5);
        }
        const FeasibleSet set = {{-INFINITY, trial % 2 ? lower : NULL},
                                 {1, trial % 3 ? upper : NULL},
                                 trial % 5 ? 1 : INFINITY};
        feasible_set_project(&set, N, x);
        assert_true(feasible_set_contains(&set, N, x));
        for (int other = 0; other < 20; other++) {
            double product = 0;
            for (size_t i = 0; i < N; i++)
                y[i] = x[i] + random_between(&random, -0.1, 0.1);
            feasible_set_project(&set, N, y);
            assert_true(feasible_set_contains(&set, N, y));
            for (size_t i = 0; i < N; i++)
                product += (given[i] - x[i]) * (y[i] - x[i]);
            expect(product <= 1e-12, "trial %d has %g", trial, product);
        }
    }
}

static void a_nan_is_in_no_set_and_stays(void **state)
{
    (void)state;
    const FeasibleSet set = {{0, NULL}, {1, NULL}, 1};
    double x[] = {5, NAN, -5};
    feasible_set_project(&set, 3, x);
    assert_true(isnan(x[1]));
    assert_false(feasible_set_contains(&set, 3, x));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_capped_sum_is_projected_as_by_sorting),
        cmocka_unit_test(any_set_gets_its_nearest_point),
        cmocka_unit_test(a_nan_is_in_no_set_and_stays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
