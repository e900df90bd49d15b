/* The gradient is made of more nodes. The adjoint of a sum goes into a loop over the same range,
 * where loads turn into scatters. What does not change in the loop has its adjoint summed, and is
 * differentiated outside, once. */
#include "models/formula/gradient.h"

#include "models/formula/partials.h"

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
