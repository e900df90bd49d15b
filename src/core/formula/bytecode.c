/* Running bytecode on one element. */
#include "core/formula/code.h"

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
