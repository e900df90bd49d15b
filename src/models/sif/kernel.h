/* A type of element or group, as bytecode of the formula engine. */
#ifndef MODELS_SIF_KERNEL_H
#define MODELS_SIF_KERNEL_H

#include "core/formula/bytecode.h"
#include "models/sif/functions.h"

/* The inputs are the arguments, which are the internal variables if there are any, and then the
 * parameters. The outputs are the value, and for `both` its derivative in each argument. */
typedef struct {
    const Bytecode *value, *both;
    size_t argument_count, parameter_count;
    bool is_arithmetic;
} Kernel;

/* `known` holds each parameter's value where all uses agree on it, and otherwise NaN. `transform`
 * gets the matrix that turns elemental variables into arguments, in the scratch arena. */
bool kernel_compile(Functions *functions, Arena *arena, uint32_t type, const double *known,
                    Kernel *kernel, Terms *transform);

#endif
