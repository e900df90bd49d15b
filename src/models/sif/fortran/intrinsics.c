#include "models/sif/fortran/intrinsics.h"

#include "models/sif/fortran/erf.h"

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

Typed typed_convert(Graph *graph, Typed value, FortranType type)
{
    if (type == FORTRAN_INTEGER && value.type != type) {
        /* Adding 0 turns -0, which no integer is, into 0. */
        const Node truncated = graph_unary(graph, OP_TRUNCATE, value.node);
        return (Typed){graph_binary(graph, OP_ADD, truncated, graph_constant(graph, 0)), type};
    }
    if (type == FORTRAN_SINGLE && value.type != type)
        return (Typed){graph_unary(graph, OP_SINGLE, value.node), type};
    return (Typed){value.node, type};
}

static FortranType higher(FortranType a, FortranType b)
{
    return a > b ? a : b;
}

Typed typed_binary(Graph *graph, Operation operation, Typed a, Typed b)
{
    const FortranType type = higher(a.type, b.type);
    const Node node = graph_binary(graph, operation, a.node, b.node);
    if (type == FORTRAN_INTEGER && operation != OP_DIVIDE && operation != OP_POWER)
        return (Typed){node, type};
    return typed_convert(graph, (Typed){node, FORTRAN_REAL}, type);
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

static Node unconverted(Graph *graph, const Intrinsic *intrinsic, const Typed *arguments,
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

Typed intrinsic_apply(const Fortran *fortran, const Intrinsic *intrinsic, const Typed *arguments,
                      size_t count)
{
    FortranType given = FORTRAN_INTEGER;
    for (size_t k = 0; k < count; k++)
        given = higher(given, arguments[k].type);
    const FortranType types[] = {
        [AS_ARGUMENTS] = given,
        [A_REAL] = given == FORTRAN_INTEGER ? FORTRAN_REAL : given,
        [AN_INTEGER] = FORTRAN_INTEGER,
        [A_SINGLE] = fortran->single_literals ? FORTRAN_SINGLE : FORTRAN_REAL,
        [A_DOUBLE] = FORTRAN_REAL,
    };
    const Typed value = {unconverted(fortran->graph, intrinsic, arguments, count),
                         given == FORTRAN_INTEGER ? given : FORTRAN_REAL};
    return typed_convert(fortran->graph, value, types[intrinsic->result]);
}
