#include "models/generate/generate.h"

#include <inttypes.h>

#include "core/base/hash.h"
#include "models/generate/generated.h"
#include "models/generate/native.h"

/* Up to this many terms in one evaluation, finding compiled code takes longer than a run gains. */
enum { FEWEST_TERMS = 32 };

static const GeneratedFunction *built_in_functions(void)
{
#if VECTOR_DISPATCH
    if (native_width() == AVX512_VECTORS)
        return generated_functions_avx512;
#endif
    return generated_functions;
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

void generate_record(Arena *arena, Index *functions)
{
    record.arena = arena;
    record.functions = functions;
}

void generate_file(const Index *functions, Text *file)
{
    text_add(file, stretch_prelude);
    for (size_t k = 0; k < functions->count; k++)
        text_printf(file,
                    "\nstatic void f%zu(ptrdiff_t count, double first, void *const *arguments)\n%s",
                    k, index_name(functions, k));
    text_add(file, "\nconst struct {\n    __UINT64_TYPE__ hash;\n"
                   "    void (*function)(ptrdiff_t, double, void *const *);\n"
                   "} generated_functions[] = {\n");
    for (size_t k = 0; k < functions->count; k++)
        text_printf(file, "    {0x%016" PRIx64 "U, f%zu},\n",
                    hash_string(HASH_START, index_name(functions, k)), k);
    text_add(file, "    {0, 0},\n};\n");
}

static void write_body(Generation *generation, const Loop *loop, Executor *body,
                       Arrangement arrangement)
{
    Stretches *stretches =
        stretches_write(generation->arena, &generation->scratch, loop, body, arrangement);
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
        write_body(generation, loop, body, ALONE);
        if (!outermost)
            write_body(generation, loop, body, ABREAST);
        if (loop->interior)
            write_body(generation, &loop->interior->loop, body->interior, ALONE);
        write_bodies(generation, body, false);
    }
}

/* Returns whether the table has a function for every stretch. */
static bool find_functions(const Generation *generation, const GeneratedFunction *table)
{
    FOR_EACH (const WrittenBody, written, &generation->bodies) {
        for (size_t k = 0; k < written->stretches->list.count; k++) {
            const uint64_t hash = hash_string(HASH_START, written->stretches->sources[k]);
            const GeneratedFunction *row = table;
            while (row->function && row->hash != hash)
                row++;
            if (!row->function)
                return false;
            written->stretches->list.items[k].function = row->function;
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
    Text file = {0};
    list_functions(generation, &generation->scratch, &functions);
    generate_file(&functions, &file);
    const GeneratedFunction *table = native_compile(text_string(&file), "generated_functions");
    text_free(&file);
    return table && find_functions(generation, table);
}

void generate_for(Arena *arena, const Graph *graph, Node f, Executor *const *executors,
                  size_t count)
{
    const CompileSetting setting = native_setting();
    const bool always = record.functions || setting == COMPILE_ALWAYS;
    if (!always && (setting == COMPILE_NEVER || bytecode_iterations_within(graph, f, FEWEST_TERMS)))
        return;
    if (native_width() == TOO_NARROW && !record.functions)
        return;
    Generation generation = {.arena = arena};
    for (size_t i = 0; i < count; i++)
        write_bodies(&generation, executors[i], true);

    bool found = false;
    if (record.functions)
        list_functions(&generation, record.arena, record.functions);
    else if (find_functions(&generation, built_in_functions()))
        found = true;
    else if (always || !bytecode_iterations_within(graph, f, FEWEST_TERMS_TO_COMPILE))
        found = compile_functions(&generation);
    FOR_EACH (const WrittenBody, written, &generation.bodies) {
        written->stretches->sources = NULL;
        written->body->compiled[written->arrangement] = found ? written->stretches : NULL;
    }
    arena_free(&generation.scratch);
}
