#include "models/generate/strided.h"

#include "core/base/text.h"
#include "models/generate/native.h"

/* Vectors are spelled out, since compilers vectorise few loops with steps. An operation between a
 * vector and a double applies to each of the vector's elements. A last vector that would be short
 * overlaps the one before. The vectors that hold a sum's lanes take turns by changing places. An
 * empty instruction keeps the compiler from vectorising a loop of a few elements. */
static const char prelude[] =
    "typedef struct { double *data; ptrdiff_t array, first, step; } Strided;\n"
    "#define TURN(h, sum) l[h] = h + 1 < PARTS ? l[(h + 1) % PARTS] : sum;\n"
    "#define VECTOR_SUM(p, v) { const Vector sum = l[0] + v; EACH_PART(TURN, sum) }\n"
    "#define EACH_VECTOR for (ptrdiff_t next = 0, i = 0; next < count; \\\n"
    "    next += WIDTH, i = next < count - WIDTH ? next : count - WIDTH)\n"
    "#define EACH_WHOLE_VECTOR _Pragma(\"GCC unroll 2\") for (ptrdiff_t i = 0; i < count; i += "
    "WIDTH)\n"
    "#define EACH_SINGLE for (ptrdiff_t i = 0; i < count; ({ __asm__(\"\"); i++; }))\n"
    "#define OPEN_LANES(h, l) l[h] = lanes[h];\n"
    "#define CLOSE_LANES(h, l) lanes[h] = l[h];\n"
    "#define AT(j, p, s) (p + i * s)[j * s]\n"
    "#define PUT(j, p, s) AT(j, p, s) = out[j]\n"
    "#define VECTOR_LOAD(p) *(const Vector *)(p + i)\n"
    "#define VECTOR_LOAD_APART(p, s) (Vector){EACH(AT, p, s)}\n"
    "#define VECTOR_STORE(p, v) *(Vector *)(p + i) = v - (Vector){0}\n"
    "#define VECTOR_STORE_APART(p, s, v) \\\n"
    "    { const Vector out = v - (Vector){0}; EACH(PUT, p, s); }\n"
    "#define SINGLE_LOAD(p) p[i]\n"
    "#define SINGLE_LOAD_APART(p, s) p[i * s]\n"
    "#define SINGLE_STORE(p, v) p[i] = v\n"
    "#define SINGLE_STORE_APART(p, s, v) p[i * s] = v\n"
    "#define SINGLE_SUM(p, v) p[i] += v\n";

_Static_assert(LANES == 8, "as in the prelude");

/* The C calls the k-th node that is needed vk, the k-th place pk, and its step sk. */
typedef struct {
    const StridedBody *body;
    NodeList needed;
    size_t *variables;    /* by node */
    size_t *input_places; /* by node */
    size_t first_output;  /* the place of the first; the others follow */
    StridedList places;
    LIST(double) constants;
    Text text;
} StridedWriter;

static void find_needed(StridedWriter *writer)
{
    const Graph *graph = &writer->body->graph;
    bool *is_needed = arena_new(graph->arena, bool, graph->nodes.count);
    FOR_EACH (const StridedOutput, output, &writer->body->outputs)
        is_needed[output->node] = true;
    for (size_t node = graph->nodes.count; node-- > 0;) {
        const NodeInfo *info = &graph->nodes.items[node];
        for (size_t k = 0; is_needed[node] && k < operation_operands(info->operation); k++)
            is_needed[info->operands[k]] = true;
    }
    for (Node node = 0; node < graph->nodes.count; node++) {
        writer->variables[node] = writer->needed.count;
        if (is_needed[node])
            list_push(graph->arena, &writer->needed, node);
    }
}

static size_t write_place(StridedWriter *writer, Arena *arena, Strided place)
{
    const size_t k = writer->places.count;
    list_push(arena, &writer->places, place);
    text_printf(&writer->text, "    double *const p%zu = places[%zu].first + ", k, k);
    text_printf(&writer->text, place.data ? "places[%zu].data;\n" : "arrays[places[%zu].array];\n",
                k);
    text_printf(&writer->text, "    const ptrdiff_t s%zu = places[%zu].step;\n", k, k);
    return k;
}

/* The places, and the values that are the same for all elements. */
static void write_opening(StridedWriter *writer, Arena *arena)
{
    const StridedBody *body = writer->body;
    FOR_EACH (const Node, node, &writer->needed) {
        const NodeInfo info = graph_info(&body->graph, *node);
        const size_t variable = writer->variables[*node];
        if (info.operation == OP_CONSTANT) {
            text_printf(&writer->text, "    const double v%zu = constants[%zu];\n", variable,
                        writer->constants.count);
            list_push(arena, &writer->constants, info.value);
        } else if (info.operation == OP_INPUT) {
            const Strided place = body->inputs.items[info.slot];
            const size_t k = writer->input_places[*node] = write_place(writer, arena, place);
            if (place.step == 0)
                text_printf(&writer->text, "    const double v%zu = *p%zu;\n", variable, k);
        }
    }
    writer->first_output = writer->places.count;
    FOR_EACH (const StridedOutput, output, &body->outputs)
        write_place(writer, arena, output->to);
}

static void write_node(StridedWriter *writer, Node node, const char *width)
{
    const NodeInfo info = graph_info(&writer->body->graph, node);
    const size_t k = writer->input_places[node], *variables = writer->variables;
    const bool is_input = info.operation == OP_INPUT;
    if (info.operation == OP_CONSTANT || (is_input && writer->places.items[k].step == 0))
        return;
    Text *text = &writer->text;
    text_printf(text, "        const __auto_type v%zu = ", variables[node]);
    if (is_input && writer->places.items[k].step == 1)
        text_printf(text, "%s_LOAD(p%zu);\n", width, k);
    else if (is_input)
        text_printf(text, "%s_LOAD_APART(p%zu, s%zu);\n", width, k, k);
    else if (info.operation == OP_NEGATE)
        text_printf(text, "NEGATE(v%zu);\n", variables[info.operands[0]]);
    else
        text_printf(text, "%s(v%zu, v%zu);\n", native_operation(info.operation),
                    variables[info.operands[0]], variables[info.operands[1]]);
}

/* What is done at i, for a VECTOR or a SINGLE element. */
static void write_step(StridedWriter *writer, const char *width)
{
    FOR_EACH (const Node, node, &writer->needed)
        write_node(writer, *node, width);
    size_t k = writer->first_output;
    FOR_EACH (const StridedOutput, output, &writer->body->outputs) {
        const size_t variable = writer->variables[output->node];
        if (output->to.step == 1)
            text_printf(&writer->text, "        %s_%s(p%zu, v%zu);\n", width,
                        writer->body->is_summed && k == writer->first_output ? "SUM" : "STORE", k,
                        variable);
        else
            text_printf(&writer->text, "        %s_STORE_APART(p%zu, s%zu, v%zu);\n", width, k, k,
                        variable);
        k++;
    }
}

static void write_loop(StridedWriter *writer)
{
    const StridedBody *body = writer->body;
    const bool in_lanes = body->count >= LANES && body->is_summed;
    Text *text = &writer->text;
    if (in_lanes)
        text_printf(text,
                    "    Vector *const lanes = (Vector *)p%zu;\n"
                    "    Vector l[PARTS];\n    EACH_PART(OPEN_LANES, l)\n    EACH_WHOLE_VECTOR {\n",
                    writer->first_output);
    else if (body->count >= LANES)
        text_add(text, "    EACH_VECTOR {\n");
    else if (body->count > 1)
        text_add(text, "    EACH_SINGLE {\n");
    else
        text_add(text, "    {\n        const ptrdiff_t i = 0;\n");
    write_step(writer, body->count >= LANES ? "VECTOR" : "SINGLE");
    text_add(text, in_lanes ? "    }\n    EACH_PART(CLOSE_LANES, l)\n" : "    }\n");
}

StridedLoop strided_write(Arena *arena, Arena *scratch, const StridedBody *body, Index *functions)
{
    const Graph *graph = &body->graph;
    StridedWriter writer = {.body = body,
                            .variables = arena_new(graph->arena, size_t, graph->nodes.count),
                            .input_places = arena_new(graph->arena, size_t, graph->nodes.count)};
    find_needed(&writer);
    write_opening(&writer, arena);
    write_loop(&writer);
    const size_t function =
        index_intern(scratch, functions, text_string(&writer.text), functions->count);
    text_free(&writer.text);
    return (StridedLoop){function, (ptrdiff_t)body->count, writer.places.items,
                         writer.constants.items};
}

const char *strided_source(Arena *arena, const Index *functions)
{
    return native_source(
        arena, prelude,
        "ptrdiff_t count, const Strided *places, const double *constants, double *const *arrays",
        functions);
}

/* The limit counts inputs and instructions. It is low, as a loop may hold the bytecode many times.
 */
enum { LONGEST_ARITHMETIC = 100 };

bool bytecode_is_arithmetic(const Bytecode *bytecode)
{
    FOR_EACH (const Instruction, instruction, &bytecode->instructions) {
        const Operation operation = instruction->operation;
        if (operation > OP_NEGATE && !operation_is_fused(operation))
            return false;
    }
    return bytecode->imports.count + bytecode->instructions.count <= LONGEST_ARITHMETIC;
}

static Node node_of(Graph *graph, Operation operation, Node a, Node b, Node c)
{
    if (operation == OP_NEGATE)
        return graph_unary(graph, operation, a);
    if (!operation_is_fused(operation))
        return graph_binary(graph, operation, a, b);
    const Node product = graph_binary(graph, OP_MULTIPLY, a, b);
    const AfterProduct then = operation_after_product(operation);
    return then.c_first ? graph_binary(graph, then.operation, c, product)
                        : graph_binary(graph, then.operation, product, c);
}

const Node *bytecode_into_graph(const Bytecode *bytecode, const Node *inputs, Graph *graph)
{
    Node *held = arena_new(graph->arena, Node, bytecode->register_count);
    FOR_EACH (const RegisterImport, import, &bytecode->imports)
        held[import->to] = inputs[import->from];
    FOR_EACH (const Constant, constant, &bytecode->constants)
        held[constant->to] = graph_constant(graph, constant->value);
    FOR_EACH (const Instruction, instruction, &bytecode->instructions)
        held[instruction->out] = node_of(graph, instruction->operation, held[instruction->a],
                                         held[instruction->b], held[instruction->c]);
    Node *outputs = arena_new(graph->arena, Node, bytecode->outputs.count);
    for (size_t k = 0; k < bytecode->outputs.count; k++)
        outputs[k] = held[bytecode->outputs.items[k]];
    return outputs;
}
