/* A pass over several vectors gives the bits of one pass for each. */
#include "core/base/random.h"
#include "core/vector/kernels.h"
#include "core/vector/several.h"
#include "support/check.h"

enum { LONGEST = 37, MOST = 14 };

static void check_combination(size_t n, LinearCombination sum, const double *g)
{
    double together[LONGEST], apart[LONGEST];
    for (size_t i = 0; i < LONGEST; i++) {
        together[i] = 1 + g[i];
        apart[i] = i < n ? sum.kept * together[i] : together[i];
    }
    double trial[LONGEST], stepped[LONGEST];
    sum.x = g;
    sum.step = 0.3;
    sum.trial = sum.count % 2 ? trial : NULL;
    const DirectionProducts products = vectors_combine(n, sum, g, together);
    for (size_t j = 0; j < sum.count; j++)
        vector_update(n, apart, 1, sum.a[j], sum.u[j], g);
    assert_true(vectors_equal(LONGEST, together, apart));
    vector_step(n, g, 0.3, apart, stepped);
    assert_true(!sum.trial || vectors_equal(n, trial, stepped));
    expect_near(products.gd, vector_dot(n, g, apart), 0);
    expect_near(products.dd, vector_dot(n, apart, apart), 0);
}

static void every_length_and_count_agrees(void **state)
{
    (void)state;
    Random random = {1};
    double rows[MOST + 1][LONGEST], *u[MOST], a[MOST], *v = rows[MOST];
    for (size_t j = 0; j <= MOST; j++)
        for (size_t i = 0; i < LONGEST; i++)
            rows[j][i] = random_between(&random, -1, 1);
    for (size_t j = 0; j < MOST; j++)
        u[j] = rows[j];

    for (size_t n = 1; n <= LONGEST; n++) {
        for (size_t count = 0; count <= MOST; count++) {
            vectors_dot(n, count, u, v, a);
            for (size_t j = 0; j < count; j++)
                expect_near(a[j], vector_dot(n, u[j], v), 0);
            check_combination(n, (LinearCombination){.count = count, .u = u, .a = a}, v);
            check_combination(n, (LinearCombination){.count = count, .u = u, .a = a, .kept = 0.7},
                              v);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_length_and_count_agrees)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
