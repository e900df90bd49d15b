/* Vectors in formulas. Each is a combination of a few basis vectors, whose factors are nodes, so a
 * product of two is arithmetic on the products of the basis and needs no pass over memory. */
#ifndef CORE_FORMULA_VECTORS_H
#define CORE_FORMULA_VECTORS_H

#include "core/formula/scope.h"

/* y and s are combinations of the others, but stand beside them: g.y as g.g - g.p would lose its
 * digits when g is near p. Then come the older vectors, which `prev` recalls; a search's gnew;
 * and the gradients of g_at. */
enum { BASIS_G, BASIS_P, BASIS_D, BASIS_Y, BASIS_S, BASIS_OLDER };
enum { MAX_OLDER = 8, MAX_GRADIENTS = 4 };
enum { BASIS_TRIAL = BASIS_OLDER + MAX_OLDER, BASIS_GRADIENTS };
enum { MAX_BASIS = BASIS_GRADIENTS + MAX_GRADIENTS };

/* 0 for an older vector. */
static inline char basis_letter(size_t basis)
{
    return "gpdys"[basis < BASIS_OLDER ? basis : BASIS_OLDER];
}

typedef struct {
    unsigned used; /* a bit for each basis vector that has a factor */
    Node factors[MAX_BASIS];
    bool transposed;
    SourceLocation origin; /* the name that made it a vector */
} FormulaVector;

/* Starts with all fields but the last. */
struct VectorSpace {
    Graph *graph;
    void *owner;
    /* Each is false if the owner cannot give the value. For a product, u <= v. */
    bool (*product)(VectorSpace *space, size_t u, size_t v, Node *value);
    bool (*max_norm)(VectorSpace *space, const FormulaVector *vector, Node *value);
    /* A product of vectors with a part from this basis vector on is not multiplied out, since
     * their terms tend to cancel, as in g_at(v) - g. `dot` gives it whole. */
    size_t first_whole;
    bool (*dot)(VectorSpace *space, const FormulaVector *u, const FormulaVector *v, Node *value);
    const char *known; /* what it can give, to follow "expected" */
    LIST(FormulaVector) vectors;
};

/* Gives the scope g, p, d, y and s, and their products as two letters, but for those that the space
 * cannot multiply and the names that are taken. */
void vectors_give(Scope *scope);

/* A vector travels through the parser as a node that stands for it, and that no bytecode reads. */
Node vector_basis(VectorSpace *space, size_t basis, SourceLocation origin);
/* The same value, to which messages will now point at this place. */
Node vector_located(VectorSpace *space, Node value, SourceLocation origin);
/* Whether the node stands for a vector, and if so which. `space` and `vector` may be NULL. */
bool vector_of(const VectorSpace *space, Node node, FormulaVector *vector);
bool vectors_same(const FormulaVector *u, const FormulaVector *v);
/* 0 for a basis vector that is no part of it. */
Node vector_factor(Graph *graph, const FormulaVector *vector, size_t basis);

/* Fails on a vector. `role` is what the number is for, such as "beta", or NULL. */
bool expect_number(const VectorSpace *space, Node value, const char *role, Error *error);

/* The parser's arithmetic, on numbers and vectors alike. `at` is the operator's place. */
bool operand_transpose(const Parser *parser, SourceLocation at, Node *value);
bool operand_unary(const Parser *parser, Operation operation, Node *value);
bool operand_binary(const Parser *parser, Operation operation, SourceLocation at, Node a, Node b,
                    Node *value);
bool operand_select(const Parser *parser, Node condition, Node then, Node otherwise, Node *value);
bool operand_norm(const Parser *parser, SourceLocation at, Node *value);
bool operand_max_norm(const Parser *parser, SourceLocation at, Node *value);
bool operand_dot(const Parser *parser, SourceLocation at, Node a, Node b, Node *value);

#endif
