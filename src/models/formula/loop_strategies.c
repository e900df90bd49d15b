/* Loops. A long one fills blocks by itself. Short ones, as in the inner sum of a banded problem,
 * run abreast if neighbours have the same length, and else are packed several to a block. Sums
 * that differ only in where they end are read off one running sum. In every case a sum is taken in
 * the order of core/vector/lanes.h. */
#include "models/formula/block.h"

enum { SHORTEST_ALONE = 24, SHORTEST_COMPILED = 4 };

_Static_assert(BLOCK % LANES == 0 && SHORTEST_ALONE <= (int)BLOCK, "a block holds whole lanes");

static const double LARGEST_BOUND = 0x1p53;

/* A loop, as it is run for the elements of the executor around it. */
typedef struct {
    Column *outer;
    Executor *body;
    const LoopResult *results;
    bool has_totals; /* not all of its results are repeats */
    Pass *pass;
} LoopRun;

/* The short loops that wait in a block. */
typedef struct {
    size_t count, iterations;
    struct {
        size_t element; /* of the executor around */
        double first;
        size_t length;
    } loops[BLOCK];
} Packed;

static double starting_total(Operation reduction)
{
    return reduction == OP_PRODUCT ? 1 : reduction == OP_FIRST ? NAN : 0;
}

/* Takes in `count` terms from `start`. Only a loop's last terms may be less than whole lanes. */
static ALWAYS_INLINE void accumulate(Accumulator *sum, Operation reduction, const Column *terms,
                                     size_t start, size_t count, bool last)
{
    size_t i = 0;
    if (reduction == OP_SUM) {
        Accumulator local = *sum;
        for (; i + LANES <= count; i += LANES) {
            const double *group = terms->at + ((start + i) & terms->mask);
            INDEPENDENT
            for (size_t k = 0; k < LANES; k++)
                local.lanes[k] += group[k];
        }
        if (last)
            local.total = lanes_total(local.lanes);
        for (; i < count; i++)
            local.total += column_value(terms, start + i);
        *sum = local;
    }
    for (; reduction == OP_PRODUCT && i < count; i++)
        sum->total *= column_value(terms, start + i);
    for (; reduction == OP_FIRST && i < count && isnan(sum->total); i++)
        sum->total = column_value(terms, start + i);
}

/* Takes in one term for each of `count` loops. */
static ALWAYS_INLINE void accumulate_abreast(double *totals, Operation reduction,
                                             const Column *terms, size_t count)
{
    if (reduction == OP_SUM && terms->mask) {
        const double *values = terms->at;
        INDEPENDENT
        for (size_t i = 0; i < count; i++)
            totals[i] += values[i];
    } else if (reduction != OP_REPEAT) {
        const Operation step = reduction == OP_SUM       ? OP_ADD
                               : reduction == OP_PRODUCT ? OP_MULTIPLY
                                                         : OP_OR_ELSE;
        for (size_t i = 0; i < count; i++)
            totals[i] = operation_apply(step, totals[i], column_value(terms, i), 0);
    }
}

VECTORISED static void run_each_block(const LoopRun *run, Executor *body, double first,
                                      size_t count, bool ends_loop)
{
    const Bytecode *bytecode = body->bytecode;
    FOR_EACH (const RegisterImport, import, &bytecode->imports)
        column_fill(&body->columns[import->to], body->columns[import->to].at[0], LANES);
    for (size_t done = 0; done < count && run->pass->iterations_left >= 0; done += BLOCK) {
        const bool last = count - done <= BLOCK;
        const ElementBlock block = {last ? count - done : BLOCK, true, first + (double)done, ALONE};
        if (run->results[0].reduction == OP_TABULATE)
            body->columns[bytecode->outputs.items[0]].own =
                run->pass->vectors->g + (ptrdiff_t)block.first - 1;
        const OutputSet summed = block_run(body, run->pass, &block);
        for (size_t k = 0; k < run->body->bytecode->outputs.count; k++)
            if (run->results[k].reduction < OP_REPEAT && !output_set_has(summed, k))
                accumulate(&body->accumulators[k], run->results[k].reduction,
                           &body->columns[bytecode->outputs.items[k]], 0, block.count,
                           last && ends_loop);
    }
}

/* Runs `count` iterations from `first` in the loop's body or its interior. They are whole blocks,
 * unless they end the loop. */
static ALWAYS_INLINE void run_blocks(const LoopRun *run, Executor *body, size_t element,
                                     double first, size_t count, bool ends_loop)
{
    /* Compiled code reads only the first value of an import. */
    FOR_EACH (const RegisterImport, import, &body->bytecode->imports) {
        const Column *from = &run->outer[import->from];
        body->columns[import->to].at = from->at + (element & from->mask);
    }
    if (count > 0 && !blocks_run_compiled(body, run->pass, first, count))
        run_each_block(run, body, first, count, ends_loop);
}

static ALWAYS_INLINE void run_alone(const LoopRun *run, const Interior *interior, size_t element,
                                    double first, size_t iterations)
{
    Executor *body = run->body;
    const size_t outputs = run->has_totals ? body->bytecode->outputs.count : 0;
    for (size_t k = 0; k < outputs; k++)
        body->accumulators[k] = (Accumulator){.total = starting_total(run->results[k].reduction)};
    if (interior) {
        const size_t from = interior->from, to = interior->to;
        run_blocks(run, body, element, first, from, false);
        run_blocks(run, body->interior, element, first + (double)from, to - from, to == iterations);
        run_blocks(run, body, element, first + (double)to, iterations - to, true);
    } else {
        run_blocks(run, body, element, first, iterations, true);
    }
    for (size_t k = 0; k < outputs; k++)
        run->outer[run->results[k].to].own[element] = body->accumulators[k].total;
}

/* The loop of a single element, as every outermost one is. */
VECTORISED static void run_single(const LoopRun *run, const Interior *interior, double first,
                                  size_t iterations)
{
    for (size_t k = 0; k < run->body->bytecode->outputs.count; k++)
        column_open(&run->outer[run->results[k].to]);
    run_alone(run, interior, 0, first, iterations);
}

/* Gives the body the imports of `count` elements from `start`. */
static ALWAYS_INLINE void import_side_by_side(const LoopRun *run, size_t start, size_t count)
{
    FOR_EACH (const RegisterImport, import, &run->body->bytecode->imports) {
        const Column *from = &run->outer[import->from];
        if (from->mask)
            column_borrow(&run->body->columns[import->to], from->at + start);
        else
            column_fill(&run->body->columns[import->to], from->at[0], count);
    }
}

/* Whether the loops are sums of the same terms from the same start. */
static bool share_terms(const LoopRun *run, const Column *firsts)
{
    const Bytecode *bytecode = run->body->bytecode;
    bool shared = !firsts->mask && !run->pass->counting;
    FOR_EACH (const RegisterImport, import, &bytecode->imports)
        shared &= !run->outer[import->from].mask;
    for (size_t k = 0; k < bytecode->outputs.count; k++)
        shared &= run->results[k].reduction == OP_SUM;
    return shared;
}

/* Takes in `count` terms, and sets totals[i] to what the sum would be if it ended with term i. */
static ALWAYS_INLINE void accumulate_running(Accumulator *sum, const Column *terms, size_t count,
                                             double *totals)
{
    Accumulator local = *sum;
    for (size_t i = 0; i < count; i += LANES) {
        const double *group = terms->at + (i & terms->mask);
        for (size_t k = 0; k < LANES - 1 && i + k < count; k++)
            totals[i + k] = local.total += group[k];
        if (i + LANES > count)
            break;
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++)
            local.lanes[k] += group[k];
        totals[i + LANES - 1] = local.total = lanes_total(local.lanes);
    }
    *sum = local;
}

VECTORISED static void run_shared(const LoopRun *run, double first, const double *lengths,
                                  size_t count)
{
    Executor *body = run->body;
    const Bytecode *bytecode = body->bytecode;
    double most = 0;
    for (size_t element = 0; element < count; element++)
        most = lengths[element] > most ? lengths[element] : most;
    const int64_t longest = (int64_t)most;
    import_side_by_side(run, 0, LANES);
    for (size_t k = 0; k < bytecode->outputs.count; k++)
        body->accumulators[k] = (Accumulator){0};

    for (int64_t done = 0; done < longest; done += BLOCK) {
        const size_t size = longest - done < BLOCK ? (size_t)(longest - done) : BLOCK;
        block_run(body, run->pass, &(ElementBlock){size, true, first + (double)done, MIXED});
        for (size_t k = 0; k < bytecode->outputs.count; k++) {
            double totals[BLOCK], *results = run->outer[run->results[k].to].own;
            accumulate_running(&body->accumulators[k], &body->columns[bytecode->outputs.items[k]],
                               size, totals);
            for (size_t element = 0; element < count; element++) {
                const size_t end = (size_t)((int64_t)lengths[element] - done - 1);
                if (end < size)
                    results[element] = totals[end];
            }
        }
    }
}

static ALWAYS_INLINE void run_as_one_block(const LoopRun *run, const Packed *packed)
{
    Executor *body = run->body;
    const Bytecode *bytecode = body->bytecode;
    uint16_t owners[BLOCK];
    for (size_t i = 0, at = 0; i < packed->count; i++) {
        for (size_t iteration = 0; iteration < packed->loops[i].length; iteration++, at++) {
            body->indices[at] = packed->loops[i].first + (double)(int)iteration;
            owners[at] = (uint16_t)packed->loops[i].element;
        }
    }
    FOR_EACH (const RegisterImport, import, &bytecode->imports) {
        double *values = column_open(&body->columns[import->to]);
        for (size_t i = 0; i < packed->iterations; i++)
            values[i] = column_value(&run->outer[import->from], owners[i]);
    }
    block_run(body, run->pass, &(ElementBlock){.count = packed->iterations});

    for (size_t i = 0, start = 0; i < packed->count; start += packed->loops[i++].length) {
        for (size_t k = 0; k < bytecode->outputs.count; k++) {
            const LoopResult result = run->results[k];
            Accumulator sum = {.total = starting_total(result.reduction)};
            accumulate(&sum, result.reduction, &body->columns[bytecode->outputs.items[k]], start,
                       packed->loops[i].length, true);
            run->outer[result.to].own[packed->loops[i].element] = sum.total;
        }
    }
}

/* Compiled code is faster one loop at a time, which adds in the same order if there is a single
 * scatter. */
VECTORISED static void run_packed(const LoopRun *run, Packed *packed)
{
    const Stretches *stretches = run->body->compiled[ALONE];
    if (stretches && stretches->complete && run->body->bytecode->scatters != SEVERAL_SCATTERS &&
        packed->iterations >= SHORTEST_COMPILED * packed->count)
        for (size_t i = 0; i < packed->count; i++)
            run_alone(run, NULL, packed->loops[i].element, packed->loops[i].first,
                      packed->loops[i].length);
    else
        run_as_one_block(run, packed);
    packed->count = packed->iterations = 0;
}

static ALWAYS_INLINE void pack(const LoopRun *run, Packed *packed, size_t element, double first,
                               size_t length)
{
    if (packed->iterations + length > BLOCK)
        run_packed(run, packed);
    packed->loops[packed->count].element = element;
    packed->loops[packed->count].first = first;
    packed->loops[packed->count++].length = length;
    packed->iterations += length;
}

/* Whether each value is `step` more than the one before. */
static ALWAYS_INLINE bool all_in_step(const double *values, size_t count, double step)
{
    int64_t broken = 0;
#pragma omp simd reduction(| : broken)
    for (size_t i = 1; i < count; i++)
        broken |= values[i] != values[i - 1] + step;
    return !broken;
}

/* Runs the loops of `count` elements from `start` side by side, one iteration of each at a time.
 * They have fewer iterations than there are lanes, so their sums are plain ones. */
VECTORISED static void run_abreast(const LoopRun *run, const Column *firsts, size_t start,
                                   size_t count, size_t iterations)
{
    Executor *body = run->body;
    const Bytecode *bytecode = body->bytecode;
    import_side_by_side(run, start, count);
    for (size_t k = 0; k < bytecode->outputs.count; k++)
        body->totals[k] = run->outer[run->results[k].to].own + start;
    ElementBlock block = {.count = count, .arrangement = ABREAST};
    block.consecutive =
        !bytecode->imports_in_indices && firsts->mask && all_in_step(firsts->at + start, count, 1);

    for (size_t iteration = 0; iteration < iterations; iteration++) {
        block.first = column_value(firsts, start) + (double)iteration;
        for (size_t i = 0; i < count && !block.consecutive; i++)
            body->indices[i] = column_value(firsts, start + i) + (double)iteration;
        const OutputSet summed = block_run(body, run->pass, &block);
        for (size_t k = 0; k < bytecode->outputs.count; k++)
            if (!output_set_has(summed, k))
                accumulate_abreast(body->totals[k], run->results[k].reduction,
                                   &body->columns[bytecode->outputs.items[k]], count);
    }
}

static ALWAYS_INLINE double length_of(double first, double last)
{
    const double length = last - first + 1;
    return ((length >= 1) & (first >= -LARGEST_BOUND) & (last <= LARGEST_BOUND)) ? length : 0;
}

static ALWAYS_INLINE void find_lengths(const Column *firsts, const Column *lasts, size_t count,
                                       double *lengths)
{
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        const double *first = firsts->at + (i & firsts->mask),
                     *last = lasts->at + (i & lasts->mask);
        INDEPENDENT
        for (size_t k = 0; k < LANES; k++)
            lengths[i + k] = length_of(first[k], last[k]);
    }
    for (; i < count; i++)
        lengths[i] = length_of(column_value(firsts, i), column_value(lasts, i));
}

/* Charges the iterations to the pass, and leaves those that must run to find further loops. */
static void count_iterations(const LoopRun *run, const Column *firsts, const Column *lasts,
                             size_t count, double *lengths)
{
    for (size_t i = 0; i < count; i++) {
        const double first = column_value(firsts, i), last = column_value(lasts, i);
        if (first <= last)
            run->pass->iterations_left -= last - first + 1;
        if (run->pass->iterations_left < 0 || run->body->bytecode->loops.count == 0)
            lengths[i] = 0;
    }
}

VECTORISED static void run_loops(const LoopRun *run, const Column *firsts, const Column *lasts,
                                 size_t count)
{
    for (size_t k = 0; k < run->body->bytecode->outputs.count; k++) {
        double *totals = column_open(&run->outer[run->results[k].to]);
        const double total = starting_total(run->results[k].reduction);
        if (run->results[k].reduction == OP_REPEAT)
            continue;
        INDEPENDENT
        for (size_t element = 0; element < count; element++)
            totals[element] = total;
    }
    double lengths[BLOCK];
    find_lengths(firsts, lasts, count, lengths);
    if (run->pass->counting)
        count_iterations(run, firsts, lasts, count, lengths);
    if (count > 1 && share_terms(run, firsts)) {
        run_shared(run, firsts->at[0], lengths, count);
        return;
    }

    Packed packed;
    packed.count = packed.iterations = 0;
    const bool all_alike = all_in_step(lengths, count, 0);
    for (size_t start = 0, end = 0; start < count; start = end) {
        const size_t length = (size_t)(int64_t)lengths[start];
        end = all_alike ? count : start + 1;
        while (end < count && (size_t)(int64_t)lengths[end] == length)
            end++;
        if (length < LANES && end - start >= FEWEST_ABREAST) {
            run_abreast(run, firsts, start, end - start, length);
            continue;
        }
        for (size_t element = start; element < end && length > 0; element++) {
            if (length >= SHORTEST_ALONE || count == 1)
                run_alone(run, NULL, element, column_value(firsts, element), length);
            else
                pack(run, &packed, element, column_value(firsts, element), length);
        }
    }
    if (packed.count > 0)
        run_packed(run, &packed);
}

void loop_run(Executor *executor, const Instruction *instruction, Pass *pass, size_t count)
{
    const Loop *loop = &executor->bytecode->loops.items[instruction->loop];
    const LoopRun run = {executor->columns, &executor->bodies[instruction->loop], loop->results,
                         loop->has_totals, pass};
    const Column *firsts = &run.outer[instruction->b], *lasts = &run.outer[instruction->c];
    if (count == 1 && !pass->counting)
        run_single(&run, loop->interior, firsts->at[0],
                   (size_t)(int64_t)length_of(firsts->at[0], lasts->at[0]));
    else
        run_loops(&run, firsts, lasts, count);
}
