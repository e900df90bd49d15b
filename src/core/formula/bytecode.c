/* From a graph to bytecode. A node is computed in the innermost loop whose index it depends on,
 * so whatever does not change in a loop is computed outside it. */
#include "core/formula/bytecode.h"

#include <stdlib.h>

/* An index with a longer stride is not treated as regular. */
static const double LARGEST_STRIDE = 0x1p20;
/* A larger offset of a regular index may be inexact. */
static const double LARGEST_OFFSET = 0x1p40;

typedef struct {
    Node node;
    const NodeInfo *info;
} NodeReference;

typedef LIST(NodeReference) NodeReferences;

typedef struct {
    Arena *arena;
    Arena scratch;
    const Graph *graph;
    /* For each depth of nesting, each node's register plus one; all 0 between uses. */
    Register *registers[MAX_INDICES + 2];
    /* For each repeat, the first of the loops that it ran with when it was first compiled. That
     * fixes its turn, and so the order in which scatters add. */
    Node *leaders;
} Compiler;

typedef struct {
    NodeReference item; /* of a loop, the first of those that run as one */
    Node rank;          /* among the steps that may go in any order */
    uint32_t loop;      /* its place in the bytecode's loops */
} ScheduledNode;

/* The whole bytecode, or the body of a loop. */
typedef struct {
    Compiler *compiler;
    Bytecode *bytecode;
    size_t depth;
    IndexSet index; /* 0 at depth 0 */
    Register *registers;
    NodeList seen; /* the node of each register */
    NodeList to_visit;
    NodeReferences waiting_loops;
    LIST(ScheduledNode) steps;
} Level;

static Bytecode *compile_level(Compiler *compiler, size_t depth, IndexSet index,
                               const Node *outputs, size_t count);

/* The node's register; a new node is also queued to be visited. */
static Register need(Level *level, Node node)
{
    if (!level->registers[node]) {
        list_push(&level->compiler->scratch, &level->seen, node);
        list_push(&level->compiler->scratch, &level->to_visit, node);
        level->registers[node] = (Register)level->seen.count;
    }
    return level->registers[node] - 1;
}

static void visit(Level *level, Node node)
{
    Compiler *compiler = level->compiler;
    const NodeReference item = {node, &compiler->graph->nodes.items[node]};
    const Register to = need(level, node);
    const Operation operation = item.info->operation;
    if (operation == OP_CONSTANT) {
        list_push(compiler->arena, &level->bytecode->constants, (Constant){to, item.info->value});
    } else if (level->depth > 0 && !(item.info->free & level->index)) {
        list_push(compiler->arena, &level->bytecode->imports, (RegisterImport){to, node});
    } else if (operation == OP_INPUT) {
        list_push(compiler->arena, &level->bytecode->imports,
                  (RegisterImport){to, item.info->slot});
    } else if (operation_is_loop(operation)) {
        list_push(&compiler->scratch, &level->waiting_loops, item);
    } else {
        list_push(&compiler->scratch, &level->steps, (ScheduledNode){.item = item, .rank = node});
        for (size_t k = 0; k < operation_operands(operation); k++)
            need(level, item.info->operands[k]);
    }
}

static int compare_keys(const uint32_t *a, const uint32_t *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i])
            return a[i] < b[i] ? -1 : 1;
    return 0;
}

/* Loops of one height cannot need each other, so those that compare equal can run as one. */
static int compare_ranges(const NodeInfo *a, const NodeInfo *b)
{
    const uint32_t left[] = {a->height, a->slot, a->operands[1], a->operands[2]};
    const uint32_t right[] = {b->height, b->slot, b->operands[1], b->operands[2]};
    return compare_keys(left, right, COUNT_OF(left));
}

static int compare_loops(const void *left, const void *right)
{
    const NodeReference *a = left, *b = right;
    const int order = compare_ranges(a->info, b->info);
    return order ? order : compare_keys(&a->node, &b->node, 1);
}

/* Scatters wait, so that they do not interrupt the arithmetic. */
static uint32_t priority_of(Operation operation)
{
    return operation_is_loop(operation) ? 0 : operation == OP_SCATTER ? 2 : 1;
}

/* An order in which each step follows those that it needs. */
static int compare_steps(const void *left, const void *right)
{
    const ScheduledNode *a = left, *b = right;
    const uint32_t first[] = {a->item.info->height, priority_of(a->item.info->operation), a->rank};
    const uint32_t second[] = {b->item.info->height, priority_of(b->item.info->operation), b->rank};
    return compare_keys(first, second, COUNT_OF(first));
}

static void add_loop(Level *level, const NodeReference *members, size_t count)
{
    Compiler *compiler = level->compiler;
    const NodeInfo *range = members[0].info;
    Node *terms = arena_new(&compiler->scratch, Node, count);
    LoopResult *results = arena_new(compiler->arena, LoopResult, count);
    Node rank = members[0].node;
    bool has_totals = false;
    for (size_t k = 0; k < count; k++) {
        Node *leader = &compiler->leaders[members[k].node];
        if (members[k].info->operation == OP_REPEAT)
            rank = *leader = *leader ? *leader : members[0].node;
        has_totals |= members[k].info->operation < OP_REPEAT;
        terms[k] = members[k].info->operands[0];
        results[k] = (LoopResult){members[k].info->operation, need(level, members[k].node)};
    }
    Bytecode *body =
        compile_level(compiler, level->depth + 1, index_bit(range->slot), terms, count);
    FOR_EACH (RegisterImport, import, &body->imports)
        import->from = need(level, import->from);
    need(level, range->operands[1]);
    need(level, range->operands[2]);
    list_push(&compiler->scratch, &level->steps,
              (ScheduledNode){members[0], rank, (uint32_t)level->bytecode->loops.count});
    list_push(compiler->arena, &level->bytecode->loops,
              (Loop){.body = body, .results = results, .has_totals = has_totals});
}

/* Compiles the highest of the waiting loops. What they need is lower, so none is met later. */
static void add_highest_loops(Level *level)
{
    NodeReferences *waiting = &level->waiting_loops;
    qsort(waiting->items, waiting->count, sizeof(NodeReference), compare_loops);
    const uint32_t height = waiting->items[waiting->count - 1].info->height;
    while (waiting->count > 0 && waiting->items[waiting->count - 1].info->height == height) {
        const NodeInfo *range = waiting->items[waiting->count - 1].info;
        size_t first = waiting->count - 1;
        while (first > 0 && compare_ranges(waiting->items[first - 1].info, range) == 0)
            first--;
        add_loop(level, waiting->items + first, waiting->count - first);
        waiting->count = first;
    }
}

static void find_steps(Level *level)
{
    while (level->to_visit.count > 0 || level->waiting_loops.count > 0) {
        if (level->to_visit.count > 0)
            visit(level, level->to_visit.items[--level->to_visit.count]);
        else
            add_highest_loops(level);
    }
    if (level->steps.count > 0)
        qsort(level->steps.items, level->steps.count, sizeof(ScheduledNode), compare_steps);
}

/* How much a whole number grows with each iteration of the loop; NaN if that is not fixed. */
static double stride_of(const Level *level, const NodeInfo *info, const Instruction *instruction,
                        const double *strides)
{
    const Graph *graph = level->compiler->graph;
    double factor = 0;
    if (!info->whole)
        return NAN;
    switch (info->operation) {
    case OP_INDEX:
        return 1;
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_NEGATE:
        return operation_apply(info->operation, strides[instruction->a], strides[instruction->b],
                               0);
    case OP_MULTIPLY:
        if (graph_is_constant(graph, info->operands[0], &factor))
            return factor * strides[instruction->b];
        if (graph_is_constant(graph, info->operands[1], &factor))
            return factor * strides[instruction->a];
        return NAN;
    default:
        return NAN;
    }
}

static Instruction instruction_of(Level *level, const ScheduledNode *step)
{
    const NodeInfo *info = step->item.info;
    const bool is_loop = operation_is_loop(info->operation);
    Register operands[3] = {0};
    for (size_t k = is_loop; k < operation_operands(info->operation); k++)
        operands[k] = need(level, info->operands[k]);
    return (Instruction){
        .operation = is_loop ? OP_REPEAT : info->operation,
        .out = need(level, step->item.node),
        .a = operands[0],
        .b = operands[1],
        .c = operands[2],
        .loop = step->loop,
        .list = info->list,
    };
}

static void add_instructions(Level *level)
{
    Arena *scratch = &level->compiler->scratch;
    Bytecode *bytecode = level->bytecode;
    double *strides = arena_new(scratch, double, level->seen.count);
    double *offsets = arena_new(scratch, double, level->seen.count);
    FOR_EACH (const RegisterImport, import, &bytecode->imports)
        offsets[import->to] = NAN;
    FOR_EACH (const Constant, constant, &bytecode->constants)
        offsets[constant->to] = constant->value;

    LIST(Instruction) after_preamble = {0};
    bytecode->offsets_known = true;
    FOR_EACH (const ScheduledNode, step, &level->steps) {
        Instruction instruction = instruction_of(level, step);
        const Operation operation = instruction.operation;
        strides[instruction.out] = stride_of(level, step->item.info, &instruction, strides);
        if (operation != OP_INDEX) {
            const double offset =
                isnan(strides[instruction.out])
                    ? NAN
                    : operation_apply(operation, offsets[instruction.a], offsets[instruction.b], 0);
            offsets[instruction.out] = fabs(offset) <= LARGEST_OFFSET ? offset : NAN;
        }

        const bool indexes = operation_indexes(operation);
        const Register index = indexes ? instruction.a : instruction.out;
        const NodeInfo subject = graph_info(level->compiler->graph, level->seen.items[index]);
        instruction.regular =
            level->depth > 0 && fabs(strides[index]) <= LARGEST_STRIDE && subject.whole;
        instruction.stride = instruction.regular ? (int32_t)strides[index] : 0;
        instruction.offset = offsets[index];
        bytecode->offsets_known &= !(indexes && instruction.regular && isnan(instruction.offset));
        bytecode->imports_in_indices |=
            indexes && instruction.regular && subject.free != level->index;

        if (operation == OP_SCATTER)
            bytecode->scatters = bytecode->scatters == NO_SCATTER ? ONE_SCATTER : SEVERAL_SCATTERS;
        else if (operation == OP_REPEAT &&
                 bytecode->loops.items[step->loop].body->scatters != NO_SCATTER)
            bytecode->scatters = SEVERAL_SCATTERS;

        const bool borrows = operation != OP_SCATTER && instruction.stride == 1;
        if (level->depth > 0 && (indexes ? borrows : !isnan(strides[index])))
            list_push(level->compiler->arena, &bytecode->instructions, instruction);
        else
            list_push(scratch, &after_preamble, instruction);
    }
    bytecode->preamble = bytecode->instructions.count;
    FOR_EACH (const Instruction, instruction, &after_preamble)
        list_push(level->compiler->arena, &bytecode->instructions, *instruction);
}

/* The imports of a loop's body come back as nodes, for the caller to turn into its registers. */
static Bytecode *compile_level(Compiler *compiler, size_t depth, IndexSet index,
                               const Node *outputs, size_t count)
{
    if (!compiler->registers[depth])
        compiler->registers[depth] =
            arena_new(&compiler->scratch, Register, compiler->graph->nodes.count);
    Bytecode *bytecode = arena_new(compiler->arena, Bytecode, 1);
    Level level = {
        .compiler = compiler,
        .bytecode = bytecode,
        .depth = depth,
        .index = index,
        .registers = compiler->registers[depth],
    };
    for (size_t k = 0; k < count; k++)
        list_push(compiler->arena, &bytecode->outputs, need(&level, outputs[k]));
    find_steps(&level);
    add_instructions(&level);
    bytecode->register_count = (Register)level.seen.count;
    bytecode_allocate(bytecode);
    FOR_EACH (const Node, node, &level.seen)
        level.registers[*node] = 0;
    return bytecode;
}

void bytecode_compile_with_rest(Arena *arena, const Graph *graph, const Node *outputs, size_t count,
                                const Bytecode **whole, const Bytecode **rest)
{
    Compiler compiler = {.arena = arena, .graph = graph};
    compiler.leaders = arena_new(&compiler.scratch, Node, graph->nodes.count);
    *whole = compile_level(&compiler, 0, 0, outputs, count);
    if (rest)
        *rest = compile_level(&compiler, 0, 0, outputs + 1, count - 1);
    arena_free(&compiler.scratch);
}

const Bytecode *bytecode_compile_body(Arena *arena, const Graph *graph, const Node *outputs,
                                      size_t count)
{
    Compiler compiler = {.arena = arena, .graph = graph};
    const Bytecode *body = compile_level(&compiler, 1, index_bit(0), outputs, count);
    arena_free(&compiler.scratch);
    return body;
}

const Bytecode *bytecode_compile(Arena *arena, const Graph *graph, const Node *outputs,
                                 size_t count)
{
    const Bytecode *bytecode = NULL;
    bytecode_compile_with_rest(arena, graph, outputs, count, &bytecode, NULL);
    return bytecode;
}

bool bytecode_reads(const Bytecode *bytecode, size_t input)
{
    FOR_EACH (const RegisterImport, import, &bytecode->imports)
        if (import->from == input)
            return true;
    return false;
}

size_t bytecode_memory_size(const Bytecode *bytecode)
{
    return bytecode->register_count;
}

void bytecode_reset(const Bytecode *bytecode, double *memory)
{
    for (size_t i = 0; i < bytecode->register_count; i++)
        memory[i] = 0;
    FOR_EACH (const Constant, constant, &bytecode->constants)
        memory[constant->to] = constant->value;
}

void bytecode_run(const Bytecode *bytecode, const double *inputs, double *outputs, double *memory)
{
    FOR_EACH (const RegisterImport, import, &bytecode->imports)
        memory[import->to] = inputs[import->from];
    FOR_EACH (const Instruction, instruction, &bytecode->instructions) {
        const double a = memory[instruction->a], b = memory[instruction->b];
        const double c = memory[instruction->c];
        switch (instruction->operation) {
#define X(name, operands, value)            \
    case OP_##name:                         \
        memory[instruction->out] = (value); \
        break;
            EACH_OPERATION(X)
#undef X
        default:
            break;
        }
    }
    for (size_t k = 0; k < bytecode->outputs.count; k++)
        outputs[k] = memory[bytecode->outputs.items[k]];
}
