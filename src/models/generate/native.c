#include "models/generate/native.h"

#include <stdlib.h>
#include <string.h>

#include "core/vector/lanes.h"
#include "system/compiler.h"

/* As in scripts/make/generated.mk. */
#define FLAGS                                                                        \
    "-O2", "-ftree-vectorize", "-fopenmp-simd", "-fpeel-loops", "-ffp-contract=off", \
        "-fno-fast-math", "-fno-math-errno", "-fno-trapping-math", "-fno-strict-aliasing"

CompileSetting native_setting(void)
{
    const char *setting = getenv("CGBENCH_COMPILE");
    if (setting && strcmp(setting, "never") == 0)
        return COMPILE_NEVER;
    return setting && strcmp(setting, "always") == 0 ? COMPILE_ALWAYS : COMPILE_BY_SIZE;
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

const void *native_compile(const char *source, const char *symbol)
{
    const VectorWidth width = native_width();
    if (width == TOO_NARROW || strlen(source) > LONGEST_SOURCE)
        return NULL;
    const char *const width_flag = width == AVX512_VECTORS ? "-mavx512f" : "-mavx2";
    const char *const flags[] = {FLAGS, VECTOR_DISPATCH ? width_flag : NULL, NULL};
    return compiler_load(source, flags, symbol);
}
