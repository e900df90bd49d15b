/* Every rule on functions of one variable, against its conditions as the papers state them. */
#include "core/base/random.h"
#include "core/search/wolfe.h"
#include "core/vector/elementary.h"
#include "solve/runner.h"
#include "support/sandbox.h"

/* phi(a) = -t + bend t^2 + steep t^4 + wave (1 - cos 7t), with t = a / unit. Beyond t = wall it is
 * `beyond`, and beyond t = blind its slope is NaN. */
typedef struct {
    double unit, bend, steep, wave;
    double wall, beyond, blind;
} Curve;

static LinePoint curve_at(const Curve *c, double a)
{
    const double t = a / c->unit;
    const double f =
        -t + c->bend * t * t + c->steep * t * t * t * t + c->wave * (1 - real_cos(7 * t));
    const double slope =
        -1 + 2 * c->bend * t + 4 * c->steep * t * t * t + 7 * c->wave * real_sin(7 * t);
    return (LinePoint){a, t > c->wall ? c->beyond : f, t > c->blind ? NAN : slope / c->unit};
}

static double curve_both(const Objective *objective, const double *x, double *g)
{
    const LinePoint point = curve_at(objective->data, x[0]);
    g[0] = point.slope;
    return point.f;
}

static double value_from_both(const Objective *objective, const double *x)
{
    double g = 0;
    return objective->problem->both(objective, x, &g);
}

typedef struct {
    double step;
    size_t nf, ng;
} Found;

/* One search from x = 0 along d = 1. */
static Found search_on(Arena *arena, const Search *search,
                       double (*both)(const Objective *, const double *, double *), Curve *curve)
{
    const Problem problem = {.value = value_from_both, .both = both};
    const Objective objective = {.problem = &problem, .n = 1, .data = curve};
    Evaluator evaluator = {.objective = &objective};
    double x = 0, g = 0, d = 1, trial_x = 0, trial_g = 0;
    const double f = both(&objective, &x, &g);
    Line line = {.n = 1,
                 .origin = {0, f, g},
                 .gg = g * g,
                 .dd = 1,
                 .last = {NAN, NAN, NAN, NAN},
                 .evaluator = &evaluator,
                 .x = &x,
                 .g = &g,
                 .d = &d,
                 .trial_x = &trial_x,
                 .trial_g = &trial_g,
                 .wanted = search->rule->products};
    line_begin(&line, NAN);
    void *state = arena_alloc(arena, 1, search->rule->state_size);
    const double step = search->rule->find(search, &line, state);
    return (Found){step, evaluator.nf, evaluator.ng};
}

/* Bounds on (phi(a) - phi(0)) / (a phi'(0)) and on phi'(a) / phi'(0). */
typedef struct {
    const char *words;
    double least_fall, most_fall, least_slope, most_slope;
} Rule;

static const Rule rules[] = {
    {"armijo", 1e-4, INFINITY, -INFINITY, INFINITY},
    {"armijo; delta = 0.9; shrink = 0.1", 0.9, INFINITY, -INFINITY, INFINITY},
    {"goldstein", 0.25, 0.75, -INFINITY, INFINITY},
    {"goldstein; delta = 0.49", 0.49, 0.51, -INFINITY, INFINITY},
    {"weak-wolfe", 0.01, INFINITY, -INFINITY, 0.1},
    {"weak-wolfe; delta = 0.8; sigma = 0.9", 0.8, INFINITY, -INFINITY, 0.9},
    {"strong-wolfe; first = probe", 0.01, INFINITY, -0.1, 0.1},
    {"strong-wolfe", 0.01, INFINITY, -0.1, 0.1},
    {"strong-wolfe; delta = 1e-5; sigma = 1e-4", 1e-5, INFINITY, -1e-4, 1e-4},
    {"general-wolfe; sigma1 = 0.4; sigma2 = 0", 0.01, INFINITY, 0, 0.4},
    {"general-wolfe; sigma1 = 0.02; sigma2 = 3", 0.01, INFINITY, -3, 0.02},
    {"restricted-wolfe", 0.1, INFINITY, -INFINITY, 0.099},
    {"approximate-wolfe", 0.1, INFINITY, -INFINITY, 0.9},
    {"approximate-wolfe-6", 0.1, INFINITY, -INFINITY, 0.9},
    {"more-thuente", 1e-4, INFINITY, -0.1, 0.1},
    {"more-thuente; delta = 0.6; sigma = 0.7", 0.6, INFINITY, -0.7, 0.7},
    {"bisection-wolfe", 0.01, INFINITY, -INFINITY, 0.1},
    {"nonmonotone; test = armijo", 1e-4, INFINITY, -INFINITY, INFINITY},
    {"nonmonotone; kind = zhang-hager; test = wolfe", 1e-4, INFINITY, -INFINITY, 0.9},
    {"exact", 0, INFINITY, -1e-8, 1e-8},
};

static void expect_meets(const Rule *rule, const Curve *curve, double step)
{
    const LinePoint origin = curve_at(curve, 0), at = curve_at(curve, step);
    const double fall = at.f / (step * origin.slope), slope = at.slope / origin.slope;
    expect(step > 0 && isfinite(fall) && fall >= rule->least_fall && fall <= rule->most_fall &&
               slope >= rule->least_slope && slope <= rule->most_slope,
           "%s took %g on (%.17g, %.17g, %.17g, %.17g), where the fall is %g and the slope %g",
           rule->words, step, curve->unit, curve->bend, curve->steep, curve->wave, fall, slope);
}

static Curve random_curve(Random *random)
{
    Curve curve = {.wall = INFINITY, .blind = INFINITY};
    curve.unit = real_pow(10, random_between(random, -8, 6));
    curve.bend = random_between(random, -1, 3);
    curve.steep = real_pow(10, random_between(random, -3, 2));
    curve.wave = random_below(random, 2) ? random_between(random, -0.3, 0.3) : 0;
    return curve;
}

static void every_rule_finds_a_step_that_meets_it(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    for (size_t r = 0; r < COUNT_OF(rules); r++) {
        const Search search = search_of(arena, rules[r].words);
        Random random = {r};
        for (int i = 0; i < 2000; i++) {
            Curve curve = random_curve(&random);
            expect_meets(&rules[r], &curve, search_on(arena, &search, curve_both, &curve).step);
        }
    }
}

static void a_trial_that_is_not_finite_is_followed_by_a_shorter_one(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    Curve curves[] = {
        {.unit = 1e-6, .bend = 0.5, .wall = 1.5, .beyond = NAN, .blind = 1.5},
        {.unit = 1e-6, .bend = 0.5, .wall = 1.5, .beyond = INFINITY, .blind = INFINITY},
        {.unit = 1e-6, .bend = 0.5, .wall = 1.5, .beyond = -INFINITY, .blind = INFINITY},
        {.unit = 0.9, .bend = 0.5, .wall = INFINITY, .blind = 1.05},
    };
    for (size_t r = 0; r < COUNT_OF(rules); r++) {
        const Search search = search_of(arena, rules[r].words);
        for (Curve *curve = curves; curve < curves + COUNT_OF(curves); curve++)
            expect_meets(&rules[r], curve, search_on(arena, &search, curve_both, curve).step);
    }
}

/* Backtracking keeps its published factor, and approximate-wolfe scales its own first trial. */
static void a_first_trial_may_be_too_long_by_any_power_of_ten(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    for (const Rule *rule = rules; rule < rules + COUNT_OF(rules); rule++) {
        if (strstr(rule->words, "armijo") || strstr(rule->words, "approximate"))
            continue;
        const Search search = search_of(arena, rule->words);
        for (int power = 10; power <= 280; power += 3) {
            const double unit = real_pow(10, -power);
            Curve curves[] = {
                {.unit = unit, .bend = 0.5, .wall = 3, .beyond = 1, .blind = INFINITY},
                {.unit = unit, .bend = 0.5, .wall = 3, .beyond = INFINITY, .blind = 3},
                {.unit = unit, .steep = 1, .wall = INFINITY, .blind = INFINITY},
            };
            for (Curve *c = curves; c < curves + COUNT_OF(curves); c++)
                expect_meets(rule, c, search_on(arena, &search, curve_both, c).step);
        }
    }
}

static void a_line_without_a_bottom_ends_every_curvature_search(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    Curve falling = {.unit = 1, .wall = INFINITY, .blind = INFINITY};
    for (size_t r = 0; r < COUNT_OF(rules); r++) {
        const Search search = search_of(arena, rules[r].words);
        const Found found = search_on(arena, &search, curve_both, &falling);
        assert_int_equal(isnan(found.step) != 0, rules[r].most_slope < 1 || rules[r].most_fall < 1);
        assert_in_range(found.nf, 1, 500);
    }
}

/* Function (5.1) of Moré and Thuente. */
static double rational(const Objective *objective, const double *x, double *g)
{
    (void)objective;
    const double a = x[0], below = a * a + 2;
    g[0] = (a * a - 2) / (below * below);
    return -a / below;
}

static void cg_plus_goes_on_from_an_acceptable_first_trial(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    Search search = search_of(arena, "more-thuente; scale = 1.4");
    assert_int_equal(search_on(arena, &search, rational, NULL).nf, 1);
    search.rule = &rule_cg_plus_search;
    const Found found = search_on(arena, &search, rational, NULL);
    assert_true(found.nf > 1);
    expect_near(found.step, sqrt(2), 0.02);
}

static void more_thuente_gives_the_first_table_of_its_paper(void **state)
{
    static const struct {
        double first;
        size_t trials;
        double step;
    } rows[] = {{1e-3, 6, 1.4}, {1e-1, 3, 1.4}, {1e1, 1, 10}, {1e3, 4, 37}};
    Arena *arena = &((Sandbox *)*state)->arena;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const Search search = search_of(
            arena, arena_printf(arena, "more-thuente; delta = 1e-3; scale = %g", rows[i].first));
        const Found found = search_on(arena, &search, rational, NULL);
        assert_int_equal(found.nf, rows[i].trials);
        expect_near(found.step, rows[i].step, 0.035 * rows[i].step);
    }
}

static void armijo_takes_the_first_power_that_passes(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    /* -t + t^2/2 <= -t/2 for t <= 1, that is a <= 0.1. */
    Curve parabola = {.unit = 0.1, .bend = 0.5, .wall = INFINITY, .blind = INFINITY};
    const Search search = search_of(arena, "armijo; delta = 0.5; shrink = 0.25; scale = 4");
    const Found found = search_on(arena, &search, curve_both, &parabola);
    expect_near(found.step, 0.0625, 0);
    assert_int_equal(found.nf, 4);
    assert_int_equal(found.ng, 1);
}

static void parameters_out_of_range_are_named(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    static const char *const faults[][4] = {
        {"strong-wolfe", "sigma", "1", "a.ini:3: sigma is 1, expected 0 < sigma < 1"},
        {"weak-wolfe", "delta", "0.5", "delta is 0.5 and sigma is 0.1, expected 0 < delta < sigma"},
        {"restricted-wolfe", "sigma", "0.2", "expected 0 < sigma < delta < 0.5"},
        {"general-wolfe", "sigma2", "-1", "sigma2 is -1, expected sigma2 >= 0"},
        {"goldstein", "delta", "0.5", "expected 0 < delta < 0.5"},
        {"armijo", "trials", "2.5", "trials is 2.5, expected a whole number"},
        {"nonmonotone", "memory", "101", "from 1 to 100"},
        {"nonmonotone", "eta", "0.5", "eta is 0.5 but has no effect with kind=gll"},
        {"nonmonotone", "shrink", "0.1", "shrink is 0.1 but has no effect with test=wolfe"},
        {"nonmonotone; kind = zhang-hager", "memory", "5", "no effect with kind=zhang-hager"},
        {"nonmonotone; test = armijo; delta = 0.95", "sigma", "0.99", "no effect with test=armijo"},
        {"armijo; trials = 1", "shrink", "0.1", "no effect with trials=1"},
        {"approximate-wolfe", "growth", "1", "expected growth > 1"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        Search search = search_of(arena, faults[i][0]);
        Error error;
        assert_true(settings_assign(search.rule->settings, "it", faults[i][1], faults[i][2],
                                    NOWHERE, &search.settings, &error));
        assert_false(search_validate(&search, (Place){"a.ini", 3}, &error));
        expect_contains(error.message, faults[i][3]);
    }
}

static void defaults_are_valid_and_no_number_may_be_nan(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    for (const SearchRule *const *rule = search_rules; *rule; rule++) {
        Error error;
        const Search defaults = search_default(arena, *rule);
        expect(search_validate(&defaults, NOWHERE, &error), "%s", error.message);
        for (size_t i = 0; (*rule)->settings[i].name; i++) {
            Search spoiled = defaults;
            spoiled.settings.values[i] = NAN;
            expect((*rule)->settings[i].words || !search_validate(&spoiled, NOWHERE, &error),
                   "%s does not check %s", (*rule)->name, (*rule)->settings[i].name);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(every_rule_finds_a_step_that_meets_it),
        sandbox_test(a_trial_that_is_not_finite_is_followed_by_a_shorter_one),
        sandbox_test(a_first_trial_may_be_too_long_by_any_power_of_ten),
        sandbox_test(a_line_without_a_bottom_ends_every_curvature_search),
        sandbox_test(cg_plus_goes_on_from_an_acceptable_first_trial),
        sandbox_test(more_thuente_gives_the_first_table_of_its_paper),
        sandbox_test(armijo_takes_the_first_power_that_passes),
        sandbox_test(parameters_out_of_range_are_named),
        sandbox_test(defaults_are_valid_and_no_number_may_be_nan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
