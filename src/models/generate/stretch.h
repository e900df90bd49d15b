/* A stretch is a run of instructions without calls or loops, which one function of generated C
 * does in a single pass, with its values in the processor's registers. */
#ifndef MODELS_GENERATE_STRETCH_H
#define MODELS_GENERATE_STRETCH_H

#include "models/formula/block.h"

/* `first` is the loop's index at the first element. Each argument is an Accumulator, or else
 * where the address of an array is kept. */
typedef void StretchFunction(ptrdiff_t count, double first, void *const *arguments);

typedef struct {
    size_t from, to; /* its instructions */
    LIST(void *) arguments;
    LIST(Column *) written; /* for later instructions */
    StretchFunction *function;
} Stretch;

/* The stretches of a loop's body, for one arrangement. What lies between them is interpreted. */
struct Stretches {
    LIST(Stretch) list;
    LIST(const Instruction *) accesses; /* the loads and scatters in them */
    const double **places;              /* the first that each visits in the present block */
    OutputSet summed;
    bool complete;        /* nothing lies between them, and they take in every output */
    const char **sources; /* of each function, from its opening brace; only while compiling */
};

extern const char stretch_prelude[];

/* Finds the stretches, and writes their C in `scratch`. */
Stretches *stretches_write(Arena *arena, Arena *scratch, const Loop *loop, Executor *executor,
                           Arrangement arrangement);

#endif
