/* Makes bytecode cheap to run: fuses products into the operations that read them, and reuses
 * registers, so that the columns of a block stay in the nearest cache. */
#include "core/formula/bytecode.h"

/* What is known of a register that is written once. */
typedef struct {
    size_t readers;       /* those still to come */
    bool needs_all;       /* some reader needs more than its first value */
    Instruction *product; /* that writes it, if that is a multiplication */
    Register renamed;     /* its place in the finished bytecode */
} Value;

typedef struct {
    Bytecode *bytecode;
    Arena scratch;
    Value *values;
    LIST(Register *) fields; /* those that list_reads found */
    LIST(Register) spare;
    Register used;
} Allocator;

static void list_reads(Allocator *allocator, Instruction *instruction)
{
    Register *const operands[] = {&instruction->a, &instruction->b, &instruction->c};
    const bool is_loop = instruction->operation == OP_REPEAT;
    const size_t count = operation_operands(instruction->operation);
    allocator->fields.count = 0;
    for (size_t k = is_loop; k < count && k < COUNT_OF(operands); k++)
        list_push(&allocator->scratch, &allocator->fields, operands[k]);
    if (!is_loop)
        return;
    FOR_EACH (RegisterImport, import,
              &allocator->bytecode->loops.items[instruction->loop].body->imports)
        list_push(&allocator->scratch, &allocator->fields, &import->from);
}

/* Goes backwards, so that an instruction's readers are known when it is reached. */
static void find_readers(Allocator *allocator)
{
    Bytecode *bytecode = allocator->bytecode;
    FOR_EACH (const Register, output, &bytecode->outputs)
        allocator->values[*output] = (Value){.readers = 1, .needs_all = true};
    for (size_t i = bytecode->instructions.count; i-- > 0;) {
        Instruction *instruction = &bytecode->instructions.items[i];
        const bool indexes = operation_indexes(instruction->operation);
        instruction->first_only =
            instruction->regular && !indexes && !allocator->values[instruction->out].needs_all;
        list_reads(allocator, instruction);
        FOR_EACH (Register *const, field, &allocator->fields) {
            const bool regular_index = indexes && instruction->regular && *field == &instruction->a;
            Value *value = &allocator->values[**field];
            value->readers++;
            value->needs_all |= !instruction->first_only && !regular_index;
        }
    }
}

/* Takes a product that nothing else reads into the instruction, from operand a or b. */
static bool take_product(Allocator *allocator, Instruction *instruction, bool from_a)
{
    Value *value = &allocator->values[from_a ? instruction->a : instruction->b];
    if (!value->product || value->readers != 1)
        return false;
    const Operation difference = from_a ? OP_PRODUCT_MINUS : OP_MINUS_PRODUCT;
    instruction->operation = instruction->operation == OP_ADD        ? OP_PRODUCT_PLUS
                             : instruction->operation == OP_MULTIPLY ? OP_PRODUCT_TIMES
                                                                     : difference;
    instruction->c = from_a ? instruction->b : instruction->a;
    instruction->a = value->product->a;
    instruction->b = value->product->b;
    value->readers = 0;
    return true;
}

static void fuse_products(Allocator *allocator)
{
    Bytecode *bytecode = allocator->bytecode;
    FOR_EACH (Instruction, instruction, &bytecode->instructions) {
        const Operation operation = instruction->operation;
        if (operation != OP_ADD && operation != OP_SUBTRACT && operation != OP_MULTIPLY)
            continue;
        if (!take_product(allocator, instruction, false) &&
            !take_product(allocator, instruction, true) && operation == OP_MULTIPLY)
            allocator->values[instruction->out].product = instruction;
    }
    const size_t preamble = bytecode->preamble;
    size_t kept = 0;
    for (size_t i = 0; i < bytecode->instructions.count; i++) {
        const Instruction instruction = bytecode->instructions.items[i];
        const Value *value = &allocator->values[instruction.out];
        if (!value->product || value->readers > 0)
            bytecode->instructions.items[kept++] = instruction;
        else if (i < preamble)
            bytecode->preamble--;
    }
    bytecode->instructions.count = kept;
}

static void give_register(Allocator *allocator, Register *field)
{
    const bool reuse = allocator->spare.count > 0;
    Value *value = &allocator->values[*field];
    value->renamed = reuse ? allocator->spare.items[--allocator->spare.count] : allocator->used++;
    *field = value->renamed;
}

static void keep_register(Allocator *allocator, Register *field)
{
    allocator->values[*field].readers++;
    give_register(allocator, field);
}

static void rename_instruction(Allocator *allocator, Instruction *instruction)
{
    if (instruction->operation == OP_REPEAT) {
        const Loop *loop = &allocator->bytecode->loops.items[instruction->loop];
        for (size_t k = 0; k < loop->body->outputs.count; k++)
            give_register(allocator, &loop->results[k].to);
        instruction->out = loop->results[0].to;
    } else {
        give_register(allocator, &instruction->out);
    }
    list_reads(allocator, instruction);
    FOR_EACH (Register *const, field, &allocator->fields) {
        Value *value = &allocator->values[**field];
        **field = value->renamed;
        if (--value->readers == 0)
            list_push(&allocator->scratch, &allocator->spare, value->renamed);
    }
}

void bytecode_allocate(Bytecode *bytecode)
{
    Allocator allocator = {.bytecode = bytecode};
    allocator.values = arena_new(&allocator.scratch, Value, bytecode->register_count);
    find_readers(&allocator);
    fuse_products(&allocator);
    FOR_EACH (RegisterImport, import, &bytecode->imports)
        keep_register(&allocator, &import->to);
    FOR_EACH (Constant, constant, &bytecode->constants)
        keep_register(&allocator, &constant->to);
    FOR_EACH (Instruction, instruction, &bytecode->instructions)
        rename_instruction(&allocator, instruction);
    FOR_EACH (Register, output, &bytecode->outputs)
        *output = allocator.values[*output].renamed;
    bytecode->register_count = allocator.used;
    arena_free(&allocator.scratch);
}
