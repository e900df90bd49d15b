/* The noise that stands for another program's rounding. */
#include <float.h>

#include "core/vector/noise.h"
#include "support/check.h"

enum { N = 1000, SEEDS = 400 };

static void a_sum_moves_both_ways_within_the_classic_bound(void **state)
{
    (void)state;
    double least = 0, most = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        const Noise noise = noise_make(seed, N);
        const double error = noise_on_sum(&noise, 3) / 3 - 1;
        expect(fabs(error) <= (N + 1) * DBL_EPSILON, "seed %zu: %g", (size_t)seed, error);
        expect_near(noise_on_sum(&noise, -3), -noise_on_sum(&noise, 3), 0);
        expect_near(noise_on_sum(&noise, 0), 0, 0);
        assert_true(noise_on_sum(&noise, INFINITY) == INFINITY);
        least = fmin(least, error);
        most = fmax(most, error);
    }
    expect(least < -sqrt(N) * DBL_EPSILON && most > sqrt(N) * DBL_EPSILON, "%g to %g", least, most);
}

static void every_product_is_reached(void **state)
{
    (void)state;
    const Noise noise = {.seed = 1, .of_sums = 1e-10};
    Products at = {1, 2, 3, 4, 5, 6};
    noise_on_products(&noise, &at);
    const double got[] = {at.gd, at.gg, at.gy, at.dy, at.yy, at.gp};
    for (size_t i = 0; i < sizeof got / sizeof *got; i++) {
        const double error = fabs(got[i] / (double)(i + 1) - 1);
        expect(error > 0 && error <= 1e-10, "product %zu: %g", i, error);
    }
}

static void equal_components_stay_equal_unless_the_symmetry_is_broken(void **state)
{
    (void)state;
    size_t broken = 0, moved = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        const Noise noise = noise_make(seed, N);
        double g[N];
        for (size_t i = 0; i < N; i++)
            g[i] = i % 2 ? 1.7 : -1.7;
        noise_on_gradient(&noise, N, g);
        bool equal = true;
        for (size_t i = 0; i < N; i++) {
            expect_near(fabs(g[i]), 1.7, 3 * DBL_EPSILON);
            equal = equal && fabs(g[i]) == fabs(g[0]);
        }
        assert_true(equal != noise.breaks_symmetry);
        broken += !equal;
        moved += g[1] != 1.7;
    }
    assert_in_range(broken, SEEDS / 6, SEEDS / 3);
    assert_true(moved > SEEDS / 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sum_moves_both_ways_within_the_classic_bound),
        cmocka_unit_test(every_product_is_reached),
        cmocka_unit_test(equal_components_stay_equal_unless_the_symmetry_is_broken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
