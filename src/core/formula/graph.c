#include "core/formula/graph.h"

#include <string.h>

#include "core/base/random.h"

/* Sums and products of whole numbers this small are taken to be exact. */
static const double LARGEST_WHOLE = 0x1p32;

static uint64_t bits_of(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static bool same_node(const void *nodes, Node node, const void *info)
{
    const NodeInfo *a = (const NodeInfo *)nodes + node, *b = info;
    return a->operation == b->operation && a->slot == b->slot && a->tag == b->tag &&
           a->list == b->list && bits_of(a->value) == bits_of(b->value) &&
           memcmp(a->operands, b->operands, sizeof a->operands) == 0;
}

static uint32_t hash_node(const NodeInfo *info)
{
    const uint64_t words[] = {
        bits_of(info->value) ^ info->operation,
        (uint64_t)info->operands[0] << 32 | info->operands[1],
        (uint64_t)info->operands[2] << 32 | (info->slot ^ info->tag << 6),
    };
    uint64_t hash = 0;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        hash = random_bits(&(Random){hash ^ words[i]});
    return (uint32_t)hash;
}

static bool is_whole(const NodeInfo *info, bool whole_operands)
{
    switch (info->operation) {
    case OP_CONSTANT:
        return fabs(info->value) <= LARGEST_WHOLE && info->value == floor(info->value);
    case OP_INDEX:
        return true;
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_MULTIPLY:
    case OP_NEGATE:
    case OP_MIN:
    case OP_MAX:
        return whole_operands;
    default:
        return false;
    }
}

/* Fills in the fields that follow from the operands. */
static void describe(const Graph *graph, NodeInfo *info)
{
    const bool is_loop = operation_is_loop(info->operation);
    bool whole_operands = true;
    info->free = 0;
    info->bound = is_loop ? index_bit(info->slot) : 0;
    info->height = 0;
    info->reads_x = info->operation == OP_LOAD;
    for (size_t k = 0; k < operation_operands(info->operation); k++) {
        const NodeInfo *operand = &graph->nodes.items[info->operands[k]];
        info->free |= is_loop && k == 0 ? operand->free & ~index_bit(info->slot) : operand->free;
        info->bound |= operand->bound;
        info->reads_x |= operand->reads_x;
        if (operand->height > info->height)
            info->height = operand->height;
        whole_operands &= operand->whole;
    }
    if (info->operation == OP_INDEX)
        info->free = index_bit(info->slot);
    info->free |= info->pinned;
    if (!info->free)
        info->bound = 0;
    info->height += is_loop;
    info->whole = is_whole(info, whole_operands);
}

Node graph_add(Graph *graph, NodeInfo info)
{
    const uint32_t hash = hash_node(&info);
    Node node = 0;
    if (hash_table_find(&graph->table, hash, same_node, graph->nodes.items, &info, &node))
        return node;
    describe(graph, &info);
    list_push(graph->arena, &graph->nodes, info);
    return hash_table_add(graph->arena, &graph->table, hash);
}

Node graph_constant(Graph *graph, double value)
{
    return graph_add(graph, (NodeInfo){.operation = OP_CONSTANT, .value = value});
}

Node graph_input(Graph *graph, size_t input)
{
    return graph_add(graph, (NodeInfo){.operation = OP_INPUT, .slot = (uint32_t)input});
}

Node graph_loop(Graph *graph, Operation operation, uint32_t index, Node term, Node first, Node last)
{
    return graph_add(
        graph, (NodeInfo){.operation = operation, .operands = {term, first, last}, .slot = index});
}

bool graph_is_constant(const Graph *graph, Node node, double *value)
{
    *value = graph->nodes.items[node].value;
    return graph->nodes.items[node].operation == OP_CONSTANT;
}

static bool is_negation(const Graph *graph, Node node, Node *of)
{
    *of = graph->nodes.items[node].operands[0];
    return graph->nodes.items[node].operation == OP_NEGATE;
}

Node graph_unary(Graph *graph, Operation operation, Node a)
{
    double value = 0;
    Node inner = 0;
    if (graph_is_constant(graph, a, &value))
        return graph_constant(graph, operation_apply(operation, value, 0, 0));
    if (operation == OP_NEGATE && is_negation(graph, a, &inner))
        return inner;
    return graph_add(graph, (NodeInfo){.operation = operation, .operands = {a}});
}

static Node plain_binary(Graph *graph, Operation operation, Node a, Node b)
{
    const bool swap = (operation == OP_ADD || operation == OP_MULTIPLY) && a > b;
    return graph_add(graph,
                     (NodeInfo){.operation = operation, .operands = {swap ? b : a, swap ? a : b}});
}

static Node scaled(Graph *graph, double factor, Node a)
{
    Node inner = 0;
    if (is_negation(graph, a, &inner)) {
        factor = -factor;
        a = inner;
    }
    if (fabs(factor) == 1)
        return factor > 0 ? a : graph_unary(graph, OP_NEGATE, a);
    return plain_binary(graph, OP_MULTIPLY, graph_constant(graph, factor), a);
}

static Node small_power(Graph *graph, Node base, double exponent)
{
    const Node one = graph_constant(graph, 1);
    Node product = one;
    for (unsigned bits = (unsigned)fabs(exponent); bits; bits >>= 1) {
        if (bits & 1)
            product = graph_binary(graph, OP_MULTIPLY, product, base);
        base = graph_binary(graph, OP_MULTIPLY, base, base);
    }
    return exponent < 0 ? graph_binary(graph, OP_DIVIDE, one, product) : product;
}

static bool has_exact_reciprocal(double value)
{
    int exponent = 0;
    return fabs(frexp(value, &exponent)) == 0.5 && isnormal(1 / value);
}

/* These rewritings, like all here, change no bit of any number. */
static Node with_constant(Graph *graph, Operation operation, Node a, Node b, double b_value)
{
    if (operation == OP_MULTIPLY)
        return scaled(graph, b_value, a);
    if (operation == OP_DIVIDE && has_exact_reciprocal(b_value))
        return scaled(graph, 1 / b_value, a);
    if (operation == OP_POWER && is_small_exponent(b_value))
        return small_power(graph, a, b_value);
    if (operation == OP_POWER && b_value == 0.5)
        return graph_unary(graph, OP_SQRT, a);
    if ((operation == OP_AND && b_value == 0) || (operation == OP_OR && b_value != 0))
        return graph_constant(graph, operation == OP_OR);
    return plain_binary(graph, operation, a, b);
}

Node graph_binary(Graph *graph, Operation operation, Node a, Node b)
{
    double a_value = 0, b_value = 0;
    const bool a_constant = graph_is_constant(graph, a, &a_value);
    const bool b_constant = graph_is_constant(graph, b, &b_value);
    Node inner = 0;
    if (a_constant && b_constant)
        return graph_constant(graph, operation_apply(operation, a_value, b_value, 0));
    if (b_constant)
        return with_constant(graph, operation, a, b, b_value);
    if (a_constant && (operation == OP_MULTIPLY || operation == OP_AND || operation == OP_OR))
        return with_constant(graph, operation, b, a, a_value);
    if ((operation == OP_ADD || operation == OP_SUBTRACT) && is_negation(graph, b, &inner))
        return plain_binary(graph, operation == OP_ADD ? OP_SUBTRACT : OP_ADD, a, inner);
    if (operation == OP_ADD && is_negation(graph, a, &inner))
        return plain_binary(graph, OP_SUBTRACT, b, inner);
    return plain_binary(graph, operation, a, b);
}

Node graph_select(Graph *graph, Node condition, Node then, Node otherwise)
{
    double value = 0;
    if (graph_is_constant(graph, condition, &value))
        return value != 0 ? then : otherwise;
    if (then == otherwise)
        return then;
    return graph_add(graph,
                     (NodeInfo){.operation = OP_SELECT, .operands = {condition, then, otherwise}});
}

Node graph_both(Graph *graph, Node a, Node b)
{
    double value = 0;
    if (graph_is_constant(graph, a, &value))
        return value != 0 ? b : a;
    if (graph_is_constant(graph, b, &value))
        return value != 0 ? a : b;
    return graph_binary(graph, OP_AND, a, b);
}

Node graph_remainder(Graph *graph, Operation rounding, Node a, Node b)
{
    const Node quotient = graph_unary(graph, rounding, graph_binary(graph, OP_DIVIDE, a, b));
    return graph_binary(graph, OP_SUBTRACT, a, graph_binary(graph, OP_MULTIPLY, quotient, b));
}
