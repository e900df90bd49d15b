#include "models/formula/stretch.h"

#include "core/base/text.h"
#include "models/generate/native.h"

#define NO_WRITER SIZE_MAX

/* Up to this many terms in one evaluation, finding compiled code takes longer than a run gains. */
enum { FEWEST_TERMS = 32 };

/* Compilers take more than linear time over longer functions. */
enum { LONGEST_STRETCH = 400 };

typedef struct {
    Arena *arena;
    const Loop *loop;
    Executor *body;
    Arrangement arrangement;
    bool outermost;
    Stretches *stretches;
    size_t *last_reads; /* by instruction: the last one that reads its result */
    size_t *writers;    /* by register: the last instruction that writes it */

    /* The rest describes the stretch that is being written. */
    Stretch *stretch;
    size_t *variables; /* by register: the number of the C variable that holds it, or 0 */
    size_t variable_count;
    size_t first_access;
    size_t *pointers;       /* by access: its argument plus one, or 0 if it shares another's */
    LIST(ptrdiff_t) shifts; /* of each scatter of the band, from the lowest */
    Text opening, step, closing;
} StretchWriter;

/* A sum's argument holds its lanes, and then its total. The empty asm keeps the compiler from
 * vectorising the last few elements, which would double its time. */
static const char prelude[] =
    "#define EACH_LANE _Pragma(\"omp simd\") for (ptrdiff_t k = 0; k < 8; k++)\n"
    "#define EACH_GROUP ptrdiff_t done = 0; double first_of_lanes = first; \\\n"
    "    for (; done + 8 <= count; done += 8, first_of_lanes += 8)\n"
    "#define IN_LANES(...) EACH_LANE { const ptrdiff_t i = done + k, in_lanes = 1; __VA_ARGS__ }\n"
    "#define LEFT_OVER(...) for (ptrdiff_t i = done; i < count; i++) \\\n"
    "    { const ptrdiff_t k = 0, in_lanes = 0; __asm__(\"\"); __VA_ARGS__ }\n"
    "static const double lane_numbers[8] = {0, 1, 2, 3, 4, 5, 6, 7};\n"
    "#define INDEX (in_lanes ? first_of_lanes + lane_numbers[k] : first + i)\n"
    "#define OPEN_SUM(p) double p##_[8], p##_total; EACH_LANE p##_[k] = p[k];\n"
    "#define TAKE(p, term) if (in_lanes) p##_[k] += term; else p[8] = p##_total += term;\n"
    "#define CLOSE_LANES(p) EACH_LANE p[k] = p##_[k]; \\\n"
    "    p[8] = p##_total = ((p[0] + p[4]) + (p[2] + p[6])) + ((p[1] + p[5]) + (p[3] + "
    "p[7]));\n"
    /* A scatter w of a band, s places above the lowest, keeps its amounts for this group of lanes
     * and for the last one. Each place of g takes its shares in the interpreter's order: block by
     * block, and within a block scatter by scatter. So a new block first takes what is CARRIED. */
    "#define OPEN_SCATTER(w) double w##_now[8], w##_end[16]; Vector w[2 * PARTS + 1] = {0};\n"
    "#define KEEP(w, v) if (in_lanes) w##_now[k] = v; else w##_end[8 + i - done] = v;\n"
    "#define READ_PART(h, p) band[h] = ((Vector *)(p + done))[h];\n"
    "#define WRITE_PART(h, p) ((Vector *)(p + done))[h] = band[h];\n"
    "#define ADD_PART(h, w, s, now) w[PARTS + h] = now; \\\n"
    "    band[h] += ACROSS(w[h + (8 - s) / WIDTH], w[h + (8 - s) / WIDTH + 1], (8 - s) % WIDTH);\n"
    "#define SHARE_PART(h, w, s) ADD_PART(h, w, s, ((Vector *)w##_now)[h])\n"
    "#define AGE_PART(h, w) w[h] = w[PARTS + h];\n"
    "#define SAVE_PART(h, w) ((Vector *)w##_end)[h] = w[h];\n"
    "#define OPEN_BAND(p) Vector band[PARTS] = {0}; if (done < known) { EACH_PART(READ_PART, p) }\n"
    "#define CARRIED(w, s) EACH_PART(ADD_PART, w, s, (Vector){0}) EACH_PART(AGE_PART, w)\n"
    "#define SHARE(w, s) EACH_PART(SHARE_PART, w, s) EACH_PART(AGE_PART, w)\n"
    "#define NEW_BLOCK (done % 256 == 0)\n"
    "static __attribute__((noinline)) void add_up(double *g, const double *shares,\n"
    "    ptrdiff_t from, ptrdiff_t to) { for (; from < to; from++) { __asm__(\"\"); g[from] += "
    "shares[from]; } }\n"
    "#define LAST_CARRIED(p, w, s) EACH_PART(SAVE_PART, w) \\\n"
    "    if (s && NEW_BLOCK) add_up(p + done, w##_end + 8 - s, 0, s);\n"
    "#define LAST_SHARE(p, w, s) \\\n"
    "    add_up(p + done, w##_end + 8 - s, NEW_BLOCK ? s : 0, s + count - done);\n";

_Static_assert(BLOCK == 256 && offsetof(Accumulator, total) == 8 * sizeof(double),
               "as in the prelude");

/* A stretch takes the elements in turn, and the interpreter the scatters. The order of the
 * additions is the same only if no two scatters meet, or if they form a band. */
static bool never_meet(const Instruction *a, const Instruction *b)
{
    return a->stride == b->stride && fabs(fmod(a->offset - b->offset, a->stride)) > 0;
}

/* Inner loops are often short, and would not repay the work at a band's end. */
static bool is_in_band(const StretchWriter *writer, const Instruction *instruction)
{
    return writer->outermost && instruction->operation == OP_SCATTER && instruction->stride == 1 &&
           !isnan(instruction->offset);
}

static bool may_join(const StretchWriter *writer, const Instruction *first,
                     const Instruction *instruction)
{
    if (instruction - first == LONGEST_STRETCH)
        return false;
    if (!operation_indexes(instruction->operation))
        return instruction->operation <= OP_PRODUCT_TIMES || instruction->operation == OP_INDEX;
    if (instruction->operation != OP_SCATTER)
        return instruction->regular;
    if (instruction->stride == 0)
        return false;
    for (; first < instruction; first++) {
        const bool one_band = is_in_band(writer, first) && is_in_band(writer, instruction) &&
                              fabs(first->offset - instruction->offset) <= LANES;
        if (first->operation == OP_SCATTER && !one_band && !never_meet(first, instruction))
            return false;
    }
    return true;
}

static bool is_skipped(const Bytecode *body, const Instruction *instruction)
{
    return instruction->first_only && body->offsets_known;
}

static void note_read(const StretchWriter *writer, Register read, size_t position)
{
    if (writer->writers[read] != NO_WRITER)
        writer->last_reads[writer->writers[read]] = position;
}

static void find_reads(const StretchWriter *writer)
{
    const Bytecode *body = writer->loop->body;
    for (Register r = 0; r < body->register_count; r++)
        writer->writers[r] = NO_WRITER;
    for (size_t i = 0; i < body->instructions.count; i++) {
        const Instruction *instruction = &body->instructions.items[i];
        const Register operands[] = {instruction->a, instruction->b, instruction->c};
        const bool is_loop = instruction->operation == OP_REPEAT;
        const size_t count =
            is_skipped(body, instruction) ? 0 : operation_operands(instruction->operation);
        const bool needs_no_index =
            operation_indexes(instruction->operation) && instruction->regular;
        for (size_t k = is_loop || needs_no_index; k < count && k < COUNT_OF(operands); k++)
            note_read(writer, operands[k], i);
        writer->writers[instruction->out] = i;
        if (!is_loop)
            continue;
        const Loop *inner = &body->loops.items[instruction->loop];
        FOR_EACH (const RegisterImport, import, &inner->body->imports)
            note_read(writer, import->from, i);
        for (size_t k = 0; k < inner->body->outputs.count; k++)
            writer->writers[inner->results[k].to] = i;
    }
}

/* Returns the argument's number k. The C calls its array pk. */
static size_t add_argument(StretchWriter *writer, void *argument, bool is_direct)
{
    const size_t number = writer->stretch->arguments.count;
    list_push(writer->arena, &writer->stretch->arguments, argument);
    text_printf(&writer->opening, "    double *const p%zu = %sarguments[%zu];\n", number,
                is_direct ? "" : "*(double **)", number);
    return number;
}

/* The variable of a register, which is read from its column if the stretch has not written it. */
static size_t variable_of(StretchWriter *writer, Register read)
{
    const Bytecode *body = writer->loop->body;
    if (writer->variables[read])
        return writer->variables[read];
    const bool is_uniform = read < body->imports.count
                                ? writer->arrangement == ALONE
                                : read < body->imports.count + body->constants.count;
    const size_t argument = add_argument(writer, &writer->body->columns[read].at, false);
    const size_t variable = writer->variables[read] = ++writer->variable_count;
    if (is_uniform)
        text_printf(&writer->opening, "    const double v%zu = *p%zu;\n", variable, argument);
    else
        text_printf(&writer->step, "        const double v%zu = p%zu[i];\n", variable, argument);
    return variable;
}

/* Places that interleave, as x[2*i-1] and x[2*i] do, share a pointer, and so whole vectors. */
static void write_place(StretchWriter *writer, const Instruction *access)
{
    Stretches *stretches = writer->stretches;
    const size_t own = stretches->access_count++;
    stretches->accesses[own].instruction = access;
    if (writer->outermost && access->operation != OP_SCATTER && access->stride == 1 &&
        !isnan(access->offset))
        stretches->accesses[own].padded = arena_new(writer->arena, double, BLOCK);
    size_t k = writer->first_access;
    for (; k < own; k++) {
        const Instruction *other = stretches->accesses[k].instruction;
        if (writer->pointers[k] && other->operation == access->operation &&
            other->list == access->list && other->stride == access->stride &&
            fabs(access->offset - other->offset) < fabs((double)access->stride))
            break;
    }
    if (k == own)
        writer->pointers[k] = 1 + add_argument(writer, &stretches->accesses[k].at, false);
    const double distance =
        k == own ? 0 : access->offset - stretches->accesses[k].instruction->offset;
    text_printf(&writer->step, "p%zu[%d * i + %d]", writer->pointers[k] - 1, (int)access->stride,
                (int)distance);
}

/* Alone, the sum is that of SUM_OVER, and its lanes last from block to block. */
static void write_sum(StretchWriter *writer, size_t output, size_t variable)
{
    writer->stretches->summed |= (OutputSet)1 << output;
    if (writer->arrangement == ABREAST) {
        text_printf(&writer->step, "        p%zu[i] += v%zu;\n",
                    add_argument(writer, &writer->body->totals[output], false), variable);
        return;
    }
    const size_t p = add_argument(writer, &writer->body->accumulators[output], true);
    text_printf(&writer->opening, "    OPEN_SUM(p%zu)\n", p);
    text_printf(&writer->step, "        TAKE(p%zu, v%zu)\n", p, variable);
    text_printf(&writer->closing, "    CLOSE_LANES(p%zu)\n", p);
}

static void write_instruction(StretchWriter *writer, size_t position)
{
    const Bytecode *body = writer->loop->body;
    const Instruction *instruction = &body->instructions.items[position];
    const Register operands[] = {instruction->a, instruction->b, instruction->c};
    const size_t count = operation_operands(instruction->operation);
    const bool indexes = operation_indexes(instruction->operation);
    size_t read[3] = {0};
    for (size_t k = indexes; k < count && k < COUNT_OF(read); k++)
        read[k] = variable_of(writer, operands[k]);
    if (is_in_band(writer, instruction)) {
        text_printf(&writer->opening, "    OPEN_SCATTER(w%zu)\n", writer->shifts.count);
        text_printf(&writer->step, "        KEEP(w%zu, v%zu)\n", writer->shifts.count, read[1]);
        list_push(writer->arena, &writer->shifts,
                  (ptrdiff_t)(instruction->offset - writer->stretch->band.lowest->offset));
        return;
    }
    if (instruction->operation == OP_SCATTER) {
        text_add(&writer->step, "        ");
        write_place(writer, instruction);
        text_printf(&writer->step, " += v%zu;\n", read[1]);
        return;
    }

    const size_t result = writer->variables[instruction->out] = ++writer->variable_count;
    text_printf(&writer->step, "        const double v%zu = ", result);
    if (indexes)
        write_place(writer, instruction);
    else if (instruction->operation == OP_INDEX)
        text_add(&writer->step, "INDEX");
    else
        text_printf(&writer->step, "%s(", native_operation(instruction->operation));
    for (size_t k = 0; !indexes && k < count && k < COUNT_OF(read); k++)
        text_printf(&writer->step, k + 1 < count ? "v%zu, " : "v%zu)", read[k]);
    text_add(&writer->step, ";\n");

    bool is_kept = writer->last_reads[position] >= writer->stretch->to;
    for (size_t k = 0; k < body->outputs.count; k++) {
        if (writer->writers[body->outputs.items[k]] != position)
            continue;
        if (writer->loop->results[k].reduction == OP_SUM && k < OUTPUT_SET_SIZE)
            write_sum(writer, k, result);
        else
            is_kept = true;
    }
    if (!is_kept)
        return;
    Column *column = &writer->body->columns[instruction->out];
    list_push(writer->arena, &writer->stretch->written, column);
    text_printf(&writer->step, "        p%zu[i] = v%zu;\n",
                add_argument(writer, &column->own, false), result);
}

static Band find_band(const StretchWriter *writer, const Stretch *stretch)
{
    const Instruction *lowest = NULL;
    double highest = -INFINITY;
    for (size_t position = stretch->from; position < stretch->to; position++) {
        const Instruction *instruction = &writer->loop->body->instructions.items[position];
        if (!is_in_band(writer, instruction))
            continue;
        lowest = lowest && lowest->offset <= instruction->offset ? lowest : instruction;
        highest = fmax(highest, instruction->offset);
    }
    return (Band){.lowest = lowest, .spread = lowest ? (ptrdiff_t)(highest - lowest->offset) : 0};
}

/* Writes a macro for each scatter of the band. `start` is all that comes before its w. */
static void write_shares(const StretchWriter *writer, const char *start, Text *text)
{
    for (size_t k = 0; k < writer->shifts.count; k++)
        text_printf(text, "        %sw%zu, %td)\n", start, k, writer->shifts.items[k]);
}

/* Writes what follows each whole group of lanes, and what follows the elements left over. */
static void write_band(StretchWriter *writer, Text *after_group, Text *ending)
{
    Band *band = &writer->stretch->band;
    const size_t at = add_argument(writer, &band->at, false);
    const size_t known = add_argument(writer, &band->known, true);
    text_printf(&writer->opening,
                "    double *const g = p%zu;\n"
                "    const ptrdiff_t known = *p%zu < count ? *p%zu : count;\n",
                at, known, known);
    text_add(after_group, "    OPEN_BAND(g)\n");
    if (band->spread > 0) {
        text_add(after_group, "    if (__builtin_expect(NEW_BLOCK, 0)) {\n");
        write_shares(writer, "CARRIED(", after_group);
        text_add(after_group, "    }\n");
    }
    write_shares(writer, "SHARE(", after_group);
    text_add(after_group, "    EACH_PART(WRITE_PART, g)\n");
    write_shares(writer, "LAST_CARRIED(g, ", ending);
    write_shares(writer, "LAST_SHARE(g, ", ending);
}

static const char *write_stretch(StretchWriter *writer, Arena *scratch, Stretch *stretch)
{
    writer->stretch = stretch;
    writer->variables = arena_new(scratch, size_t, writer->loop->body->register_count);
    writer->variable_count = writer->shifts.count = 0;
    stretch->band = find_band(writer, stretch);
    writer->first_access = writer->stretches->access_count;
    const Bytecode *body = writer->loop->body;
    for (size_t position = stretch->from; position < stretch->to; position++)
        if (!is_skipped(body, &body->instructions.items[position]))
            write_instruction(writer, position);
    Text after_group = {0}, ending = {0};
    if (stretch->band.lowest)
        write_band(writer, &after_group, &ending);
    const char *opening = text_finish(&writer->opening, scratch);
    const char *step = text_finish(&writer->step, scratch);
    const char *closing = text_finish(&writer->closing, scratch);
    return arena_printf(
        scratch,
        "%s    EACH_GROUP {\n    IN_LANES(\n%s    )\n%s    }\n%s    LEFT_OVER(\n%s    )\n%s",
        opening, step, text_finish(&after_group, scratch), closing, step,
        text_finish(&ending, scratch));
}

/* A stretch that would only copy gains nothing. */
static bool does_work(const Bytecode *body, size_t from, size_t to)
{
    for (; from < to; from++) {
        const Instruction *instruction = &body->instructions.items[from];
        const bool borrows = operation_indexes(instruction->operation) &&
                             instruction->operation != OP_SCATTER && instruction->stride == 1;
        if (!borrows && !is_skipped(body, instruction))
            return true;
    }
    return false;
}

static bool is_complete(const Stretches *stretches, const Loop *loop)
{
    const Bytecode *body = loop->body;
    size_t done = 0;
    FOR_EACH (const Stretch, stretch, &stretches->list)
        done = stretch->from == done ? stretch->to : done;
    for (size_t k = 0; k < body->outputs.count; k++)
        if (loop->results[k].reduction != OP_REPEAT && !output_set_has(stretches->summed, k))
            return false;
    return done == body->instructions.count && body->offsets_known;
}

/* Finds the stretches, and writes their C in `scratch`. */
static Stretches *stretches_write(Arena *arena, Arena *scratch, const Loop *loop,
                                  Executor *executor, Arrangement arrangement, bool outermost)
{
    const Bytecode *body = loop->body;
    const Instruction *instructions = body->instructions.items;
    Stretches *stretches = arena_new(arena, Stretches, 1);
    stretches->accesses = arena_new(arena, Access, body->instructions.count);
    StretchWriter writer = {
        .arena = arena,
        .loop = loop,
        .body = executor,
        .pointers = arena_new(scratch, size_t, body->instructions.count),
        .arrangement = arrangement,
        .outermost = outermost,
        .stretches = stretches,
        .last_reads = arena_new(scratch, size_t, body->instructions.count),
        .writers = arena_new(scratch, size_t, body->register_count),
    };
    for (size_t from = body->offsets_known ? 0 : body->preamble; from < body->instructions.count;) {
        size_t to = from;
        while (to < body->instructions.count &&
               may_join(&writer, &instructions[from], &instructions[to]))
            to++;
        if (does_work(body, from, to))
            list_push(arena, &stretches->list, (Stretch){.from = from, .to = to});
        from = to > from ? to : from + 1;
    }
    find_reads(&writer);
    stretches->sources = arena_new(scratch, const char *, stretches->list.count);
    for (size_t k = 0; k < stretches->list.count; k++)
        stretches->sources[k] = write_stretch(&writer, scratch, &stretches->list.items[k]);
    stretches->complete = is_complete(stretches, loop);
    return stretches;
}

static struct {
    Arena *arena;
    Index *functions;
} record;

typedef struct {
    Executor *body;
    Arrangement arrangement;
    Stretches *stretches;
} WrittenBody;

typedef struct {
    Arena *arena;
    Arena scratch;
    LIST(WrittenBody) bodies;
} Generation;

void stretches_record(Arena *arena, Index *functions)
{
    record.arena = arena;
    record.functions = functions;
}

const char *stretches_source(Arena *arena, const Index *functions)
{
    return native_source(arena, prelude, "ptrdiff_t count, double first, void *const *arguments",
                         functions);
}

static void write_body(Generation *generation, const Loop *loop, Executor *body,
                       Arrangement arrangement, bool outermost)
{
    Stretches *stretches = stretches_write(generation->arena, &generation->scratch, loop, body,
                                           arrangement, outermost);
    if (stretches->list.count > 0)
        list_push(&generation->scratch, &generation->bodies,
                  (WrittenBody){body, arrangement, stretches});
}

/* Outermost loops have no neighbours, and so are never abreast. */
static void write_bodies(Generation *generation, const Executor *executor, bool outermost)
{
    for (size_t i = 0; i < executor->bytecode->loops.count; i++) {
        const Loop *loop = &executor->bytecode->loops.items[i];
        Executor *body = &executor->bodies[i];
        write_body(generation, loop, body, ALONE, outermost);
        if (!outermost)
            write_body(generation, loop, body, ABREAST, outermost);
        if (loop->interior)
            write_body(generation, &loop->interior->loop, body->interior, ALONE, outermost);
        write_bodies(generation, body, false);
    }
}

/* Returns whether the table has a function for every stretch. */
static bool find_functions(const Generation *generation, const NativeFunction *table)
{
    FOR_EACH (const WrittenBody, written, &generation->bodies) {
        for (size_t k = 0; k < written->stretches->list.count; k++) {
            const NativeFunction *row = native_find(table, written->stretches->sources[k]);
            if (!row)
                return false;
            written->stretches->list.items[k].function = (StretchFunction *)row->function;
        }
    }
    return true;
}

static void list_functions(const Generation *generation, Arena *arena, Index *functions)
{
    FOR_EACH (const WrittenBody, written, &generation->bodies)
        for (size_t k = 0; k < written->stretches->list.count; k++)
            index_intern(arena, functions, written->stretches->sources[k], 0);
}

static bool compile_functions(Generation *generation)
{
    Index functions = {.exact_case = true};
    list_functions(generation, &generation->scratch, &functions);
    const NativeFunction *table =
        native_compile(stretches_source(&generation->scratch, &functions));
    return table && find_functions(generation, table);
}

bool stretches_compile(Arena *arena, const Graph *graph, Node f, Executor *const *executors,
                       size_t count)
{
    const CompileSetting setting = native_setting();
    const bool always = record.functions || setting == COMPILE_ALWAYS;
    if (!always && (setting == COMPILE_NEVER || bytecode_iterations_within(graph, f, FEWEST_TERMS)))
        return false;
    Generation generation = {.arena = arena};
    for (size_t i = 0; i < count; i++)
        write_bodies(&generation, executors[i], true);

    bool found = false;
    if (record.functions)
        list_functions(&generation, record.arena, record.functions);
    else if (find_functions(&generation, native_built_in()))
        found = true;
    else if (always || !bytecode_iterations_within(graph, f, FEWEST_TERMS_TO_COMPILE))
        found = compile_functions(&generation);
    FOR_EACH (const WrittenBody, written, &generation.bodies) {
        written->stretches->sources = NULL;
        written->body->compiled[written->arrangement] = found ? written->stretches : NULL;
    }
    arena_free(&generation.scratch);
    return found;
}
