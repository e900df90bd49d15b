/* Straight-line bytecode that computes some nodes of a graph. */
#ifndef CORE_FORMULA_BYTECODE_H
#define CORE_FORMULA_BYTECODE_H

#include "core/formula/graph.h"

typedef struct Bytecode Bytecode;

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

/* A scatter in an inner loop counts as several. */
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

/* Only what the outputs need is kept. All bytecode from one graph gives the same bits for a node,
 * so one for f alone agrees with one for f and its derivatives. */
const Bytecode *bytecode_compile(Arena *arena, const Graph *graph, const Node *outputs,
                                 size_t count);

/* Also compiles the outputs after the first by themselves, with their scatters in the same order.
 */
void bytecode_compile_with_rest(Arena *arena, const Graph *graph, const Node *outputs, size_t count,
                                const Bytecode **whole, const Bytecode **rest);

/* The body of a loop over index 0, whose imports are inputs pinned to that index. */
const Bytecode *bytecode_compile_body(Arena *arena, const Graph *graph, const Node *outputs,
                                      size_t count);

/* The last step of compiling. It takes bytecode in which no register is written twice, reuses its
 * registers, and marks as `first_only` those `regular` instructions that are so. */
void bytecode_allocate(Bytecode *bytecode);

bool bytecode_reads(const Bytecode *bytecode, size_t input);

/* One element at a time, in bytecode_memory_size doubles that bytecode_reset has prepared. */
size_t bytecode_memory_size(const Bytecode *bytecode);
void bytecode_reset(const Bytecode *bytecode, double *memory);
void bytecode_run(const Bytecode *bytecode, const double *inputs, double *outputs, double *memory);

#endif
