/* Every compiled problem, at the small sizes where its loops have their edges. */
#include "core/base/random.h"
#include "problem/built_in.h"
#include "support/check.h"

/* Far enough to pass several whole blocks of lanes, and the widest band. */
enum { EVERY_SIZE_UP_TO = 45, ONE_SIZE_FROM = 100 };

typedef void SpecimenCheck(const Specimen *specimen, Arena *arena);

static void check_at(const Problem *problem, size_t n, size_t m, SpecimenCheck *check)
{
    Arena arena = {0};
    const Specimen specimen = specimen_open(&arena, problem->name, n, m);
    check(&specimen, &arena);
    arena_free(&arena);
}

static void check_everywhere(SpecimenCheck *check)
{
    for (const Problem *const *row = compiled_problems; *row; row++) {
        const Problem *problem = *row;
        size_t checked = 0;
        for (size_t n = 1; n < 2 * (size_t)ONE_SIZE_FROM; n++) {
            const bool wanted = n <= EVERY_SIZE_UP_TO || n >= ONE_SIZE_FROM || checked == 0;
            if (!wanted || !size_rule_allows(&problem->n, n))
                continue;
            checked++;
            check_at(problem, n, 0, check);
            for (size_t m = n; problem->m.adjustable && m <= n + 9; m += 3)
                check_at(problem, n, m, check);
            if (n >= ONE_SIZE_FROM)
                break;
        }
        expect(checked > 0, "%s has no small size", problem->name);
    }
}

static double value_along(const Specimen *specimen, size_t i, double step)
{
    const double kept = specimen->x[i];
    specimen->x[i] += step;
    const double f = objective_evaluate(&specimen->objective, specimen->x, NULL);
    specimen->x[i] = kept;
    return f;
}

/* Fourth-order differences, at shorter and shorter steps until one agrees. */
static void expect_slope(const Specimen *specimen, size_t i, double f)
{
    double difference = NAN;
    for (int halvings = 10; halvings <= 19; halvings += 3) {
        const double h = ldexp(1, -halvings), g = specimen->g[i];
        difference = (8 * (value_along(specimen, i, h) - value_along(specimen, i, -h)) -
                      (value_along(specimen, i, 2 * h) - value_along(specimen, i, -2 * h))) /
                     (12 * h);
        /* The allowance for rounding stays that of the longest step. */
        if (fabs(g - difference) <= 1e-7 * fabs(g) + 2e-11 * fabs(f))
            return;
    }
    fail_msg("%s(n=%zu, m=%zu): g[%zu] is %.17g, but differences give %.17g", specimen->name,
             specimen->n, specimen->m, i, specimen->g[i], difference);
}

/* Near the start, and then near 0, where no single term drowns the others. */
static void check_gradient(const Specimen *specimen, Arena *arena)
{
    (void)arena;
    if (strcmp(specimen->name, "BAND-MISCODED") == 0)
        return;
    Random random = {specimen->n};
    for (int point = 0; point < 2; point++) {
        for (size_t i = 0; i < specimen->n; i++) {
            specimen->x[i] = point == 0 ? specimen->x[i] + random_between(&random, 0, 0.05)
                                        : random_between(&random, 0.1, 1);
        }
        const double f = specimen_evaluate(specimen);
        for (size_t i = 0; i < specimen->n; i++)
            expect_slope(specimen, i, f);
    }
}

static void gradients_agree_with_differences(void **state)
{
    (void)state;
    check_everywhere(check_gradient);
}

/* A search steps back from overflows, so the work space must not keep anything of them. */
static void check_no_memory(const Specimen *specimen, Arena *arena)
{
    const Objective *objective = &specimen->objective;
    const size_t n = specimen->n;
    const double f = specimen_evaluate(specimen);
    expect(isfinite(f), "%s(%zu) is %g at its start", specimen->name, n, f);

    double *x = arena_new(arena, double, n), *g = arena_new(arena, double, n);
    const double wild[] = {NAN, 1e200, -3};
    for (size_t k = 0; k < COUNT_OF(wild); k++) {
        for (size_t i = 0; i < n; i++)
            x[i] = wild[k];
        objective_evaluate(objective, x, g);
        objective->problem->start(objective, x);
        expect(objective_evaluate(objective, x, NULL) == f &&
                   objective_evaluate(objective, x, g) == f,
               "%s(%zu) has another f after a visit to %g", specimen->name, n, wild[k]);
        for (size_t i = 0; i < n; i++)
            expect(g[i] == specimen->g[i], "%s(%zu) has another g[%zu]", specimen->name, n, i);
    }
}

static void earlier_points_leave_no_trace(void **state)
{
    (void)state;
    check_everywhere(check_no_memory);
}

static void points_where_a_formula_divides_by_zero_have_their_limits(void **state)
{
    (void)state;
    Arena arena = {0};
    const Specimen helix = specimen_open(&arena, "HELIX", 0, 0);
    helix.x[0] = 0;
    helix.x[1] = 1;
    expect_near(specimen_evaluate(&helix), 625, 0);

    const Specimen gulf = specimen_open(&arena, "GULF", 0, 100); /* y_100 = x_2 */
    memcpy(gulf.x, (const double[]){50, 25, 1.5}, 3 * sizeof(double));
    expect_near(specimen_evaluate(&gulf), 0, 1e-25);
    for (size_t i = 0; i < 3; i++)
        expect_near(gulf.g[i], 0, 1e-12);

    const Specimen almost = specimen_open(&arena, "ALMOST", 3, 0); /* r = (0, 2, -1) */
    memcpy(almost.x, (const double[]){0, 2, 2}, 3 * sizeof(double));
    expect_near(specimen_evaluate(&almost), 5, 0);
    expect_near(almost.g[0], 2 * 2 - 2 * 4, 0);

    const Specimen sensors = specimen_open(&arena, "SENSORS", 2, 0);
    sensors.x[0] = sensors.x[1] = 0;
    expect_near(specimen_evaluate(&sensors), 0, 0);
    expect_near(sensors.g[0], 0, 0);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gradients_agree_with_differences),
        cmocka_unit_test(earlier_points_leave_no_trace),
        cmocka_unit_test(points_where_a_formula_divides_by_zero_have_their_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
