/* Seeded damage to formulas of both dialects. Whatever is accepted is run, and whatever is refused
 * must name its file. Most of the value is in running this under the sanitisers. */
#include "core/base/random.h"
#include "core/base/text.h"
#include "core/solve/formulas.h"
#include "formula/formula_case.h"
#include "formula/lines.h"
#include "models/formula/executor.h"
#include "models/sif/fortran.h"
#include "support/check.h"

enum { ROUNDS = 6000, ELEMENTS = BLOCK + 11 };

static const char *const pieces[] = {
    "(",          ")",
    "[",          "]",
    ",",          "+",
    "-",          "*",
    "/",          "^",
    "**",         "<",
    "==",         " and ",
    " or ",       "not ",
    "'",          "\"",
    "|",          ".",
    "\n",         " ",
    "0",          "1",
    "2",          "0.5",
    "1e308",      "1D-320",
    "9e15",       "0/0",
    "i",          "j",
    "n",          "x",
    "x[",         "x[i]",
    "sum(j,1,i,", "prod(",
    "if(",        "mod(",
    "max(",       "prev(",
    "beta(",      "gg",
    "g",          "s",
    "norm(",      "||",
    "^T",         "c",
    ".LT.",       ".AND.",
    ".NOT.",      ".TRUE.",
    "K",          "INT(",
    "SIGN(",      "\xE2\x88\x92",
    "\xE2\x88",   "\xFF",
    "\x01",
};

static const char *damaged(Arena *arena, Random *random, const char *text)
{
    for (size_t changes = random_below(random, 3); changes > 0; changes--) {
        const size_t length = strlen(text), at = random_below(random, length + 1);
        const size_t cut = random_below(random, length - at < 3 ? length - at + 1 : 3);
        const char *piece =
            random_below(random, 4) ? pieces[random_below(random, COUNT_OF(pieces))] : "";
        text = arena_printf(arena, "%.*s%s%s", (int)at, text, piece, text + at + cut);
    }
    return text;
}

static bool try_direction(Arena *arena, Random *random, Error *error)
{
    const char *first = damaged(arena, random, "if(gp < 0 or not k, 0.5, prev(beta, -1)^2)");
    const char *second = damaged(arena, random, "max(0, beta(\"HZ\") - c*yy*gd/pp^2)");
    const char *vector = damaged(arena, random, "if(g'y < 0, 0, s*y'*g) - prev(z)/norm(p, inf)");
    const char *all = random_below(random, 2)
                          ? arena_printf(arena, "c = %s; beta = %s", first, second)
                          : arena_printf(arena, "c = %s; z = %s; beta = c*z'*d", first, vector);
    const DirectionText text = {
        .assignments = definitions_of(arena, all),
        .place = {"a.ini", 1},
    };
    const DirectionFormulas *direction = formulas_compile(arena, &text, error);
    if (!direction)
        return false;
    double *memory = arena_new(arena, double, formulas_memory_size(direction));
    formulas_reset(direction, memory);
    expect_near(formulas_evaluate(direction, &(Scalars){.gg = 1, .k = 2}, memory).theta, 1, 0);
    return true;
}

static bool try_problem(Arena *arena, Random *random, Error *error)
{
    const char *part = damaged(arena, random, "if(i > 1, x[i-1], 2)*prod(j, i, 3, x[2*j])");
    const char *f = damaged(arena, random, "sum(i, 1, n, (c + x[mod(i, 3) + 1])^2)/x[n]");
    FormulaCase opened;
    if (!formula_case_try(arena, arena_printf(arena, "n = 29; x0 = 1/i; c = %s; f = %s", part, f),
                          0, &opened, error))
        return false;
    formula_case_evaluate(&opened);
    return true;
}

/* Blocks and single values must agree to the bit. */
static void expect_one_value(Arena *arena, Random *random, const Bytecode *bytecode)
{
    double x[ELEMENTS], k[ELEMENTS], values[ELEMENTS];
    for (size_t i = 0; i < ELEMENTS; i++) {
        x[i] = random_between(random, -3, 3);
        k[i] = (double)random_below(random, 9) - 4;
    }
    executor_run(executor_open(arena, bytecode), ELEMENTS, (const double *[]){x, k},
                 (double *[]){values});
    double *memory = arena_new(arena, double, bytecode_memory_size(bytecode));
    bytecode_reset(bytecode, memory);
    for (size_t i = 0; i < ELEMENTS; i++) {
        double value = 0;
        bytecode_run(bytecode, (const double[]){x[i], k[i]}, &value, memory);
        expect(value == values[i] || (isnan(value) && isnan(values[i])), "%a is not %a", value,
               values[i]);
    }
}

static bool try_fortran(Arena *arena, Random *random, Error *error)
{
    Graph graph = {.arena = arena};
    Fortran fortran = {.graph = &graph, .single_literals = random_below(random, 2)};
    fortran_set(&fortran, "X", graph_input(&graph, 0));
    fortran_declare(&fortran, "K", FORTRAN_INTEGER);
    fortran_set(&fortran, "K", graph_input(&graph, 1));
    const char *condition = damaged(arena, random, "1.LT.K.OR.X.GE..5");
    const Definition assignment = {
        "C", damaged(arena, random, "-X**K/1.5D0 + MAX(K/2, 1)*SIN(X*0.1)"), {"a.ini", 1}};
    Node value = 0;
    if (!fortran_assign_if(&fortran, condition, true, &assignment, error) ||
        !fortran_expression(&fortran, "C", NOWHERE, &value, error))
        return false;
    expect_one_value(arena, random, bytecode_compile(arena, &graph, &value, 1));
    return true;
}

static void survives_damage(void **state)
{
    (void)state;
    static bool (*const dialects[])(Arena *, Random *, Error *) = {try_direction, try_problem,
                                                                   try_fortran};
    for (size_t d = 0; d < COUNT_OF(dialects); d++) {
        size_t accepted = 0;
        for (uint64_t seed = 0; seed < ROUNDS; seed++) {
            Arena arena = {0};
            Error error = {0};
            if (dialects[d](&arena, &(Random){seed}, &error))
                accepted++;
            else
                expect(strncmp(error.message, "a.ini:", 6) == 0, "%s", error.message);
            arena_free(&arena);
        }
        assert_in_range(accepted, ROUNDS / 10, ROUNDS / 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(survives_damage)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
