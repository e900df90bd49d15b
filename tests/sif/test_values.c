/* Small files whose values are known from their formulas. */
#include <stdio.h>
#include <stdlib.h>

#include "core/base/random.h"
#include "models/sif/cards.h"
#include "models/sif/map.h"
#include "sif/trial.h"

static void check_valley(Arena *arena, size_t n, double steep)
{
    Trial trial = trial_load(arena, sample_text(arena, "VALLEY"),
                             arena_printf(arena, "n=%zu STEEP=%g", n, steep));
    assert_int_equal(trial.n, n);
    double *x = trial.x, *g = arena_new(arena, double, n), f = 0;
    for (size_t i = 0; i < n; i++) {
        expect_near(x[i], ((double)i + 1) / (double)n, 5e-12);
        x[i] += sin((double)i);
    }
    for (size_t i = 0; i + 1 < n; i++) {
        const double r = x[i + 1] - x[i] * x[i];
        f += steep * r * r + (x[i] - 1) * (x[i] - 1);
        g[i] += -4 * steep * r * x[i] + 2 * (x[i] - 1);
        g[i + 1] += 2 * steep * r;
    }
    for (int again = 0; again < 2; again++) {
        expect_near(trial_evaluate(&trial), f, 1e-13 * f);
        for (size_t i = 0; i < n; i++)
            expect_near(trial.g[i], g[i], 1e-13 * steep);
    }
}

static void loops_and_sizes(void **state)
{
    Sandbox *sandbox = *state;
    const size_t sizes[] = {2, 4, 13, 17, 129, 513, 514, 3000};
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        check_valley(&sandbox->arena, sizes[i], i % 2 ? 100 : 2.5);
}

static double kink(double t)
{
    return t > 0 ? t * t : -t;
}

static double medley(const double *x)
{
    const double A = x[0], B = x[1], C = 2, D = x[2];
    return (3 * A + B - 1) / 4 + 5 * pow(A - C + 2 * (A - B) * sin(C + D), 3) +
           pow(6 * A + 2 * B - 2 * C - 1, 2) + kink(A) + 7 * kink(B) + 0.5 + 2 * A * A + A * B +
           3 * B * C + C * C;
}

static void check_medley(Arena *arena, const char *text)
{
    Trial trial = trial_load(arena, text, "");
    assert_int_equal(trial.n, 3);
    assert_memory_equal(trial.x, ((double[]){1.5, -0.5, 0.25}), 3 * sizeof(double));
    Random random = {1};
    for (int point = 0; point < 20; point++) {
        expect_near(trial_evaluate(&trial), medley(trial.x), 1e-11);
        for (size_t i = 0; i < 3; i++) {
            trial.x[i] += 1e-6;
            const double above = medley(trial.x);
            trial.x[i] -= 2e-6;
            expect_near(trial.g[i], (above - medley(trial.x)) / 2e-6, 1e-5);
            trial.x[i] += 1e-6;
        }
        for (size_t i = 0; i < 3; i++)
            trial.x[i] = random_between(&random, -1, 1);
    }
}

static void every_section(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    check_medley(arena, sample_text(arena, "MEDLEY"));
}

static void missing_derivatives_are_worked_out(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *text = sample_text(arena, "MEDLEY");
    while (strstr(text, "\n G  "))
        text = text_edited(arena, text, "\n G  ", "\n*G  ");
    check_medley(arena, text);
}

static void free_format(void **state)
{
    Sandbox *sandbox = *state;
    Trial trial = trial_load(&sandbox->arena, sample_text(&sandbox->arena, "FREEFORM"), "");
    expect_near(trial_evaluate(&trial), 6, 0);
    expect_near(trial.g[0], -2, 0);
    expect_near(trial.g[1], 1, 0);
}

static void fixed_variables_among_many(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *text = sample_text(arena, "VALLEY");
    Trial whole = trial_load(arena, text, "N=100");
    Trial held = trial_load(arena,
                            text_edited(arena, text, "\nSTART POINT",
                                        " LO VALLEY    X40       3.0\n"
                                        " UP VALLEY    X40       3.0\nSTART POINT"),
                            "N=100");
    assert_int_equal(held.n, 99);
    whole.x[39] = 3;
    expect_near(trial_evaluate(&held), trial_evaluate(&whole), 1e-10);
    for (size_t i = 0; i < held.n; i++)
        expect_near(held.g[i], whole.g[i + (i >= 39)], 1e-10);
}

/* The value that some cards, in free format, leave in the real parameter R. */
static double computed(Arena *arena, const char *cards)
{
    const char *text = arena_printf(arena,
                                    "NAME\nFREE FORMAT\nIE 1_1;IE 2_2;IE 7_7;RE HALF_0.5;RE R_3\n"
                                    "VARIABLES;_X;GROUPS;N G\n%s\n"
                                    "BOUNDS;FR B X;START POINT;Z S X_R;ENDATA\n",
                                    cards);
    return trial_load(arena, text, "").x[0];
}

static void parameter_arithmetic(void **state)
{
    const struct {
        const char *cards;
        double value;
    } cases[] = {
        {"IA K 7 2;RI R K", 9},
        {"IS K 7 2;RI R K", -5},
        {"IM K 7 -2;RI R K", -14},
        {"ID K 2 -7;RI R K", -3},
        {"I= K 7;RI R K", 7},
        {"I+ K 7_2;RI R K", 9},
        {"I- K 7_2;RI R K", 5},
        {"I* K 7_2;RI R K", 14},
        {"I/ K 7_2;RI R K", 3},
        {"RE R_-2.9;IR K R;RI R K", -2},
        {"IE R_5", 3},
        {"RA R R 2", 5},
        {"RS R R 2", -1},
        {"RM R R 2", 6},
        {"RD R R 6", 2},
        {"R= R HALF", 0.5},
        {"R+ R R_HALF", 3.5},
        {"R- R R_HALF", 2.5},
        {"R* R R_HALF", 1.5},
        {"R/ R R_HALF", 6},
        {"RE R_3.478+04", 34780},
        {"RE R_-25d-2", -0.25},
        {"RF R ABS -2", 2},
        {"R( R SQRT_R", sqrt(3)},
        {"RF R EXP 2", exp(2)},
        {"RF R LOG 2", log(2)},
        {"RF R LOG10 2", log10(2)},
        {"RF R SIN 2", sin(2)},
        {"RF R COS 2", cos(2)},
        {"RF R TAN 2", tan(2)},
        {"RF R ARCSIN .3", asin(0.3)},
        {"RF R ARCCOS .3", acos(0.3)},
        {"RF R ARCTAN 2", atan(2)},
        {"RF R HYPSIN 2", sinh(2)},
        {"RF R HYPCOS 2", cosh(2)},
        {"RF R HYPTAN 2", tanh(2)},
        {"IE K_-12;AE Y(K,,7)_4;R= R Y-12,7", 4},
        {"AI Y(2) 7;A* Y(1) Y(2)_R;A( R SQRT_Y(1)", sqrt(21)},
        {"RE Y(1)_8;RE Y1_9;R= R Y(1)", 8},
        {"DO I 1_7;DI I 2;RI T I;R+ R R_T;ND", 19},
        {"IE D_-4;DO I 7_1;DI I D;RI T I;R+ R R_T;OD I", 13},
        {"DO I 2_1;RE R_0;ND", 3},
        {"DO I 1_7;DO J I_7;RA R R 1;ND", 31},
        {"DO I 1_2;DO J 1_7;RA R R 1;OD I;RM R R 2;OD I", 54},
        {"DO I 1_7;ND;RI R I", 7},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const double value = computed(&((Sandbox *)*state)->arena, cases[i].cards);
        expect(fabs(value - cases[i].value) <= 5e-11 * fabs(value), "%s gives %.17g",
               cases[i].cards, value);
    }
}

static void sloppy_columns(void **state)
{
    const struct {
        const char *card;
        double start;
    } cases[] = {
        {" X  VALLEY    X(1)      - 2. 5", -2.5},
        {" X  VALLEY    X(1)     -1.5", 1.5},
        {" X  VALLEY    X(1)    -10.0", 0},
        {"    VALLEY    X1        1.23456789019", 1.2345678901},
        {"  V VALLEY    X1        2.0            $ X2      3.0\r", 2},
        {"    VALLEY    X1", 0},
    };
    Sandbox *sandbox = *state;
    Arena *arena = &sandbox->arena;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *card = arena_printf(arena, "%s\nELEMENT TYPE", cases[i].card);
        const char *text = text_edited(arena, sample_text(arena, "VALLEY"), "ELEMENT TYPE", card);
        expect_near(trial_load(arena, text, "").x[0], cases[i].start, 0);
    }
}

static void numbers_are_rounded_as_in_cutest(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    expect_near(computed(arena, "RD R R 2"), 0.66666666667, 0);
    expect_near(rounded_transform(3.14159265), 3.14159F, 0);
    Random random = {4};
    for (int i = 0; i < 100000; i++) {
        const double tie = (floor(random_between(&random, 1e10, 1e11)) + 0.5) / 1e7;
        const double value =
            i % 2 ? tie
                  : random_between(&random, -1, 1) * pow(10, random_between(&random, -20, 20));
        char text[32];
        snprintf(text, sizeof text, "%.10e", value);
        expect_near(rounded_datum(value), strtod(text, NULL), 0);
    }
}

static void temporaries_of_second_derivatives_are_passed_over(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *text = sample_text(arena, "VALLEY");
    Trial plain = trial_load(arena, text, "");
    const char *cards = " A  T                   V\n"
                        " A  SPARE               LATER\n"
                        " F                      T * \tV\n"
                        " A  T                   SPARE\n*";
    Trial slip = trial_load(arena, text_edited(arena, text, " F  ", cards), "");
    expect_near(trial_evaluate(&slip), trial_evaluate(&plain), 0);
}

static void literals_have_fortran_precision(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *text = sample_text(arena, "FREEFORM");
    Trial single = trial_load(arena, text_edited(arena, text, "F__V*W", "F__0.1"), "");
    Trial twice = trial_load(arena, text_edited(arena, text, "F__V*W", "F__0.1D0"), "");
    expect_near(trial_evaluate(&single), 4.0 + 0.1F, 0);
    expect_near(trial_evaluate(&twice), 4.1, 0);
}

static void summary_and_name(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    SifSummary summary;
    Error error;
    assert_true(sif_summarise(arena, "tests/sif/files/VALLEY.SIF", NOWHERE, &summary, &error));
    assert_string_equal(summary.classification, "SUR2-AN-V-0");
    assert_int_equal(summary.parameters.count, 2);
    const SifParameter *size = summary.parameters.items;
    assert_string_equal(size->name, "N");
    assert_string_equal(size->default_value, "4");
    assert_int_equal(size->offered.count, 2);
    assert_string_equal(size->offered.items[1], "1000");

    const Problem *problem = NULL;
    assert_int_equal(sif_load(arena, "tests/sif/files/VALLEY.SIF", NULL, NOWHERE, &problem, &error),
                     SIF_LOADED);
    assert_string_equal(problem->name, "VALLEY.SIF");
    assert_true(isnan(problem_minimum(problem, 4, 0)));
}

static uint64_t fingerprint_of(Arena *arena, const char *text, const char *parameters)
{
    return trial_load(arena, text, parameters).objective.problem->fingerprint;
}

static void fingerprint_follows_content_and_parameters(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    const char *text = sample_text(arena, "VALLEY");
    const uint64_t plain = fingerprint_of(arena, text, "");
    assert_true(plain == fingerprint_of(arena, text, "STEEP=1e2 N=4"));
    assert_true(plain != fingerprint_of(arena, text, "STEEP=101"));
    assert_true(plain != fingerprint_of(arena, text_edited(arena, text, "-1.0", "-2.0"), ""));
}

enum { SIDE = 300 };

/* Rows, columns, diagonals of any slope and stray terms. Small integers make every sum exact. */
static Terms random_terms(Arena *arena, Random *random)
{
    Terms terms = {0};
    for (size_t lines = random_below(random, 8); lines > 0; lines--) {
        size_t row = random_below(random, SIDE), column = random_below(random, SIDE);
        const size_t down = random_below(random, 3), across = random_below(random, 6) - 2;
        const bool varied = random_below(random, 2);
        for (size_t k = random_below(random, SIDE); k > 0 && row < SIDE && column < SIDE; k--) {
            list_push(arena, &terms,
                      (Term){row, column, varied ? (double)random_below(random, 9) - 4 : 3});
            row += down;
            column += across;
        }
    }
    return terms;
}

static void maps_multiply_as_their_terms_do(void **state)
{
    Arena *arena = &((Sandbox *)*state)->arena;
    Random random = {2};
    for (int trial = 0; trial < 500; trial++) {
        double x[SIDE], expected[2][SIDE] = {{0}}, found[2][SIDE] = {{0}};
        for (size_t i = 0; i < SIDE; i++)
            x[i] = (double)random_below(&random, 100);
        Terms terms = random_terms(arena, &random);
        FOR_EACH (const Term, term, &terms) {
            expected[0][term->row] += term->value * x[term->column];
            expected[1][term->column] += term->value * x[term->row];
        }
        const Map map = map_build(arena, &terms);
        map_apply(&map, x, found[0]);
        map_apply_transposed(&map, x, found[1]);
        assert_memory_equal(found, expected, sizeof found);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(loops_and_sizes),
        sandbox_test(every_section),
        sandbox_test(missing_derivatives_are_worked_out),
        sandbox_test(free_format),
        sandbox_test(fixed_variables_among_many),
        sandbox_test(parameter_arithmetic),
        sandbox_test(sloppy_columns),
        sandbox_test(numbers_are_rounded_as_in_cutest),
        sandbox_test(temporaries_of_second_derivatives_are_passed_over),
        sandbox_test(literals_have_fortran_precision),
        sandbox_test(summary_and_name),
        sandbox_test(fingerprint_follows_content_and_parameters),
        sandbox_test(maps_multiply_as_their_terms_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
