/* The midpoint rule with step h, applied to
 *
 *     exp(x^2) erfc(x) = (2 x / pi) int_0^inf exp(-t^2) / (t^2 + x^2) dt,
 *
 * gives a sum S(x). While x < pi / h the poles at t = +-i x add 2 exp(x^2) / (1 + exp(2 pi x / h)),
 * and that makes the result right for x <= 0 too. What remains is near exp(-(pi / h)^2) = 7e-18.
 * Being made of the graph's own operations, it has the same bits everywhere, and a derivative. */
#include "models/sif/fortran/erf.h"

#include "core/vector/elementary.h"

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
Node fortran_erf(Graph *graph, Node x)
{
    const Node rise = graph_unary(graph, OP_TANH, times(graph, PI / STEP, x));
    return graph_binary(graph, OP_SUBTRACT, rise, damped_sum(graph, x));
}

Node fortran_erfc(Graph *graph, Node x)
{
    const Node sum = damped_sum(graph, x);
    return graph_binary(graph, OP_ADD, sum, pole_term(graph, x));
}

Node fortran_erfc_scaled(Graph *graph, Node x)
{
    const Node scale = bell(graph, 1, at_most(graph, x, PI / STEP));
    const Node poles = graph_binary(graph, OP_MULTIPLY, scale, pole_term(graph, x));
    return graph_binary(graph, OP_ADD, midpoint_sum(graph, x), poles);
}
