#include "models/generate/arithmetic.h"

#include "core/formula/bytecode.h"

/* Inputs and instructions. A loop may hold the same bytecode many times. */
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
