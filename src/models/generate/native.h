/* From generated C to this processor's code, with the flags that keep the interpreter's bits. The C
 * is made of fixed text and of counters alone. Numbers and places come as arguments, so that one
 * function serves all sizes and parameters, and no user's text reaches the compiler. */
#ifndef MODELS_GENERATE_NATIVE_H
#define MODELS_GENERATE_NATIVE_H

#include "core/base/index.h"
#include "core/formula/operation.h"

/* Up to this many terms in one evaluation, a few runs take less time than the compiler. */
enum { FEWEST_TERMS_TO_COMPILE = 2000 };

/* An x86-64 processor without AVX2 is left to the interpreter. */
typedef enum { TOO_NARROW, USUAL_VECTORS, AVX512_VECTORS } VectorWidth;

VectorWidth native_width(void);

typedef enum { COMPILE_BY_SIZE, COMPILE_NEVER, COMPILE_ALWAYS } CompileSetting;

/* What CGBENCH_COMPILE asks for; COMPILE_NEVER on a processor that is too narrow. */
CompileSetting native_setting(void);

/* The name of the macro that does an inline operation in such C, as in ADD(a, b). */
const char *native_operation(Operation operation);

/* A C file with a function for each of the bodies, and their table. */
const char *native_source(Arena *arena, const char *prelude, const char *parameters,
                          const Index *bodies);

/* A row of that table, which is in the order of the bodies and ends with a row of zeros. */
typedef struct {
    uint64_t hash;          /* of the function's body */
    void (*function)(void); /* to be cast back to its own type */
} NativeFunction;

/* Returns the source's table, or NULL if it cannot be compiled. */
const NativeFunction *native_compile(const char *source);

/* The table of the built-in problems' loops, which are compiled with the program. */
const NativeFunction *native_built_in(void);

/* Returns the row of the function with this body, or NULL. */
const NativeFunction *native_find(const NativeFunction *table, const char *body);

/* The build defines these, for the two widths. */
extern const NativeFunction native_functions[], native_functions_avx512[];

#endif
