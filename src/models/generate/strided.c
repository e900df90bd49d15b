#include "models/generate/strided.h"

#include "core/base/text.h"
#include "models/generate/native.h"

/* Up to this size a step is written into the C, so that the compiler can plan for it. */
enum { LONGEST_FIXED_STEP = 4 };

/* Vectors are spelled out, since compilers vectorise few loops with steps. A last vector that would
 * be short overlaps the one before. The parts of a sum's lanes take turns by changing places. An
 * empty instruction keeps the compiler from vectorising a loop of a few elements, and another
 * from taking an address apart, to add it up again in every iteration. */
static const char prelude[] =
    "typedef struct { double *data; ptrdiff_t array, first, step; } Strided;\n"
    "#define IN_DATA(k) places[k].data + places[k].first\n"
    "#define IN_ARRAY(k) arrays[places[k].array] + places[k].first\n"
    "#define OPAQUE(p) __asm__(\"\" : \"+r\"(p))\n"
    "#define EACH_VECTOR for (ptrdiff_t next = 0, i = 0; next < count; \\\n"
    "    next += WIDTH, i = next < count - WIDTH ? next : count - WIDTH)\n"
    "#define EACH_SINGLE for (ptrdiff_t i = 0; i < count; ({ __asm__(\"\"); i++; }))\n"
    "#define EACH_ELEMENT _Pragma(\"omp simd\") for (int k = 0; k < WIDTH; k++)\n"
    "#define OPEN_PART(h, p) p##_[h] = ((Vector *)p)[h];\n"
    "#define CLOSE_PART(h, p) ((Vector *)p)[h] = p##_[h];\n"
    "#define TURN(h, p, sum) p##_[h] = h + 1 < PARTS ? p##_[(h + 1) % PARTS] : sum;\n"
    "#define OPEN_SUM(p) Vector p##_[PARTS]; EACH_PART(OPEN_PART, p)\n"
    "#define SUM(p, v) { const Vector sum = p##_[0] + v; EACH_PART(TURN, p, sum) }\n"
    "#define REST(p) (p + 16 - in_lanes)\n"
    "#define FIRST(p, s) double *at = p + i * s; OPAQUE(at);\n"
    "#define AT(j, s) at[j * s]\n"
    "#define PUT(j, s) AT(j, s) = out[j]\n"
    "#define VECTOR_LOAD(p) *(const Vector *)(p + i)\n"
    "#define VECTOR_LOAD_APART(p, s) ({ FIRST(p, s) (Vector){EACH(AT, s)}; })\n"
    "#define VECTOR_STORE(p, v) *(Vector *)(p + i) = v - (Vector){0}\n"
    "#define VECTOR_STORE_APART(p, s, v) \\\n"
    "    { const Vector out = v - (Vector){0}; FIRST(p, s) EACH(PUT, s); }\n"
    "#define SINGLE_LOAD(p) p[i]\n"
    "#define SINGLE_LOAD_APART(p, s) p[i * s]\n"
    "#define SINGLE_STORE(p, v) p[i] = v\n"
    "#define SINGLE_STORE_APART(p, s, v) p[i * s] = v\n";

_Static_assert(offsetof(StridedSum, rest) == 16 * sizeof(double), "as in the prelude");

/* The C calls the k-th node that is needed vk, the k-th place pk, and its step sk. */
typedef struct {
    const StridedBody *body;
    bool is_wide; /* it takes a vector at a time */
    NodeList needed;
    size_t *variables;    /* by node */
    bool *is_vector;      /* by node */
    size_t *input_places; /* by node */
    size_t first_output;  /* the place of the first; the others follow */
    StridedList places;
    LIST(double) constants;
    Text text;
} StridedWriter;

NodeList strided_needed(const StridedBody *body)
{
    const Graph *graph = &body->graph;
    bool *is_needed = arena_new(graph->arena, bool, graph->nodes.count);
    FOR_EACH (const StridedOutput, output, &body->outputs)
        is_needed[output->node] = true;
    for (size_t node = graph->nodes.count; node-- > 0;) {
        const NodeInfo *info = &graph->nodes.items[node];
        for (size_t k = 0; is_needed[node] && k < operation_operands(info->operation); k++)
            is_needed[info->operands[k]] = true;
    }
    NodeList needed = {0};
    for (Node node = 0; node < graph->nodes.count; node++)
        if (is_needed[node])
            list_push(graph->arena, &needed, node);
    return needed;
}

/* Places that lie close together share a pointer, so that the pointers fit in registers. */
static void write_pointer(StridedWriter *writer, size_t k)
{
    const Strided *places = writer->places.items, place = places[k];
    for (size_t other = 0; other < k; other++) {
        const ptrdiff_t distance = place.first - places[other].first;
        if (place.data == places[other].data && place.array == places[other].array &&
            distance >= -LANES && distance <= LANES) {
            text_printf(&writer->text, "    double *const p%zu = p%zu + %td;\n", k, other,
                        distance);
            return;
        }
    }
    text_printf(&writer->text, "    double *p%zu = %s(%zu);\n", k,
                place.data ? "IN_DATA" : "IN_ARRAY", k);
    if (writer->is_wide && place.step != 0)
        text_printf(&writer->text, "    OPAQUE(p%zu);\n", k);
}

static void write_step(StridedWriter *writer, size_t k)
{
    const ptrdiff_t step = writer->places.items[k].step;
    size_t first = 0;
    while (writer->places.items[first].step != step)
        first++;
    if (step < -LONGEST_FIXED_STEP || step > LONGEST_FIXED_STEP)
        text_printf(&writer->text, "    const ptrdiff_t s%zu = places[%zu].step;\n", k, first);
    else if (step != 0 && step != 1)
        text_printf(&writer->text, "    const ptrdiff_t s%zu = %td;\n", k, step);
}

static size_t write_place(StridedWriter *writer, Arena *arena, Strided place)
{
    const size_t k = writer->places.count;
    list_push(arena, &writer->places, place);
    write_pointer(writer, k);
    write_step(writer, k);
    return k;
}

/* The places, and the values that are the same for all elements. */
static void write_opening(StridedWriter *writer, Arena *arena)
{
    const StridedBody *body = writer->body;
    for (size_t variable = 0; variable < writer->needed.count; variable++) {
        const Node node = writer->needed.items[variable];
        const NodeInfo info = graph_info(&body->graph, node);
        writer->variables[node] = variable;
        if (info.operation == OP_CONSTANT) {
            text_printf(&writer->text, "    const double v%zu = constants[%zu];\n", variable,
                        writer->constants.count);
            list_push(arena, &writer->constants, info.value);
        } else if (info.operation == OP_INPUT) {
            const Strided place = body->inputs.items[info.slot];
            const size_t k = writer->input_places[node] = write_place(writer, arena, place);
            writer->is_vector[node] = writer->is_wide && place.step != 0;
            if (place.step == 0)
                text_printf(&writer->text, "    const double v%zu = *p%zu;\n", variable, k);
        }
    }
    writer->first_output = writer->places.count;
    FOR_EACH (const StridedOutput, output, &body->outputs) {
        const size_t k = write_place(writer, arena, output->to);
        if (output->is_summed && writer->is_wide)
            text_printf(&writer->text, "    OPEN_SUM(p%zu)\n", k);
    }
}

static const char *width_of(const StridedWriter *writer)
{
    return writer->is_wide ? "VECTOR" : "SINGLE";
}

static void write_load(StridedWriter *writer, Node node)
{
    const size_t k = writer->input_places[node];
    const ptrdiff_t step = writer->places.items[k].step;
    if (step == 0)
        return;
    text_printf(&writer->text, "        const __auto_type v%zu = %s_", writer->variables[node],
                width_of(writer));
    if (step == 1)
        text_printf(&writer->text, "LOAD(p%zu);\n", k);
    else
        text_printf(&writer->text, "LOAD_APART(p%zu, s%zu);\n", k, k);
}

/* C has + - * / for vectors. The other operations are written for each element. */
static void write_operation(StridedWriter *writer, Node node, const NodeInfo *info)
{
    const size_t count = operation_operands(info->operation), variable = writer->variables[node];
    for (size_t k = 0; k < count; k++)
        writer->is_vector[node] |= writer->is_vector[info->operands[k]];
    const bool by_element = writer->is_vector[node] && info->operation > OP_NEGATE;
    Text *text = &writer->text;
    if (by_element)
        text_printf(text, "        Vector v%zu; EACH_ELEMENT v%zu[k] = ", variable, variable);
    else
        text_printf(text, "        const __auto_type v%zu = ", variable);
    text_printf(text, "%s(", native_operation(info->operation));
    for (size_t k = 0; k < count; k++)
        text_printf(text, "v%zu%s%s", writer->variables[info->operands[k]],
                    by_element && writer->is_vector[info->operands[k]] ? "[k]" : "",
                    k + 1 < count ? ", " : ");\n");
}

static void write_outputs(StridedWriter *writer)
{
    Text sums = {0}, rests = {0}, *text = &writer->text;
    const char *width = width_of(writer);
    size_t k = writer->first_output;
    FOR_EACH (const StridedOutput, output, &writer->body->outputs) {
        const size_t variable = writer->variables[output->node];
        if (output->is_summed) {
            text_printf(&sums, " SUM(p%zu, v%zu)", k, variable);
            text_printf(&rests, " %s_STORE(REST(p%zu), v%zu);", width, k, variable);
        } else if (output->to.step == 1) {
            text_printf(text, "        %s_STORE(p%zu, v%zu);\n", width, k, variable);
        } else {
            text_printf(text, "        %s_STORE_APART(p%zu, s%zu, v%zu);\n", width, k, k, variable);
        }
        k++;
    }
    if (sums.length > 0 && writer->is_wide)
        text_printf(text,
                    "        if (__builtin_expect(next < in_lanes, 1)) {%s }\n        else {%s }\n",
                    text_string(&sums), text_string(&rests));
    else if (sums.length > 0)
        text_printf(text, "       %s\n", text_string(&rests));
    text_free(&sums);
    text_free(&rests);
}

static void write_loop(StridedWriter *writer)
{
    const StridedBody *body = writer->body;
    Text *text = &writer->text;
    if (writer->is_wide)
        text_add(text, "    EACH_VECTOR {\n");
    else if (body->count > 1)
        text_add(text, "    EACH_SINGLE {\n");
    else
        text_add(text, "    {\n        const ptrdiff_t i = 0;\n");
    FOR_EACH (const Node, node, &writer->needed) {
        const NodeInfo info = graph_info(&body->graph, *node);
        if (info.operation == OP_INPUT)
            write_load(writer, *node);
        else if (info.operation != OP_CONSTANT)
            write_operation(writer, *node, &info);
    }
    write_outputs(writer);
    text_add(text, "    }\n");
    for (size_t k = 0; k < body->outputs.count && writer->is_wide; k++)
        if (body->outputs.items[k].is_summed)
            text_printf(text, "    EACH_PART(CLOSE_PART, p%zu)\n", writer->first_output + k);
}

StridedLoop strided_write(Arena *arena, Arena *scratch, const StridedBody *body, Index *functions)
{
    const Graph *graph = &body->graph;
    StridedWriter writer = {.body = body,
                            .is_wide = body->count >= LANES,
                            .needed = strided_needed(body),
                            .variables = arena_new(graph->arena, size_t, graph->nodes.count),
                            .is_vector = arena_new(graph->arena, bool, graph->nodes.count),
                            .input_places = arena_new(graph->arena, size_t, graph->nodes.count)};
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
    return native_source(arena, prelude,
                         "ptrdiff_t count, ptrdiff_t in_lanes, const Strided *places, "
                         "const double *constants, double *const *arrays",
                         functions);
}

/* The limit counts inputs and instructions. It is low, as a loop may hold the bytecode many times.
 */
enum { LONGEST_INLINE = 100 };

bool bytecode_is_inline(const Bytecode *bytecode)
{
    FOR_EACH (const Instruction, instruction, &bytecode->instructions)
        if (operation_is_called(instruction->operation))
            return false;
    return bytecode->imports.count + bytecode->instructions.count <= LONGEST_INLINE;
}

static Node node_of(Graph *graph, Operation operation, Node a, Node b, Node c)
{
    if (operation == OP_SELECT)
        return graph_select(graph, a, b, c);
    if (operation_operands(operation) == 1)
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
