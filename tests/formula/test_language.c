/* The formula language: values from mathematics, and the messages for broken formulas. */
#include "core/base/bounds.h"
#include "core/base/text.h"
#include "core/formula/formula.h"
#include "core/formula/functions.h"
#include "support/check.h"
#include "system/files.h"

static const char *const names[] = {"gg", "gy", "gp", "n", "nought", NULL};
static const double values[] = {2, 3, -4, 10, 0};

static bool try_formula(const char *text, double *value, Error *error)
{
    Arena arena = {0};
    const Formula *formula =
        formula_compile(&arena, &(Definition){"it", text, {"a.ini", 7}}, names, error);
    if (formula)
        *value = formula_value(formula, values);
    arena_free(&arena);
    return formula != NULL;
}

static double value_of(const char *text)
{
    double value = 0;
    Error error;
    expect(try_formula(text, &value, &error), "%s", error.message);
    return value;
}

static const char *message_of(const char *text)
{
    static Error error;
    double value = 0;
    expect(!try_formula(text, &value, &error), "%.80s was accepted", text);
    assert_int_equal(error.kind, ERROR_INPUT);
    return error.message;
}

static const struct {
    const char *text;
    double value;
} truths[] = {
    {"1 + gg*gy", 7},
    {"n - gy - gg", 5},
    {"n/gg/gg", 2.5},
    {"n/gg*gy", 15},
    {"7/2", 3.5},
    {"-gg^2", -4},
    {"(-gg)^2", 4},
    {"gg^gy^2", 512},
    {"gg**gy**2", 512},
    {"gg^-1*n", 5},
    {"gg^-gg^2", 0.0625},
    {"n*-gg", -20},
    {"n - -gg", 12},
    {"-gg + n", 8},
    {"+gg", 2},
    {"gp^gy", -64},
    {"gp^-3", -0.015625},
    {"nought^0", 1},
    {"gg^40", 0x1p40},
    {"(gg*gg)^0.5", 2},
    {"pow(gg*gg, 1.5)", 8},
    {"500*N", 5000},
    {"1e-2*n + .5 + 1.", 1.6},
    {"gg < gy", 1},
    {"gg >= gy", 0},
    {"gg + 1 == gy", 1},
    {"gg != gy", 1},
    {"gg ~= 2", 0},
    {"gg <= 2 and gy > 3", 0},
    {"1 or nought and nought", 1},
    {"NOT gg > gy", 1},
    {"not gg or gy", 1},
    {"gg && nought || gy", 1},
    {"if(gp < 0, gg, gy)", 2},
    {"if(gg, gy, 1/nought)", 3},
    {"min(gy, gp, gg)", -4},
    {"Max(gg, n, gy, gp)", 10},
    {"abs(gp)", 4},
    {"sign(gp) + 2*sign(nought) + 4*sign(n)", 3},
    {"mod(n, gy)", 1},
    {"mod(gp, gy)", 2},
    {"mod(5.5, gg)", 1.5},
    {"floor(gp/gy)", -2},
    {"ceil(gp/gy)", -1},
    {"round(n/4)", 3},
    {"sqrt(-gp)", 2},
    {"exp(nought + 1)", 2.718281828459045},
    {"log(gg)", 0.6931471805599453},
    {"ln(exp(gy))", 3},
    {"log2(-gp)", 2},
    {"log10(n^3)", 3},
    {"sin(pi/gg/gy)", 0.5},
    {"cos(pi/gy)", 0.5},
    {"tan(pi/gp)", -1},
    {"6*asin(1/gg)/pi", 1},
    {"pi/acos(1/gg)", 3},
    {"pi/atan(gg/2)", 4},
    {"atan2(gg, -gg)/pi", 0.75},
    {"sinh(log(gg))", 0.75},
    {"cosh(log(gg))", 1.25},
    {"tanh(log(gg))", 0.6},
    {"n \xE2\x88\x92 gg \xC3\x97 gy", 4},
    {" gg\n\t+ gy ", 5},
};

static void has_the_values_of_mathematics(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(truths); i++) {
        const double value = value_of(truths[i].text);
        expect(fabs(value - truths[i].value) <= 1e-15 * fabs(truths[i].value), "%s is %.17g",
               truths[i].text, value);
    }
}

static void never_clips_a_nan(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "max(0, nought/nought)",  "max(nought/nought, 0)", "min(1, nought/nought, 2)",
        "min(nought/nought, gg)", "max(0/0, 1)",           "sign(nought/nought)",
        "0*(1/nought)",           "mod(gg, nought)",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        expect(isnan(value_of(texts[i])), "%s is a number", texts[i]);
}

static void suggests_what_was_meant(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"2gg", "did you mean 2*gg?"},
        {"gg gy", "did you mean gg*gy?"},
        {"2(gg + 1)", "did you mean 2*(...)?"},
        {"gg(1 + n)", "did you mean gg*(...)?"},
        {"|gp|/gg", "did you mean abs(gp)?"},
        {"||g||", "a method has norm(g)"},
        {"norm(g)", "a method has norm(g)"},
        {"gg % the square", "start a comment with ;"},
        {"gg + ...\ngy", "without the dots"},
        {"gg.^2", "write ^ without the point"},
        {"length(gg)", "the number of variables is n"},
        {"0,5*gg", "did you mean 0.5?"},
        {"(0,25)*gg", "did you mean 0.25?"},
        {"sqrt(0,5)", "did you mean 0.5?"},
        {"sqr(gg)", "did you mean sqrt?"},
        {"noughts", "did you mean nought?"},
        {"zeta", "expected one of gg, gy, gp, n, nought"},
        {"sqrt gg", "write sqrt(...)"},
        {"if(gg = 1, 2, 3)", "compare with =="},
        {"if(gg, 1)", "if has 2 arguments, expected 3"},
        {"max(gg)", "expected 2 or more"},
        {"0 < gg < 1", "a < b and b < c"},
        {"(gg + 1", "ends early, expected an operator or ')'"},
        {"gg + 1)", "closes nothing"},
        {"gg *", "ends early"},
        {" ", "is empty"},
        {"gg % 2", "mod(a, b)"},
        {"gg.*gy", "without the point"},
        {"gg\xC2\xB2", "^2"},
        {"\xCE\xB1*gg", "Greek"},
        {"gg \xFF", "byte 0xFF"},
        {"1e999", "too large"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_contains(message_of(cases[i][0]), cases[i][1]);
        expect_contains(message_of(cases[i][0]), "a.ini:7: ");
    }
}

static void points_at_the_line_and_place(void **state)
{
    (void)state;
    const char *message = message_of("gg +\ngy +\n3*gq - 1\n+ n");
    expect_contains(message, "a.ini:9: unknown name 'gq'");
    expect_contains(message, "\n    3*gq - 1\n      ^");
}

static void has_every_function_in_its_manual(void **state)
{
    (void)state;
    Arena arena = {0};
    Error error;
    const char *manual =
        file_read_text(&arena, "docs/reference/formulas.md", MEBIBYTE, NOWHERE, &error);
    expect(manual, "%s", error.message);
    for (const Function *function = formula_functions; function->name; function++)
        expect_contains(manual, arena_printf(&arena, "`%s(", function->name));
    arena_free(&arena);
}

static const char *repeated(Arena *arena, const char *before, const char *after, size_t times)
{
    Text text = {0};
    for (size_t i = 0; i < times; i++)
        text_add(&text, before);
    text_add(&text, "gg");
    for (size_t i = 0; i < times; i++)
        text_add(&text, after);
    return text_finish(&text, arena);
}

static void limits_depth_but_not_length(void **state)
{
    (void)state;
    static const char *const nestings[][2] = {{"(", ")"}, {"abs(", ")"}, {"-", ""}, {"", "^1"}};
    Arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(nestings); i++) {
        const char *before = nestings[i][0], *after = nestings[i][1];
        expect_near(value_of(repeated(&arena, before, after, MAX_FORMULA_DEPTH)), 2, 0);
        expect_contains(message_of(repeated(&arena, before, after, MAX_FORMULA_DEPTH + 1)),
                        "nested more than 200 deep");
        expect_contains(message_of(repeated(&arena, before, after, 100000)), "nested more than");
    }
    expect_near(value_of(repeated(&arena, "1+", "+n", 500000)), 5500002, 0);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(has_the_values_of_mathematics),
        cmocka_unit_test(never_clips_a_nan),
        cmocka_unit_test(suggests_what_was_meant),
        cmocka_unit_test(points_at_the_line_and_place),
        cmocka_unit_test(has_every_function_in_its_manual),
        cmocka_unit_test(limits_depth_but_not_length),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
