/* Sorts the elements, or the groups, into batches, and compiles their types. */
#ifndef MODELS_SIF_LAYER_H
#define MODELS_SIF_LAYER_H

#include "models/sif/model.h"

/* How a family was laid out, in the scratch arena. */
typedef struct {
    uint32_t *place_of; /* by use; UNSET for one that is left out */
    uint32_t *use_at;   /* the inverse */
    Terms *transforms;  /* by kernel */
} LayerLayout;

/* `wanted` says which uses to take. */
bool layer_build(Arena *arena, Functions *functions, const bool *wanted, FunctionLayer *layer,
                 LayerLayout *layout);

#endif
