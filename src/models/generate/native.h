/* From generated C to this processor's code, with the flags that keep the interpreter's bits. */
#ifndef MODELS_GENERATE_NATIVE_H
#define MODELS_GENERATE_NATIVE_H

/* Up to this many terms in one evaluation, a few runs take less time than the compiler. */
enum { FEWEST_TERMS_TO_COMPILE = 2000 };
/* About ten seconds of compiling. */
enum { LONGEST_SOURCE = 1 << 19 };

/* From CGBENCH_COMPILE. */
typedef enum { COMPILE_BY_SIZE, COMPILE_NEVER, COMPILE_ALWAYS } CompileSetting;

CompileSetting native_setting(void);

/* An x86-64 processor without AVX2 is left to the interpreter. */
typedef enum { TOO_NARROW, USUAL_VECTORS, AVX512_VECTORS } VectorWidth;

VectorWidth native_width(void);

/* The address of a symbol of the source, or NULL if it cannot be compiled. */
const void *native_compile(const char *source, const char *symbol);

#endif
