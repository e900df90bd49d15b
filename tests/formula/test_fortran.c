/* Fortran's expressions, with the values that the Fortran 77 standard gives them. */
#include "models/formula/executor.h"
#include "models/sif/fortran.h"
#include "support/check.h"

static Arena arena;
static Graph graph = {.arena = &arena};
static Error error;
static const Place place = {"a.SIF", 3};

/* X is 2.5 and the integer K is 7. */
static Fortran with_inputs(void)
{
    Fortran fortran = {.graph = &graph};
    fortran_set(&fortran, "X", graph_input(&graph, 0));
    fortran_declare(&fortran, "K", FORTRAN_INTEGER);
    fortran_set(&fortran, "K", graph_input(&graph, 1));
    fortran_declare(&fortran, "J", FORTRAN_INTEGER);
    fortran_declare(&fortran, "OK", FORTRAN_LOGICAL);
    return fortran;
}

static double value_of(Fortran *fortran, const char *text)
{
    Node node = 0;
    double value = 0;
    expect(fortran_expression(fortran, text, place, &node, &error), "%s", error.message);
    Executor *executor = executor_open(&arena, bytecode_compile(&arena, &graph, &node, 1));
    executor_run(executor, 1, (const double *[]){&(double){2.5}, &(double){7}},
                 (double *[]){&value});
    return value;
}

static void assign(Fortran *fortran, const char *condition, bool when, const char *name,
                   const char *text)
{
    const Definition assignment = {name, text, place};
    expect(condition ? fortran_assign_if(fortran, condition, when, &assignment, &error)
                     : fortran_assign(fortran, &assignment, &error),
           "%s", error.message);
}

static void does_arithmetic_by_type(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double value;
    } cases[] = {
        {"K/2", 3},
        {"-K/2", -3},
        {"K/2*X", 7.5},
        {"X*K/2", 8.75},
        {"K/2.", 3.5},
        {"1/2", 0},
        {"X**(1/2)", 1},
        {"2**(-1)", 0},
        {"2.0**(-1)", 0.5},
        {"-X**2", -6.25},
        {"2**3**2", 512},
        {"(-2)**K", -128},
        {"X**-1*5", 2},
        {"X*-2", -5},
        {"X - K + 1", -3.5},
        {"1.5D+1 + 1d0", 16},
        {"1 0 . 0 E-1 * * 2", 1},
        {"INT(-X)", -2},
        {"NINT(-X)", -3},
        {"NINT(X)/2", 1},
        {"AINT(X)/4", 0.5},
        {"DBLE(K)/2", 3.5},
        {"FLOAT(K)/2", 3.5},
        {"MOD(-K, 3)", -1},
        {"MOD(K, 4)/2", 1},
        {"DMOD(X, 1.0D0)", 0.5},
        {"SIGN(X, -1.0)", -2.5},
        {"ISIGN(3, -(K - 7))", 3},
        {"MAX(1, K, 3)/2", 3},
        {"DMIN1(X, 3D0)", 2.5},
        {"DIM(X, 1.0)", 1.5},
        {"IABS(-K)/2", 3},
        {"DSQRT(X*10)", 5},
        {"ALOG10(X*40)", 2},
        {"exp(dlog(x))", 2.5},
        {"SIN(X)**2 + COS(X)**2", 1},
        {"ATAN2(X, X)", PI / 4},
    };
    Fortran fortran = with_inputs();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const double value = value_of(&fortran, cases[i].text);
        expect(fabs(value - cases[i].value) <= 1e-15, "%s is %.17g", cases[i].text, value);
    }
}

static void has_single_precision_on_request(void **state)
{
    (void)state;
    Fortran fortran = with_inputs();
    expect_near(value_of(&fortran, "0.1*X"), 0.1 * 2.5, 0);
    fortran.single_literals = true;
    expect_near(value_of(&fortran, "0.1*X"), (double)0.1F * 2.5, 0);
    expect_near(value_of(&fortran, "0.1D0*X"), 0.1 * 2.5, 0);
    expect_near(value_of(&fortran, "1.0/REAL(K)"), (double)(1.0F / 7.0F), 0);
}

static void assigns_in_sequence_and_on_conditions(void **state)
{
    (void)state;
    Fortran fortran = with_inputs();
    assign(&fortran, NULL, true, "J", "X*3");
    assign(&fortran, NULL, true, "T", "J/2");
    assign(&fortran, NULL, true, "T", "T/2");
    expect_near(value_of(&fortran, "T"), 1.5, 0);
    assign(&fortran, NULL, true, "OK", "7.EQ.K .AND. .NOT. X.GT.3. .OR. .FALSE.");
    assign(&fortran, "OK", true, "U", "T + 1");
    assign(&fortran, "OK", false, "U", "LOG(-X)");
    assign(&fortran, "OK .NEQV. X .LE. 2.5", true, "V", "1");
    expect_near(value_of(&fortran, "U + 10*V"), 2.5, 0);
}

static void refuses_broken_expressions(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"X +", "ends early"},
        {"X +\n DSQR(X)", "a.SIF:4: unknown function DSQR"},
        {"Y", "a.SIF:3: unknown name Y"},
        {"J", "used before it is given a value"},
        {"X .LT. 1", "this is a logical value, expected a number"},
        {"X .AND. .TRUE.", "this is a number, expected a logical value"},
        {"SIN(X, X)", "takes 1 argument"},
        {"(X", "')'"},
        {"X ^ 2", "expected an operator\n    X ^ 2\n      ^"},
    };
    Fortran fortran = with_inputs();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Node node = 0;
        assert_false(fortran_expression(&fortran, cases[i][0], place, &node, &error));
        expect_contains(error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(does_arithmetic_by_type),
        cmocka_unit_test(has_single_precision_on_request),
        cmocka_unit_test(assigns_in_sequence_and_on_conditions),
        cmocka_unit_test(refuses_broken_expressions),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return failures;
}
