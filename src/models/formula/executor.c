#include "models/formula/executor.h"

/* A load waits for an earlier store to the same place in another page, so columns are staggered. */
enum { COLUMN_SPACING = BLOCK + LANES };

static const Vectors NO_VECTORS = {0};

typedef void *Allocate(Arena *arena, size_t count, size_t size);

/* `width` is no less than the most elements that the executor will be given at once. */
static bool set_up(Arena *arena, Allocate *allocate, Executor *executor, const Bytecode *bytecode,
                   size_t width)
{
    /* Constants lie between the imports and the rest, and need only LANES each. */
    const size_t constants = bytecode->constants.count, imports = bytecode->imports.count;
    const size_t size = (bytecode->register_count - constants + 1) * width + constants * LANES;
    double *storage = allocate(arena, size, sizeof(double));
    if (!storage)
        return false;
    *executor = (Executor){
        .bytecode = bytecode,
        .columns = arena_new(arena, Column, bytecode->register_count),
        .bodies = arena_new(arena, Executor, bytecode->loops.count),
        .accumulators = arena_new(arena, Accumulator, bytecode->outputs.count),
        .totals = arena_new(arena, double *, bytecode->outputs.count),
        .indices = storage,
    };
    storage += width;
    for (size_t i = 0; i < bytecode->register_count; i++) {
        executor->columns[i] = (Column){.at = storage, .own = storage};
        storage += i >= imports && i < imports + constants ? LANES : width;
    }
    FOR_EACH (const Constant, constant, &bytecode->constants)
        column_fill(&executor->columns[constant->to], constant->value, LANES);
    for (size_t i = 0; i < bytecode->loops.count; i++) {
        const Loop *loop = &bytecode->loops.items[i];
        Executor *body = &executor->bodies[i];
        if (!set_up(arena, allocate, body, loop->body, COLUMN_SPACING))
            return false;
        if (!loop->interior)
            continue;
        body->interior = arena_new(arena, Executor, 1);
        if (!set_up(arena, allocate, body->interior, loop->interior->loop.body, COLUMN_SPACING))
            return false;
        body->interior->accumulators = body->accumulators;
    }
    return true;
}

Executor *executor_open(Arena *arena, const Bytecode *bytecode)
{
    /* Without inputs all elements are alike, and one is computed for all. */
    Executor *executor = arena_new(arena, Executor, 1);
    const size_t width = bytecode->imports.count ? COLUMN_SPACING : LANES;
    return set_up(arena, arena_try_alloc, executor, bytecode, width) ? executor : NULL;
}

/* Not memcpy, which for a length known to be small becomes a slow string instruction. */
VECTORISED static void copy_out(const double *values, bool varied, size_t count, double *out)
{
    const double first = values[0];
    if (varied) {
        INDEPENDENT
        for (size_t i = 0; i < count; i++)
            out[i] = values[i];
    } else {
        INDEPENDENT
        for (size_t i = 0; i < count; i++)
            out[i] = first;
    }
}

void executor_run(Executor *executor, size_t count, const double *const *inputs,
                  double *const *outputs)
{
    const Bytecode *bytecode = executor->bytecode;
    const bool alike = bytecode->imports.count == 0;
    const size_t computed = bytecode->imports.count + bytecode->constants.count;
    Pass pass = {.vectors = &NO_VECTORS};
    for (size_t done = 0; done < count; done += BLOCK) {
        const size_t size = count - done < BLOCK ? count - done : BLOCK;
        FOR_EACH (const RegisterImport, import, &bytecode->imports)
            column_borrow(&executor->columns[import->to], inputs[import->from] + done);
        /* Results are written where they are wanted. */
        for (size_t k = 0; k < bytecode->outputs.count && !alike; k++)
            if (bytecode->outputs.items[k] >= computed)
                executor->columns[bytecode->outputs.items[k]].own = outputs[k] + done;
        block_run(executor, &pass, &(ElementBlock){.count = alike ? 1 : size});
        for (size_t k = 0; k < bytecode->outputs.count; k++) {
            const Column *column = &executor->columns[bytecode->outputs.items[k]];
            if (column->at != outputs[k] + done)
                copy_out(column->at, column->mask && !alike, size, outputs[k] + done);
        }
    }
}

static void run_pass(Executor *executor, Pass *pass, double *outputs)
{
    const Bytecode *bytecode = executor->bytecode;
    block_run(executor, pass, &(ElementBlock){.count = 1});
    for (size_t k = 0; k < bytecode->outputs.count; k++)
        outputs[k] = executor->columns[bytecode->outputs.items[k]].at[0];
}

void executor_run_over(Executor *executor, const Vectors *vectors, double *outputs)
{
    run_pass(executor, &(Pass){.vectors = vectors}, outputs);
}

void executor_run_afresh(Executor *executor, const Vectors *vectors, double *outputs)
{
    Pass pass = {.vectors = vectors, .unset = vectors->n};
    run_pass(executor, &pass, outputs);
    pass_clear(&pass, (ptrdiff_t)vectors->n);
}

static double run_once(const Graph *graph, Node node, Pass *pass)
{
    Arena arena = {0};
    const Bytecode *bytecode = bytecode_compile(&arena, graph, &node, 1);
    Executor executor = {0};
    set_up(&arena, arena_alloc, &executor, bytecode, LANES);
    block_run(&executor, pass, &(ElementBlock){.count = 1});
    const double value = executor.columns[bytecode->outputs.items[0]].at[0];
    arena_free(&arena);
    return value;
}

double bytecode_value(const Graph *graph, Node node)
{
    return run_once(graph, node, &(Pass){.vectors = &NO_VECTORS});
}

bool bytecode_iterations_within(const Graph *graph, Node node, double limit)
{
    Pass pass = {.vectors = &NO_VECTORS, .counting = true, .iterations_left = limit};
    run_once(graph, node, &pass);
    return pass.iterations_left >= 0;
}
