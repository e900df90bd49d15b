/* What bytecode is made of. Private to this folder. */
#ifndef CORE_FORMULA_CODE_H
#define CORE_FORMULA_CODE_H

#include "core/formula/bytecode.h"

typedef uint32_t Register;

typedef struct {
    Operation operation; /* OP_REPEAT stands for any loop */
    Register out, a, b, c;
    uint32_t loop; /* which of the bytecode's loops, whose bounds are in b and c */
    /* The index of a load or scatter that grows by `stride` with each iteration of the loop is
     * regular. Over consecutive iterations only its first value is needed, and so only the first of
     * what leads to it. */
    int32_t stride;
    bool regular;
    bool first_only;
    double offset;        /* a regular index where the loop's is 0; NaN if that is not fixed */
    const DataList *list; /* of an OP_ENTRY */
} Instruction;

typedef struct {
    Register to;
    uint32_t from; /* an input; in a loop's body, a register of the bytecode around it */
} RegisterImport;

typedef struct {
    Register to;
    double value;
} Constant;

typedef struct {
    Operation reduction;
    Register to; /* in the bytecode around the loop */
} LoopResult;

typedef struct Interior Interior;

/* Loops over the same range, run as one. */
typedef struct {
    const Bytecode *body;
    LoopResult *results;      /* one for each output of the body */
    bool has_totals;          /* not all of the results are repeats */
    const Interior *interior; /* or NULL */
} Loop;

/* A simpler form of an outermost loop, for some of its blocks. Its imports are
 * registers of the same bytecode, and its first outputs are those of the loop. */
struct Interior {
    Loop loop;
    size_t from, to; /* its iterations, counted from 0 */
};

/* Fewer loops of one length do not run side by side. */
enum { FEWEST_ABREAST = 8 };

/* One in an inner loop counts as several. */
typedef enum { NO_SCATTER, ONE_SCATTER, SEVERAL_SCATTERS } ScatterCount;

/* Imports and constants keep their registers, which come first. No instruction writes to a
 * register that it reads. The preamble, the first instructions, finds the regular indices and
 * makes the loads that need no copy. */
struct Bytecode {
    LIST(RegisterImport) imports;
    LIST(Constant) constants;
    LIST(Instruction) instructions;
    LIST(Loop) loops;
    LIST(Register) outputs;
    Register register_count;
    size_t preamble;
    ScatterCount scatters;
    bool offsets_known; /* of all regular indices, so that the `first_only` instructions can go */
    bool imports_in_indices; /* some regular index is so only while the imports stay the same */
};

/* The body of a loop over index 0, whose imports are inputs pinned to that index. */
const Bytecode *bytecode_compile_body(Arena *arena, const Graph *graph, const Node *outputs,
                                      size_t count);

/* Given bytecode in which no register is written twice, makes it use few, and marks the
 * instructions that are `first_only`. Those that may be so arrive marked `regular`. */
void bytecode_allocate(Bytecode *bytecode);

#endif
