#include "models/formula/partials.h"

static const double LOG2_E = 1.4426950408889634, LOG10_E = 0.4342944819032518;

static Node times(Graph *graph, Node a, Node b)
{
    return graph_binary(graph, OP_MULTIPLY, a, b);
}

static Node over(Graph *graph, Node a, Node b)
{
    return graph_binary(graph, OP_DIVIDE, a, b);
}

static Node scale(Graph *graph, double factor, Node a)
{
    return times(graph, graph_constant(graph, factor), a);
}

/* 1 + a^2 or 1 - a^2 */
static Node one_and_square(Graph *graph, Operation operation, Node a)
{
    return graph_binary(graph, operation, graph_constant(graph, 1), times(graph, a, a));
}

/* w times the derivative of r, a function of a alone. */
static bool through_function(Graph *graph, Operation operation, Node a, Node r, Node *w)
{
    switch (operation) {
    case OP_NEGATE:
        *w = scale(graph, -1, *w);
        return true;
    case OP_ABS:
        *w = times(graph, *w, graph_unary(graph, OP_SIGN, a));
        return true;
    case OP_SQRT:
        *w = over(graph, scale(graph, 0.5, *w), r);
        return true;
    case OP_EXP:
        *w = times(graph, *w, r);
        return true;
    case OP_LOG:
        *w = over(graph, *w, a);
        return true;
    case OP_LOG2:
    case OP_LOG10:
        *w = over(graph, scale(graph, operation == OP_LOG2 ? LOG2_E : LOG10_E, *w), a);
        return true;
    case OP_SIN:
        *w = times(graph, *w, graph_unary(graph, OP_COS, a));
        return true;
    case OP_COS:
        *w = times(graph, scale(graph, -1, *w), graph_unary(graph, OP_SIN, a));
        return true;
    case OP_TAN:
    case OP_TANH:
        *w = times(graph, *w, one_and_square(graph, operation == OP_TAN ? OP_ADD : OP_SUBTRACT, r));
        return true;
    case OP_ASIN:
    case OP_ACOS:
        *w = over(graph, scale(graph, operation == OP_ASIN ? 1 : -1, *w),
                  graph_unary(graph, OP_SQRT, one_and_square(graph, OP_SUBTRACT, a)));
        return true;
    case OP_ATAN:
        *w = over(graph, *w, one_and_square(graph, OP_ADD, a));
        return true;
    case OP_SINH:
    case OP_COSH:
        *w = times(graph, *w, graph_unary(graph, operation == OP_SINH ? OP_COSH : OP_SINH, a));
        return true;
    default:
        return false;
    }
}

/* The derivative of r = a^b by a or by b. The guards give 0^0 and 0^b their limits. */
static void through_power(Graph *graph, Node a, Node b, Node r, size_t k, Adjoint *adjoint)
{
    const Node factor = k == 0 ? b : r;
    const Node lower = graph_binary(graph, OP_SUBTRACT, b, graph_constant(graph, 1));
    const Node rest =
        k == 0 ? graph_binary(graph, OP_POWER, a, lower) : graph_unary(graph, OP_LOG, a);
    adjoint->guard = graph_both(graph, adjoint->guard, factor);
    adjoint->value = times(graph, times(graph, adjoint->value, factor), rest);
}

static void only_if(Graph *graph, Node condition, bool when, Adjoint *adjoint)
{
    adjoint->guard =
        graph_both(graph, adjoint->guard, when ? condition : graph_unary(graph, OP_NOT, condition));
}

bool adjoint_pass(Graph *graph, Node node, size_t k, Adjoint *adjoint)
{
    const NodeInfo info = graph_info(graph, node);
    const Node a = info.operands[0], b = info.operands[1];
    Node *w = &adjoint->value;
    switch (info.operation) {
    case OP_ADD:
        return true;
    case OP_SUBTRACT:
        *w = scale(graph, k == 0 ? 1 : -1, *w);
        return true;
    case OP_MULTIPLY: /* a square has both shares at once */
        *w = times(graph, scale(graph, a == b ? 2 : 1, *w), k == 0 ? b : a);
        return a != b || k == 0;
    case OP_DIVIDE:
        *w = over(graph, *w, b);
        if (k == 1)
            *w = scale(graph, -1, times(graph, *w, node));
        return true;
    case OP_POWER:
        through_power(graph, a, b, node, k, adjoint);
        return true;
    case OP_ATAN2:
        *w = over(graph, *w, graph_binary(graph, OP_ADD, times(graph, a, a), times(graph, b, b)));
        *w = times(graph, *w, k == 0 ? b : scale(graph, -1, a));
        return true;
    case OP_MIN:
    case OP_MAX: /* a tie goes to the first */
        only_if(graph, graph_binary(graph, OP_EQUAL, a, node), k == 0, adjoint);
        return true;
    case OP_SELECT:
        only_if(graph, a, k == 1, adjoint);
        return k > 0;
    default:
        return through_function(graph, info.operation, a, node, w);
    }
}
