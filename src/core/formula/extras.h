/* What the formulas of a direction or a search read beyond the numbers that the loop gives them:
 * earlier values, products and norms that take a pass, and f and the gradient at other points.
 * Each is an extra input of their graph, computed from some of its outputs. */
#ifndef CORE_FORMULA_EXTRAS_H
#define CORE_FORMULA_EXTRAS_H

#include "core/formula/basis.h"
#include "core/formula/lazy.h"
#include "core/problem/evaluator.h"
#include "core/vector/storage.h"

enum { MAX_RECENT_VALUES = 1000 }; /* that fmax looks back over */

typedef enum {
    EXTRA_RECALLED,    /* prev(name, first); its argument is the value to keep */
    EXTRA_LARGEST_F,   /* fmax(count) */
    EXTRA_PRODUCT,     /* of the basis vectors u and v */
    EXTRA_DOT,         /* of two combinations */
    EXTRA_MAX_NORM,    /* of a combination */
    EXTRA_VALUE_AT,    /* f_at(v) */
    EXTRA_GRADIENT_AT, /* g_at(v), which fills the basis vector u and has no value of its own */
} ExtraKind;

/* A bit for each given input on which something depends, and two more. */
typedef uint64_t InputSet;
#define READS_EXTRA ((InputSet)1 << 62)
#define READS_TRIAL_GRADIENT ((InputSet)1 << 63)

typedef struct {
    ExtraKind kind;
    size_t u, v;
    size_t output, arguments; /* its arguments are that many outputs, from this one on */
    InputSet reads;
} Extra;

typedef struct Extras {
    size_t given; /* the number of inputs that come before the extra ones */
    LIST(Extra) list;
    NodeList outputs;
    size_t older, kept; /* the number of older vectors, and the output where their factors begin */
    size_t gradients, gradient_extras[MAX_GRADIENTS];
    bool evaluates;       /* it has f_at or g_at */
    LIST(NodeInfo) nodes; /* the graph, if it is to be evaluated on demand; else empty */
} Extras;

/* The state of one run. Its owner fills in the given inputs, the evaluator, x, and the basis
 * vectors that it has. Without `nodes`, the owner computes the outputs too. */
typedef struct ExtrasRun {
    const Extras *extras;
    double *inputs, *outputs; /* one array, which goes on with the owner's spare room */
    Basis basis;
    Evaluator *evaluator;
    const double *x; /* the point from which f_at and g_at go */
    /* Unless NULL, what the problem has computed at a trial. It is of no use to the problem once
     * another point has been evaluated. */
    Computed *interrupted;

    LazyGraph lazy;
    bool *known;         /* for each extra input */
    double *kept_values; /* for each that recalls a number, the one for the next iteration */
    double *older[MAX_OLDER], *kept[MAX_OLDER], *gradients[MAX_GRADIENTS], *offset;
    double *recent_f; /* a ring */
    size_t f_count;
} ExtrasRun;

/* The number of vectors that extras_open takes from the store. */
size_t extras_vectors(const Extras *extras);
ExtrasRun *extras_open(const Extras *extras, size_t spare, VectorStore *store);
void extras_reset(ExtrasRun *run);

/* Begins an iteration: what was kept becomes what is recalled. */
void extras_advance(ExtrasRun *run);
/* Adds a value of f to those that fmax reads. */
void extras_add_f(ExtrasRun *run, double f);
/* Says that some given inputs have changed within an iteration. Extra inputs that depend on none of
 * `changed` are not computed again. */
void extras_change(ExtrasRun *run, InputSet changed);

/* Each computes what it returns, and whatever that needs, unless it is known. */
double extras_input(ExtrasRun *run, size_t extra);
const double *extras_outputs(ExtrasRun *run, size_t first, size_t count);
/* The factors of a vector, after evaluating each g_at that has a part in it. */
const double *extras_vector(ExtrasRun *run, size_t first);

/* Keeps what `prev` is to recall in the next iteration. A vector is kept as 0 if one of its factors
 * is not finite. */
void extras_keep(ExtrasRun *run);

#endif
