#include "models/generate/native.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/hash.h"
#include "core/base/text.h"
#include "core/formula/operation.h"
#include "system/compiler.h"

/* These are also the GENERATED_FLAGS of scripts/make/generated.mk. */
#define FLAGS                                                                        \
    "-O2", "-ftree-vectorize", "-fopenmp-simd", "-fpeel-loops", "-ffp-contract=off", \
        "-fno-fast-math", "-fno-math-errno", "-fno-trapping-math", "-fno-strict-aliasing"

/* A source of this many bytes takes about ten seconds to compile. */
enum { LONGEST_SOURCE = 1 << 19 };

/* The operations are those of the interpreter, word for word. */
static const char operations[] =
#define X(name, operands, value) "#define " #name PARAMETERS_##operands " (" #value ")\n"
#define PARAMETERS_1 "(a)"
#define PARAMETERS_2 "(a, b)"
#define PARAMETERS_3 "(a, b, c)"
    EACH_INLINE_OPERATION(X)
#undef X
        "#include <math.h>\n"
        "#include <stddef.h>\n";

/* A Vector is as wide as the processor's, and the eight lanes of a sum are PARTS of them. An
 * operation between a Vector and a double applies to each element. ACROSS(a, b, j) is the Vector
 * that begins at element j of a and goes on into b. */
static const char vectors[] =
    "#if defined(__AVX512F__)\n"
    "#define WIDTH 8\n"
    "#define EACH(X, ...) X(0, __VA_ARGS__), X(1, __VA_ARGS__), X(2, __VA_ARGS__), \\\n"
    "    X(3, __VA_ARGS__), X(4, __VA_ARGS__), X(5, __VA_ARGS__), X(6, __VA_ARGS__), \\\n"
    "    X(7, __VA_ARGS__)\n"
    "#define EACH_PART(X, ...) X(0, __VA_ARGS__)\n"
    "#elif defined(__AVX2__)\n"
    "#define WIDTH 4\n"
    "#define EACH(X, ...) X(0, __VA_ARGS__), X(1, __VA_ARGS__), X(2, __VA_ARGS__), \\\n"
    "    X(3, __VA_ARGS__)\n"
    "#define EACH_PART(X, ...) X(0, __VA_ARGS__) X(1, __VA_ARGS__)\n"
    "#else\n"
    "#define WIDTH 2\n"
    "#define EACH(X, ...) X(0, __VA_ARGS__), X(1, __VA_ARGS__)\n"
    "#define EACH_PART(X, ...) X(0, __VA_ARGS__) X(1, __VA_ARGS__) X(2, __VA_ARGS__) \\\n"
    "    X(3, __VA_ARGS__)\n"
    "#endif\n"
    "#define PARTS (8 / WIDTH)\n"
    "typedef double Vector __attribute__((vector_size(8 * WIDTH), aligned(8)));\n"
    "#ifdef __clang__\n"
    "#define ACROSS(a, b, j) __builtin_shufflevector(a, b, EACH(ADD, j))\n"
    "#else\n"
    "typedef __INT64_TYPE__ Choice __attribute__((vector_size(8 * WIDTH)));\n"
    "#define ACROSS(a, b, j) __builtin_shuffle(a, b, (Choice){EACH(ADD, j)})\n"
    "#endif\n";

_Static_assert(LANES == 8, "as in the generated C");

const char *native_operation(Operation operation)
{
    static const char *const names[] = {
#define X(name, operands, value) [OP_##name] = #name,
        EACH_INLINE_OPERATION(X)
#undef X
    };
    return names[operation];
}

VectorWidth native_width(void)
{
#if VECTOR_DISPATCH
    if (__builtin_cpu_supports("avx512f"))
        return AVX512_VECTORS;
    return __builtin_cpu_supports("avx2") ? USUAL_VECTORS : TOO_NARROW;
#else
    return USUAL_VECTORS;
#endif
}

CompileSetting native_setting(void)
{
    const char *setting = getenv("CGBENCH_COMPILE");
    if (native_width() == TOO_NARROW || (setting && strcmp(setting, "never") == 0))
        return COMPILE_NEVER;
    return setting && strcmp(setting, "always") == 0 ? COMPILE_ALWAYS : COMPILE_BY_SIZE;
}

const char *native_source(Arena *arena, const char *prelude, const char *parameters,
                          const Index *bodies)
{
    Text file = {0};
    text_printf(&file, "%s%s%s", operations, vectors, prelude);
    for (size_t k = 0; k < bodies->count; k++)
        text_printf(&file, "\nstatic void f%zu(%s)\n{\n%s}\n", k, parameters,
                    index_name(bodies, k));
    text_add(&file, "\nconst struct {\n    __UINT64_TYPE__ hash;\n    void (*function)(void);\n"
                    "} native_functions[] = {\n");
    for (size_t k = 0; k < bodies->count; k++)
        text_printf(&file, "    {0x%016" PRIx64 "U, (void (*)(void))f%zu},\n",
                    hash_string(HASH_START, index_name(bodies, k)), k);
    text_add(&file, "    {0, 0},\n};\n");
    return text_finish(&file, arena);
}

const NativeFunction *native_compile(const char *source)
{
    const VectorWidth width = native_width();
    if (width == TOO_NARROW || strlen(source) > LONGEST_SOURCE)
        return NULL;
    const char *const width_flag = width == AVX512_VECTORS ? "-mavx512f" : "-mavx2";
    const char *const flags[] = {FLAGS, VECTOR_DISPATCH ? width_flag : NULL, NULL};
    return compiler_load(source, flags, "native_functions");
}

const NativeFunction *native_built_in(void)
{
#if VECTOR_DISPATCH
    if (native_width() == AVX512_VECTORS)
        return native_functions_avx512;
#endif
    return native_functions;
}

const NativeFunction *native_find(const NativeFunction *table, const char *body)
{
    const uint64_t hash = hash_string(HASH_START, body);
    while (table->function && table->hash != hash)
        table++;
    return table->function ? table : NULL;
}
