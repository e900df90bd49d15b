/* Finds an index that is out of range, without any x. The check is itself a formula. Each node gets
 * a fault: NaN if all is well wherever the node's value counts, and otherwise a fact about the
 * first index or bound that is wrong. */
#include "models/formula/indexed.h"

#include "core/base/bounds.h"
#include "core/base/number.h"
#include "models/formula/executor.h"

static const double LARGEST_BOUND = 0x1p53;

/* What a fault tells. From INDEX on it is the value of each loop index. */
enum { WHICH_SITE, WRONG_VALUE, INDEX };

typedef struct {
    Node node;
    /* Along any other index the sound iterations are consecutive, so checking its ends is enough.
     */
    IndexSet uneven;
} Fault;

typedef struct {
    bool needed; /* by the formula that is checked */
    Fault fault;
    Node may_be[2]; /* as a condition: where it may be false, and where true, for some x */
    bool affine;    /* in the indices, with whole coefficients */
} NodeFacts;

typedef struct {
    Graph *graph;
    const Indexed *indexed;
    size_t n;
    uint32_t fact;
    Fault none;
    NodeFacts *findings;
} FaultSearch;

static Fault either(const FaultSearch *search, Fault a, Fault b)
{
    if (b.node == search->none.node)
        return a;
    if (a.node == search->none.node)
        return b;
    return (Fault){a.node == b.node ? a.node
                                    : graph_binary(search->graph, OP_OR_ELSE, a.node, b.node),
                   a.uneven | b.uneven};
}

static Fault only_where(const FaultSearch *search, Node condition, Fault fault)
{
    return (Fault){graph_select(search->graph, condition, fault.node, search->none.node),
                   fault.uneven | graph_info(search->graph, condition).free};
}

static Node fact_about(const FaultSearch *search, uint32_t use, Node value)
{
    Graph *graph = search->graph;
    if (search->fact == WHICH_SITE)
        return graph_constant(graph, use);
    if (search->fact == WRONG_VALUE)
        return graph_binary(graph, OP_OR_ELSE, value, graph_constant(graph, INFINITY));
    const NodeInfo index = {.operation = OP_INDEX, .slot = search->fact - INDEX};
    return graph_info(graph, value).free & index_bit(index.slot) ? graph_add(graph, index)
                                                                 : graph_constant(graph, 0);
}

static size_t last_index(const FaultSearch *search, const IndexUse *use)
{
    return use->of ? use->most : search->n;
}

static Fault use_fault(const FaultSearch *search, uint32_t tag)
{
    Graph *graph = search->graph;
    const IndexUse *use = &search->indexed->uses.items[tag];
    const Node value = use->value;
    const NodeInfo info = graph_info(graph, value);
    const Node least = graph_constant(graph, use->is_bound ? -LARGEST_BOUND : 1);
    const Node most =
        graph_constant(graph, use->is_bound ? LARGEST_BOUND : (double)last_index(search, use));
    Node sound = graph_binary(graph, OP_AT_MOST, least, value);
    sound = graph_both(graph, sound, graph_binary(graph, OP_AT_MOST, value, most));
    if (!info.whole)
        sound =
            graph_both(graph, sound,
                       graph_binary(graph, OP_EQUAL, value, graph_unary(graph, OP_FLOOR, value)));
    return (Fault){graph_select(graph, sound, search->none.node, fact_about(search, tag, value)),
                   search->findings[value].affine ? 0 : info.free};
}

static Fault loop_fault(const FaultSearch *search, const NodeInfo *loop)
{
    Graph *graph = search->graph;
    const Node first = loop->operands[1], last = loop->operands[2];
    const Fault term = search->findings[loop->operands[0]].fault;
    const Fault bounds =
        either(search, use_fault(search, loop->tag), use_fault(search, loop->tag + 1));
    if (term.node == search->none.node)
        return bounds;

    Fault iterations = {.uneven = term.uneven & ~index_bit(loop->slot)};
    if (term.uneven & index_bit(loop->slot)) {
        iterations.node = graph_loop(graph, OP_FIRST, loop->slot, term.node, first, last);
    } else {
        const Node at_first = graph_loop(graph, OP_FIRST, loop->slot, term.node, first, first);
        const Node at_last = graph_loop(graph, OP_FIRST, loop->slot, term.node, last, last);
        iterations.node = graph_binary(graph, OP_OR_ELSE, at_first, at_last);
    }
    return either(search, bounds,
                  only_where(search, graph_binary(graph, OP_AT_MOST, first, last), iterations));
}

static Fault fault_of(const FaultSearch *search, const NodeInfo *info)
{
    const NodeFacts *a = &search->findings[info->operands[0]];
    const NodeFacts *b = &search->findings[info->operands[1]];
    const NodeFacts *c = &search->findings[info->operands[2]];
    if (operation_is_loop(info->operation))
        return loop_fault(search, info);
    if (info->operation == OP_LOAD || info->operation == OP_ENTRY) {
        const Fault first = either(search, a->fault, use_fault(search, info->tag));
        return search->indexed->uses.items[info->tag].has_column
                   ? either(search, first, use_fault(search, info->tag + 1))
                   : first;
    }
    if (info->operation == OP_AND || info->operation == OP_OR)
        return either(search, a->fault,
                      only_where(search, a->may_be[info->operation == OP_AND], b->fault));
    if (info->operation == OP_SELECT) {
        const Fault then = only_where(search, a->may_be[true], b->fault);
        const Fault otherwise = only_where(search, a->may_be[false], c->fault);
        return either(search, a->fault, either(search, then, otherwise));
    }
    Fault fault = search->none;
    for (size_t k = 0; k < operation_operands(info->operation); k++)
        fault = either(search, fault, search->findings[info->operands[k]].fault);
    return fault;
}

static Node may_be(const FaultSearch *search, Node node, bool truth)
{
    Graph *graph = search->graph;
    const NodeInfo info = graph_info(graph, node);
    const NodeFacts *a = &search->findings[info.operands[0]];
    const NodeFacts *b = &search->findings[info.operands[1]];
    if (!info.reads_x)
        return truth ? node : graph_unary(graph, OP_NOT, node);
    if (info.operation == OP_NOT)
        return a->may_be[!truth];
    if (info.operation != OP_AND && info.operation != OP_OR)
        return graph_constant(graph, 1);
    return (info.operation == OP_AND) == truth
               ? graph_both(graph, a->may_be[truth], b->may_be[truth])
               : graph_binary(graph, OP_OR, a->may_be[truth], b->may_be[truth]);
}

static bool is_affine(const FaultSearch *search, const NodeInfo *info)
{
    if (!info->whole || info->operation == OP_MIN || info->operation == OP_MAX)
        return false;
    size_t varying = 0;
    for (size_t k = 0; k < operation_operands(info->operation); k++) {
        if (!search->findings[info->operands[k]].affine)
            return false;
        varying += graph_info(search->graph, info->operands[k]).free != 0;
    }
    return info->operation != OP_MULTIPLY || varying < 2;
}

static void mark_needed(const FaultSearch *search, Node root)
{
    search->findings[root].needed = true;
    for (Node node = root; node > 0; node--) {
        const NodeInfo info = graph_info(search->graph, node);
        for (size_t k = 0; k < operation_operands(info.operation); k++)
            search->findings[info.operands[k]].needed |= search->findings[node].needed;
    }
}

/* NaN if there is no fault. */
static double find_fact(FaultSearch *search, Node root, uint32_t fact)
{
    search->fact = fact;
    for (Node node = 0; node <= root; node++) {
        const NodeInfo info = graph_info(search->graph, node);
        NodeFacts *finding = &search->findings[node];
        if (!finding->needed)
            continue;
        finding->affine = is_affine(search, &info);
        finding->may_be[false] = may_be(search, node, false);
        finding->may_be[true] = may_be(search, node, true);
        finding->fault = fault_of(search, &info);
    }
    return bytecode_value(search->graph, search->findings[root].fault.node);
}

static void report(FaultSearch *search, Node root, const IndexUse *use, Error *error)
{
    const double value = find_fact(search, root, WRONG_VALUE);
    error_set(error, ERROR_INPUT, location_place(use->location), "%s is %s at n = %zu",
              use->is_bound ? "this bound"
              : use->of     ? use->of
                            : "the index of x",
              isinf(value) ? "not finite" : number_text(value).text, search->n);
    for (uint32_t index = 0; index < search->indexed->index_names.count; index++)
        if (graph_info(search->graph, use->value).free & index_bit(index))
            error_append(error, ", %.60s = %s", search->indexed->index_names.items[index],
                         number_text(find_fact(search, root, INDEX + index)).text);
    error_append(error, ", expected a whole number");
    if (!use->is_bound)
        error_append(error, " from 1 to %zu", last_index(search, use));
    else if (value != floor(value))
        error_append(error, "; use floor(...), or an n that suits the formula");
    location_show(use->location, error);
}

/* The length of a loop whose bounds are constants; 0 for any other node. */
static double constant_length(const Graph *graph, Node node)
{
    const NodeInfo info = graph_info(graph, node);
    double first = 0, last = 0;
    return operation_is_loop(info.operation) &&
                   graph_is_constant(graph, info.operands[1], &first) &&
                   graph_is_constant(graph, info.operands[2], &last) && last >= first
               ? last - first + 1
               : 0;
}

/* Counting the terms takes seconds when short sums are nested deeply. This sees at once whether the
 * sums that always run, and have constant bounds, have too many by themselves. */
static bool constant_sums_exceed(const Graph *graph, Node root, double limit)
{
    Arena arena = {0};
    typedef struct {
        bool runs, in_loop;
        Node loop; /* the nearest around it */
    } Surroundings;
    Surroundings *around = arena_new(&arena, Surroundings, root + (size_t)1);
    around[root].runs = true;
    bool exceed = false;
    for (Node node = root; node > 0 && !exceed; node--) {
        const NodeInfo info = graph_info(graph, node);
        const Surroundings own = around[node];
        double terms = constant_length(graph, node);
        if (!own.runs || (operation_is_loop(info.operation) && terms == 0))
            continue;
        /* A sum runs again for each value of an index on which it depends. */
        for (Surroundings outer = own; terms > 0 && outer.in_loop; outer = around[outer.loop])
            if (info.free & index_bit(graph_info(graph, outer.loop).slot))
                terms *= constant_length(graph, outer.loop);
        exceed = terms > limit;
        const bool first_only = terms > 0 || info.operation == OP_SELECT ||
                                info.operation == OP_AND || info.operation == OP_OR;
        for (size_t k = 0; k < (first_only ? 1 : operation_operands(info.operation)); k++)
            around[info.operands[k]] = terms > 0 ? (Surroundings){true, true, node} : own;
    }
    arena_free(&arena);
    return exceed;
}

bool faults_check(const Scope *scope, Node root, const Definition *definition, size_t n,
                  Error *error)
{
    Graph *graph = scope->graph;
    if (constant_sums_exceed(graph, root, MAX_SUM_TERMS) ||
        !bytecode_iterations_within(graph, root, MAX_SUM_TERMS))
        return fail_input(
            error, definition->place,
            "the sums of %s have too many terms at n = %zu, expected at most %.0f in all",
            definition->name, n, MAX_SUM_TERMS);
    FaultSearch search = {
        .graph = graph,
        .indexed = scope->owner,
        .n = n,
        .none = {graph_constant(graph, NAN), 0},
        .findings = arena_new(graph->arena, NodeFacts, root + (size_t)1),
    };
    mark_needed(&search, root);
    const double use = find_fact(&search, root, WHICH_SITE);
    if (!isnan(use))
        report(&search, root, &search.indexed->uses.items[(size_t)use], error);
    return isnan(use);
}
