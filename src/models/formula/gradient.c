/* The gradient is made of more nodes. The adjoint of a sum goes into a loop over the same range,
 * where loads turn into scatters. What does not change in the loop has its adjoint summed, and is
 * differentiated outside, once. */
#include "models/formula/gradient.h"

/* The derivative of f by some node: `value` where `guard` holds, and elsewhere 0. The guard is kept
 * apart because in a branch that is not taken the value may be NaN, and 0 times NaN is not 0. */
typedef struct {
    Node guard;
    Node value;
} Adjoint;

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

/* Turns the adjoint of `node` into its share of the adjoint of its operand number k. False if the
 * share is always 0. */
static bool adjoint_pass(Graph *graph, Node node, size_t k, Adjoint *adjoint)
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

typedef struct {
    bool reached;
    Adjoint adjoint;
} NodeAdjoint;

typedef struct {
    Graph *graph;
    Arena scratch;
    size_t node_count;                     /* before any were added */
    NodeAdjoint *entries[MAX_INDICES + 1]; /* of each node, at each depth; all clear between uses */
    uint32_t scatters;
} Differentiation;

/* The pass over f itself, or over the term of a loop. */
typedef struct {
    Differentiation *whole;
    size_t depth;
    IndexSet index; /* 0 at depth 0 */
    NodeList heap;  /* the nodes that were reached and are still to do, the latest on top */
    NodeList invariants;
    NodeList effects;
} ReverseSweep;

static void heap_push(Arena *arena, NodeList *heap, Node node)
{
    list_push(arena, heap, node);
    size_t at = heap->count - 1;
    for (; at > 0 && heap->items[(at - 1) / 2] < node; at = (at - 1) / 2)
        heap->items[at] = heap->items[(at - 1) / 2];
    heap->items[at] = node;
}

static Node heap_pop(NodeList *heap)
{
    const Node top = heap->items[0], last = heap->items[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && heap->items[child + 1] > heap->items[child];
        if (heap->items[child] < last)
            break;
        heap->items[at] = heap->items[child];
    }
    heap->items[at] = last;
    return top;
}

static Node guarded(Graph *graph, Adjoint adjoint)
{
    return graph_select(graph, adjoint.guard, adjoint.value, graph_constant(graph, 0));
}

static Adjoint adjoint_sum(Graph *graph, Adjoint a, Adjoint b)
{
    if (a.guard == b.guard)
        return (Adjoint){a.guard, graph_binary(graph, OP_ADD, a.value, b.value)};
    const Node first = guarded(graph, a), second = guarded(graph, b);
    const Node guard = graph_binary(graph, OP_OR, a.guard, b.guard);
    return (Adjoint){guard, graph_binary(graph, OP_ADD, first, second)};
}

static void contribute(ReverseSweep *sweep, Node node, Adjoint share)
{
    Differentiation *whole = sweep->whole;
    const NodeInfo info = graph_info(whole->graph, node);
    if (!info.reads_x)
        return;
    if (!whole->entries[sweep->depth])
        whole->entries[sweep->depth] = arena_new(&whole->scratch, NodeAdjoint, whole->node_count);
    NodeAdjoint *entry = &whole->entries[sweep->depth][node];
    if (entry->reached)
        share = adjoint_sum(whole->graph, entry->adjoint, share);
    else if (sweep->depth == 0 || info.free & sweep->index)
        heap_push(&whole->scratch, &sweep->heap, node);
    else
        list_push(&whole->scratch, &sweep->invariants, node);
    *entry = (NodeAdjoint){true, share};
}

static Adjoint take_adjoint(const ReverseSweep *sweep, Node node)
{
    NodeAdjoint *entry = &sweep->whole->entries[sweep->depth][node];
    entry->reached = false;
    return entry->adjoint;
}

/* An effect is never shared with one like it, nor moved out of its loop. */
static void add_effect(ReverseSweep *sweep, NodeInfo effect)
{
    effect.tag = ++sweep->whole->scatters;
    effect.pinned = sweep->index;
    list_push(&sweep->whole->scratch, &sweep->effects, graph_add(sweep->whole->graph, effect));
}

static Node reduce(Graph *graph, Operation operation, const NodeInfo *loop, Node term)
{
    return graph_loop(graph, operation, loop->slot, term, loop->operands[1], loop->operands[2]);
}

/* The product of the factors but this one, which may be 0. */
static Node other_factors(Graph *graph, const NodeInfo *loop)
{
    const Node zero = graph_constant(graph, 0), one = graph_constant(graph, 1);
    const Node is_zero = graph_binary(graph, OP_EQUAL, loop->operands[0], zero);
    const Node factor = graph_select(graph, is_zero, one, loop->operands[0]);
    const Node zeros = reduce(graph, OP_SUM, loop, is_zero);
    const Node others =
        graph_binary(graph, OP_DIVIDE, reduce(graph, OP_PRODUCT, loop, factor), factor);
    return graph_select(graph, graph_binary(graph, OP_EQUAL, zeros, is_zero), others, zero);
}

/* The adjoint of something that does not change in the loop, summed over its iterations. */
static Adjoint over_all_iterations(Graph *graph, const NodeInfo *loop, Adjoint each)
{
    if (graph_info(graph, each.guard).free & index_bit(loop->slot)) {
        const Node holds = graph_binary(graph, OP_UNEQUAL, each.guard, graph_constant(graph, 0));
        const Node ever = reduce(graph, OP_SUM, loop, holds);
        return (Adjoint){ever, reduce(graph, OP_SUM, loop, guarded(graph, each))};
    }
    const Node runs = graph_binary(graph, OP_AT_MOST, loop->operands[1], loop->operands[2]);
    const Node guard = graph_both(graph, each.guard, runs);
    return (Adjoint){guard, reduce(graph, OP_SUM, loop, each.value)};
}

static void run_sweep(ReverseSweep *sweep, Node root, Adjoint seed);

static void through_loop(ReverseSweep *outer, const NodeInfo *loop, Adjoint adjoint)
{
    Graph *graph = outer->whole->graph;
    if (loop->operation == OP_PRODUCT)
        adjoint.value = graph_binary(graph, OP_MULTIPLY, adjoint.value, other_factors(graph, loop));
    ReverseSweep inner = {
        .whole = outer->whole, .depth = outer->depth + 1, .index = index_bit(loop->slot)};
    run_sweep(&inner, loop->operands[0], adjoint);
    FOR_EACH (const Node, effect, &inner.effects)
        add_effect(outer, (NodeInfo){.operation = OP_REPEAT,
                                     .operands = {*effect, loop->operands[1], loop->operands[2]},
                                     .slot = loop->slot});
    FOR_EACH (const Node, node, &inner.invariants)
        contribute(outer, *node, over_all_iterations(graph, loop, take_adjoint(&inner, *node)));
}

static void run_sweep(ReverseSweep *sweep, Node root, Adjoint seed)
{
    Graph *graph = sweep->whole->graph;
    contribute(sweep, root, seed);
    while (sweep->heap.count > 0) {
        const Node node = heap_pop(&sweep->heap);
        const NodeInfo info = graph_info(graph, node);
        const Adjoint adjoint = take_adjoint(sweep, node);
        if (info.operation == OP_LOAD) {
            add_effect(sweep, (NodeInfo){.operation = OP_SCATTER,
                                         .operands = {info.operands[0], guarded(graph, adjoint)}});
        } else if (operation_is_loop(info.operation)) {
            through_loop(sweep, &info, adjoint);
        } else {
            for (size_t k = 0; k < operation_operands(info.operation); k++) {
                Adjoint share = adjoint;
                if (graph_info(graph, info.operands[k]).reads_x &&
                    adjoint_pass(graph, node, k, &share))
                    contribute(sweep, info.operands[k], share);
            }
        }
    }
}

void gradient_add(Graph *graph, Node f, NodeList *outputs)
{
    Differentiation whole = {.graph = graph, .node_count = graph->nodes.count};
    ReverseSweep sweep = {.whole = &whole};
    const Node one = graph_constant(graph, 1);
    run_sweep(&sweep, f, (Adjoint){one, one});
    FOR_EACH (const Node, effect, &sweep.effects)
        list_push(graph->arena, outputs, *effect);
    arena_free(&whole.scratch);
}

void gradient_in_inputs(Graph *graph, Node f, size_t count, Node *slopes)
{
    Arena scratch = {0};
    NodeAdjoint *entries = arena_new(&scratch, NodeAdjoint, (size_t)f + 1);
    const Node one = graph_constant(graph, 1);
    entries[f] = (NodeAdjoint){true, {one, one}};
    for (size_t k = 0; k < count; k++)
        slopes[k] = graph_constant(graph, 0);
    for (Node node = f + 1; node-- > 0;) {
        const NodeInfo info = graph_info(graph, node);
        if (!entries[node].reached)
            continue;
        if (info.operation == OP_INPUT && info.slot < count)
            slopes[info.slot] = guarded(graph, entries[node].adjoint);
        for (size_t k = 0; k < operation_operands(info.operation); k++) {
            Adjoint share = entries[node].adjoint;
            NodeAdjoint *entry = &entries[info.operands[k]];
            if (adjoint_pass(graph, node, k, &share))
                *entry = (NodeAdjoint){
                    true, entry->reached ? adjoint_sum(graph, entry->adjoint, share) : share};
        }
    }
    arena_free(&scratch);
}
