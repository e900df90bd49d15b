/* Running a block: compiled code where there is some, and else each instruction as a loop. */
#include "models/formula/block.h"

#include <string.h>

/* Sets out[i] to `value`, of a, b and c. */
#define EACH_ELEMENT(operands, value)                                   \
    for (; i + LANES <= count; i += LANES) {                            \
        const double *as = first.at + (i & first.mask);                 \
        const double *bs = second.at + (i & second.mask);               \
        const double *cs = third.at + (i & third.mask);                 \
        INDEPENDENT                                                     \
        for (size_t k = 0; k < LANES; k++) {                            \
            const double a = as[k], b = (operands) > 1 ? bs[k] : 0;     \
            const double c = (operands) > 2 ? cs[k] : 0;                \
            (void)b, (void)c;                                           \
            out[i + k] = (value);                                       \
        }                                                               \
    }                                                                   \
    for (; i < count; i++) {                                            \
        const double a = column_value(&first, i);                       \
        const double b = (operands) > 1 ? column_value(&second, i) : 0; \
        const double c = (operands) > 2 ? column_value(&third, i) : 0;  \
        (void)b, (void)c;                                               \
        out[i] = (value);                                               \
    }

typedef void ArrayFunction(size_t n, const double *x, double *out);

static void run_called(Operation operation, size_t count, const Column *a, const Column *b,
                       double *out)
{
    static ArrayFunction *const array_forms[OP_CONSTANT] = {
        [OP_SIN] = vector_sin,   [OP_COS] = vector_cos, [OP_TAN] = vector_tan,
        [OP_TANH] = vector_tanh, [OP_EXP] = vector_exp, [OP_LOG] = vector_log,
    };
    if (array_forms[operation] && a->mask) {
        array_forms[operation](count, a->at, out);
        return;
    }
    const bool binary = operation_operands(operation) == 2;
    for (size_t i = 0; i < count; i++)
        out[i] = operation_apply(operation, column_value(a, i), binary ? column_value(b, i) : 0, 0);
}

static ALWAYS_INLINE void run_plain(Column *columns, const Instruction *instruction, size_t count)
{
    const Column first = columns[instruction->a], second = columns[instruction->b];
    const Column third = columns[instruction->c];
    double *out = column_open(&columns[instruction->out]);
    size_t i = 0;
    switch (instruction->operation) {
#define X(name, operands, value)      \
    case OP_##name:                   \
        EACH_ELEMENT(operands, value) \
        break;
        EACH_INLINE_OPERATION(X)
#undef X
    default:
        run_called(instruction->operation, count, &columns[instruction->a],
                   &columns[instruction->b], out);
    }
}

static ALWAYS_INLINE void run_index(Column *column, const Executor *executor,
                                    const ElementBlock *block, size_t count)
{
    double *out = column_open(column);
    const double first = block->first;
    if (!block->consecutive) {
        column->at = executor->indices;
        return;
    }
    if (count == 1) {
        out[0] = first;
        return;
    }
    static const double steps[LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
    for (size_t i = 0; i < count; i += LANES) {
        const double group = first + (double)(int)i;
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++)
            out[i + k] = group + steps[k];
    }
}

static ALWAYS_INLINE bool in_range(double index, size_t n)
{
    return index >= 1 && index <= (double)(ptrdiff_t)n;
}

/* The elements for which a load or scatter is known to visit places in range, `stride` apart. */
typedef struct {
    size_t from, to;
    ptrdiff_t place; /* of element `from`, counted from 0 */
} StridedPart;

/* A regular index at the first of consecutive elements. */
static ALWAYS_INLINE double first_index(const Instruction *instruction, const ElementBlock *block,
                                        const Column *index)
{
    return isnan(instruction->offset) ? index->at[0]
                                      : instruction->offset + block->first * instruction->stride;
}

static ALWAYS_INLINE double index_at(const Instruction *instruction, const ElementBlock *block,
                                     const Column *index, size_t i)
{
    return instruction->regular && block->consecutive
               ? first_index(instruction, block, index) + (double)(int)i * instruction->stride
               : column_value(index, i);
}

static ALWAYS_INLINE StridedPart strided_part(const Instruction *instruction,
                                              const ElementBlock *block, const Column *index,
                                              size_t n)
{
    if (!instruction->regular || !block->consecutive)
        return (StridedPart){0};
    size_t from = 0, to = block->count;
    while (from < to && !in_range(index_at(instruction, block, index, from), n))
        from++;
    while (from < to && !in_range(index_at(instruction, block, index, to - 1), n))
        to--;
    if (from == to)
        return (StridedPart){0};
    return (StridedPart){from, to, (ptrdiff_t)index_at(instruction, block, index, from) - 1};
}

static ALWAYS_INLINE DataList array_of(const Instruction *instruction, const Vectors *vectors)
{
    if (instruction->operation == OP_ENTRY)
        return *instruction->list;
    return (DataList){instruction->operation == OP_LOAD ? vectors->x : vectors->g, vectors->n};
}

static ALWAYS_INLINE void run_load(Column *columns, const Instruction *instruction, DataList array,
                                   const ElementBlock *block)
{
    const Column *index = &columns[instruction->a];
    const StridedPart part = strided_part(instruction, block, index, array.count);
    const ptrdiff_t stride = instruction->stride;
    if (stride == 1 && part.to - part.from == block->count) {
        column_borrow(&columns[instruction->out], array.values + part.place);
        return;
    }
    double *out = column_open(&columns[instruction->out]);
    if (part.from == part.to) {
        for (size_t i = 0; i < block->count; i++) {
            const double at = index_at(instruction, block, index, i);
            out[i] = in_range(at, array.count) ? array.values[(ptrdiff_t)at - 1] : 0;
        }
        return;
    }
    const double *values = array.values + part.place;
    for (size_t i = 0; i < part.from; i++)
        out[i] = 0;
    for (size_t i = part.to; i < block->count; i++)
        out[i] = 0;
    out += part.from;
    INDEPENDENT
    for (ptrdiff_t i = 0; i < (ptrdiff_t)(part.to - part.from); i++)
        out[i] = values[i * stride];
}

void pass_clear(Pass *pass, ptrdiff_t end)
{
    const ptrdiff_t n = (ptrdiff_t)pass->vectors->n, set = n - (ptrdiff_t)pass->unset;
    const ptrdiff_t more = (end < n ? end : n) - set;
    if (more <= 0)
        return;
    memset(pass->vectors->g + set, 0, (size_t)more * sizeof(double));
    pass->unset -= (size_t)more;
}

/* Makes g ready for a scatter between two indices. Clearing ahead saves calls in short loops. */
static ALWAYS_INLINE void clear_for_scatter(Pass *pass, ptrdiff_t first, ptrdiff_t last)
{
    const ptrdiff_t end = first > last ? first : last;
    if (end > (ptrdiff_t)(pass->vectors->n - pass->unset))
        pass_clear(pass, end + BLOCK);
}

static ALWAYS_INLINE void run_scatter(const Column *columns, const Instruction *instruction,
                                      Pass *pass, const ElementBlock *block)
{
    const Vectors *vectors = pass->vectors;
    const Column *index = &columns[instruction->a], amounts = columns[instruction->b];
    const StridedPart part = strided_part(instruction, block, index, vectors->n);
    if (part.from == part.to) {
        for (size_t i = 0; i < block->count; i++) {
            const double at = index_at(instruction, block, index, i);
            if (!in_range(at, vectors->n))
                continue;
            clear_for_scatter(pass, (ptrdiff_t)at, (ptrdiff_t)at);
            vectors->g[(ptrdiff_t)at - 1] += column_value(&amounts, i);
        }
        return;
    }
    double *g = vectors->g + part.place;
    const ptrdiff_t stride = instruction->stride;
    const size_t count = part.to - part.from;
    clear_for_scatter(pass, part.place + 1, part.place + 1 + (ptrdiff_t)(count - 1) * stride);
    size_t i = 0;
    for (; stride == 1 && i + LANES <= count; i += LANES) {
        const double *group = amounts.at + ((part.from + i) & amounts.mask);
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++)
            g[i + k] += group[k];
    }
    for (; i < count; i++)
        g[(ptrdiff_t)i * stride] += column_value(&amounts, part.from + i);
}

VECTORISED static void interpret(Executor *executor, Pass *pass, const ElementBlock *block,
                                 size_t from, size_t to)
{
    Column *columns = executor->columns;
    for (size_t i = from; i < to; i++) {
        const Instruction *instruction = &executor->bytecode->instructions.items[i];
        const bool first_only = instruction->first_only && block->consecutive;
        const size_t count = first_only ? 1 : block->count;
        if (first_only && executor->bytecode->offsets_known)
            continue;
        switch (instruction->operation) {
        case OP_INDEX:
            run_index(&columns[instruction->out], executor, block, count);
            break;
        case OP_LOAD:
        case OP_ENTRY:
            run_load(columns, instruction, array_of(instruction, pass->vectors), block);
            break;
        case OP_SCATTER:
            run_scatter(columns, instruction, pass, block);
            break;
        case OP_REPEAT:
            loop_run(executor, instruction, pass, count);
            break;
        default:
            run_plain(columns, instruction, count);
        }
    }
}

/* Copies `count` values from place `first` on, with zeros for the places outside the array. */
static void copy_padded(DataList array, ptrdiff_t first, ptrdiff_t count, double *out)
{
    const ptrdiff_t from = first < 0 ? -first : 0, left = (ptrdiff_t)array.count - first;
    const ptrdiff_t to = left < count ? left : count;
    memset(out, 0, (size_t)count * sizeof *out);
    if (from < to)
        memcpy(out + from, array.values + (first + from), (size_t)(to - from) * sizeof *out);
}

/* Compiled code checks no index. So each access must stay in range, or read a padded copy. */
static ALWAYS_INLINE bool find_places(const Stretches *stretches, const Column *columns, Pass *pass,
                                      const ElementBlock *block)
{
    const double steps = (double)(ptrdiff_t)block->count - 1;
    for (size_t k = 0; k < stretches->access_count; k++) {
        Access *access = &stretches->accesses[k];
        const Instruction *instruction = access->instruction;
        const DataList array = array_of(instruction, pass->vectors);
        const double first = first_index(instruction, block, &columns[instruction->a]);
        const double last = first + steps * instruction->stride;
        if (in_range(first, array.count) && in_range(last, array.count)) {
            access->at = array.values + ((ptrdiff_t)first - 1);
        } else if (access->padded && block->count <= BLOCK) {
            copy_padded(array, (ptrdiff_t)first - 1, (ptrdiff_t)block->count, access->padded);
            access->at = access->padded;
        } else {
            return false;
        }
        if (instruction->operation == OP_SCATTER)
            clear_for_scatter(pass, (ptrdiff_t)first, (ptrdiff_t)last);
    }
    return true;
}

/* The band's first place, counted from 0, where the loop's index starts at `first`. */
static ptrdiff_t band_start(const Band *band, double first)
{
    return (ptrdiff_t)(band->lowest->offset + first) - 1;
}

static bool band_fits(const Band *band, size_t n, double first, ptrdiff_t count)
{
    const ptrdiff_t start = band_start(band, first);
    return start >= 0 && start + count + band->spread <= (ptrdiff_t)n;
}

/* The function writes the unset places of its whole groups of lanes, so those are not cleared. */
static void run_band(Stretch *stretch, Pass *pass, double first, ptrdiff_t count)
{
    Band *band = &stretch->band;
    const ptrdiff_t n = (ptrdiff_t)pass->vectors->n, start = band_start(band, first);
    const ptrdiff_t in_lanes = count - count % LANES, set = n - (ptrdiff_t)pass->unset - start;
    const ptrdiff_t known = set > 0 ? (set + LANES - 1) / LANES * LANES : 0;
    pass_clear(pass, start + known);
    if (known < in_lanes)
        pass->unset = (size_t)(n - start - in_lanes);
    pass_clear(pass, start + count + band->spread);
    band->at = pass->vectors->g + start;
    band->known = (double)known;
    stretch->function(count, first, stretch->arguments.items);
}

/* A block's band that runs off an end of g works on a copy, and what falls outside is dropped. */
static void run_band_padded(Stretch *stretch, Pass *pass, double first, ptrdiff_t count)
{
    Band *band = &stretch->band;
    const Vectors *vectors = pass->vectors;
    const ptrdiff_t start = band_start(band, first), length = count + band->spread;
    double copy[BLOCK + LANES];
    pass_clear(pass, start + length);
    copy_padded((DataList){vectors->g, vectors->n}, start, length, copy);
    band->at = copy;
    band->known = INFINITY;
    stretch->function(count, first, stretch->arguments.items);
    band->at = NULL;
    const ptrdiff_t from = start > 0 ? start : 0;
    const ptrdiff_t to =
        start + length < (ptrdiff_t)vectors->n ? start + length : (ptrdiff_t)vectors->n;
    if (from < to)
        memcpy(vectors->g + from, copy + (from - start), (size_t)(to - from) * sizeof *copy);
}

static ALWAYS_INLINE void run_stretch(Stretch *stretch, Pass *pass, double first, ptrdiff_t count)
{
    if (!stretch->band.lowest)
        stretch->function(count, first, stretch->arguments.items);
    else if (band_fits(&stretch->band, pass->vectors->n, first, count))
        run_band(stretch, pass, first, count);
    else
        run_band_padded(stretch, pass, first, count);
    FOR_EACH (Column *const, written, &stretch->written)
        column_open(*written);
}

OutputSet block_run(Executor *executor, Pass *pass, const ElementBlock *block)
{
    const Bytecode *bytecode = executor->bytecode;
    const Stretches *stretches = block->consecutive ? executor->compiled[block->arrangement] : NULL;
    size_t done = stretches && !bytecode->offsets_known ? bytecode->preamble : 0;
    if (done > 0)
        interpret(executor, pass, block, 0, done);
    if (!stretches || !find_places(stretches, executor->columns, pass, block)) {
        interpret(executor, pass, block, done, bytecode->instructions.count);
        return 0;
    }
    FOR_EACH (Stretch, stretch, &stretches->list) {
        if (done < stretch->from)
            interpret(executor, pass, block, done, stretch->from);
        run_stretch(stretch, pass, block->first, (ptrdiff_t)block->count);
        done = stretch->to;
    }
    if (done < bytecode->instructions.count)
        interpret(executor, pass, block, done, bytecode->instructions.count);
    return stretches->summed;
}

bool blocks_run_compiled(Executor *body, Pass *pass, double first, size_t count)
{
    const Stretches *stretches = body->compiled[ALONE];
    if (!stretches || !stretches->complete)
        return false;
    FOR_EACH (const Stretch, stretch, &stretches->list)
        if (stretch->band.lowest && count > BLOCK &&
            !band_fits(&stretch->band, pass->vectors->n, first, (ptrdiff_t)count))
            return false;
    if (!find_places(stretches, body->columns, pass, &(ElementBlock){count, true, first, ALONE}))
        return false;
    /* A single stretch uses no column, and so has no need of blocks. */
    const ptrdiff_t most = stretches->list.count == 1 ? (ptrdiff_t)count : BLOCK;
    for (ptrdiff_t left = (ptrdiff_t)count;; left -= most) {
        FOR_EACH (Stretch, stretch, &stretches->list)
            run_stretch(stretch, pass, first, left < most ? left : most);
        if (left <= most)
            return true;
        first += (double)BLOCK;
        for (size_t k = 0; k < stretches->access_count; k++)
            stretches->accesses[k].at +=
                (ptrdiff_t)BLOCK * stretches->accesses[k].instruction->stride;
    }
}
