/* What an executor is made of. Private to this folder. */
#ifndef MODELS_FORMULA_BLOCK_H
#define MODELS_FORMULA_BLOCK_H

#include "core/formula/bytecode.h"

/* A register's values for a block. One that is the same for all elements is stored at least LANES
 * times. */
typedef struct {
    const double *at;
    size_t mask; /* 0 for such a value, else all ones */
    double *own; /* the register's storage; `at` may instead point into an input */
} Column;

typedef struct {
    double lanes[LANES];
    double total;
} Accumulator;

/* What the elements of a block are. */
typedef enum {
    MIXED,   /* anything; only the interpreter takes them */
    ALONE,   /* iterations of one loop, which share its imports */
    ABREAST, /* an iteration of each of several loops */
    ARRANGEMENTS
} Arrangement;

typedef struct Stretches Stretches;

struct Executor {
    const Bytecode *bytecode;
    const Stretches *compiled[ARRANGEMENTS]; /* NULL where all is interpreted */
    Column *columns;
    Executor *bodies;          /* one for each loop */
    Executor *interior;        /* of a body whose loop has one; it shares the accumulators */
    Accumulator *accumulators; /* one for each output */
    double **totals;           /* likewise, of loops abreast */
    double *indices;           /* of a body, when its iterations are not consecutive */
};

/* What all the executors of one run share. */
typedef struct {
    const Vectors *vectors;
    bool counting;          /* innermost loops are counted and not run */
    double iterations_left; /* when counting */
} Pass;

/* The elements at hand. */
typedef struct {
    size_t count;
    bool consecutive; /* the index goes up in ones from `first`, and regular indices hold */
    double first;
    Arrangement arrangement;
} ElementBlock;

static ALWAYS_INLINE double column_value(const Column *column, size_t i)
{
    return column->at[i & column->mask];
}

/* Where to write the column's values. */
static ALWAYS_INLINE double *column_open(Column *column)
{
    column->at = column->own;
    column->mask = SIZE_MAX;
    return column->own;
}

/* Stores the value for at least `count` elements, in whole groups of LANES. */
static ALWAYS_INLINE void column_fill(Column *column, double value, size_t count)
{
    double *own = column->own;
    for (size_t i = 0; i < count; i += LANES)
        for (size_t k = 0; k < LANES; k++)
            own[i + k] = value;
    column->at = own;
    column->mask = 0;
}

static ALWAYS_INLINE void column_borrow(Column *column, const double *values)
{
    column->at = values;
    column->mask = SIZE_MAX;
}

/* A bit for each of the first outputs. */
typedef uint64_t OutputSet;
enum { OUTPUT_SET_SIZE = 64 };

static inline bool output_set_has(OutputSet set, size_t output)
{
    return output < OUTPUT_SET_SIZE && set >> output & 1;
}

/* Runs the executor's instructions once. Returns the outputs that went straight into their
 * accumulators, and are in no column. */
OutputSet block_run(Executor *executor, Pass *pass, const ElementBlock *block);

/* Runs any number of consecutive iterations of a loop, with the results of block_run on each BLOCK
 * of them, if all of the body is compiled and all indices are in range. Else does nothing. */
bool blocks_run_compiled(Executor *body, const Vectors *vectors, double first, size_t count);

/* Runs a loop for each of `count` elements of the executor around it. */
void loop_run(Executor *executor, const Instruction *instruction, Pass *pass, size_t count);

#endif
