/* What an executor is made of, and how it runs one block of elements. */
#ifndef MODELS_FORMULA_BLOCK_H
#define MODELS_FORMULA_BLOCK_H

#include "core/formula/bytecode.h"

/* The number of elements that each operation handles at a time. A caller that gathers its inputs
 * does best to gather this many. */
enum { BLOCK = 256 };

/* Loops of one length run side by side only if there are at least this many. */
enum { FEWEST_ABREAST = 8 };

/* The vector that loads read, and the one that scatters add to. Outside 1 to n, a load gives 0 and
 * a scatter does nothing. */
typedef struct {
    size_t n;
    const double *x;
    double *g;
} Vectors;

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

/* A bit for each of the first outputs. */
typedef uint64_t OutputSet;
enum { OUTPUT_SET_SIZE = 64 };

static inline bool output_set_has(OutputSet set, size_t output)
{
    return output < OUTPUT_SET_SIZE && set >> output & 1;
}

/* A stretch is a run of instructions without calls or loops, which one function of generated C does
 * in a single pass, with its values in the processor's registers. `first` is the loop's index at
 * the first element. Each argument is an Accumulator or a number, or else where the address of an
 * array is kept. */
typedef void StretchFunction(ptrdiff_t count, double first, void *const *arguments);

/* A band is the scatters of a stretch that add to neighbouring places, as to g[i-1], g[i] and
 * g[i+1]. Its function adds up their shares in registers, and writes each place of g once. */
typedef struct {
    const Instruction *lowest; /* the scatter to the lowest place; NULL if there is no band */
    ptrdiff_t spread;          /* from that place to the highest, at most LANES */

    /* These are set for each call. */
    double *at;   /* the first place */
    double known; /* whole groups of lanes from this many places on count as 0, and are not read */
} Band;

typedef struct {
    size_t from, to; /* its instructions */
    LIST(void *) arguments;
    LIST(Column *) written; /* the columns that it fills for later instructions */
    Band band;
    StretchFunction *function;
} Stretch;

/* A load or scatter of a stretch that is in no band. */
typedef struct {
    const Instruction *instruction;
    const double *at; /* the first place that it visits in the present block */
    double *padded;   /* room for a block of a load that runs off its array, or NULL */
} Access;

/* The stretches of a loop's body, for one arrangement. What lies between them is interpreted. */
typedef struct {
    LIST(Stretch) list;
    Access *accesses;
    size_t access_count;
    OutputSet summed;     /* the outputs that go straight into their sums */
    bool complete;        /* nothing lies between them, and they take in every output */
    const char **sources; /* the body of each function, kept only while compiling */
} Stretches;

/* An executor is bytecode with its work space. */
typedef struct Executor Executor;

struct Executor {
    const Bytecode *bytecode;
    const Stretches *compiled[ARRANGEMENTS]; /* NULL where all is interpreted */
    Column *columns;
    Executor *bodies;          /* one for each loop */
    Executor *interior;        /* runs the loop's interior, if any, with the same accumulators */
    Accumulator *accumulators; /* one for each output */
    double **totals;           /* for each output, the totals of the loops that run abreast */
    double *indices;           /* the loop's index at each element, unless they are consecutive */
};

/* What all the executors of one run share. */
typedef struct {
    const Vectors *vectors;
    size_t unset;  /* this many places at the end of g stand for 0, and are yet to be written */
    bool counting; /* innermost loops are counted and not run */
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

/* Writes the zeros that the first `end` places of g still lack. */
void pass_clear(Pass *pass, ptrdiff_t end);

/* Runs the executor's instructions once. Returns the outputs that went straight into their
 * accumulators, and are in no column. */
OutputSet block_run(Executor *executor, Pass *pass, const ElementBlock *block);

/* Runs any number of consecutive iterations of a loop, with the results of block_run on each BLOCK
 * of them, if all of the body is compiled and all indices are in range. Else does nothing. */
bool blocks_run_compiled(Executor *body, Pass *pass, double first, size_t count);

/* Runs a loop for each of `count` elements of the executor around it. */
void loop_run(Executor *executor, const Instruction *instruction, Pass *pass, size_t count);

#endif
