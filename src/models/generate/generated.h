/* The table that ends a file of generate_file. */
#ifndef MODELS_GENERATE_GENERATED_H
#define MODELS_GENERATE_GENERATED_H

#include "models/generate/stretch.h"

typedef struct {
    uint64_t hash; /* of the function's text */
    StretchFunction *function;
} GeneratedFunction;

/* Those of the built-in problems. Each ends with a row without a function. */
extern const GeneratedFunction generated_functions[], generated_functions_avx512[];

#endif
