/* The quick forms of the elementary functions: their accuracy, and their bits at any width. */
#include <float.h>
#include <sleef.h>

#include "core/base/random.h"
#include "core/vector/elementary.h"
#include "support/check.h"

static void each_has_the_bits_of_the_scalar_form_and_is_accurate(void **state)
{
    (void)state;
    enum { N = 2003 };
    const struct {
        void (*ours)(size_t n, const double *x, double *out);
        __typeof__(Sleef_cinz_sind1_u35purec) *scalar;
        double (*reference)(double);
    } functions[] = {{vector_quick_sin, Sleef_cinz_sind1_u35purec, sin},
                     {vector_quick_cos, Sleef_cinz_cosd1_u35purec, cos},
                     {vector_quick_log, Sleef_cinz_logd1_u35purec, log}};
    Random random = {1};
    double x[N], out[N];
    for (size_t i = 0; i < N; i++) /* Neighbours differ in size, and so in their range reduction. */
        x[i] = exp2(random_between(&random, -30, 60));
    for (size_t k = 0; k < sizeof functions / sizeof *functions; k++) {
        functions[k].ours(N, x, out);
        for (size_t i = 0; i < N; i++) {
            assert_true(same_bits(out[i], functions[k].scalar(x[i])));
            expect_near(out[i], functions[k].reference(x[i]), 4 * DBL_EPSILON * fabs(out[i]));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_has_the_bits_of_the_scalar_form_and_is_accurate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
