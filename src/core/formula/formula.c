#include "core/formula/formula.h"

#include "core/formula/bytecode.h"
#include "core/formula/parser.h"

struct Formula {
    const Bytecode *bytecode;
    double *memory;
    bool is_condition;
};

const Formula *formula_compile(Arena *arena, const Definition *definition, const char *const *names,
                               Error *error)
{
    return formula_compile_among(arena, definition, names, &(Definitions){0}, error);
}

const Formula *formula_compile_among(Arena *arena, const Definition *definition,
                                     const char *const *names, const Definitions *named,
                                     Error *error)
{
    Arena scratch = {0};
    Graph graph = {.arena = &scratch};
    Scope scope = {.graph = &graph};
    for (size_t k = 0; names && names[k]; k++)
        scope_give(&scope, names[k], graph_input(&graph, k));
    const Definitions read =
        definitions_read_by(&scratch, named, &(Definitions){(Definition[]){*definition}, 1, 1});
    bool defined = true;
    FOR_EACH (const Definition, value, &read)
        if (!scope_find(&scope, value->name))
            defined = defined && scope_define(&scope, value, "given", error);

    Symbol symbol = {.name = definition->name, .definition = definition};
    Formula *formula = NULL;
    if (defined && scope_read(&scope, &symbol, error)) {
        formula = arena_new(arena, Formula, 1);
        formula->bytecode = bytecode_compile(arena, &graph, &symbol.value, 1);
        formula->is_condition = is_condition(&graph, symbol.value);
        formula->memory = arena_new(arena, double, bytecode_memory_size(formula->bytecode));
        bytecode_reset(formula->bytecode, formula->memory);
    }
    arena_free(&scratch);
    return formula;
}

bool formula_reads(const Formula *formula, size_t name)
{
    return bytecode_reads(formula->bytecode, name);
}

bool formula_is_condition(const Formula *formula)
{
    return formula->is_condition;
}

double formula_value(const Formula *formula, const double *values)
{
    double value = 0;
    bytecode_run(formula->bytecode, values, &value, formula->memory);
    return value;
}
