#include "models/sif/intrinsics.h"

#include "core/vector/elementary.h"

/* The error functions of Fortran 2008. The midpoint rule with step h, applied to
 *
 *     exp(x^2) erfc(x) = (2 x / pi) int_0^inf exp(-t^2) / (t^2 + x^2) dt,
 *
 * gives a sum S(x). While x < pi / h the poles at t = +-i x add 2 exp(x^2) / (1 + exp(2 pi x / h)),
 * and that makes the result right for x <= 0 too. What remains is near exp(-(pi / h)^2) = 7e-18.
 * Being made of the graph's own operations, it has the same bits everywhere, and a derivative. */

static const double STEP = 0.5;
enum { POINTS = 13 }; /* the next has the weight exp(-6.75^2) = 2e-20 */

/* Larger x count as this, lest x^2 overflow; S is then off by less than 1e-150. */
static const double LARGEST = 1e150;

static Node times(Graph *graph, double factor, Node x)
{
    return graph_binary(graph, OP_MULTIPLY, graph_constant(graph, factor), x);
}

static Node at_most(Graph *graph, Node x, double limit)
{
    return graph_binary(graph, OP_MIN, x, graph_constant(graph, limit));
}

/* exp(sign x^2) */
static Node bell(Graph *graph, double sign, Node x)
{
    return graph_unary(graph, OP_EXP, times(graph, sign, graph_binary(graph, OP_MULTIPLY, x, x)));
}

static Node midpoint_sum(Graph *graph, Node x)
{
    x = graph_binary(graph, OP_MAX, at_most(graph, x, LARGEST), graph_constant(graph, -LARGEST));
    const Node square = graph_binary(graph, OP_MULTIPLY, x, x);
    Node sum = graph_constant(graph, 0);
    for (int k = POINTS; k > 0; k--) {
        const double t = (k - 0.5) * STEP;
        const Node weight = graph_constant(graph, 2 * STEP / PI * real_exp(-t * t));
        const Node divisor = graph_binary(graph, OP_ADD, square, graph_constant(graph, t * t));
        sum = graph_binary(graph, OP_ADD, sum, graph_binary(graph, OP_DIVIDE, weight, divisor));
    }
    return graph_binary(graph, OP_MULTIPLY, x, sum);
}

/* The poles' share of erfc. */
static Node pole_term(Graph *graph, Node x)
{
    const Node growth =
        graph_unary(graph, OP_EXP, times(graph, 2 * PI / STEP, at_most(graph, x, PI / STEP)));
    const Node term = graph_binary(graph, OP_DIVIDE, graph_constant(graph, 2),
                                   graph_binary(graph, OP_ADD, graph_constant(graph, 1), growth));
    return graph_select(graph, graph_binary(graph, OP_LESS, x, graph_constant(graph, PI / STEP)),
                        term, graph_constant(graph, 0));
}

/* The sum's share of erfc. */
static Node damped_sum(Graph *graph, Node x)
{
    return graph_binary(graph, OP_MULTIPLY, bell(graph, -1, x), midpoint_sum(graph, x));
}

/* 1 - 2 / (1 + exp(2 a)) = tanh(a), which keeps its digits near 0. */
static Node fortran_erf(Graph *graph, Node x)
{
    const Node rise = graph_unary(graph, OP_TANH, times(graph, PI / STEP, x));
    return graph_binary(graph, OP_SUBTRACT, rise, damped_sum(graph, x));
}

static Node fortran_erfc(Graph *graph, Node x)
{
    const Node sum = damped_sum(graph, x);
    return graph_binary(graph, OP_ADD, sum, pole_term(graph, x));
}

/* exp(x^2) erfc(x), which does not underflow as x grows. */
static Node fortran_erfc_scaled(Graph *graph, Node x)
{
    const Node scale = bell(graph, 1, at_most(graph, x, PI / STEP));
    const Node poles = graph_binary(graph, OP_MULTIPLY, scale, pole_term(graph, x));
    return graph_binary(graph, OP_ADD, midpoint_sum(graph, x), poles);
}

typedef enum {
    UNARY,      /* the operation, of one argument */
    BINARY,     /* of two */
    FOLDED,     /* of two or more */
    CONVERSION, /* the argument itself */
    BUILT,      /* from other operations, of one argument */
    REMAINDER,
    DIFFERENCE, /* max(a - b, 0) */
} IntrinsicKind;

typedef enum { AS_ARGUMENTS, A_REAL, AN_INTEGER, A_SINGLE, A_DOUBLE } Result;

enum { MOST_NAMES = 4 };

struct Intrinsic {
    const char *names[MOST_NAMES];
    IntrinsicKind form;
    Operation operation;
    Result result;
    Node (*build)(Graph *graph, Node argument);
};

static const Intrinsic intrinsics[] = {
    {.names = {"SIN", "DSIN"}, .operation = OP_SIN, .result = A_REAL},
    {.names = {"COS", "DCOS"}, .operation = OP_COS, .result = A_REAL},
    {.names = {"TAN", "DTAN"}, .operation = OP_TAN, .result = A_REAL},
    {.names = {"ASIN", "DASIN"}, .operation = OP_ASIN, .result = A_REAL},
    {.names = {"ACOS", "DACOS"}, .operation = OP_ACOS, .result = A_REAL},
    {.names = {"ATAN", "DATAN"}, .operation = OP_ATAN, .result = A_REAL},
    {.names = {"ATAN2", "DATAN2"}, .form = BINARY, .operation = OP_ATAN2, .result = A_REAL},
    {.names = {"SINH", "DSINH"}, .operation = OP_SINH, .result = A_REAL},
    {.names = {"COSH", "DCOSH"}, .operation = OP_COSH, .result = A_REAL},
    {.names = {"TANH", "DTANH"}, .operation = OP_TANH, .result = A_REAL},
    {.names = {"EXP", "DEXP"}, .operation = OP_EXP, .result = A_REAL},
    {.names = {"LOG", "DLOG", "ALOG"}, .operation = OP_LOG, .result = A_REAL},
    {.names = {"LOG10", "DLOG10", "ALOG10"}, .operation = OP_LOG10, .result = A_REAL},
    {.names = {"SQRT", "DSQRT"}, .operation = OP_SQRT, .result = A_REAL},
    {.names = {"ERF", "DERF"}, .form = BUILT, .build = fortran_erf, .result = A_REAL},
    {.names = {"ERFC", "DERFC"}, .form = BUILT, .build = fortran_erfc, .result = A_REAL},
    {.names = {"ERFC_SCALED"}, .form = BUILT, .build = fortran_erfc_scaled, .result = A_REAL},
    {.names = {"ABS", "DABS", "IABS"}, .operation = OP_ABS},
    {.names = {"SIGN", "DSIGN", "ISIGN"}, .form = BINARY, .operation = OP_COPY_SIGN},
    {.names = {"MAX", "DMAX1", "AMAX1", "MAX0"}, .form = FOLDED, .operation = OP_MAX},
    {.names = {"MIN", "DMIN1", "AMIN1", "MIN0"}, .form = FOLDED, .operation = OP_MIN},
    {.names = {"AMAX0"}, .form = FOLDED, .operation = OP_MAX, .result = A_SINGLE},
    {.names = {"AMIN0"}, .form = FOLDED, .operation = OP_MIN, .result = A_SINGLE},
    {.names = {"MAX1"}, .form = FOLDED, .operation = OP_MAX, .result = AN_INTEGER},
    {.names = {"MIN1"}, .form = FOLDED, .operation = OP_MIN, .result = AN_INTEGER},
    {.names = {"MOD", "DMOD", "AMOD"}, .form = REMAINDER},
    {.names = {"DIM", "DDIM", "IDIM"}, .form = DIFFERENCE},
    {.names = {"DPROD"}, .form = BINARY, .operation = OP_MULTIPLY, .result = A_DOUBLE},
    {.names = {"INT", "IFIX", "IDINT"}, .form = CONVERSION, .result = AN_INTEGER},
    {.names = {"NINT", "IDNINT"}, .operation = OP_ROUND, .result = AN_INTEGER},
    {.names = {"FLOOR"}, .operation = OP_FLOOR, .result = AN_INTEGER},
    {.names = {"CEILING"}, .operation = OP_CEIL, .result = AN_INTEGER},
    {.names = {"AINT", "DINT"}, .operation = OP_TRUNCATE, .result = A_REAL},
    {.names = {"ANINT", "DNINT"}, .operation = OP_ROUND, .result = A_REAL},
    {.names = {"DBLE", "DFLOAT"}, .form = CONVERSION, .result = A_DOUBLE},
    {.names = {"REAL", "FLOAT", "SNGL"}, .form = CONVERSION, .result = A_SINGLE},
};

FortranValue fortran_convert(Graph *graph, FortranValue value, FortranType type)
{
    if (type == FORTRAN_INTEGER && value.type != type) {
        /* Adding 0 turns -0, which no integer is, into 0. */
        const Node truncated = graph_unary(graph, OP_TRUNCATE, value.node);
        return (FortranValue){graph_binary(graph, OP_ADD, truncated, graph_constant(graph, 0)),
                              type};
    }
    if (type == FORTRAN_SINGLE && value.type != type)
        return (FortranValue){graph_unary(graph, OP_SINGLE, value.node), type};
    return (FortranValue){value.node, type};
}

static FortranType higher(FortranType a, FortranType b)
{
    return a > b ? a : b;
}

FortranValue fortran_binary(Graph *graph, Operation operation, FortranValue a, FortranValue b)
{
    const FortranType type = higher(a.type, b.type);
    const Node node = graph_binary(graph, operation, a.node, b.node);
    if (type == FORTRAN_INTEGER && operation != OP_DIVIDE && operation != OP_POWER)
        return (FortranValue){node, type};
    return fortran_convert(graph, (FortranValue){node, FORTRAN_REAL}, type);
}

const Intrinsic *intrinsic_find(const char *name, Suggestion *suggestion)
{
    for (size_t i = 0; i < COUNT_OF(intrinsics); i++)
        for (size_t k = 0; k < MOST_NAMES && intrinsics[i].names[k]; k++)
            if (names_equal(intrinsics[i].names[k], name))
                return &intrinsics[i];
    for (size_t i = 0; i < COUNT_OF(intrinsics); i++)
        for (size_t k = 0; k < MOST_NAMES && intrinsics[i].names[k]; k++)
            suggestion_offer(suggestion, intrinsics[i].names[k]);
    return NULL;
}

const char *intrinsic_refuses(const Intrinsic *intrinsic, size_t count)
{
    if (intrinsic->form == UNARY || intrinsic->form == CONVERSION || intrinsic->form == BUILT)
        return count == 1 ? NULL : "1 argument";
    if (intrinsic->form == FOLDED)
        return count >= 2 ? NULL : "2 or more arguments";
    return count == 2 ? NULL : "2 arguments";
}

static Node unconverted(Graph *graph, const Intrinsic *intrinsic, const FortranValue *arguments,
                        size_t count)
{
    Node node = arguments[0].node;
    switch (intrinsic->form) {
    case UNARY:
        return graph_unary(graph, intrinsic->operation, node);
    case BUILT:
        return intrinsic->build(graph, node);
    case REMAINDER:
        return graph_remainder(graph, OP_TRUNCATE, node, arguments[1].node);
    case DIFFERENCE:
        node = graph_binary(graph, OP_SUBTRACT, node, arguments[1].node);
        return graph_binary(graph, OP_MAX, node, graph_constant(graph, 0));
    default:
        for (size_t k = 1; k < count; k++) {
            Node next = arguments[k].node;
            if (intrinsic->operation == OP_COPY_SIGN && arguments[k].type == FORTRAN_INTEGER)
                next = graph_binary(graph, OP_ADD, next, graph_constant(graph, 0));
            node = graph_binary(graph, intrinsic->operation, node, next);
        }
        return node;
    }
}

FortranValue intrinsic_apply(Graph *graph, bool single_literals, const Intrinsic *intrinsic,
                             const FortranValue *arguments, size_t count)
{
    FortranType given = FORTRAN_INTEGER;
    for (size_t k = 0; k < count; k++)
        given = higher(given, arguments[k].type);
    const FortranType types[] = {
        [AS_ARGUMENTS] = given,
        [A_REAL] = given == FORTRAN_INTEGER ? FORTRAN_REAL : given,
        [AN_INTEGER] = FORTRAN_INTEGER,
        [A_SINGLE] = single_literals ? FORTRAN_SINGLE : FORTRAN_REAL,
        [A_DOUBLE] = FORTRAN_REAL,
    };
    const FortranValue value = {unconverted(graph, intrinsic, arguments, count),
                                given == FORTRAN_INTEGER ? given : FORTRAN_REAL};
    return fortran_convert(graph, value, types[intrinsic->result]);
}
