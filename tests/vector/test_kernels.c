/* Each kernel against plain loops that spell out the order of core/vector/lanes.h. */
#include "core/base/random.h"
#include "core/vector/kernels.h"
#include "core/vector/storage.h"
#include "support/check.h"

enum { LONGEST = 43 };

static double g[LONGEST], p[LONGEST], d[LONGEST], x[LONGEST], y[LONGEST];

static void draw(Random *random)
{
    for (size_t i = 0; i < LONGEST; i++) {
        g[i] = random_between(random, -1, 1);
        p[i] = random_between(random, -3, 3);
        d[i] = random_between(random, -9, 9);
        x[i] = random_between(random, -9, 9);
        y[i] = g[i] - p[i];
    }
}

static double ordered_dot(size_t n, const double *u, const double *v)
{
    double s[8] = {0};
    for (size_t i = 0; i < n / 8 * 8; i++)
        s[i % 8] += u[i] * v[i];
    double total = ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]));
    for (size_t i = n / 8 * 8; i < n; i++)
        total += u[i] * v[i];
    return total;
}

static void products_have_the_fixed_order(void **state)
{
    (void)state;
    Random random = {1};
    for (size_t n = 1; n <= LONGEST; n++) {
        for (unsigned wanted = 0; wanted < 16; wanted++) {
            draw(&random);
            Products sums;
            vector_products(n, g, p, d, wanted, &sums);
            expect_near(vector_dot(n, g, d), ordered_dot(n, g, d), 0);
            expect_near(sums.gd, ordered_dot(n, g, d), 0);
            expect_near(sums.gg, ordered_dot(n, g, g), 0);
            if (wanted & WANT_GY)
                expect_near(sums.gy, ordered_dot(n, g, y), 0);
            if (wanted & WANT_DY)
                expect_near(sums.dy, ordered_dot(n, d, y), 0);
            if (wanted & WANT_YY)
                expect_near(sums.yy, ordered_dot(n, y, y), 0);
            if (wanted & WANT_GP)
                expect_near(sums.gp, ordered_dot(n, g, p), 0);
        }
    }
}

static void a_turn_is_its_formula(void **state)
{
    (void)state;
    Random random = {2};
    for (size_t n = 1; n <= LONGEST; n++) {
        for (unsigned form = 0; form < 8; form++) {
            draw(&random);
            const double beta = form & 1 ? 0.3 : 0, gamma = form & 2 ? -0.7 : 0;
            double expected[LONGEST], fused[LONGEST], apart[LONGEST];
            for (size_t i = 0; i < n; i++)
                expected[i] = -1.1 * g[i] + beta * d[i] + gamma * y[i];
            const DirectionProducts sums = vector_next_direction(
                n, &(DirectionUpdate){1.1, beta, gamma, 0.9, g, p, x, d, form & 4 ? fused : NULL});
            vector_step(n, x, 0.9, d, apart);
            for (size_t i = 0; i < n; i++) {
                expect_near(d[i], expected[i], 0);
                expect_near(apart[i], x[i] + 0.9 * d[i], 0);
                expect(!(form & 4) || fused[i] == apart[i], "the fused trial point differs");
            }
            expect_near(sums.gd, ordered_dot(n, g, d), 0);
            expect_near(sums.dd, ordered_dot(n, d, d), 0);
        }
    }
}

static void a_nan_anywhere_spoils_every_norm(void **state)
{
    (void)state;
    Random random = {3};
    for (size_t at = 0; at < LONGEST; at++) {
        draw(&random);
        size_t witness = random_below(&random, LONGEST);
        g[at] = -2;
        expect_near(vector_max_norm(LONGEST, g), 2, 0);
        assert_true(vector_within(LONGEST, g, 2, &witness));
        assert_false(vector_within(LONGEST, g, 1.5, &witness));
        g[at] = NAN;
        witness = random_below(&random, LONGEST);
        assert_true(isnan(vector_max_norm(LONGEST, g)));
        assert_true(isnan(vector_two_norm(LONGEST, g, vector_dot(LONGEST, g, g))));
        assert_false(vector_within(LONGEST, g, 2, &witness));
    }
}

static void the_witness_is_the_next_component_beyond_the_bound(void **state)
{
    (void)state;
    enum { N = 101 };
    for (size_t at = 0; at < N; at++) {
        for (size_t start = 0; start < N; start++) {
            double v[N] = {0};
            v[at] = -INFINITY;
            size_t witness = start;
            assert_false(vector_within(N, v, 0, &witness));
            assert_int_equal(witness, at);
            assert_true(vector_within(N, v, INFINITY, &witness));
            assert_true(vector_max_norm(N, v) == INFINITY);
        }
    }
}

static void the_two_norm_survives_extreme_scales(void **state)
{
    (void)state;
    static const double scales[] = {0, 1e-310, 1e-200, 1e-161, 1, 1e160, 1e307};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        const double v[] = {3 * scales[i], -4 * scales[i]};
        expect_near(vector_two_norm(2, v, vector_dot(2, v, v)), 5 * scales[i], 1e-12 * scales[i]);
    }
}

static void long_vectors_start_at_different_places_in_a_page(void **state)
{
    (void)state;
    Arena arena = {0};
    VectorStore store = {.arena = &arena, .n = 4096};
    uintptr_t offsets[7];
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        double *vector = vector_new(&store);
        expect_near(vector_max_norm(store.n, vector), 0, 0);
        offsets[i] = (uintptr_t)vector % 4096;
        assert_int_equal(offsets[i] % 64, 0);
        for (size_t j = 0; j < i; j++)
            assert_int_not_equal(offsets[i], offsets[j]);
    }
    store.n = SIZE_MAX / 16;
    assert_null(vector_new(&store));
    assert_true(store.exhausted);
    arena_free(&arena);
}

static void streamed_trial_points_are_their_formula(void **unused)
{
    (void)unused;
    Arena arena = {0};
    VectorStore store = {.arena = &arena, .n = STREAMED_LENGTH + 11};
    double *at = vector_new(&store), *gradient = vector_new(&store), *along = vector_new(&store);
    double *fused = vector_new(&store), *apart = vector_new(&store);
    expect(at && gradient && along && fused && apart, "out of memory");
    Random random = {22};
    for (size_t i = 0; i < store.n; i++) {
        at[i] = random_between(&random, -1, 1);
        gradient[i] = along[i] = random_between(&random, -1, 1);
    }
    vector_next_direction(store.n,
                          &(DirectionUpdate){1, 0.3, 0, 0.9, gradient, gradient, at, along, fused});
    vector_step(store.n, at, 0.9, along, apart);
    for (size_t i = 0; i < store.n; i++) {
        const double expected = at[i] + 0.9 * (-gradient[i] + 0.3 * gradient[i]);
        expect(fused[i] == expected && apart[i] == expected, "component %zu differs", i);
    }
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_have_the_fixed_order),
        cmocka_unit_test(a_turn_is_its_formula),
        cmocka_unit_test(streamed_trial_points_are_their_formula),
        cmocka_unit_test(a_nan_anywhere_spoils_every_norm),
        cmocka_unit_test(the_witness_is_the_next_component_beyond_the_bound),
        cmocka_unit_test(the_two_norm_survives_extreme_scales),
        cmocka_unit_test(long_vectors_start_at_different_places_in_a_page),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
