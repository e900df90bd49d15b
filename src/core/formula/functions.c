#include "core/formula/functions.h"

#include "core/base/names.h"

static Node build_if(Graph *graph, const NodeList *arguments)
{
    return graph_select(graph, arguments->items[0], arguments->items[1], arguments->items[2]);
}

static Node build_mod(Graph *graph, const NodeList *arguments)
{
    return graph_remainder(graph, OP_FLOOR, arguments->items[0], arguments->items[1]);
}

/* cycle(i, a, b, c) is a, b, c, a, ... for i = 1, 2, 3, 4, ... */
static Node build_cycle(Graph *graph, const NodeList *arguments)
{
    const size_t count = arguments->count - 1;
    const Node phase =
        graph_remainder(graph, OP_FLOOR, arguments->items[0], graph_constant(graph, (double)count));
    Node value = arguments->items[count];
    for (size_t k = count - 1; k > 0; k--)
        value = graph_select(graph,
                             graph_binary(graph, OP_EQUAL, phase, graph_constant(graph, (double)k)),
                             arguments->items[k], value);
    return value;
}

const Function formula_functions[] = {
    {.name = "if", .arguments = 3, .build = build_if},
    {.name = "min", .arguments = 2, .or_more = true, .operation = OP_MIN},
    {.name = "max", .arguments = 2, .or_more = true, .operation = OP_MAX},
    {.name = "abs", .arguments = 1, .operation = OP_ABS},
    {.name = "sign", .arguments = 1, .operation = OP_SIGN},
    {.name = "sqrt", .arguments = 1, .operation = OP_SQRT},
    {.name = "pow", .arguments = 2, .operation = OP_POWER},
    {.name = "exp", .arguments = 1, .operation = OP_EXP},
    {.name = "log", .arguments = 1, .operation = OP_LOG},
    {.name = "ln", .arguments = 1, .operation = OP_LOG},
    {.name = "log2", .arguments = 1, .operation = OP_LOG2},
    {.name = "log10", .arguments = 1, .operation = OP_LOG10},
    {.name = "sin", .arguments = 1, .operation = OP_SIN},
    {.name = "cos", .arguments = 1, .operation = OP_COS},
    {.name = "tan", .arguments = 1, .operation = OP_TAN},
    {.name = "asin", .arguments = 1, .operation = OP_ASIN},
    {.name = "acos", .arguments = 1, .operation = OP_ACOS},
    {.name = "atan", .arguments = 1, .operation = OP_ATAN},
    {.name = "atan2", .arguments = 2, .operation = OP_ATAN2},
    {.name = "sinh", .arguments = 1, .operation = OP_SINH},
    {.name = "cosh", .arguments = 1, .operation = OP_COSH},
    {.name = "tanh", .arguments = 1, .operation = OP_TANH},
    {.name = "mod", .arguments = 2, .build = build_mod},
    {.name = "cycle", .arguments = 2, .or_more = true, .build = build_cycle},
    {.name = "floor", .arguments = 1, .operation = OP_FLOOR},
    {.name = "ceil", .arguments = 1, .operation = OP_CEIL},
    {.name = "round", .arguments = 1, .operation = OP_ROUND},
    {0},
};

const Function *function_find(const char *name)
{
    for (const Function *function = formula_functions; function->name; function++)
        if (names_equal(function->name, name))
            return function;
    return NULL;
}

Node function_apply(Graph *graph, const Function *function, const NodeList *arguments)
{
    if (function->build)
        return function->build(graph, arguments);
    Node value = arguments->items[0];
    if (function->arguments == 1)
        return graph_unary(graph, function->operation, value);
    for (size_t k = 1; k < arguments->count; k++)
        value = graph_binary(graph, function->operation, value, arguments->items[k]);
    return value;
}
