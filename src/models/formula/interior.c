/* The interior of a loop is the part of its range in which every comparison of indices has one
 * outcome. Its body is found by running the loop's own on nodes in place of numbers: guards fold,
 * and short inner loops unroll, with their additions in the order of loop_strategies.c. */
#include "models/formula/executor.h"

/* Beyond these, compiling takes longer than unrolling saves. */
enum { LONGEST_UNROLLED = 32, MOST_STEPS = 2000, MOST_NODES = 600 };

/* Whole numbers up to this size add and multiply exactly. */
static const double LARGEST_AFFINE = 0x1p26;

/* A register's content. If affine, it equals slope * i + offset, but for the sign of a zero. */
typedef struct {
    Node node;
    bool affine;
    double slope, offset; /* whole numbers */
} Content;

typedef struct {
    Content place;
    Node amount;
} Scatter;

typedef struct {
    Graph graph;
    Node index;
    double first, last; /* narrowed by each comparison */
    LIST(Scatter) scatters;
    size_t steps;
    bool simplified;
} Folding;

static Content affine_content(Node node, double slope, double offset)
{
    return (Content){node, fabs(slope) <= LARGEST_AFFINE && fabs(offset) <= LARGEST_AFFINE, slope,
                     offset};
}

static Content content_of(const Folding *folding, Node node)
{
    double value = 0;
    if (graph_is_constant(&folding->graph, node, &value) && value == floor(value))
        return affine_content(node, 0, value);
    return (Content){.node = node};
}

static Content constant_content(Folding *folding, double value)
{
    return content_of(folding, graph_constant(&folding->graph, value));
}

/* One spelling for each index, so that equal loads are shared. */
static Content index_content(Folding *folding, double slope, double offset)
{
    Graph *graph = &folding->graph;
    const Node start = graph_constant(graph, offset + 0);
    if (slope == 0)
        return affine_content(start, 0, offset);
    const Node steps =
        graph_binary(graph, OP_MULTIPLY, graph_constant(graph, slope), folding->index);
    return affine_content(graph_binary(graph, OP_ADD, steps, start), slope, offset);
}

/* Every node but a constant stays in the loop, as the bytecode around it is already made. */
static Node add_pinned(Folding *folding, NodeInfo info)
{
    info.pinned = index_bit(0);
    return graph_add(&folding->graph, info);
}

static bool is_zero(const Folding *folding, Node node)
{
    double value = 0;
    return graph_is_constant(&folding->graph, node, &value) && value == 0;
}

/* A fraction compares with whole numbers as the nearest half does. */
static bool make_comparable(const Folding *folding, Content *content)
{
    double value = 0;
    if (!content->affine && graph_is_constant(&folding->graph, content->node, &value))
        *content = affine_content(content->node, 0, floor(value) + 0.5);
    return content->affine;
}

/* Keeps the longer part of the range in which the comparison has one outcome, and returns that. */
static bool decide(Folding *folding, Operation comparison, Content a, Content b)
{
    const double slope = a.slope - b.slope, offset = a.offset - b.offset;
    folding->simplified = true;
    if (slope == 0)
        return operation_apply(comparison, offset, 0, 0) != 0;
    const double tie = -offset / slope;
    const bool below = 2 * tie >= folding->first + folding->last;
    const double outcome = operation_apply(comparison, below ? -slope : slope, 0, 0);
    const bool with_tie = operation_apply(comparison, 0, 0, 0) == outcome;
    if (below)
        folding->last = fmin(folding->last, with_tie ? floor(tie) : ceil(tie) - 1);
    else
        folding->first = fmax(folding->first, with_tie ? ceil(tie) : floor(tie) + 1);
    return outcome != 0;
}

static Content compare(Folding *folding, Operation operation, Content a, Content b)
{
    Content left = a, right = b;
    if (!make_comparable(folding, &left) || !make_comparable(folding, &right) ||
        (!a.affine && !b.affine))
        return content_of(folding, graph_binary(&folding->graph, operation, a.node, b.node));
    if (operation == OP_MIN)
        return decide(folding, OP_LESS, left, right) ? a : b;
    if (operation == OP_MAX)
        return decide(folding, OP_LESS, right, left) ? a : b;
    return constant_content(folding, decide(folding, operation, left, right));
}

static Content combine(Folding *folding, Operation operation, Content a, Content b)
{
    const Node node = graph_binary(&folding->graph, operation, a.node, b.node);
    if (a.affine && b.affine && (operation == OP_ADD || operation == OP_SUBTRACT))
        return affine_content(node, operation_apply(operation, a.slope, b.slope, 0),
                              operation_apply(operation, a.offset, b.offset, 0));
    if (a.affine && b.affine && operation == OP_MULTIPLY && a.slope * b.slope == 0)
        return affine_content(node, a.slope * b.offset + a.offset * b.slope, a.offset * b.offset);
    return content_of(folding, node);
}

static Content apply(Folding *folding, Operation operation, Content a, Content b, Content c)
{
    if (operation_is_fused(operation)) {
        const Content product = combine(folding, OP_MULTIPLY, a, b);
        const AfterProduct then = operation_after_product(operation);
        return then.c_first ? combine(folding, then.operation, c, product)
                            : combine(folding, then.operation, product, c);
    }
    Graph *graph = &folding->graph;
    double condition = 0;
    switch (operation) {
    case OP_NEGATE:
        return combine(folding, OP_MULTIPLY, a, constant_content(folding, -1));
    case OP_LESS:
    case OP_AT_MOST:
    case OP_EQUAL:
    case OP_UNEQUAL:
    case OP_MIN:
    case OP_MAX:
        return compare(folding, operation, a, b);
    case OP_SELECT:
        if (graph_is_constant(graph, a.node, &condition))
            return condition != 0 ? b : c;
        return content_of(folding, graph_select(graph, a.node, b.node, c.node));
    default:
        if (operation_operands(operation) == 2)
            return combine(folding, operation, a, b);
        return content_of(folding, graph_unary(graph, operation, a.node));
    }
}

/* A total starts at +0 and so is never -0: adding a zero changes nothing. */
static Node add_to_total(Folding *folding, Node total, Node term)
{
    return is_zero(folding, term) ? total : graph_binary(&folding->graph, OP_ADD, total, term);
}

/* Adds the terms in the order of SUM_OVER. */
static Node sum_of(Folding *folding, const Node *terms, size_t count)
{
    Node lanes[LANES];
    for (size_t k = 0; k < LANES; k++)
        lanes[k] = graph_constant(&folding->graph, 0);
    const size_t in_lanes = count - count % LANES;
    for (size_t i = 0; i < in_lanes; i++)
        lanes[i % LANES] = add_to_total(folding, lanes[i % LANES], terms[i]);
    for (size_t half = LANES / 2; half > 0; half /= 2)
        for (size_t k = 0; k < half; k++)
            lanes[k] = add_to_total(folding, lanes[k], lanes[k + half]);
    for (size_t i = in_lanes; i < count; i++)
        lanes[0] = add_to_total(folding, lanes[0], terms[i]);
    return lanes[0];
}

static Node product_of(Folding *folding, const Node *factors, size_t count)
{
    Node product = graph_constant(&folding->graph, 1);
    for (size_t i = 0; i < count; i++)
        product = graph_binary(&folding->graph, OP_MULTIPLY, product, factors[i]);
    return product;
}

/* Loops too long to run abreast take the elements in turn. Sorts the scatters from `start` so that
 * each place of g still hears from the earliest element first; false if no order does that. */
static bool order_by_element(Folding *folding, size_t start)
{
    Scatter *scatters = folding->scatters.items;
    for (size_t i = start; i < folding->scatters.count; i++) {
        const Scatter scatter = scatters[i];
        const Content place = scatter.place;
        if (!place.affine || place.slope != scatters[start].place.slope)
            return false;
        size_t at = i;
        for (; at > start; at--) {
            const double lead = place.offset - scatters[at - 1].place.offset;
            if (place.slope == 0 && lead == 0)
                return false;
            if (place.slope < 0 ? lead >= 0 : lead <= 0)
                break;
            scatters[at] = scatters[at - 1];
        }
        scatters[at] = scatter;
    }
    return true;
}

static bool fold(Folding *folding, const Bytecode *body, Content *registers, Content index);

static bool unroll(Folding *folding, const Loop *loop, Content *outer, Content first, Content last)
{
    if (!first.affine || !last.affine || first.slope != last.slope ||
        last.offset - first.offset >= (double)LONGEST_UNROLLED)
        return false;
    const Bytecode *body = loop->body;
    const size_t length = (size_t)fmax(0, last.offset - first.offset + 1);
    const size_t earlier_scatters = folding->scatters.count;
    Content *registers = arena_new(folding->graph.arena, Content, body->register_count);
    Node *terms = arena_new(folding->graph.arena, Node, body->outputs.count * length);
    FOR_EACH (const RegisterImport, import, &body->imports)
        registers[import->to] = outer[import->from];
    for (size_t i = 0; i < length; i++) {
        if (!fold(folding, body, registers,
                  index_content(folding, first.slope, first.offset + (double)i)))
            return false;
        for (size_t k = 0; k < body->outputs.count; k++)
            terms[k * length + i] = registers[body->outputs.items[k]].node;
    }
    for (size_t k = 0; k < body->outputs.count; k++) {
        const LoopResult result = loop->results[k];
        if (result.reduction == OP_SUM)
            outer[result.to] = content_of(folding, sum_of(folding, terms + k * length, length));
        else if (result.reduction == OP_PRODUCT)
            outer[result.to] = content_of(folding, product_of(folding, terms + k * length, length));
        else if (result.reduction != OP_REPEAT)
            return false;
    }
    folding->simplified = true;
    /* The order of several scatters in a longer loop depends on how its blocks are packed. */
    return length < LANES ||
           (body->scatters != SEVERAL_SCATTERS && order_by_element(folding, earlier_scatters));
}

static void fold_access(Folding *folding, const Instruction *access, Content *registers)
{
    Content place = registers[access->a];
    if (place.affine)
        place = index_content(folding, place.slope, place.offset);
    if (access->operation != OP_SCATTER) {
        const NodeInfo load = {
            .operation = access->operation, .operands = {place.node}, .list = access->list};
        registers[access->out] = (Content){.node = add_pinned(folding, load)};
    } else if (!is_zero(folding, registers[access->b].node)) { /* g is a total too */
        list_push(folding->graph.arena, &folding->scatters,
                  (Scatter){place, registers[access->b].node});
    }
}

/* One iteration of a body whose imports are set. */
static bool fold(Folding *folding, const Bytecode *body, Content *registers, Content index)
{
    FOR_EACH (const Constant, constant, &body->constants)
        registers[constant->to] = constant_content(folding, constant->value);
    FOR_EACH (const Instruction, instruction, &body->instructions) {
        const Operation operation = instruction->operation;
        const Content a = registers[instruction->a], b = registers[instruction->b];
        const Content c = registers[instruction->c];
        if (++folding->steps > MOST_STEPS || folding->graph.nodes.count > MOST_NODES)
            return false;
        if (operation == OP_INDEX)
            registers[instruction->out] = index;
        else if (operation_indexes(operation))
            fold_access(folding, instruction, registers);
        else if (operation != OP_REPEAT)
            registers[instruction->out] = apply(folding, operation, a, b, c);
        else if (!unroll(folding, &body->loops.items[instruction->loop], registers, b, c))
            return false;
    }
    return true;
}

/* The loop's own outputs keep their positions, and the scatters follow as repeats. */
static Loop compile_folding(Arena *arena, Folding *folding, const Loop *loop,
                            const Content *registers)
{
    const size_t kept = loop->body->outputs.count, count = kept + folding->scatters.count;
    Node *outputs = arena_new(folding->graph.arena, Node, count);
    LoopResult *results = arena_new(arena, LoopResult, count);
    for (size_t k = 0; k < kept; k++) {
        results[k] = loop->results[k];
        outputs[k] = results[k].reduction == OP_REPEAT
                         ? graph_constant(&folding->graph, 0)
                         : registers[loop->body->outputs.items[k]].node;
    }
    for (size_t k = kept; k < count; k++) {
        const Scatter scatter = folding->scatters.items[k - kept];
        results[k].reduction = OP_REPEAT;
        outputs[k] =
            add_pinned(folding, (NodeInfo){.operation = OP_SCATTER,
                                           .operands = {scatter.place.node, scatter.amount},
                                           .tag = (uint32_t)k});
    }
    return (Loop){.body = bytecode_compile_body(arena, &folding->graph, outputs, count),
                  .results = results};
}

/* The blocks that lie within the narrowed range. A last one that is too short to run its inner
 * loops abreast adds in another order, and is left out. */
static Interior blocks_within(const Folding *folding, double first, double last)
{
    if (folding->first > folding->last)
        return (Interior){0};
    const size_t from = (size_t)(folding->first - first), to = (size_t)(folding->last - first) + 1;
    const bool to_the_end = folding->last == last && to % BLOCK >= FEWEST_ABREAST;
    return (Interior){.from = (from + BLOCK - 1) / BLOCK * BLOCK,
                      .to = to_the_end ? to : to - to % BLOCK};
}

static const Interior *find_interior(Arena *arena, const Loop *loop, double first, double last)
{
    Arena scratch = {0};
    Folding folding = {.graph = {.arena = &scratch}, .first = first, .last = last};
    folding.index = graph_add(&folding.graph, (NodeInfo){.operation = OP_INDEX});
    Content *registers = arena_new(&scratch, Content, loop->body->register_count);
    FOR_EACH (const RegisterImport, import, &loop->body->imports)
        registers[import->to].node =
            add_pinned(&folding, (NodeInfo){.operation = OP_INPUT, .slot = import->from});
    Interior *interior = NULL;
    if (fold(&folding, loop->body, registers, affine_content(folding.index, 1, 0)) &&
        folding.simplified) {
        const Interior range = blocks_within(&folding, first, last);
        if (range.from < range.to) {
            interior = arena_new(arena, Interior, 1);
            *interior = range;
            interior->loop = compile_folding(arena, &folding, loop, registers);
        }
    }
    arena_free(&scratch);
    return interior;
}

/* NaN unless the register holds a whole constant of modest size. */
static double constant_bound(const Bytecode *bytecode, Register bound)
{
    FOR_EACH (const Constant, constant, &bytecode->constants)
        if (constant->to == bound && fabs(constant->value) <= LARGEST_AFFINE &&
            constant->value == floor(constant->value))
            return constant->value;
    return NAN;
}

void bytecode_add_interiors(Arena *arena, const Bytecode *bytecode)
{
    FOR_EACH (const Instruction, instruction, &bytecode->instructions) {
        if (instruction->operation != OP_REPEAT)
            continue;
        Loop *loop = &bytecode->loops.items[instruction->loop];
        const double first = constant_bound(bytecode, instruction->b);
        const double last = constant_bound(bytecode, instruction->c);
        if (first < last)
            loop->interior = find_interior(arena, loop, first, last);
    }
}
