/* Andrei's functions against values worked out from their definitions, and against CUTEst. */
#include "core/base/names.h"
#include "core/vector/lanes.h"
#include "formulas/collections.h"
#include "problem/built_in.h"
#include "registry/registry.h"
#include "support/sandbox.h"
#include "support/sheet.h"

static ProblemList all(Arena *arena)
{
    ProblemList problems = {0};
    const ProblemList built_in = problems_built_in(arena);
    FOR_EACH (const Problem *const, problem, &built_in)
        if (strstr((*problem)->source, "Andrei, 2008") == (*problem)->source)
            list_push(arena, &problems, *problem);
    return problems;
}

typedef struct {
    const char *name;
    double f;
} Value;

static size_t expect_start_values(Arena *arena, double n, const Value *values, size_t count)
{
    for (size_t v = 0; v < count; v++) {
        const Specimen specimen = specimen_open(arena, values[v].name, (size_t)n, 0);
        const double f = specimen_evaluate(&specimen);
        expect(fabs(f - values[v].f) <= 1e-11 * fabs(f), "%s(%g) starts at %.17g, expected %.17g",
               values[v].name, n, f, values[v].f);
    }
    return count;
}

static size_t check_separable_and_dense(Arena *arena, double n)
{
    /* The sums of i, i^2 and i^4, and those that have no closed form. */
    const double s1 = n * (n + 1) / 2, s2 = s1 * (2 * n + 1) / 3, e = M_E;
    const double s4 = s2 * (3 * n * n + 3 * n - 1) / 5, c = 1 - cos(0.2), t = n * c - sin(0.2);
    double roots = 0, diagonal2 = 0, tails = 0, cosines = 0, grid_cosines = 0;
    for (int i = 1; i <= n; i++) {
        roots += sqrt(i);
        tails += i > 1 ? square(s1 - i * (i - 1) / 2.0) : 0;
        cosines += i > 1 && i < n ? cos(2 * i / (n + 1) - 1) : 0;
        grid_cosines += cos(i / (n + 1));
        diagonal2 += exp(1.0 / i) - 1 / square(i);
    }
    const Value values[] = {
        {"RAYDAN1", (e - 1) * s1 / 10},
        {"RAYDAN2", (e - 1) * n},
        {"DIAGONAL1", n * exp(1 / n) - (n + 1) / 2},
        {"DIAGONAL2", diagonal2},
        {"DIAGONAL3", n * e - s1 * sin(1)},
        {"DIAGONAL5", n * log(2 * cosh(1.1))},
        {"DIAGONAL7", n * (e - 3)},
        {"DIAGONAL8", n * (e - 3)},
        {"DIAGONAL9", (n - 1) * e - (s1 - n) + 10000},
        {"HAGER", n * e - roots},
        {"QF1", s1 / 2 - 1},
        {"QF2", s1 * 9 / 32 - 0.5},
        {"A-POWER", s2},
        {"A-QUARTC", n},
        {"EXT-TRIG", n * t * t + 2 * t * c * s1 + c * c * s2},
        {"EXT-PENALTY", s2 - n * n - square(n - 1) + square(s2 - 0.25)},
        {"EXT-QP1", n - 1 + square(n - 0.5)},
        {"EXT-QP2", (n - 1) * square(1 - sin(1)) + square(n - 100)},
        {"PERT-QUAD", s1 / 4 + n * n / 400},
        {"PERT-QUAD-DIAG", n * n / 4 + s1 / 400},
        {"PART-PERT-QUAD", (1 + s1 + s2 / 100) / 4},
        {"FH1", n * square(2.99) + 2.99 * 4e-4 * (s2 - 1) + 4e-8 * (s4 - 1)},
        {"FH2", square(4.99) + 1e-4 * (s2 - 1) - 0.02 * (s1 - 1) + n - 1},
        {"FH3", n * n + n * (e - 3)},
        {"STAIRCASE1", s2},
        {"STAIRCASE2", s2},
        {"A-EG2", (n - 0.5) * sin(1)},
        {"A-SINQUAD", 0.6561},
        {"DIAGONAL6", n * e},
        {"ALMOST-PERT-QUAD", s1 / 4 + 0.01},
        {"A-HARKERP2", s1 * s1 - s1 - s2 / 2 + 2 * tails},
        {"INDEF", n / 2 + cosines / 2},
        /* The differences of x_i = i h are h, and the two ends give h^2 + (n h)^2. */
        {"A-FLETCBV3",
         1e-8 * (n / (n + 1) / 2 - (1 + 2 * square(n + 1)) * n / 2 - square(n + 1) * grid_cosines)},
    };
    return expect_start_values(arena, n, values, COUNT_OF(values));
}

static size_t check_blocks_and_chains(Arena *arena, double n)
{
    const double pairs = n / 2, links = n - 1;
    const Value values[] = {
        {"EXT-FROTH", pairs * 400.5},
        {"EXT-ROSENBROCK", pairs * 24.2},
        {"EXT-WHITE-HOLST", pairs * 749.0384},
        {"EXT-BEALE", pairs * (square(1.3) + square(1.89) + square(2.137))},
        {"EXT-TRIDIAG1", n},
        {"EXT-TET", pairs * (exp(0.3) + exp(-0.3) + exp(-0.2))},
        {"DIAGONAL4", pairs * 50.5},
        {"EXT-HIMMELBLAU", pairs * 106},
        {"EXT-PSC1", pairs * (square(9.31) + square(sin(3)) + square(cos(0.1)))},
        {"EXT-BD1", pairs * (square(1.98) + square(exp(-0.9) - 0.1))},
        {"EXT-MARATOS", pairs * 5.94},
        {"EXT-CLIFF", pairs * (exp(20) - 0.9991)},
        {"EXT-HIEBERT", pairs * 2500000100},
        {"EXT-EP1", pairs * 16},
        {"EXT-DENSCHNB", pairs * 6},
        {"EXT-DENSCHNF", pairs * 416},
        {"EXT-HIMMELBG", pairs * 11.25 * exp(-3)},
        {"EXT-HIMMELH", pairs / 8},
        {"EXT-POWELL", n / 4 * 215},
        {"EXT-WOOD", n / 4 * 19192},
        {"GEN-ROSENBROCK", pairs * 24.2 + (pairs - 1) * 484},
        {"GEN-WHITE-HOLST", pairs * 749.0384 + (pairs - 1) * 484},
        {"GEN-TRIDIAG1", links * 2},
        {"GEN-TRIDIAG2", 9 + (n - 2) * 4 + 25},
        {"GEN-PSC1", links * (square(9.31) + 1)},
        {"GEN-QUARTIC", links * 5},
        {"EXT-TRIDIAG2", links * 0.4},
        {"BROYDEN-TRIDIAG", 25 + (n - 2) + 9},
        {"PERT-TRIDIAG", (n * links / 2 + 9 * (n - 2)) / 4},
        {"SINE", links * sin(0.5)},
        {"A-FLETCHCR", links * 100},
        {"A-EDENSCH", 16 + links * 17},
        {"A-CUBE", 4.84 + pairs * 744.1984 + (pairs - 1) * 484},
        {"A-BDEXP", (n - 2) * 2 * exp(-2)},
        {"A-NONSCOMP", 4 + links * 144},
        {"A-DIXON3DQ", 8},
        {"A-BIGGSB1", 2},
        {"A-GENHUMPS", square(sin(1012) * sin(1012.4)) + 0.05 * (square(506) + square(506.2)) +
                           (n - 2) * (pow(sin(1012.4), 4) + 0.1 * square(506.2))},
        {"A-MCCORMCK", links * (2 + sin(2))},
        {"A-EXPLIN1", links},
        {"A-EXPLIN2", links},
    };
    return expect_start_values(arena, n, values, COUNT_OF(values));
}

static void every_start_has_the_value_of_its_closed_form(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const size_t count = all(arena).count;
    assert_int_equal(check_separable_and_dense(arena, 12) + check_blocks_and_chains(arena, 12),
                     count);
    check_separable_and_dense(arena, 1000);
    check_blocks_and_chains(arena, 1000);
}

/* A minimiser's component i, from 1. Where no row says otherwise, it is 0. */
static double minimiser(const char *name, double i, double n)
{
    const bool odd = fmod(i, 2) == 1;
    const Value components[] = {
        {"DIAGONAL1", log(i)},
        {"DIAGONAL2", -log(i)},
        {"DIAGONAL9", i < n ? log(i) : 0},
        {"HAGER", log(i) / 2},
        {"QF1", i < n ? 0 : 1 / n},
        {"EXT-FROTH", odd ? 5 : 4},
        {"EXT-BEALE", odd ? 3 : 0.5},
        {"EXT-TRIDIAG1", odd ? 1 : 2},
        {"EXT-TET", odd ? -M_LN2 / 2 : 0},
        {"EXT-HIMMELBLAU", odd ? 3 : 2},
        {"EXT-CLIFF", odd ? 3 : 3 + log(20) / 20},
        {"EXT-HIEBERT", odd ? 10 : 5000},
        {"EXT-DENSCHNB", odd ? 2 : -1},
        {"EXT-QP2", i < n ? 0 : 10},
        {"A-HARKERP2", (odd ? 1 : -1) * (2 * (n - i) + 1)},
        {"FH1", i == 1   ? 3
                : i == 2 ? -3
                         : 0},
        {"FH2", i == 1   ? 5
                : i == 2 ? -4
                         : 0},
        {"SINE", (0.5 + sqrt(0.25 + 6 * M_PI)) / 2}, /* x^2 - x/2 = 3 pi / 2 */
        {"A-EG2", i < n ? (sqrt(5 + 6 * M_PI) - 1) / 2 : sqrt(1.5 * M_PI)},
    };
    const char *const at_one[] = {
        "A-QUARTC",   "EXT-ROSENBROCK", "EXT-WHITE-HOLST", "EXT-BD1",    "EXT-DENSCHNF",
        "EXT-WOOD",   "GEN-ROSENBROCK", "GEN-WHITE-HOLST", "A-FLETCHCR", "A-CUBE",
        "A-NONSCOMP", "A-DIXON3DQ",     "A-BIGGSB1",       "STAIRCASE2", "A-SINQUAD"};
    for (size_t c = 0; c < COUNT_OF(components); c++)
        if (names_equal(name, components[c].name))
            return components[c].f;
    for (size_t c = 0; c < COUNT_OF(at_one); c++)
        if (names_equal(name, at_one[c]))
            return 1;
    return 0;
}

static void each_stated_minimum_is_reached_at_a_stationary_point(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const ProblemList problems = all(arena);
    enum { N = 24 };
    size_t stated = 0;
    for (size_t p = 0; p < problems.count; p++) {
        const double minimum = problem_minimum(problems.items[p], N, 0);
        if (isnan(minimum))
            continue;
        stated++;
        const Specimen s = specimen_open(arena, problems.items[p]->name, N, 0);
        for (size_t i = 0; i < N; i++)
            s.x[i] = minimiser(s.name, (double)i + 1, N);
        const double f = specimen_evaluate(&s);
        expect(fabs(f - minimum) <= 1e-11, "%s has f = %.17g, not %.17g", s.name, f, minimum);
        for (size_t i = 0; i < N; i++)
            expect(fabs(s.g[i]) <= 1e-11, "%s has g[%zu] = %g", s.name, i + 1, s.g[i]);
    }
    assert_int_equal(stated, 52);
}

/* Where CUTE has the function, or one block of it. The point is CUTE's start plus 0.1 sin i. */
static void values_match_cutest(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const struct {
        const char *ours, *theirs;
        double odd, even; /* NaN for our own start */
    } twins[] = {{"EXT-CLIFF", "CLIFF", 0, -1},          {"A-CUBE", "CUBE", -1.2, 1},
                 {"EXT-DENSCHNB", "DENSCHNB", 1, 1},     {"EXT-DENSCHNF", "DENSCHNF", 2, 0},
                 {"EXT-HIMMELBG", "HIMMELBG", 0.5, 0.5}, {"EXT-HIMMELH", "HIMMELBH", 0, 2},
                 {"EXT-WOOD", "WOODS", -3, -1},          {"EXT-BEALE", "BEALE", 1, 1},
                 {"EXT-ROSENBROCK", "ROSENBR", -1.2, 1}, {"A-EG2", "EG2", 0, 0},
                 {"A-EDENSCH", "EDENSCH", 8, 8},         {"INDEF", "INDEF", NAN, NAN}};
    const Sheet sheet = sheet_read(arena, "tests/data/sif-values.csv");
    size_t compared = 0;
    for (size_t row = 0; row < sheet.rows; row++) {
        for (size_t t = 0; t < COUNT_OF(twins); t++) {
            if (!names_equal(sheet_text(&sheet, row, "problem"), twins[t].theirs) ||
                !names_equal(sheet_text(&sheet, row, "point"), "p1"))
                continue;
            const Specimen s =
                specimen_open(arena, twins[t].ours, (size_t)sheet_number(&sheet, row, "n"), 0);
            for (size_t i = 0; i < s.n; i++)
                s.x[i] = (isnan(twins[t].odd) ? s.x[i]
                          : i % 2             ? twins[t].even
                                              : twins[t].odd) +
                         0.1 * sin((double)i + 1);
            const double f = sheet_number(&sheet, row, "f");
            expect_near(specimen_evaluate(&s), f, 1e-9 * fabs(f));
            compared++;
        }
    }
    assert_int_equal(compared, COUNT_OF(twins));
}

/* At x_i = i and n = 3, where the start's zeros hide nothing. */
static void the_exponential_terms_count(void **state)
{
    const Value values[] = {{"A-EXPLIN1", exp(0.2) + exp(0.6) - 140},
                            {"A-EXPLIN2", exp(2.0 / 30) + exp(0.4) - 140}};
    for (size_t v = 0; v < COUNT_OF(values); v++) {
        const Specimen s = specimen_open(&((Sandbox *)*state)->arena, values[v].name, 3, 0);
        memcpy(s.x, (double[]){1, 2, 3}, 3 * sizeof *s.x);
        expect_near(specimen_evaluate(&s), values[v].f, 1e-12);
    }
}

static void the_sets_have_all_but_four_that_are_unbounded(void **state)
{
    Sandbox *sandbox = *state;
    Arena *arena = &sandbox->arena;
    const ProblemList problems = all(arena);
    const char *members =
        arena_printf(arena, " %s, %s, INDEF, A-MCCORMCK, A-EXPLIN1, A-EXPLIN2,",
                     problem_set_find("andrei")->members, problem_set_find("andrei-more")->members);
    FOR_EACH (const Problem *const, row, &problems) {
        const Problem *problem = *row;
        if (!strstr(members, arena_printf(arena, " %s(100),", problem->name)))
            expect_contains(members, arena_printf(arena, " %s,", problem->name));
        assert_string_equal(problem_find(arena, problem->name)->title, problem->title);
        assert_int_equal(problem->n.default_n, 1000);

        size_t least = 1, m = 0;
        while (!size_rule_allows(&problem->n, least))
            least++;
        Error error;
        expect(problem_resolve_size(problem, &least, &m, NOWHERE, &error), "%s", error.message);
    }
    assert_false(size_rule_allows(&problem_find(arena, "ext-wood")->n, 1002));
    sandbox_write(sandbox, "a.ini", "[experiment]\nmethods = HZ\nproblems = andrei\n");
    expect_contains(sandbox_succeed(sandbox, "cgbench check a.ini"), "65 instances");
}

static void each_function_is_listed_as_it_runs_and_has_its_sources(void **state)
{
    Sandbox *sandbox = *state;
    const char *page = sandbox_succeed(sandbox, "cat \"$ROOT/docs/reference/andrei.md\"");
    const char *list = sandbox_succeed(sandbox, "cgbench list problems");
    for (const ProblemFormulas *function = andrei_functions; function->name; function++) {
        expect_contains(page, arena_printf(&sandbox->arena, "| %s |", function->name));
        expect_contains(list, function->f);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(every_start_has_the_value_of_its_closed_form),
        sandbox_test(each_stated_minimum_is_reached_at_a_stationary_point),
        sandbox_test(values_match_cutest),
        sandbox_test(the_exponential_terms_count),
        sandbox_test(the_sets_have_all_but_four_that_are_unbounded),
        sandbox_test(each_function_is_listed_as_it_runs_and_has_its_sources),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
