/* Reads the forms that directions and searches share, prev, fmax, f_at and g_at, into Extras. */
#ifndef CORE_FORMULA_EXTRAS_READER_H
#define CORE_FORMULA_EXTRAS_READER_H

#include "core/formula/extras.h"

/* What `prev` recalls. A name's value is not known until all the formulas have been read. */
typedef struct {
    const char *name; /* or NULL for `value` */
    Node value;
    SourceLocation location;
    size_t extra; /* of a number */
} Recall;

/* It is the owner of its space and of the scopes that use it, and lives in its graph's arena. */
typedef struct {
    Graph graph;
    VectorSpace space;
    Extras extras;
    bool has_last_step; /* its p, y and s are in memory, as for a direction and not a search */
    bool for_equations; /* there is no f, and s is not alpha d */
    size_t alpha_input;
    LIST(Recall) numbers, vectors;
} ExtrasReader;

/* The rows of a scope's table of forms. */
/* clang-format off */
#define EXTRAS_FORMS                                                        \
    {"prev", '(', ')', "prev(name, first), or prev(vector)", read_prev},    \
    {"fmax", '(', ')', "fmax(count), the largest of the last values of f",  \
     read_largest_f},                                                       \
    {"f_at", '(', ')', "f_at(v), which is f at x + v", read_value_at},      \
    {"g_at", '(', ')', "g_at(v), the gradient at x + v", read_gradient_at}
/* clang-format on */
bool read_prev(Parser *parser, SourceLocation location, Node *value);
bool read_largest_f(Parser *parser, SourceLocation location, Node *value);
bool read_value_at(Parser *parser, SourceLocation location, Node *value);
bool read_gradient_at(Parser *parser, SourceLocation location, Node *value);

/* For the reader's VectorSpace. */
Node extras_product(ExtrasReader *reader, size_t u, size_t v);
bool extras_dot(VectorSpace *space, const FormulaVector *u, const FormulaVector *v, Node *value);
bool extras_max_norm(VectorSpace *space, const FormulaVector *vector, Node *value);

/* The factors as basis.h wants them. False if a part of the vector is not in memory. */
bool extras_factors(ExtrasReader *reader, const FormulaVector *vector, Node factors[MAX_BASIS]);
/* Appends outputs, and returns the place of the first. */
size_t extras_add_outputs(ExtrasReader *reader, const Node *nodes, size_t count);

/* Reads what `prev` recalls by name in this scope, once the formulas have been read. */
bool extras_read_recalled(ExtrasReader *reader, Scope *scope, Error *error);
/* For each node, the inputs on which it depends within one iteration. Also fills in each
 * Extra's `reads`. */
const InputSet *extras_dependencies(ExtrasReader *reader);
/* A copy that outlasts the reader. `lazy` asks for evaluation on demand. */
Extras extras_finish(Arena *arena, const ExtrasReader *reader, bool lazy);

#endif
